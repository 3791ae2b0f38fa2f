package ics

import (
	"strings"

	"github.com/caldag/caldag/compile/input/internal/recur"
	"github.com/caldag/caldag/compile/internal/wall"
)

// readRule adds the series of an RRULE to the event.
func (e *event) readRule(p *property) error {
	if p.value == "" {
		e.notes.add(p.line, "RRULE is empty, so it is skipped")
		return nil
	}
	rule, err := recur.Parse(p.value)
	if err != nil {
		return faultOn(p.line, "%v", err)
	}
	series, err := e.seriesOf(p, rule)
	if err != nil {
		return err
	}
	e.series = append(e.series, series)

	if len(rule.Ignored) > 0 {
		e.notes.add(p.line, "RRULE has %.60q, which means nothing and is skipped", strings.Join(rule.Ignored, ";"))
	}
	if rule.LacksMonth() {
		e.notes.add(p.line, "RRULE is yearly and has BYMONTHDAY but no BYMONTH; it is read as in %s only, the month of DTSTART",
			e.start.Time.UTC().Month())
	}
	if rule.Counted() && series.End() <= e.window.last() && !series.MatchesStart() {
		e.notes.add(p.line, "DTSTART does not fit its RRULE, so it comes on top of COUNT, though some programs end one occurrence sooner; "+
			"move DTSTART to the first occurrence")
	}
	e.noteShiftedEnds(p)
	return nil
}

func (e *event) seriesOf(p *property, rule *recur.Rule) (*recur.Series, error) {
	bounds := recur.Bounds{Start: e.start.Time, AllDay: e.start.DateOnly, Until: wall.Max, Limit: e.window.last()}
	if rule.Until != "" {
		part := &property{name: "UNTIL", line: p.line}
		until, err := parseStamp(part, rule.Until)
		if err != nil {
			return nil, err
		}
		bounds.Until = e.lastMoment(part, until)
	}
	series, err := rule.Series(bounds)
	if err != nil {
		return nil, faultOn(p.line, "%v", err)
	}
	return series, nil
}

// lastMoment returns the last time on the event's clock that an UNTIL admits.
func (e *event) lastMoment(p *property, until stamp) wall.Time {
	switch {
	case until.DateOnly:
		return until.Time + wall.Day - 1
	case e.start.DateOnly:
		return e.dayOf(p, until)
	case until.Zone == nil:
		return until.Time
	}
	return e.start.Zone.Wall(until.Unix(nil))
}

// noteShiftedEnds tells of a series whose first occurrence spans a clock change.
// RFC 5545 gives its exact length to all, so the others end at another time of day.
func (e *event) noteShiftedEnds(p *property) {
	written := e.first("DTEND")
	if written == nil || e.length.clock > 0 || e.length.exact == 0 {
		return
	}
	end, _ := e.stamp(written, written.value) // readLength has checked it
	shift := e.length.exact - onTheClock(e.start, end)
	if shift == 0 || end.Unix(e.start.Zone) != e.length.endOf(e.start) {
		return
	}
	direction := "late"
	if shift < 0 {
		direction = "early"
	}
	e.notes.add(p.line, "the first occurrence spans a clock change and all take its length of %s, so later ones end %s %s; "+
		"begin the series on another day", wall.FormatLength(e.length.seconds()), wall.FormatLength(max(shift, -shift)), direction)
}
