// Package verify has MiniZinc compare a library's predicate with a DAG.
//
// A user's predicate may have free variables, so it is never negated. One run asks
// it for a wrong tuple. Another has it list right tuples, to see which are missing.
package verify

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/caldag/caldag/compile"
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
	Predicate         string
	Relation          compile.Relation
	Wrong, Missing    *dag.Tuple
	Machines, Virtual dag.Interval // the domains of the first two arguments
	Listed, Searched  Coverage
}

// slack is how far the virtual dates that are searched reach past the right ones.
const slack = 1000

// lowestPortable is the lowest integer that all of MiniZinc's solvers hold. Only right
// tuples widen the search beyond it, so that a stop "since for ever" costs no verdict.
const lowestPortable = -500_000_000

var identifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

// Check compares the predicate PREFIX_start or PREFIX_end with that DAG of result. An
// error means that there is no verdict.
func (v *Verifier) Check(ctx context.Context, prefix string, result *compile.Result, relation compile.Relation) (Report, error) {
	predicate := prefix + "_" + relation.String()
	if !identifier.MatchString(predicate) {
		return Report{}, fmt.Errorf("%q is not a MiniZinc name; give --prefix a letter, then letters, digits and underscores", predicate)
	}
	d := result.DAG(relation)
	branches, ok := d.Branches()
	if !ok {
		return Report{}, errors.New("the DAG does not give one real date per virtual date")
	}
	right := rightRegions(branches)
	machines := v.machines(result)
	report := Report{
		Predicate: predicate,
		Relation:  relation,
		Machines:  dag.Interval{Low: machines[0].Low, Up: machines[len(machines)-1].Up},
		Virtual:   virtualDomain(result, right),
	}
	q := query{Predicate: predicate, Machines: report.Machines, Virtual: report.Virtual, Real: result.Horizon}

	v.Stage("searching " + predicate + " for a wrong tuple")
	q.regions, report.Searched = cover(right, v.MaxSearched)
	q.regions = append(q.regions, closedRegions(branches, machines, result.Horizon)...)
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

	v.Stage("listing the right tuples of " + predicate)
	q.regions, report.Listed = cover(right, v.MaxListed)
	q.Listing = true
	admitted, err := v.solve(ctx, q)
	if err != nil && report.Wrong == nil {
		return Report{}, err
	}
	if err == nil {
		report.Missing = firstMissing(q.regions, admitted)
	}
	return report, nil
}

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

func firstMissing(regions []region, admitted []dag.Tuple) *dag.Tuple {
	seen := make(map[dag.Tuple]bool, len(admitted))
	for _, tuple := range admitted {
		seen[tuple] = true
	}
	for _, r := range regions {
		for id := r.machines.Low; id <= r.machines.Up; id++ {
			for date := r.dates.Low; date <= r.dates.Up; date++ {
				tuple := dag.Tuple{id, date - r.offset, date}
				if !seen[tuple] {
					return &tuple
				}
			}
		}
	}
	return nil
}
