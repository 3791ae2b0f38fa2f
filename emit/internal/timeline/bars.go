package timeline

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

// A bar is a task, or a mark for one that takes no time.
type bar struct {
	stripe
	Top     pixels
	Worked  []stripe
	Label   label
	Tooltip string
	Wrong   bool

	name     string
	from, to int64
}

func (t *timeline) barsByMachine(options Options) map[int64][]bar {
	faults := map[string]map[int]string{"instants": {}, "tasks": {}}
	for _, v := range options.Violations {
		if byIndex, known := faults[v.Field]; known {
			byIndex[v.Index] = v.Reason
		}
	}
	bars := map[int64][]bar{}
	add := func(machine, from, to int64, name, fault string) {
		if b, visible := t.bar(machine, from, max(from, to), name, fault); visible {
			bars[machine] = append(bars[machine], b)
		}
	}
	for i, task := range options.Tasks {
		add(task.Machine, task.Start, task.End, cmp.Or(task.Name, fmt.Sprint(i+1)), faults["tasks"][i])
	}
	instants := options.Instants
	for i := 0; i < len(instants); i++ {
		first, fault := instants[i], faults["instants"][i]
		if next := instants[min(i+1, len(instants)-1)]; !first.End && next.End && next.Machine == first.Machine && next.Real > first.Real {
			add(first.Machine, first.Real, next.Real, fmt.Sprintf("%d–%d", i+1, i+2), cmp.Or(fault, faults["instants"][i+1]))
			i++
		} else {
			add(first.Machine, first.Real, first.Real, fmt.Sprint("instant ", i+1), fault)
		}
	}
	return bars
}

func (t *timeline) bar(id, from, to int64, name, fault string) (b bar, visible bool) {
	machine, shown := t.Machine(id)
	b = bar{name: name, from: from, to: to, Wrong: fault != "", Tooltip: fmt.Sprintf("%s: %s", name, t.Clock.Describe(from))}
	if to > from {
		b.Tooltip += " to " + t.Clock.Describe(to)
	}
	if b.Wrong {
		b.Tooltip += "; " + fault
	}
	occupied := dag.Interval{Low: from, Up: to - 1}.Intersect(t.dates)
	if occupied.Len() == 0 {
		b.X = t.x(from)
		return b, shown && to == from && from >= t.dates.Low && from <= t.dates.Up+1
	}
	b.stripe = t.stripes(occupied)[0]
	for _, stretch := range machine.Stretches(occupied) {
		worked := t.stripes(stretch.Interval)[0]
		worked.Width = max(worked.Width, 1)
		b.Worked = append(b.Worked, worked)
	}
	return b, shown
}

// stack puts bars that overlap in lanes of their own, the first at top, and names
// them. It returns the height taken.
func (t *timeline) stack(bars []bar, top pixels) pixels {
	slices.SortStableFunc(bars, func(a, b bar) int { return cmp.Compare(a.from, b.from) })
	var lanes [][]*bar
	for i := range bars {
		lane := slices.IndexFunc(lanes, func(lane []*bar) bool { return lane[len(lane)-1].to <= bars[i].from })
		if lane < 0 {
			lane, lanes = len(lanes), append(lanes, nil)
		}
		lanes[lane] = append(lanes[lane], &bars[i])
	}
	var height pixels
	for _, lane := range lanes {
		if t.nameBars(lane) && !t.Grid {
			height += nameHeight
		}
		for _, b := range lane {
			b.Top = top + height
		}
		height += laneHeight
	}
	return height
}

// nameBars reports whether any bar had room for its name. In a grid it stands in
// the bar's widest part; otherwise above the bar, up to where the next one begins.
func (t *timeline) nameBars(lane []*bar) (named bool) {
	for i, b := range lane {
		room := stripe{b.X, t.Right - b.X}
		switch {
		case t.Grid && len(b.Worked) == 0:
			continue
		case t.Grid:
			room = slices.MaxFunc(b.Worked, func(a, b stripe) int { return cmp.Compare(a.Width, b.Width) })
			room.X += room.Width / 2
		case i+1 < len(lane):
			room.Width = lane[i+1].X - b.X
		}
		// A name cut to less than a few letters tells nothing; the tooltip has it.
		if letters := int((room.Width - 2) / (characterWidth * 0.85)); letters >= min(4, len([]rune(b.name))) {
			b.Label, named = label{room.X, base.Shorten(b.name, letters)}, true
		}
	}
	return named
}
