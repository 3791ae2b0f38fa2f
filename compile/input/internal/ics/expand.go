package ics

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// A Query says which time is wanted from a file.
type Query struct {
	Zone         wall.Zone    // of all-day events and of times without a zone
	Window       dag.Interval // Unix seconds
	Closing      int64        // the feed should reach this Unix time
	Only, Except []string     // summaries
	Budget       *int         // occurrences that may still be expanded
	Warn         func(string)
}

type expansion struct {
	Query
	file        *source.File
	definitions map[string]*component
	zones       map[string]wall.Zone
	summaries   map[string]bool
	reach       int64 // the end of the last occurrence
	covered     []dag.Interval
}

// Expand returns the seconds of the window that events cover, as a normal list.
func Expand(file *source.File, query Query) ([]dag.Interval, error) {
	x := &expansion{Query: query, file: file, reach: math.MinInt64, summaries: map[string]bool{}}
	calendars, err := parse(file)
	for i := 0; err == nil && i < len(calendars); i++ {
		err = x.calendar(calendars[i])
	}
	if f, ok := errors.AsType[*fault](err); ok {
		return nil, file.ErrorOnLine(f.line, "%s", f.reason)
	}
	for _, name := range slices.Concat(x.Only, x.Except) {
		if !x.summaries[fold(name)] {
			x.warn(0, "no event has the summary %q; check its spelling", name)
		}
	}
	switch {
	case x.reach == math.MinInt64:
		x.warn(0, "the feed has no events")
	case x.reach < x.Closing:
		x.warn(0, "the feed ends on %s, before the horizon does; get a newer one if later events are missing",
			x.Zone.Wall(x.reach-1).UTC().Format(time.DateOnly))
	}
	return dag.Merge(x.covered), err
}

func (x *expansion) warn(line int, format string, args ...any) {
	x.Warn(x.file.ErrorOnLine(line, format, args...).Error())
}

// last is a wall-clock time that lies past the window in every zone.
func (x *expansion) last() wall.Time { return wall.Time(x.Window.Up + wall.Day) }

func (x *expansion) spend(line int) error {
	if *x.Budget--; *x.Budget < 0 {
		return faultOn(line, "recurrences expand to more than 20 million periods; end the rule with UNTIL, begin it later, or shorten the horizon")
	}
	return nil
}

func (x *expansion) calendar(calendar *component) error {
	if p := calendar.first("CALSCALE"); p != nil && !strings.EqualFold(p.value, "GREGORIAN") {
		return faultOn(p.line, "CALSCALE:%s is not supported; export a Gregorian calendar", p.value)
	}
	if p := calendar.first("VERSION"); p != nil && p.value == "1.0" {
		return faultOn(p.line, "VERSION:1.0 (vCalendar) is not supported; export as iCalendar 2.0")
	}
	x.definitions, x.zones = map[string]*component{}, map[string]wall.Zone{}
	var families [][]*component
	byUID := map[string]int{}
	for _, c := range calendar.children {
		switch c.name {
		case "VTIMEZONE":
			x.definitions[c.text("TZID")] = c
		case "VEVENT":
			i, known := byUID[c.text("UID")]
			if !known || c.text("UID") == "" {
				i, families = len(families), append(families, nil)
			}
			byUID[c.text("UID")], families[i] = i, append(families[i], c)
		default:
			return faultOn(c.line, "%.40s is not supported; export only events, or remove it", c.name)
		}
	}
	if strings.EqualFold(calendar.text("METHOD"), "CANCEL") {
		return nil
	}
	for _, family := range families {
		if err := x.family(latestVersions(family)); err != nil {
			return err
		}
	}
	return nil
}

// latestVersions drops each event that one with a higher SEQUENCE replaces.
func latestVersions(family []*component) []*component {
	sequence := func(c *component) int {
		n, _ := strconv.Atoi(c.text("SEQUENCE")) // 0 if absent
		return n
	}
	latest := map[string]int{}
	for _, c := range family {
		latest[c.text("RECURRENCE-ID")] = max(latest[c.text("RECURRENCE-ID")], sequence(c))
	}
	return slices.DeleteFunc(family, func(c *component) bool { return max(0, sequence(c)) < latest[c.text("RECURRENCE-ID")] })
}

func cancelled(c *component) bool { return strings.EqualFold(c.text("STATUS"), "CANCELLED") }

// family expands the events of one UID: a series, and its changed occurrences.
func (x *expansion) family(family []*component) error {
	var replaced []*property
	var summary string
	live, dead := 0, 0
	for _, c := range family {
		switch p := c.first("RECURRENCE-ID"); {
		case p != nil && p.parameter("RANGE") != "":
			return faultOn(p.line, "RECURRENCE-ID with RANGE=%s is not supported; end the series and begin a new one", p.parameter("RANGE"))
		case p != nil:
			replaced = append(replaced, p)
		case cancelled(c):
			dead++
		default:
			live, summary = live+1, c.text("SUMMARY")
		}
	}
	for _, c := range family {
		name := fold(cmp.Or(c.text("SUMMARY"), summary))
		if x.summaries[name] = true; cancelled(c) || dead > 0 && live == 0 {
			continue
		}
		if err := x.event(c, name, replaced); err != nil {
			return err
		}
	}
	return nil
}

func (x *expansion) event(c *component, summary string, replaced []*property) error {
	e, err := x.newEvent(c)
	if err != nil {
		return err
	}
	skipped := c.all("EXDATE")
	if c.first("RECURRENCE-ID") == nil {
		skipped = append(skipped, replaced...)
	} else {
		// Some programs copy the series' rule into a changed occurrence.
		c.properties = slices.DeleteFunc(c.properties, func(p *property) bool { return p.name == "RRULE" || p.name == "RDATE" })
	}
	for _, p := range skipped {
		if err := x.skip(e, p); err != nil {
			return err
		}
	}
	matches := func(name string) bool { return fold(name) == summary }
	wanted := (len(x.Only) == 0 || slices.ContainsFunc(x.Only, matches)) && !slices.ContainsFunc(x.Except, matches)
	warned := false
	return x.occurrences(e, func(from, to int64) {
		x.reach = max(x.reach, to)
		if seconds := (dag.Interval{Low: from, Up: to - 1}).Intersect(x.Window); wanted && seconds.Len() > 0 {
			x.covered = append(x.covered, seconds)
		} else if wanted && !warned && from == to && x.Window.Contains(from) {
			x.warn(c.line, "the event %q has no length, so it covers no time; give it a DTEND", c.text("SUMMARY"))
			warned = true
		}
	})
}

// fold makes summaries equal that differ in letter case or typographic apostrophes.
func fold(summary string) string {
	return strings.ToLower(strings.ReplaceAll(strings.TrimSpace(summary), "’", "'"))
}
