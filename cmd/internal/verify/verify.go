// Package verify has MiniZinc compare a library's predicate with a DAG.
//
// A user's predicate may have free variables, so it is never negated. One run asks
// it for a wrong tuple. Another has it list right tuples, to see which are missing.
package verify

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/equiv"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// A Verifier checks the predicates of one library.
type Verifier struct {
	Library         *source.File
	Program, Solver string
	TimeLimit       time.Duration // of each run

	// Beyond these numbers of tuples, only the ends of each stretch are covered.
	MaxListed, MaxSearched int64

	// OnlyListedMachines lets the predicate admit anything on other machines.
	OnlyListedMachines bool

	Stage func(string) // is told what each run does
}

// A Report is what was found, and where the solver looked.
type Report struct {
	Subject
	Wrong, Missing    *dag.Tuple
	Machines, Virtual dag.Interval // that were searched; a task has no virtual dates
	Listed, Searched  Coverage
}

// slack is how far the virtual dates that are searched reach past the right ones.
const slack = 1000

// lowestPortable is the lowest integer that all of MiniZinc's solvers hold. Only right
// tuples widen the search beyond it, so that a stop "since for ever" costs no verdict.
const lowestPortable = -500_000_000

// Check compares a predicate with result. An error means that there is no verdict.
func (v *Verifier) Check(ctx context.Context, subject Subject, result *compile.Result) (Report, error) {
	d, err := subject.rightTuples(result)
	if err != nil {
		return Report{}, err
	}
	branches, ok := d.Branches()
	if !ok {
		return Report{}, errors.New("the DAG does not give one real date per virtual date")
	}
	window := equiv.KnownDates(result, subject.Relation, subject.Work)
	if window.Len() == 0 {
		return Report{}, fmt.Errorf("%v is not judged at date 0, and the horizon has no other; widen it", subject)
	}
	right := subject.rightRegions(branches, window)
	machines := v.machines(result)
	report := Report{Subject: subject, Machines: dag.Interval{Low: machines[0].Low, Up: machines[len(machines)-1].Up}}
	q := query{Subject: subject, Machines: report.Machines, Dates: window, Other: result.Horizon}
	if !subject.IsTask() {
		report.Virtual = virtualDomain(result, right)
		q.Other = report.Virtual
	}

	v.Stage(fmt.Sprintf("searching %v for a wrong tuple", subject))
	q.regions, report.Searched = cover(right, v.MaxSearched)
	q.regions = append(q.regions, subject.closedRegions(branches, machines, window)...)
	wrong, err := v.solve(ctx, q)
	if err != nil {
		return Report{}, err
	}
	if len(wrong) > 0 {
		tuple := wrong[0]
		if d.Contains(tuple[0], tuple[1], tuple[2]) {
			return Report{}, fmt.Errorf("the solver gave %v, which the search excludes; try another --solver", tuple)
		}
		report.Wrong = &tuple
	}

	v.Stage(fmt.Sprintf("listing the right tuples of %v", subject))
	q.regions, report.Listed = cover(right, v.MaxListed)
	q.Listing = true
	admitted, err := v.solve(ctx, q)
	if err != nil && report.Wrong == nil {
		return Report{}, err
	}
	if err == nil {
		report.Missing = q.firstMissing(admitted)
	}
	return report, nil
}

// IsFaulty reports whether the predicate admits a wrong tuple, or misses a right one.
func (r Report) IsFaulty() bool { return r.Wrong != nil || r.Missing != nil }

// IsVacuous reports a work of which no task fits. A predicate that is always false
// would pass for it.
func (r Report) IsVacuous() bool { return r.IsTask() && r.Listed.Of.Sign() == 0 }

// virtualDomain returns the virtual dates to try. They reach past the right ones, and
// down to the horizon's first date less any machine's offset: a machine that is closed
// all through the horizon has no right ones, and its faults lie there.
func virtualDomain(result *compile.Result, right []region) dag.Interval {
	horizon := result.Horizon
	domain := dag.Interval{Low: horizon.Low - slack, Up: horizon.Up + slack}
	for _, r := range right {
		domain.Low = min(domain.Low, r.dates.Low-r.offset-slack)
	}
	for _, machine := range result.Machines {
		virtual, _ := machine.Virtual(horizon.Up, false)
		offset := horizon.Up - virtual
		domain.Low = min(domain.Low, max(horizon.Low-offset, lowestPortable))
	}
	return domain
}

// machines returns the ids to try: the calendar's, those between, and one more on
// either side.
func (v *Verifier) machines(result *compile.Result) []dag.Interval {
	if v.OnlyListedMachines {
		return result.Classes
	}
	return []dag.Interval{{Low: result.Machines[0].ID - 1, Up: result.Machines[len(result.Machines)-1].ID + 1}}
}

func (q query) firstMissing(admitted []dag.Tuple) *dag.Tuple {
	seen := make(map[dag.Tuple]bool, len(admitted))
	for _, tuple := range admitted {
		seen[tuple] = true
	}
	for _, r := range q.regions {
		for id := r.machines.Low; id <= r.machines.Up; id++ {
			for date := r.dates.Low; date <= r.dates.Up; date++ {
				tuple := q.tuple(id, date, date-r.offset)
				if !seen[tuple] {
					return &tuple
				}
			}
		}
	}
	return nil
}
