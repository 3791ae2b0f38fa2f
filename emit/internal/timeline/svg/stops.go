package svg

import (
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/timeline"
)

// routineCount is how often a name may occur on a machine before it counts as routine,
// like a lunch break. Routine names stand in the key, and not at each stop.
const routineCount = 6

// A namedStop is a stop whose name is to be written.
type namedStop struct {
	compile.Reason
	machine string // empty if most machines have the stop
}

// A stopName is a name, on its stop or beside it.
type stopName struct {
	label
	Extent stripe
	Top    pixels // of its line
}

// Pointer returns the path of an arrowhead from a name that stands beside its stop to
// that stop, or else nothing. Without it, the name would seem to be of the dates below.
func (n stopName) Pointer() string {
	switch {
	case n.X >= n.Extent.End():
		return fmt.Sprintf("M%v %vl5 -3.5v7z", n.Extent.End(), n.Y-4)
	case n.Before():
		return fmt.Sprintf("M%v %vl-5 -3.5v7z", n.Extent.X, n.Y-4)
	}
	return ""
}

// Anchor returns where the name is set from: a name before its stop ends at the pointer.
func (n stopName) Anchor() pixels {
	if n.Before() {
		return n.Extent.X - pointerWidth
	}
	return n.X
}

// Before reports whether the name stands left of its stop.
func (n stopName) Before() bool { return n.X < n.Extent.X }

const pointerWidth pixels = 7

// Below returns the height from a line of common names down to the rows.
func (p *panel) Below(top pixels) pixels { return p.RowsTop - p.StopsTop - top }

// A namedStripe tints a stop that has a name.
type namedStripe struct {
	stripe
	Tooltip string
}

func datesOf(reason compile.Reason) dag.Interval {
	return dag.Interval{Low: reason.Low, Up: reason.Up}
}

// visibleStops returns a machine's named stops among dates, and how often each name
// occurs there.
func visibleStops(machine timeline.Row, dates dag.Interval) ([]compile.Reason, map[string]int) {
	var visible []compile.Reason
	counts := map[string]int{}
	for _, reason := range machine.Named {
		if datesOf(reason).Intersect(dates).Len() > 0 {
			visible = append(visible, reason)
			counts[reason.Name]++
		}
	}
	return visible, counts
}

// stopsToName leaves out the routine ones.
func stopsToName(machine timeline.Row, dates dag.Interval) []namedStop {
	visible, counts := visibleStops(machine, dates)
	var stops []namedStop
	for _, reason := range visible {
		if counts[reason.Name] <= routineCount {
			stops = append(stops, namedStop{Reason: reason})
		}
	}
	return stops
}

// splitNamedStops returns the stops that most machines have, to be named once above
// all rows, and the rest by row.
func splitNamedStops(plan *timeline.Plan, dates dag.Interval) (common []namedStop, own [][]namedStop) {
	byRow := make([][]namedStop, len(plan.Rows))
	machines := map[namedStop]int{}
	for i, machine := range plan.Rows {
		byRow[i] = stopsToName(machine, dates)
		for _, stop := range byRow[i] {
			machines[stop]++
		}
	}
	own = make([][]namedStop, len(plan.Rows))
	listed := map[namedStop]bool{}
	for i, stops := range byRow {
		for _, stop := range stops {
			isCommon := machines[stop] > max(1, len(plan.Rows)/2)
			switch {
			case !isCommon:
				stop.machine = plan.Rows[i].Label()
				own[i] = append(own[i], stop)
			case !listed[stop]:
				listed[stop] = true
				common = append(common, stop)
			}
		}
	}
	slices.SortStableFunc(common, func(a, b namedStop) int { return timeline.CompareStops(a.Reason, b.Reason) })
	return common, own
}

// nameStops writes each name on the first of some lines that has room for it, and
// returns the height taken. The other names are left for the key.
func (p *panel) nameStops(stops []namedStop, mostLines int, right pixels) ([]stopName, pixels) {
	const line = 14
	var names []stopName
	var lineEnds []pixels
	for _, stop := range stops {
		extent := p.stripe(datesOf(stop.Reason))
		extent.Width = max(extent.Width, 1.5)
		text := beside(extent, smallWidth(stop.Name), right)
		left := min(text.X, extent.X)
		i := slices.IndexFunc(lineEnds, func(end pixels) bool { return end <= left })
		if left < p.Left || i < 0 && len(lineEnds) == mostLines {
			p.unnamedStops = append(p.unnamedStops, stop)
			continue
		}
		if i < 0 {
			i = len(lineEnds)
			lineEnds = append(lineEnds, 0)
		}
		lineEnds[i] = max(text.End(), min(extent.X, text.End()+pointerWidth))
		top := pixels(i) * line
		names = append(names, stopName{label: label{X: text.X, Y: top + 11.5, Text: stop.Name}, Extent: extent, Top: top})
	}
	return names, pixels(len(lineEnds)) * line
}

// beside places a text on a stop if it fits, and else after it up to right, or before it.
func beside(stop stripe, width, right pixels) stripe {
	switch {
	case width <= stop.Width:
		return stripe{X: stop.X + 2, Width: width}
	case stop.End()+pointerWidth+width <= right:
		return stripe{X: stop.End() + pointerWidth, Width: width}
	}
	return stripe{X: stop.X - pointerWidth - width, Width: width}
}

// namedStripes leaves out names so frequent that their tint would drown the row.
func (p *panel) namedStripes(machine timeline.Row) []namedStripe {
	const roomForEach = 60
	visible, counts := visibleStops(machine, p.dates)
	var stripes []namedStripe
	for _, stop := range visible {
		count := counts[stop.Name]
		if count > routineCount && pixels(count*roomForEach) > p.Width() {
			continue
		}
		dates := datesOf(stop)
		for _, at := range p.stripes([]dag.Interval{dates}, 0) {
			stripes = append(stripes, namedStripe{stripe: at, Tooltip: stop.Name + ": " + p.plan.Clock.DescribePeriod(dates)})
		}
	}
	return stripes
}
