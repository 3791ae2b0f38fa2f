package compile

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/dag"
)

// A class is a maximal run of consecutive ids whose timetables count as equal.
type class struct {
	ids       dag.Interval
	timetable Timetable
}

func (r *Result) classes(equal func(a, b Timetable) bool) []class {
	var classes []class
	for _, t := range r.Machines {
		t = t.merged()
		last := len(classes) - 1
		if last >= 0 && classes[last].ids.Up+1 == t.ID && equal(classes[last].timetable, t) {
			classes[last].ids.Up = t.ID
		} else {
			classes = append(classes, class{ids: dag.Interval{Low: t.ID, Up: t.ID}, timetable: t})
		}
	}
	return classes
}

// checkMemory refuses DAGs that a cap on the process's memory has no room for.
func checkMemory(classes []class, options Options) error {
	var periods int64
	for _, c := range classes {
		periods += int64(len(c.timetable.Crossable))
	}
	dags := int64(2)
	if options.Span != nil {
		dags += 2 // a period can cut a span's starts twice
	}
	if options.Reduce {
		dags *= 2
	}
	return memory.Check(periods*dags, memory.PeriodInDAG)
}

func (r *Result) buildDAGs(options Options) error {
	classes := r.classes(Timetable.sameCrossable)
	for _, c := range classes {
		r.Classes = append(r.Classes, c.ids)
	}
	if err := checkMemory(classes, options); err != nil {
		return err
	}
	build := func(relation Relation, classes []class) (*dag.DAG, error) {
		d, err := r.build(relation, classes, r.SpanWork)
		if err != nil || !options.Reduce {
			return d, err
		}
		return d.Reduce(), nil
	}

	var starts sync.WaitGroup
	var startErr, endErr error
	starts.Go(func() { r.Start, startErr = build(Starts, classes) })
	r.End, endErr = build(Ends, classes)
	starts.Wait()
	err := cmp.Or(startErr, endErr)
	if err != nil || options.Span == nil {
		return err
	}
	r.SpanWork = *options.Span
	r.Span, err = build(Spans, r.classes(Timetable.SamePeriods))
	return err
}

// SpanDAG builds the span DAG of a resumable task with the given work, from the
// result's machines and horizon.
func (r *Result) SpanDAG(work int64) (*dag.DAG, error) {
	if r == nil || len(r.Machines) == 0 {
		return nil, invalidField("machines", errNoMachine)
	}
	return r.build(Spans, r.classes(Timetable.SamePeriods), work)
}

// build returns a relation's DAG. Only spans depend on the work.
func (r *Result) build(relation Relation, classes []class, work int64) (*dag.DAG, error) {
	if relation == Spans && (work < 0 || work > MaxValue) {
		return nil, fmt.Errorf("the span's work is %d; use a number from 0 to 10^15", work)
	}
	// Beyond this, the arithmetic on a result made by hand could overflow.
	if !countable.Contains(r.Horizon.Low) || !countable.Contains(r.Horizon.Up) {
		return nil, validateHorizon(r.Horizon)
	}
	// Machines that share periods but not a class each add their own nodes.
	periods := 0
	for _, c := range classes {
		periods += len(c.timetable.Crossable)
		if relation == Spans {
			periods += len(intervals.Overlapping(c.timetable.NonCrossable, r.Horizon))
		}
		if periods > MaxPeriods {
			return nil, invalidField("machines", errTooManyPeriods)
		}
	}
	branches := make([]dag.Branch, len(classes))
	for i, c := range classes {
		branches[i].Keys = []dag.Interval{c.ids}
		if relation == Spans {
			branches[i].Segments = c.timetable.spanSegments(r.Horizon, work)
		} else {
			branches[i].Segments = c.timetable.segments(r.Horizon, relation == Ends)
		}
	}
	return dag.FromBranches(relation.variables(), branches)
}

// CheckDAGs returns nil if the result's DAGs are those that its machines and horizon
// give, as they are after [Compile]. Otherwise the error shows a tuple on which they
// disagree. In a result without machines, the DAGs need only keep to the horizon.
func (r *Result) CheckDAGs() error {
	for _, relation := range []Relation{Starts, Ends, Spans} {
		if r.DAG(relation) == nil {
			continue
		}
		if err := r.checkDAG(relation); err != nil {
			return err
		}
	}
	return nil
}

func (r *Result) checkDAG(relation Relation) error {
	got := r.DAG(relation)
	want, err := r.expectedDAG(relation)
	if err != nil {
		return fmt.Errorf("the periods and the horizon give no %v DAG: %w", relation, err)
	}
	witness := dag.Compare(got, want)
	if witness == nil {
		return nil
	}
	tuple := relation.Describe(witness.Tuple, r.Clock)
	switch {
	case !witness.InA:
		return fmt.Errorf("the periods contradict the %v DAG: it lacks %s", relation, tuple)
	case !r.Horizon.Contains(witness.Tuple[2]):
		return fmt.Errorf("the horizon %v contradicts the %v DAG: it admits %s", r.Horizon, relation, tuple)
	}
	return fmt.Errorf("the periods contradict the %v DAG: it admits %s, but %w", relation, tuple, r.CheckTuple(relation, witness.Tuple))
}

func (r *Result) expectedDAG(relation Relation) (*dag.DAG, error) {
	switch {
	case len(r.Machines) == 0:
		return r.DAG(relation).Restrict(r.Horizon), nil
	case relation == Spans:
		return r.SpanDAG(r.SpanWork)
	}
	return r.build(relation, r.classes(Timetable.sameCrossable), 0)
}
