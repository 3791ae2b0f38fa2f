package dated

import (
	"errors"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/internal/wall"
)

// ErrTooManyPeriods reports calendars that expand beyond [compile.MaxPeriods].
var ErrTooManyPeriods = errors.New("the calendars expand to more than 20 million periods; shorten the horizon, or split the file by machine")

// A group is the machines that see the same calendars. The groups form a tree, with
// one more calendar at each step.
type group struct {
	parent *group // nil for the machines with no calendar
	last   view
	next   map[view]*group

	counted, expanded bool
	spans             int64
	periods           []compile.Period
	reasons           []compile.Reason
	rates             []compile.Rate
	options           []compile.Option
}

func (g *group) with(v view) *group {
	if g.next == nil {
		g.next = map[view]*group{}
	}
	if g.next[v] == nil {
		g.next[v] = &group{parent: g, last: v}
	}
	return g.next[v]
}

func (g *group) views() []view {
	var views []view
	for step := g; step.parent != nil; step = step.parent {
		views = append(views, step.last)
	}
	slices.Reverse(views)
	return views
}

// Expand gives a calendar its clock and horizon, and adds to each machine the stops,
// rates and options of the calendars at its index. Each calendar is expanded once, and
// machines with the same calendars share their slices, which have no spare capacity.
func (f *Frame) Expand(calendar *compile.Calendar, calendars [][]*Calendar) error {
	groups := f.groups(calendar.Machines, calendars)
	if err := checkSize(groups, calendar.Machines); err != nil {
		return err
	}
	x := expansion{rounding: rounding{Frame: f, divisor: wall.Day}, layers: map[view]layer{}}
	for i, g := range groups {
		if err := x.expand(g); err != nil {
			return err
		}
		if err := x.addTo(&calendar.Machines[i], g); err != nil {
			return err
		}
	}
	x.warnOfSplitUnits()
	calendar.Clock = f.Clock
	calendar.Horizon = new(f.Horizon)
	return nil
}

// groups returns the group of each machine.
func (f *Frame) groups(machines []compile.Machine, calendars [][]*Calendar) []*group {
	personal := personalViews(calendars)
	root := &group{}
	groups := make([]*group, len(machines))
	for i, machine := range machines {
		groups[i] = root
		for _, c := range calendars[i] {
			v := view{Calendar: c, frame: f}
			if personal[c][machine.ID] {
				v.personal = true
				v.machine = machine.ID
			}
			groups[i] = groups[i].with(v)
		}
	}
	return groups
}

// personalViews returns, for each calendar, the machines that have times of their
// own in it.
func personalViews(calendars [][]*Calendar) map[*Calendar]map[int64]bool {
	personal := map[*Calendar]map[int64]bool{}
	for _, c := range slices.Concat(calendars...) {
		if personal[c] != nil {
			continue
		}
		personal[c] = map[int64]bool{}
		for _, e := range c.entries() {
			for machine := range e.ByMachine {
				personal[c][machine] = true
			}
		}
	}
	return personal
}

// checkSize refuses too many spans before any is listed.
func checkSize(groups []*group, machines []compile.Machine) error {
	sizes := map[view]int64{}
	var total, copies int64
	for i, g := range groups {
		if !g.counted {
			g.count(sizes)
			total += g.spans
		}
		if total > compile.MaxPeriods {
			return ErrTooManyPeriods
		}
		if len(machines[i].Periods)+len(machines[i].Rates)+len(machines[i].Options) > 0 {
			copies += g.spans
		}
	}
	return memory.Check(total+min(copies, compile.MaxPeriods), memory.Period)
}

// count finds the group's spans, with the sizes of the views met so far.
func (g *group) count(sizes map[view]int64) {
	g.counted = true
	for _, v := range g.views() {
		_, known := sizes[v]
		if !known {
			sizes[v] = v.size()
		}
		g.spans += sizes[v]
	}
}

type expansion struct {
	rounding
	layers map[view]layer
	copied int // periods of machines that have a "cal" too, and so share nothing
}

func (x *expansion) expand(g *group) (err error) {
	if g.expanded {
		return nil
	}
	g.expanded = true
	views := g.views()
	t := x.timetable(views)
	t.noteEffects()
	g.options, err = x.options(t, views)
	if err != nil {
		return err
	}
	periods := make([]compile.Period, 0, len(t.crossable)+len(t.nonCrossable))
	periods = x.appendPeriods(periods, t.crossable, false)
	periods = withoutOptions(periods, g.options)
	periods = x.appendPeriods(periods, t.nonCrossable, true)
	g.periods = slices.Clip(periods)
	g.reasons = slices.Clip(t.reasons())
	g.rates = x.rates(t)
	return nil
}

func (x *expansion) addTo(machine *compile.Machine, g *group) error {
	machine.Periods = join(machine.Periods, g.periods, &x.copied)
	machine.Reasons = join(machine.Reasons, g.reasons, &x.copied)
	machine.Rates = join(machine.Rates, g.rates, &x.copied)
	machine.Options = join(machine.Options, g.options, &x.copied)
	if x.copied > compile.MaxPeriods {
		return ErrTooManyPeriods
	}
	return nil
}

// join shares a group's list with a machine that has none of its own, and counts what it
// has to copy for any other.
func join[T any](own, shared []T, copied *int) []T {
	if len(own) == 0 {
		return shared
	}
	*copied += len(shared)
	return slices.Clip(slices.Concat(own, shared))
}
