package page

import (
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/timeline"
)

type calendar struct {
	Skipped      int64   `json:"skipped"`
	Crossable    []int64 `json:"crossable"`
	NonCrossable []int64 `json:"nonCrossable"`
	Named        []group `json:"named"`
	Rates        []group `json:"rates"`
	Options      []group `json:"options"`
}

// A group is the named stops, the rates or the options that have the same tag.
type group struct {
	tag
	Runs []int64 `json:"runs"`
}

type tag struct {
	Name    string `json:"name"`
	Percent int64  `json:"percent,omitempty"`
	Bought  bool   `json:"bought,omitempty"`
}

func newCalendar(row timeline.Row, horizon dag.Interval) calendar {
	crossable := timeline.Meeting(row.Crossable, horizon)
	first := horizon.Low
	if len(crossable) > 0 {
		first = crossable[0].Low
	}
	virtual, _ := row.Virtual(first, false)

	var named, rates, options grouper
	for _, stop := range row.Named {
		named.add(tag{Name: stop.Name}, dag.Interval{Low: stop.Low, Up: stop.Up})
	}
	for _, rate := range row.RatesIn(horizon) {
		rates.add(tag{Name: rate.Name, Percent: rate.Percent}, dag.Interval{Low: rate.Low, Up: rate.Up})
	}
	for _, offer := range row.Offers {
		options.add(tag{Name: offer.Name, Bought: offer.Bought}, offer.Interval)
	}
	return calendar{
		Skipped:      first - virtual,
		Crossable:    pack(crossable),
		NonCrossable: pack(timeline.Meeting(row.NonCrossable, horizon)),
		Named:        named.groups(),
		Rates:        rates.groups(),
		Options:      options.groups(),
	}
}

// A grouper keeps tags in the order in which they first come.
type grouper struct {
	tags []tag
	runs map[tag][]dag.Interval
}

func (g *grouper) add(t tag, dates dag.Interval) {
	if g.runs == nil {
		g.runs = map[tag][]dag.Interval{}
	}
	if g.runs[t] == nil {
		g.tags = append(g.tags, t)
	}
	g.runs[t] = append(g.runs[t], dates)
}

func (g *grouper) groups() []group {
	groups := make([]group, len(g.tags))
	for i, t := range g.tags {
		groups[i] = group{tag: t, Runs: pack(g.runs[t])}
	}
	return groups
}
