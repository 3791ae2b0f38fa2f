package ics

import (
	"iter"
	"math"
	"slices"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// occurrences yields the occurrences that the event lists, and those that its rules give
// from some time to the end of the window. Skipped ones are among them.
func (e *event) occurrences(from wall.Time) iter.Seq[occurrence] {
	return func(yield func(occurrence) bool) {
		if !yield(e.occurrence) {
			return
		}
		for _, o := range e.extra {
			if !yield(o) {
				return
			}
		}
		o := e.occurrence
		for _, series := range e.series {
			for o.start.Time = range series.Between(from, e.window.last()) {
				if !yield(o) {
					return
				}
			}
		}
	}
}

// count returns how many occurrences yields, without expanding them.
func (e *event) count(from wall.Time) int64 {
	count := int64(1 + len(e.extra))
	for _, series := range e.series {
		count += series.Count(from, e.window.last())
	}
	return count
}

// cover adds the seconds of the window that an event covers, under a name.
func (x *expansion) cover(e *event, name string) error {
	earliest := e.window.first() - wall.Time(e.length.seconds())
	count := e.count(earliest)
	*x.Budget -= int(min(count, math.MaxInt32))
	if *x.Budget < 0 {
		return faultOn(e.line, "recurrences expand to more than 20 million periods; end the rule with UNTIL, begin it later, or shorten the horizon")
	}
	if err := x.meter.Add(count, memory.Span); err != nil {
		return faultOn(e.line, "%v", err)
	}
	x.spans = slices.Grow(x.spans, int(count))

	meets := false
	hasNoLength := false
	for o := range e.occurrences(earliest) {
		from := o.start.Unix(nil)
		to := o.length.endOf(o.start)
		// A day to spare keeps the note on a date that was taken for its neighbour.
		meets = meets || e.window.meets(wall.Time(from), wall.Time(to))
		if e.skips(from) {
			continue
		}
		hasNoLength = hasNoLength || from >= to && e.window.Contains(from)
		x.addSpan(dag.Interval{Low: from, Up: to - 1}.Intersect(x.Window), name)
	}
	if meets {
		x.notes.merge(e.notes...)
	}
	switch {
	case hasNoLength && e.length.seconds() == 0:
		x.notes.add(e.line, "the event %q has no length, so it covers no time; give it a DTEND", name)
	case hasNoLength:
		x.notes.add(e.line, "a clock change skips the event %q, so it covers no time on that day", name)
	}
	return nil
}

// addSpan joins seconds to the last span if they continue it.
func (x *expansion) addSpan(seconds dag.Interval, name string) {
	if seconds.Len() == 0 {
		return
	}
	if len(x.spans) > 0 {
		last := &x.spans[len(x.spans)-1]
		if last.Name == name && last.Low <= seconds.Low && seconds.Low <= last.Up+1 {
			last.Up = max(last.Up, seconds.Up)
			return
		}
	}
	x.spans = append(x.spans, dated.Span{Interval: seconds, Name: name})
}
