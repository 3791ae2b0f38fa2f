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
	Worked  []dag.Interval // its dates that lie in no pause
	Pauses  []Pause
	Needs   []string // of staff, as in "1 of ann, bob"
	Due     *int64   // its job's due date, or nil
	Faults  []string
	Shown   bool // whether some row has it
	Paint   Paint
}

// A Member is a machine that a bar holds. It may have no row.
type Member struct {
	ID   int64
	Name string // its id, if it has no name

	// Setup is the dates that count towards the bar's setup on this machine. A
	// schedule does not say when that is done, so it is drawn as late as can be.
	Setup []dag.Interval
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

// SetupOn returns the dates of the bar's setup on a machine.
func (b *Bar) SetupOn(id int64) []dag.Interval {
	for _, member := range b.Members {
		if member.ID == id {
			return member.Setup
		}
	}
	return nil
}

// BeginOn returns where the bar's setup on a machine begins, or else its start.
func (b *Bar) BeginOn(id int64) int64 {
	setup := b.SetupOn(id)
	if len(setup) == 0 {
		return b.Start
	}
	return setup[0].Low
}

// Meets reports whether the bar is to be seen among some dates.
func (b *Bar) Meets(dates dag.Interval) bool {
	if b.End == b.Start {
		return dates.Low <= b.Start && b.Start <= dates.Up+1
	}
	return b.Occupied().Intersect(dates).Len() > 0
}

// addBars turns the tasks and instants into bars, and gives each its faults.
func (p *Plan) addBars(whole *compile.Result, options Options) {
	ofTasks := taskBars(options.Tasks)
	ofInstants := instantBars(options.Instants)
	p.addFaults(options.Violations, map[string][]*Bar{"tasks": ofTasks, "instants": ofInstants})
	p.Bars = slices.Concat(ofTasks, slices.Compact(ofInstants))
	for _, bar := range p.Bars {
		bar.End = max(bar.Start, bar.End)
		bar.Members = membersOf(bar.Task, whole)
		for _, pool := range bar.Pools() {
			bar.Needs = append(bar.Needs, fmt.Sprintf("%d of %s", pool.Count, poolName(pool.Machines, whole)))
		}
	}
}

func taskBars(tasks []compile.Task) []*Bar {
	bars := make([]*Bar, len(tasks))
	for i, task := range tasks {
		number := strconv.Itoa(i + 1)
		task.Name = cmp.Or(task.Name, number)
		bars[i] = &Bar{Task: task, Anchor: "task-" + number}
	}
	return bars
}

// instantBars returns the bar of each instant. A start shares its own with an end that
// directly follows it on its machine.
func instantBars(instants []compile.Instant) []*Bar {
	bars := make([]*Bar, len(instants))
	for i, instant := range instants {
		if i > 0 && closes(instant, instants[i-1]) {
			bars[i] = bars[i-1]
			bars[i].Name = fmt.Sprintf("%d–%d", i, i+1)
			bars[i].End = instant.Real
			continue
		}
		bars[i] = &Bar{
			Task:    compile.Task{Name: fmt.Sprint("instant ", i+1), Machine: instant.Machine, Start: instant.Real, End: instant.Real},
			Instant: true,
			Anchor:  fmt.Sprint("instant-", i+1),
		}
	}
	return bars
}

func closes(end, start compile.Instant) bool {
	return end.End && !start.End && end.Machine == start.Machine && end.Real > start.Real
}

func membersOf(task compile.Task, whole *compile.Result) []Member {
	var members []Member
	for _, id := range task.Machines() {
		if slices.ContainsFunc(members, func(member Member) bool { return member.ID == id }) {
			continue
		}
		member := Member{ID: id, Name: machineName(id, whole)}
		machine, found := whole.Machine(id)
		if found {
			member.Setup = setupDates(task, machine)
		}
		members = append(members, member)
	}
	return members
}

func machineName(id int64, whole *compile.Result) string {
	machine, _ := whole.Machine(id)
	return cmp.Or(machine.Name, strconv.FormatInt(id, 10))
}

func setupDates(task compile.Task, machine compile.Timetable) []dag.Interval {
	setup := task.Setup
	isElsewhere := setup.Machine != nil && *setup.Machine != machine.ID
	if setup.Length <= 0 || task.End == task.Start || task.NonExclusive || isElsewhere {
		return nil
	}
	dates := machine.SetupDates(setup, task.Start)
	if setup.Kind != compile.WorkingSetup {
		return []dag.Interval{dates}
	}
	var free []dag.Interval
	for _, stretch := range machine.Stretches(dates) {
		free = append(free, stretch.Interval)
	}
	return free
}
