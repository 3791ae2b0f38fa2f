package compile

import (
	"cmp"
	"fmt"
	"sync"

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
		if last := len(classes) - 1; last >= 0 && classes[last].ids.Up+1 == t.ID && equal(classes[last].timetable, t) {
			classes[last].ids.Up = t.ID
		} else {
			classes = append(classes, class{dag.Interval{Low: t.ID, Up: t.ID}, t})
		}
	}
	return classes
}

func (r *Result) buildDAGs(options Options) (err error) {
	classes := r.classes(Timetable.sameCrossable)
	for _, c := range classes {
		r.Classes = append(r.Classes, c.ids)
	}
	var starts sync.WaitGroup
	var startErr error
	starts.Go(func() {
		r.Start, startErr = build([3]string{"m", "vs", "rs"}, classes, options.Reduce,
			func(t Timetable) []dag.Segment { return t.segments(r.Horizon, false) })
	})
	r.End, err = build([3]string{"m", "ve", "re"}, classes, options.Reduce,
		func(t Timetable) []dag.Segment { return t.segments(r.Horizon, true) })
	starts.Wait()
	if err = cmp.Or(startErr, err); err != nil || options.Span == nil {
		return err
	}
	r.SpanWork = *options.Span
	if r.SpanWork < 0 || r.SpanWork > MaxValue {
		return fmt.Errorf("the span's work is %d; use a number from 0 to 10^15", r.SpanWork)
	}
	r.Span, err = build([3]string{"m", "rs", "re"}, r.classes(Timetable.SamePeriods), options.Reduce,
		func(t Timetable) []dag.Segment { return t.spanSegments(r.Horizon, r.SpanWork) })
	return err
}

func build(variables [3]string, classes []class, reduce bool, segments func(Timetable) []dag.Segment) (*dag.DAG, error) {
	// Machines that share periods but not a class each add their own nodes.
	periods := 0
	for _, c := range classes {
		if periods += len(c.timetable.Crossable); periods > MaxPeriods {
			return nil, invalidField("machines", errTooManyPeriods)
		}
	}
	branches := make([]dag.Branch, len(classes))
	for i, c := range classes {
		branches[i] = dag.Branch{Keys: []dag.Interval{c.ids}, Segments: segments(c.timetable)}
	}
	d, err := dag.FromBranches(variables, branches)
	if err == nil && reduce {
		d = d.Reduce()
	}
	return d, err
}
