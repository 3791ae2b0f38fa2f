package timeline

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// A Bar is a task, a start with its end, or a lone instant. It occupies Start..End-1,
// and is a mark if that is no date.
type Bar struct {
	compile.Task
	Instant bool           // whether it stands for instants, which state no work
	Anchor  string         // as in "task-3", numbered from 1
	Members []Member       // the machines that it holds
	Worked  []dag.Interval // its dates that are free for all members
	Faults  []string
	Shown   bool // whether some row has it
	Paint   Paint
}

// A Member is a machine that a bar holds. It may have no row.
type Member struct {
	ID   int64
	Name string // its id, if it has no name
}

// Occupied returns the dates that the bar holds its machines.
func (b *Bar) Occupied() dag.Interval { return dag.Interval{Low: b.Start, Up: b.End - 1} }

// MemberNames returns the names of the machines that the bar holds.
func (b *Bar) MemberNames() []string {
	names := make([]string, len(b.Members))
	for i, member := range b.Members {
		names[i] = member.Name
	}
	return names
}

// Meets reports whether the bar is to be seen among some dates.
func (b *Bar) Meets(dates dag.Interval) bool {
	if b.End == b.Start {
		return dates.Low <= b.Start && b.Start <= dates.Up+1
	}
	return b.Occupied().Intersect(dates).Len() > 0
}

// A place is an entry of the tasks or the instants.
type place struct {
	field string
	index int
}

func newBars(whole *compile.Result, options Options) []*Bar {
	faults := map[place][]string{}
	for _, violation := range options.Violations {
		at := place{field: violation.Field, index: violation.Index}
		faults[at] = append(faults[at], violation.Reason)
	}
	bars := slices.Concat(taskBars(options.Tasks, faults), instantBars(options.Instants, faults))
	calendars := map[string]compile.Timetable{}
	for _, bar := range bars {
		bar.End = max(bar.Start, bar.End)
		bar.Members = membersOf(bar.Task, whole)
		crew := fmt.Sprint(bar.Machines())
		if _, known := calendars[crew]; !known {
			calendars[crew] = jointCalendar(bar.Members, whole)
		}
		for _, stretch := range calendars[crew].Stretches(bar.Occupied()) {
			bar.Worked = append(bar.Worked, stretch.Interval)
		}
	}
	return bars
}

func taskBars(tasks []compile.Task, faults map[place][]string) []*Bar {
	bars := make([]*Bar, len(tasks))
	for i, task := range tasks {
		number := strconv.Itoa(i + 1)
		task.Name = cmp.Or(task.Name, number)
		bars[i] = &Bar{Task: task, Anchor: "task-" + number, Faults: faults[place{field: "tasks", index: i}]}
	}
	return bars
}

// instantBars joins each start with an end that directly follows it on its machine.
func instantBars(instants []compile.Instant, faults map[place][]string) []*Bar {
	var bars []*Bar
	for i, instant := range instants {
		own := faults[place{field: "instants", index: i}]
		if i > 0 && closes(instant, instants[i-1]) {
			bar := bars[len(bars)-1]
			bar.Name = fmt.Sprintf("%d–%d", i, i+1)
			bar.End = instant.Real
			bar.Faults = slices.Concat(bar.Faults, own)
			continue
		}
		bars = append(bars, &Bar{
			Task:    compile.Task{Name: fmt.Sprint("instant ", i+1), Machine: instant.Machine, Start: instant.Real, End: instant.Real},
			Instant: true,
			Anchor:  fmt.Sprint("instant-", i+1),
			Faults:  own,
		})
	}
	return bars
}

func closes(end, start compile.Instant) bool {
	return end.End && !start.End && end.Machine == start.Machine && end.Real > start.Real
}

func membersOf(task compile.Task, whole *compile.Result) []Member {
	var members []Member
	for _, id := range task.Machines() {
		machine, _ := whole.Machine(id)
		member := Member{ID: id, Name: cmp.Or(machine.Name, strconv.FormatInt(id, 10))}
		if !slices.Contains(members, member) {
			members = append(members, member)
		}
	}
	return members
}

// jointCalendar leaves out the members that the result lacks.
func jointCalendar(members []Member, whole *compile.Result) compile.Timetable {
	var ids []int64
	for _, member := range members {
		if _, found := whole.Machine(member.ID); found {
			ids = append(ids, member.ID)
		}
	}
	joint, err := whole.Joint(ids...)
	if err != nil {
		return compile.Timetable{}
	}
	return joint
}

// fillLanes gives each bar to the rows of its members, in the first lane with room.
func (p *Plan) fillLanes() {
	rows := map[int64]*Row{}
	for i := range p.Rows {
		rows[p.Rows[i].ID] = &p.Rows[i]
	}
	byStart := slices.SortedStableFunc(slices.Values(p.Bars), func(a, b *Bar) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	for _, bar := range byStart {
		for _, member := range bar.Members {
			row := rows[member.ID]
			if row != nil && bar.Meets(p.Dates) {
				row.add(bar)
				bar.Shown = true
			}
		}
	}
}

func (r *Row) add(bar *Bar) {
	for i, lane := range r.Lanes {
		if lane[len(lane)-1].End <= bar.Start {
			r.Lanes[i] = append(lane, bar)
			return
		}
	}
	r.Lanes = append(r.Lanes, []*Bar{bar})
}
