package ics

import (
	"math"

	"github.com/caldag/caldag/compile/internal/wall"
)

// coverage tells which time a feed knows about. A rule that outlasts the horizon says
// nothing of that: a feed for 2020 may give New Year as a rule, and Easter as a date.
type coverage struct {
	dated    extent // of the events that have no such rule
	rules    extent // of the starts of those that have one
	anyEvent bool
}

// An extent runs from one Unix time to another, which is excluded.
type extent struct{ from, to int64 }

func newCoverage() coverage {
	nothing := extent{from: math.MaxInt64, to: math.MinInt64}
	return coverage{dated: nothing, rules: nothing}
}

func (x extent) empty() bool { return x.from > x.to }

func (x *extent) include(o occurrence) {
	x.from = min(x.from, o.start.Unix(nil))
	x.to = max(x.to, o.length.endOf(o.start))
}

// add takes in an event. The horizon ends at the Unix time closing.
func (c *coverage) add(e *event, closing int64) {
	var ofEvent []occurrence
	for _, series := range e.series {
		last := e.occurrence
		last.start.Time = max(series.End(), e.start.Time)
		if last.length.endOf(last.start) >= closing {
			c.rules.include(e.occurrence)
			return
		}
		ofEvent = append(ofEvent, last)
	}
	c.dated.include(e.occurrence)
	for _, o := range append(ofEvent, e.extra...) {
		c.dated.include(o)
	}
}

// longGap is more than the holidays of a year usually leave free at either end of it.
const longGap = 90 * wall.Day

// farApart reports whether a feed with no event between two Unix times has probably been
// cut there. Feeds are mostly published by the year.
func farApart(zone wall.Zone, earlier, later int64) bool {
	return later-earlier > longGap || zone.Wall(earlier).UTC().Year() < zone.Wall(later).UTC().Year()
}

// noteCoverage warns of a feed that may lack events of the horizon.
func (x *expansion) noteCoverage() {
	c := x.coverage
	if !c.anyEvent {
		x.notes.add(0, "the feed has no events")
		return
	}
	hasBoth := !c.dated.empty() && !c.rules.empty()
	begins := "the feed begins"
	if hasBoth {
		begins = "the feed's dated events begin"
	}
	first := c.dated.from
	if c.dated.empty() {
		first = c.rules.from
	}
	if first != math.MaxInt64 && (first >= x.Closing || farApart(x.Zone, x.Opening, first)) {
		x.notes.add(0, "%s on %s, after the horizon does; get an older one if earlier events are missing",
			begins, formatDay(x.Zone.Wall(first)))
	}

	if c.dated.empty() || c.dated.to >= x.Closing {
		return
	}
	last := c.dated.to - 1
	lastDay := formatDay(x.Zone.Wall(last))
	switch {
	case !hasBoth:
		x.notes.add(0, "the feed ends on %s, before the horizon does; get a newer one if later events are missing", lastDay)
	case last < x.Opening || farApart(x.Zone, last, x.Closing-1):
		x.notes.add(0, "the feed's dated events end on %s, before the horizon does, and only its rules go on; "+
			"get a newer one if later events are missing", lastDay)
	}
}
