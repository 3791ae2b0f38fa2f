package compile

import (
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// SetupDates returns the latest dates that a setup can take before a task's start.
// Those of a working setup include the stops that it pauses over.
func (t Timetable) SetupDates(setup Setup, start int64) dag.Interval {
	length := min(max(setup.Length, 0), MaxValue)
	dates := dag.Interval{Low: intervals.Add(start, -length), Up: intervals.Add(start, -1)}
	if setup.Kind != WorkingSetup || length == 0 {
		return dates
	}
	// Look twice as far back until enough free dates are in sight.
	for back := length; dates.Low >= -2*dag.MaxValue; back = intervals.Add(back, back) {
		dates.Low = intervals.Add(start, -back)
		missing := length
		for _, stretch := range slices.Backward(t.Stretches(dates)) {
			if stretch.Len() >= missing {
				return dag.Interval{Low: stretch.Up + 1 - missing, Up: dates.Up}
			}
			missing -= stretch.Len()
		}
	}
	return dates
}

func validateSetup(task Task) error {
	setup := task.Setup
	switch {
	case setup.Length < 0:
		return fmt.Errorf("the setup's length %d is negative; use 0 or more", setup.Length)
	case setup.Length > MaxValue:
		return fmt.Errorf("the setup's length %w", beyondMaxValue(setup.Length))
	case setup.Kind < ElapsedSetup || setup.Kind > AttachedSetup:
		return fmt.Errorf("the setup's kind is %d; use elapsed, working or attached", setup.Kind)
	case setup.Machine != nil && !slices.Contains(task.Machines(), *setup.Machine):
		return fmt.Errorf("the setup is on machine %d, which does not work on the task; name one that does", *setup.Machine)
	case setup.Length > 0 && task.NonExclusive:
		return fmt.Errorf("it has a setup of %d, but is not exclusive, so no task comes before it; leave out one of the two", setup.Length)
	}
	return nil
}

// checkSetup judges a task's setup on one machine, which is idle from the date since
// on. The words in after say what happened then.
func (r *Result) checkSetup(task Task, id, since int64, after string) error {
	setup := task.Setup
	if setup.Machine != nil && *setup.Machine != id {
		return nil
	}
	t, known := r.Machine(id)
	sound := known && since <= task.Start && validateSetup(task) == nil
	if !sound {
		return nil // CheckTask says what is wrong
	}
	t = t.merged()
	needs := fmt.Sprintf("its %v setup on machine %v takes %s", setup.Kind, t, r.Clock.DescribeLength(setup.Length))
	between := dag.Interval{Low: since, Up: task.Start}.Intersect(countable)
	between.Up--
	room := between.Len()
	counted := "dates"
	if setup.Kind == WorkingSetup {
		counted = "free dates"
		room = 0
		for _, stretch := range t.Stretches(between) {
			room += stretch.Len()
		}
	}
	if room < setup.Length {
		return fmt.Errorf("%s, but the %s between %s at %s and its start at %s come to %s",
			needs, counted, after, r.Clock.Describe(since), r.Clock.Describe(task.Start), r.Clock.DescribeLength(room))
	}
	if setup.Kind != AttachedSetup {
		return nil
	}
	dates := t.SetupDates(setup, task.Start)
	cause, stopped := crew{t}.firstStop(dates, crossablePeriods, nonCrossablePeriods)
	if stopped {
		return fmt.Errorf("%s just before its start at %s, but %s", needs, r.Clock.Describe(task.Start), r.describeStop(cause, dates))
	}
	return nil
}
