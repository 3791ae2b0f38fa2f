package dagtest

import (
	"slices"

	"github.com/caldag/caldag/dag"
)

// MatchesFunction fails the test unless f gives the last value of each of a DAG's
// tuples from the first two, and reports whether it does. For a start or an end DAG, f
// takes a virtual date to the real one. For a span DAG, it takes a task's start to its
// end. The machines and the horizon are the calendar's, as for [MatchesHorizon].
//
// Where the DAG has no tuple, f must report false, or give a date outside the horizon.
// On each machine it is called once for each date of the horizon, and for any virtual
// date of the DAG below that, so the cost is linear in the horizon's length.
func MatchesFunction(t T, d *dag.DAG, machines []dag.Interval, horizon dag.Interval, f func(m, date int64) (int64, bool)) bool {
	t.Helper()
	machines = dag.Merge(slices.Clone(machines))
	if !isBuilt(t, d) || !isCovered(t, d.Reduce(), machines, horizon) {
		return false
	}
	branches, isFunction := d.Branches()
	switch {
	case f == nil:
		t.Errorf("dagtest: the function is nil")
		return false
	case !isFunction:
		t.Errorf("dagtest: the DAG has several tuples for one machine and date, so no function matches it; use MatchesWithin")
		return false
	case len(branches) == 0:
		t.Errorf("dagtest: the DAG is empty, so there is nothing to compare; give a longer horizon, or a smaller work")
		return false
	}
	trials := trialsOf(branches, machines, horizon)
	calls := 0.0
	for _, trial := range trials {
		calls += volume([3]dag.Interval{trial.machines, trial.dates, {}})
	}
	if calls > MaxCalls {
		t.Errorf("dagtest: that takes %.3g calls, and the limit is %d; give fewer machines, or a shorter horizon", calls, MaxCalls)
		return false
	}
	for _, trial := range trials {
		for i := range trial.machines.Len() {
			for j := range trial.dates.Len() {
				if !agreesAt(t, d, horizon, f, trial.machines.Low+i, trial.dates.Low+j) {
					return false
				}
			}
		}
	}
	return true
}

// A trial is arguments for the function.
type trial struct {
	machines, dates dag.Interval
}

// trialsOf returns the horizon on every machine, and the branches' dates outside it.
func trialsOf(branches []dag.Branch, machines []dag.Interval, horizon dag.Interval) (trials []trial) {
	for _, branch := range branches {
		for _, segment := range branch.Segments {
			for _, dates := range dag.Complement([]dag.Interval{horizon}, segment.Interval) {
				for _, ids := range branch.Keys {
					trials = append(trials, trial{machines: ids, dates: dates})
				}
			}
		}
	}
	for _, ids := range machines {
		trials = append(trials, trial{machines: ids, dates: horizon})
	}
	return trials
}

func agreesAt(t T, d *dag.DAG, horizon dag.Interval, f func(m, date int64) (int64, bool), m, date int64) bool {
	want, holds := d.Forward(m, date)
	got, gives := f(m, date)
	if holds && gives && got == want || !holds && (!gives || !horizon.Contains(got)) {
		return true
	}
	t.Helper()
	right := describe(d, dag.Tuple{m, date, want})
	given := describe(d, dag.Tuple{m, date, got})
	switch {
	case !gives:
		t.Errorf("the function refuses %s, which the DAG admits", right)
	case !holds:
		t.Errorf("the function gives %s, which the DAG refuses", given)
	default:
		t.Errorf("the function gives %s, where the DAG has %s=%d", given, d.Variables()[2], want)
	}
	return false
}
