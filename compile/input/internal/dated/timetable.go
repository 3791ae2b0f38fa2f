package dated

import (
	"cmp"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// A layer is one calendar as normal lists of seconds.
type layer struct {
	view
	idle                 []dag.Interval // outside its work
	closed, nonCrossable []dag.Interval
	overtime             []dag.Interval
}

// layer leaves out the stops that take whole shifts, since those depend on the
// machine's other calendars.
func (x *expansion) layer(v view) layer {
	l, done := x.layers[v]
	if done {
		return l
	}
	l = layer{view: v, closed: v.stops(false, false), nonCrossable: v.stops(true, false), overtime: v.seconds(v.firm(overtimeList))}
	if v.HasWork {
		l.idle = dag.Complement(v.seconds(v.firm(workList)), x.Window)
	}
	v.noteDoubts()
	if !v.personal && !v.Own {
		x.layers[v] = l
	}
	return l
}

// A timetable is all the calendars of a machine together, in seconds.
type timetable struct {
	*Frame
	layers                  []layer
	shifts                  []shifts // of each calendar, if a stop takes whole shifts
	crossable, nonCrossable []dag.Interval
	optional                []dag.Interval // the part of crossable that can be bought
}

func (x *expansion) timetable(views []view) *timetable {
	t := &timetable{Frame: x.Frame, shifts: shiftsOf(views)}
	for _, v := range views {
		l := x.layer(v)
		l.closed = intervals.Union(l.closed, t.roundToShifts(v.stops(false, true)))
		l.nonCrossable = intervals.Union(l.nonCrossable, t.roundToShifts(v.stops(true, true)))
		t.layers = append(t.layers, l)
		t.nonCrossable = intervals.Union(t.nonCrossable, l.nonCrossable)
	}
	t.crossable = t.afterOvertime(layer.off)
	return t
}

// off returns the time in which a calendar is not open but for its overtime.
func (l layer) off() []dag.Interval { return intervals.Union(l.idle, l.closed) }

// afterOvertime returns the time that the calendars rule out together, given what each
// does before its overtime.
func (t *timetable) afterOvertime(off func(layer) []dag.Interval) []dag.Interval {
	all := together(t.layers, func(l layer) []dag.Interval { return t.without(off(l), l.overtime) })
	for _, l := range t.layers {
		if l.Own {
			all = t.without(all, l.overtime)
		}
	}
	return all
}

// together returns the time that any calendar rules out, or all the joined ones do.
func together(layers []layer, off func(layer) []dag.Interval) []dag.Interval {
	var byAny, byAllJoined []dag.Interval
	metJoined := false
	for _, l := range layers {
		switch {
		case !l.Joined:
			byAny = intervals.Union(byAny, off(l))
		case metJoined:
			byAllJoined = intervals.Intersection(byAllJoined, off(l))
		default:
			byAllJoined = off(l)
			metJoined = true
		}
	}
	return intervals.Union(byAny, byAllJoined)
}

func (t *timetable) unavailable() []dag.Interval { return intervals.Union(t.crossable, t.nonCrossable) }

func (t *timetable) free() []dag.Interval { return dag.Complement(t.unavailable(), t.Window) }

// without returns the seconds of one normal list that are not in another. Outside
// the window it may return any.
func (f *Frame) without(list, removed []dag.Interval) []dag.Interval {
	if len(list) == 0 || len(removed) == 0 {
		return list
	}
	outside := dag.Complement(list, f.Window)
	return dag.Complement(intervals.Union(outside, removed), f.Window)
}

// reasons returns the named stops in order, less what overtime has won from them.
func (t *timetable) reasons() []compile.Reason {
	var reasons []compile.Reason
	for _, l := range t.layers {
		for _, e := range l.Closed {
			reasons = t.appendReasons(reasons, l.view, e)
		}
	}
	slices.SortStableFunc(reasons, func(a, b compile.Reason) int { return cmp.Compare(a.Low, b.Low) })
	return slices.Compact(reasons)
}

func (t *timetable) appendReasons(reasons []compile.Reason, v view, e *Entry) []compile.Reason {
	unavailable := t.crossable
	if e.NonCrossable {
		unavailable = t.nonCrossable
	}
	for span := range v.spansWith(e, func(p *Pattern) bool { return p.Name != "" }) {
		if span.Name == "" {
			continue
		}
		seconds := t.extent(e, span.Interval).Intersect(t.Window)
		for _, stop := range intervals.Overlapping(unavailable, seconds) {
			dates := t.dates(stop.Intersect(seconds))
			reasons = append(reasons, compile.Reason{Low: dates.Low, Up: dates.Up, Name: span.Name})
		}
	}
	return reasons
}
