package dated

import (
	"cmp"
	"slices"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// longestShift is a day across a clock change. Longer work, such as a month in which
// a machine is on site, is no shift: sparing it would cancel every holiday in it.
const longestShift = 26 * 60 * 60

// shifts are those of one calendar, sorted by their starts. They may overlap.
type shifts []dag.Interval

// shiftsOf returns nothing unless some stop takes whole shifts.
func shiftsOf(views []view) []shifts {
	hasWholeStop := func(v view) bool {
		return slices.ContainsFunc(v.Closed, func(e *Entry) bool { return e.WholeShifts })
	}
	if !slices.ContainsFunc(views, hasWholeStop) {
		return nil
	}
	var all []shifts
	var joined []view
	for _, v := range views {
		if v.Joined {
			joined = append(joined, v)
		} else {
			all = append(all, sortedShifts(v))
		}
	}
	return append(all, sortedShifts(joined...))
}

func sortedShifts(views ...view) shifts {
	var list shifts
	for _, v := range views {
		for _, e := range v.firm(workList) {
			for span := range v.spansWith(e, func(p *Pattern) bool { return !p.WholeDays }) {
				if span.Len() > 0 && span.Len() <= longestShift {
					list = append(list, span.Interval)
				}
			}
		}
	}
	slices.SortFunc(list, func(a, b dag.Interval) int { return cmp.Compare(a.Low, b.Low) })
	return list
}

// split returns, as normal lists, the shifts that begin in a stop and the others.
func (s shifts) split(stops []dag.Interval) (cancelled, spared []dag.Interval) {
	for _, shift := range s {
		_, stopped := intervals.First(stops, dag.Interval{Low: shift.Low, Up: shift.Low})
		if stopped {
			cancelled = dag.Append(cancelled, shift)
		} else {
			spared = dag.Append(spared, shift)
		}
	}
	return cancelled, spared
}

// roundToShifts returns the time that some stops close if they take whole shifts.
// A shift that one calendar spares does not save one that another has cancelled.
func (t *timetable) roundToShifts(stops []dag.Interval) []dag.Interval {
	if len(stops) == 0 {
		return nil
	}
	var allCancelled, allSpared []dag.Interval
	for _, ofCalendar := range t.shifts {
		cancelled, spared := ofCalendar.split(stops)
		allCancelled = intervals.Union(allCancelled, t.without(cancelled, spared))
		allSpared = intervals.Union(allSpared, spared)
	}
	return intervals.Union(allCancelled, t.without(stops, allSpared))
}

// extent returns a span of an entry, to the end of the last shift that it cancels.
func (t *timetable) extent(e *Entry, span dag.Interval) dag.Interval {
	if !e.WholeShifts {
		return span
	}
	extent := span
	for _, list := range t.shifts {
		first, _ := slices.BinarySearchFunc(list, span.Low, func(shift dag.Interval, low int64) int { return cmp.Compare(shift.Low, low) })
		for i := first; i < len(list) && list[i].Low <= span.Up; i++ {
			extent.Up = max(extent.Up, list[i].Up)
		}
	}
	return extent
}
