package compile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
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
		periods += int64(len(c.timetable.Crossable) + len(c.timetable.Rates))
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
	rules := PauseRules{MaxPause: options.MaxPause, MinRun: options.MinRun}
	if options.Span == nil && rules != (PauseRules{}) {
		return errors.New("pause rules belong to the task of a span DAG; give its work too (--span WORK)")
	}
	classes := r.classes(Timetable.sameCrossable)
	if err := checkMemory(classes, options); err != nil {
		return err
	}
	r.setClasses(classes)
	finish := func(d *dag.DAG, err error) (*dag.DAG, error) {
		if err != nil || !options.Reduce {
			return d, err
		}
		return d.Reduce(), nil
	}

	var starts sync.WaitGroup
	var startErr, endErr, spanErr, progressErr error
	starts.Go(func() { r.Start, startErr = finish(r.instantDAG(Starts, classes)) })
	r.End, endErr = finish(r.instantDAG(Ends, classes))
	starts.Wait()
	if options.Span != nil {
		r.SpanWork = *options.Span
		r.SpanRules = rules
		r.Span, spanErr = finish(r.SpanDAGWith(r.SpanWork, rules))
	}
	if options.Progress || crew(r.Machines).isRated() {
		r.Progress, progressErr = finish(r.ProgressDAG())
	}
	return cmp.Or(startErr, endErr, spanErr, progressErr)
}

// setClasses splits the classes of starts and ends where rates or options differ.
func (r *Result) setClasses(classes []class) {
	if slices.ContainsFunc(r.Machines, func(t Timetable) bool { return len(t.Rates)+len(t.Options) > 0 }) {
		classes = r.classes(Timetable.sameClass)
	}
	for _, c := range classes {
		r.Classes = append(r.Classes, c.ids)
	}
}

// checkSize refuses classes that have too many periods, as count counts them. Machines
// that share periods but not a class each add their own nodes.
func (r *Result) checkSize(classes []class, count func(Timetable) int) error {
	// Beyond this, the arithmetic on a result made by hand could overflow.
	if !countable.Contains(r.Horizon.Low) || !countable.Contains(r.Horizon.Up) {
		return validateHorizon(r.Horizon)
	}
	periods := 0
	for _, c := range classes {
		periods += count(c.timetable)
		if periods > MaxPeriods {
			return invalidField("machines", errTooManyPeriods)
		}
	}
	return nil
}

// workClasses returns the classes of the span and progress DAGs.
func (r *Result) workClasses() ([]class, error) {
	if r == nil || len(r.Machines) == 0 {
		return nil, invalidField("machines", errNoMachine)
	}
	classes := r.classes(Timetable.sameWork)
	return classes, r.checkSize(classes, func(t Timetable) int {
		return len(t.Crossable) + len(intervals.Overlapping(t.NonCrossable, r.Horizon)) + len(t.ratesOn(r.Horizon))
	})
}

// instantDAG returns the DAG of starts or of ends.
func (r *Result) instantDAG(relation Relation, classes []class) (*dag.DAG, error) {
	if err := r.checkSize(classes, func(t Timetable) int { return len(t.Crossable) }); err != nil {
		return nil, err
	}
	branches := make([]dag.Branch, len(classes))
	for i, c := range classes {
		branches[i] = dag.Branch{Keys: []dag.Interval{c.ids}, Segments: c.timetable.segments(r.Horizon, relation == Ends)}
	}
	return dag.FromBranches(relation.variables(), branches)
}

// CheckDAGs returns nil if the result's DAGs are those that its machines and horizon
// give, as they are after [Compile]. Otherwise the error shows a tuple on which they
// disagree. In a result without machines, the DAGs need only keep to the horizon.
func (r *Result) CheckDAGs() error {
	for _, relation := range []Relation{Starts, Ends, Spans, Progress} {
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
	case !r.Horizon.Contains(relation.realDate(witness.Tuple)):
		return fmt.Errorf("the horizon %v contradicts the %v DAG: it admits %s", r.Horizon, relation, tuple)
	}
	return fmt.Errorf("the periods contradict the %v DAG: it admits %s, but %w", relation, tuple, r.CheckTuple(relation, witness.Tuple))
}

func (r *Result) expectedDAG(relation Relation) (*dag.DAG, error) {
	switch {
	case len(r.Machines) == 0 && relation == Progress:
		return r.Progress, nil
	case len(r.Machines) == 0:
		return r.DAG(relation).Restrict(r.Horizon), nil
	case relation == Spans:
		return r.SpanDAGWith(r.SpanWork, r.SpanRules)
	case relation == Progress:
		return r.ProgressDAG()
	}
	return r.instantDAG(relation, r.classes(Timetable.sameCrossable))
}
