package compile

import (
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// A workforce is all that decides on which dates a task works, and how fast.
type workforce struct {
	members crew
	needs   []need // one for each of the task's pools
}

func (r *Result) workforce(task Task) (workforce, error) {
	members, err := r.crew(task.Machines())
	if err != nil {
		return workforce{}, err
	}
	needs, err := r.needs(task.Pools())
	if err != nil {
		return workforce{}, err
	}
	return workforce{members: r.workers(members), needs: needs}, nil
}

// within returns a timetable that equals the task's on the dates of window, at the
// cost of the periods there.
func (w workforce) within(window dag.Interval) Timetable {
	joint := w.members.within(window)
	if len(w.needs) == 0 {
		return joint
	}
	crossable := slices.Clone(intervals.Overlapping(joint.Crossable, window))
	for _, need := range w.needs {
		crossable = append(crossable, need.shortages(window)...)
	}
	return joint.withPeriods(crossable, slices.Clone(intervals.Overlapping(joint.NonCrossable, window)))
}

// end returns where some work ends that begins on a free date, if no non-crossable
// period is in its way. It looks twice as far ahead until that end is in sight.
func (w workforce) end(start, work int64) int64 {
	rated := w.members.isRated()
	seesAll := len(w.members) == 1 && len(w.needs) == 0
	for ahead := work; ; ahead = intervals.Add(ahead, ahead) {
		window := dag.Interval{Low: start, Up: intervals.Add(start, ahead)}
		joint := w.within(window)
		if rated {
			end, found := joint.endWithin(window, work)
			if found {
				return end
			}
			continue
		}
		// At the full rate, virtual time gives the end without a walk through the periods.
		virtualStart, _ := joint.Virtual(start, false)
		end := joint.Real(intervals.Add(virtualStart, work), true)
		if seesAll || end <= window.Up || window.Up > countable.Up {
			return end
		}
	}
}

// validateWork keeps the arithmetic of end within an int64.
func (w workforce) validateWork(start, work int64) error {
	switch {
	case !countable.Contains(start) && w.members.isRated():
		return fmt.Errorf("start %w", beyondMaxValue(start))
	case work < 0:
		return fmt.Errorf("work %d is negative", work)
	case work > dag.MaxValue, work > MaxValue && w.members.isRated():
		return fmt.Errorf("work %w", beyondMaxValue(work))
	}
	return nil
}

// EndOf returns the end that goes with the task's start and work, under its machines'
// rates and its staff. It fails if the task cannot start there, or would run into a
// non-crossable period. It heeds neither the horizon nor the pause rules.
func (r *Result) EndOf(task Task) (int64, error) {
	w, err := r.workforce(task)
	if err != nil {
		return 0, err
	}
	if err := validateValues(task.Start); err != nil {
		return 0, fmt.Errorf("start %w", err)
	}
	if err := w.validateWork(task.Start, task.Work); err != nil {
		return 0, err
	}
	if task.Work == 0 {
		task.End = task.Start
		return task.End, r.checkMilestone(w, task)
	}
	return r.reach(w, task)
}

// WorkOf returns the most work that fits between the task's start and its end, under
// its machines' rates and its staff. That work may end earlier than the task does.
func (r *Result) WorkOf(task Task) (int64, error) {
	w, err := r.workforce(task)
	if err != nil {
		return 0, err
	}
	if err := validateValues(task.Start, task.End); err != nil {
		return 0, fmt.Errorf("date %w", err)
	}
	return w.within(task.occupied()).Capacity(task.occupied()) / FullRate, nil
}

// occupied returns the dates from the task's start to the last one before its end.
func (t Task) occupied() dag.Interval {
	return dag.Interval{Low: t.Start, Up: intervals.Add(t.End, -1)}.Intersect(countable)
}

// Worked returns the task's runs: those of its dates that are free for its machines
// and its staff. It returns nil if the task names a machine that the result lacks.
func (r *Result) Worked(task Task) []dag.Interval {
	w, err := r.workforce(task)
	if err != nil {
		return nil
	}
	return w.worked(task.occupied())
}

func (w workforce) worked(dates dag.Interval) []dag.Interval {
	var runs []dag.Interval
	for _, stretch := range w.within(dates).Stretches(dates) {
		runs = append(runs, stretch.Interval)
	}
	return runs
}

// A Pause is a maximal run of a task's dates on which it does not work.
type Pause struct {
	dag.Interval
	Machines []int64 // those of the task's that are unavailable on some of these dates
	Pools    []int   // the positions in [Task.Pools] of those that are short on some
}

// Pauses returns the dates of a task that [Result.Worked] leaves out, with their causes.
func (r *Result) Pauses(task Task) []Pause {
	w, err := r.workforce(task)
	if err != nil {
		return nil
	}
	var pauses []Pause
	for _, dates := range dag.Complement(w.worked(task.occupied()), task.occupied()) {
		pause := Pause{Interval: dates}
		for _, member := range w.members {
			_, stopped := crew{member}.firstStop(dates, crossablePeriods, nonCrossablePeriods)
			if stopped {
				pause.Machines = append(pause.Machines, member.ID)
			}
		}
		for i, need := range w.needs {
			if len(need.shortages(dates)) > 0 {
				pause.Pools = append(pause.Pools, i)
			}
		}
		pauses = append(pauses, pause)
	}
	return pauses
}
