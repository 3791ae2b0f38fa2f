package svg

import (
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/timeline"
)

// A bar is a task in one row, or a mark for one that takes no time.
type bar struct {
	stripe
	timeline.Paint
	Top     pixels
	Worked  []stripe
	Tooltip string
	Wrong   bool
	Mark    bool
	Hollow  bool
	Overdue []stripe // one, or none
	Setup   []stripe
	Begin   pixels // of the setup, or else of the bar

	Text  string
	keyed bool        // whether Text is to be a number in the key
	Label *placedText // nil if Text has no room
}

// extent returns the visible part of a bar. A mark has no width.
func (p *panel) extent(b *timeline.Bar) stripe {
	if !b.Meets(p.dates) {
		return stripe{X: p.Right} // only its setup is in view
	}
	if b.Start == b.End {
		return stripe{X: p.x(b.Start)}
	}
	extent := p.stripe(b.Occupied())
	extent.Width = max(extent.Width, 1.5)
	return extent
}

// addLane puts a lane at the bottom of a row.
func (p *panel) addLane(r *row, machine timeline.Row, lane []*timeline.Bar) {
	shortestPause := max(1.5, thinnest(p.scale, len(timeline.Meeting(machine.Crossable, p.dates))))
	bars := make([]bar, len(lane))
	for i, b := range lane {
		bars[i] = bar{
			stripe:  p.extent(b),
			Paint:   b.Paint,
			Worked:  p.stripes(b.Worked, shortestPause),
			Tooltip: p.tooltip(b),
			Wrong:   len(b.Faults) > 0,
			Mark:    b.Start == b.End,
			Hollow:  b.NonExclusive,
			Overdue: p.stripes([]dag.Interval{b.Overdue()}, 0),
			Setup:   p.stripes(b.SetupOn(machine.ID), shortestPause),
			Begin:   p.x(max(b.BeginOn(machine.ID), p.dates.Low)),
			Text:    b.Name,
		}
		if p.Grid && len(p.plan.Jobs) == 0 && !bars[i].Wrong {
			bars[i].Paint = timeline.Plain
		}
	}
	r.Height += p.labelBars(bars)
	for i := range bars {
		r.addToKey(&bars[i])
	}
	for i := range bars {
		bars[i].Top = r.Height
	}
	r.Bars = append(r.Bars, bars...)
	r.Height += barHeight + 3
	if slices.ContainsFunc(bars, func(b bar) bool { return len(b.Overdue) > 0 }) {
		r.Height += 2
	}
}

func (p *panel) tooltip(b *timeline.Bar) string {
	clock := p.plan.Clock
	when := fmt.Sprintf("%s: %s", b.Name, clock.Describe(b.Start))
	if b.End > b.Start {
		when += " to " + clock.Describe(b.End)
	}
	parts := []string{when}
	if !b.Instant {
		parts = append(parts, "work "+clock.DescribeLength(b.Work))
	}
	if b.Job != "" {
		parts = append(parts, "job "+b.Job)
	}
	if b.Due != nil {
		parts = append(parts, "due "+clock.Describe(*b.Due))
	}
	if b.Setup.Length > 0 {
		parts = append(parts, fmt.Sprintf("%v setup %s", b.Setup.Kind, clock.DescribeLength(b.Setup.Length)))
	}
	for _, need := range b.Needs {
		parts = append(parts, "staff "+need)
	}
	if len(b.Members) > 1 {
		parts = append(parts, "crew "+strings.Join(b.MemberNames(), ", "))
	}
	return strings.Join(append(parts, b.Faults...), "; ")
}
