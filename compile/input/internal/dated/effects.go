package dated

import (
	"slices"
	"sync"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// An Effect is the most that an entry does for any machine.
type Effect int

// The effects, in ascending order.
const (
	Unused    Effect = iota // no machine has its calendar
	Outside                 // it has no time in the horizon
	Overruled               // other entries decide all its time
	Widening                // a machine's work that only adds to its calendars' work, which work cannot do
	Effective
)

// noteEffects raises the effect of each entry to what it does in this timetable.
func (t *timetable) noteEffects() {
	// Most entries have shown their effect on an earlier machine.
	free := sync.OnceValue(t.free)
	lost := sync.OnceValue(t.lostToStops)
	won := sync.OnceValue(func() []dag.Interval { return t.without(free(), t.regular()) })
	for _, l := range t.layers {
		for _, e := range l.firm(workList) {
			t.noteEffect(l.view, e, free)
		}
		for _, e := range l.firm(overtimeList) {
			t.noteEffect(l.view, e, won)
		}
		for _, e := range l.Rates {
			t.noteEffect(l.view, e, func() []dag.Interval { return nil }) // until noteRateEffects finds more
		}
		for _, e := range l.Closed {
			if e.NonCrossable {
				t.noteEffect(l.view, e, func() []dag.Interval { return t.nonCrossable })
			} else {
				t.noteEffect(l.view, e, lost)
			}
		}
	}
	t.noteWidening()
	t.noteRivals()
}

// noteEffect takes the seconds in which an entry of this kind makes a difference.
func (t *timetable) noteEffect(v view, e *Entry, decided func() []dag.Interval) {
	switch {
	case e.Effect == Effective:
	case !t.meets(v, e, []dag.Interval{t.Working()}):
		e.Effect = max(e.Effect, Outside)
	case t.meets(v, e, decided()):
		e.Effect = Effective
	default:
		e.Effect = Overruled
	}
}

func (t *timetable) meets(v view, e *Entry, list []dag.Interval) bool {
	for span := range v.spans(e) {
		_, met := intervals.First(list, t.extent(e, span.Interval).Intersect(t.Working()))
		if met {
			return true
		}
	}
	return false
}

// regular returns the time that would be free without overtime.
func (t *timetable) regular() []dag.Interval {
	return dag.Complement(together(t.layers, layer.off), t.Window)
}

// lostToStops returns the time that would be free, or could be bought, without stops.
func (t *timetable) lostToStops() []dag.Interval {
	idle := together(t.layers, func(l layer) []dag.Interval {
		optional := l.seconds(slices.Concat(l.optional(workList), l.optional(overtimeList)))
		return t.without(l.idle, intervals.Union(l.overtime, optional))
	})
	return t.without(t.crossable, idle)
}

// noteWidening finds a machine's own work that takes nothing from the work of its
// calendars, and marks the entries that reach beyond that.
func (t *timetable) noteWidening() {
	last := len(t.layers) - 1
	if last < 1 || !t.layers[last].Own || !t.layers[last].HasWork {
		return
	}
	own := t.layers[last]
	idle := together(t.layers[:last], func(l layer) []dag.Interval { return l.idle })
	if !slices.Equal(intervals.Union(idle, own.idle), idle) {
		return
	}
	for _, e := range own.firm(workList) {
		if t.meets(own.view, e, idle) {
			e.Effect = Widening
		}
	}
}
