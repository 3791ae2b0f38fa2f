// Package ics expands the events of an iCalendar file (RFC 5545) into runs of time.
//
// golang-ical parses each property. Lines are unfolded here, since its own reader
// does not tell on which line of the file a property stands.
package ics

import (
	"cmp"
	"errors"
	"slices"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// A Query says which time is wanted from a file.
type Query struct {
	Zone         wall.Zone    // of all-day events and of times without a zone
	Window       dag.Interval // Unix seconds
	Opening      int64        // the feed should reach back to this Unix time
	Closing      int64        // and on to this one
	Only, Except []string     // summaries
	Budget       *int         // occurrences that may still be expanded; negative after too many
	Warn         func(string)
}

type expansion struct {
	Query
	window    window
	summaries map[string]bool // of every event, folded
	coverage  coverage
	notes     notes
	spans     []dated.Span
	meter     memory.Meter
}

// Expand returns the seconds of the window that events cover, each under its event's
// summary. They come in any order, and may overlap.
func Expand(file *source.File, query Query) ([]dated.Span, error) {
	if err := memory.Check(int64(len(file.Text)), memory.FeedByte); err != nil {
		return nil, file.ErrorOnLine(0, "%w", err)
	}
	x := &expansion{
		Query:     query,
		window:    window{Interval: query.Window},
		summaries: map[string]bool{},
		coverage:  newCoverage(),
	}
	err := x.file(file.Text)
	if f, isFault := errors.AsType[*fault](err); isFault {
		return nil, file.ErrorOnLine(f.line, "%s", f.reason)
	}
	for _, name := range slices.Concat(x.Only, x.Except) {
		if !x.summaries[fold(name)] {
			x.Warn(file.ErrorOnLine(0, "no event has the summary %q; check its spelling", name).Error())
		}
	}
	x.noteCoverage()
	for _, n := range x.notes {
		x.Warn(file.ErrorOnLine(n.line, "%s", n).Error())
	}
	return x.spans, err
}

func (x *expansion) file(text []byte) error {
	calendars, err := parse(text, &x.notes)
	if err != nil {
		return err
	}
	for _, calendar := range calendars {
		if err := x.calendar(calendar); err != nil {
			return err
		}
	}
	return nil
}

func (x *expansion) calendar(calendar *component) error {
	if calendar.broken != nil {
		return calendar.broken
	}
	if p := calendar.first("CALSCALE"); p != nil && !calendar.has("CALSCALE", "GREGORIAN") {
		return faultOn(p.line, "CALSCALE:%.40s is not supported; export a Gregorian calendar", p.value)
	}
	if calendar.has("VERSION", "1.0") {
		return faultOn(calendar.first("VERSION").line, "VERSION:1.0 (vCalendar) is not supported; export as iCalendar 2.0")
	}
	events, err := x.eventsOf(calendar)
	if err != nil || calendar.has("METHOD", "CANCEL") {
		return err
	}
	zones := newZones(calendar, x.Zone, x.window)
	for _, f := range families(events) {
		if err := x.family(x.latestVersions(f, zones), zones); err != nil {
			return err
		}
	}
	return nil
}

// eventsOf skips the components that close no time, and refuses those that would.
func (x *expansion) eventsOf(calendar *component) (events []*component, err error) {
	for _, c := range calendar.children {
		switch {
		case c.name == "VEVENT":
			events = append(events, c)
		case c.name == "VTIMEZONE":
		case c.name == "VAVAILABILITY", c.name == "VFREEBUSY" && x.window.mayHoldListed(c, 0):
			return nil, faultOn(c.line, "%s is not supported; export only events, or remove it", c.name)
		default:
			x.notes.add(c.line, "skipped a %.40s, since only events close time", c.name)
		}
	}
	return events, nil
}

func (x *expansion) family(f family, zones *zones) error {
	lineage := f.lineage()
	for _, c := range f {
		name := cmp.Or(c.summary(), lineage.summary)
		x.summaries[fold(name)] = true
		if lineage.cancelled {
			continue
		}
		if x.wants(name) || x.wants(lineage.summary) {
			if err := lineage.checkRange(c, x.window); err != nil {
				return err
			}
		}
		if c.cancelled() {
			continue
		}
		e := &event{component: c, zones: zones, window: x.window}
		if err := x.event(e, name, lineage); err != nil {
			return err
		}
	}
	return nil
}

// event judges an event only if it is wanted and could meet the window. Any event that
// can be read shows how far the feed goes.
func (x *expansion) event(e *event, name string, lineage lineage) error {
	x.coverage.anyEvent = true
	err := e.read(lineage.replaced)
	partOfSeries := e.first("RECURRENCE-ID") != nil && len(lineage.series) > 0
	if err == nil && !partOfSeries {
		x.coverage.add(e, x.Closing)
	}
	if !x.wants(name) {
		return nil
	}
	f, isFault := errors.AsType[*fault](err)
	switch {
	case !isFault:
		return x.cover(e, name)
	case x.window.mayHold(e.component) && !e.liesOutside():
		return err
	}
	x.notes.add(f.line, "skipped the event %.60q, which is faulty but has no date in the horizon: %s", name, f.reason)
	return nil
}

func (x *expansion) wants(summary string) bool {
	matches := func(name string) bool { return fold(name) == fold(summary) }
	if len(x.Only) > 0 && !slices.ContainsFunc(x.Only, matches) {
		return false
	}
	return !slices.ContainsFunc(x.Except, matches)
}
