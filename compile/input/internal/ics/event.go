package ics

import (
	"strings"

	"github.com/caldag/caldag/compile/input/internal/recur"
	"github.com/caldag/caldag/compile/internal/wall"
)

// An occurrence is one time at which an event takes place.
type occurrence struct {
	start  wall.Stamp // always with a zone
	length length
}

// An event is a VEVENT with its times read.
type event struct {
	*component
	occurrence // the first
	zones      *zones
	window     window

	extra  []occurrence
	series []*recur.Series
	// The occurrences that are left out: by Unix time, and by day.
	skippedTimes map[int64]bool
	skippedDays  map[wall.Time]bool

	notes notes // worth telling only if the event meets the window
}

// read fills in the event. replaced holds the RECURRENCE-IDs of its changed occurrences.
func (e *event) read(replaced []*property) error {
	if e.broken != nil {
		return e.broken
	}
	if err := e.readStart(); err != nil {
		return err
	}
	if err := e.readLength(); err != nil {
		return err
	}
	if e.first("RECURRENCE-ID") != nil {
		return nil // some programs copy the series' rules and dates into a changed occurrence
	}
	if p := e.first("EXRULE"); p != nil {
		return faultOn(p.line, "EXRULE is not supported; list the dates with EXDATE")
	}
	for _, p := range e.all("RRULE") {
		if err := e.readRule(p); err != nil {
			return err
		}
	}
	if err := e.eachValue(e.all("RDATE"), e.readExtra); err != nil {
		return err
	}
	return e.eachValue(append(e.all("EXDATE"), replaced...), e.readSkipped)
}

// eachValue reads lists of dates. It passes over a faulty one that lies far from the window.
func (e *event) eachValue(properties []*property, read func(*property, string) error) error {
	for _, p := range properties {
		for _, text := range p.values() {
			err := read(p, text)
			if err != nil && e.window.mayMeet(text, e.length.seconds()) {
				return err
			}
		}
	}
	return nil
}

func (e *event) readStart() error {
	p := e.first("DTSTART")
	if p == nil {
		return faultOn(e.line, "the event has no DTSTART; add one")
	}
	start, err := e.stamp(p, p.value)
	if err != nil {
		return err
	}
	e.start = start.Stamp
	switch {
	case flaggedAllDay(e.component) && (start.inUTC || timeOfDay(start.Time) == 0):
		e.start = wall.Stamp{Time: e.dayOf(p, start), DateOnly: true}
	case strings.EqualFold(p.parameter("VALUE"), "DATE"):
		day, found := e.zones.asMidnight(start)
		if !found {
			day = start.Time.Midnight()
		}
		e.start = wall.Stamp{Time: day, DateOnly: true}
	}
	if e.start.Zone == nil {
		e.start.Zone = e.zones.local
	}
	return nil
}

// stamp reads one value of a property, in the zone of its TZID if it has one.
func (e *event) stamp(p *property, text string) (stamp, error) {
	s, err := parseStamp(p, text)
	id := p.parameter("TZID")
	if err != nil || id == "" || s.DateOnly || s.Zone != nil {
		return s, err
	}
	found := e.zones.find(id)
	switch {
	case found.err != nil:
		return s, found.err
	case found.zone == nil:
		return s, faultOn(p.line, "unknown time zone %.60q; use an IANA or Windows name, or add its VTIMEZONE to the file", id)
	case found.guess != "" && p.name == "DTSTART":
		e.notes.add(p.line, "the time zone %.60q is read as %s; if that is wrong, use an IANA name", id, found.guess)
	}
	s.Zone = found.zone
	return s, nil
}

func (e *event) readLength() error {
	if p := e.first("DTEND"); p != nil {
		var err error
		e.length, err = e.lengthUntil(e.start, p, p.value)
		if err != nil {
			return err
		}
	}
	if p := e.first("DURATION"); p != nil {
		if err := e.readDuration(p); err != nil {
			return err
		}
	}
	if e.start.DateOnly && e.length.seconds() == 0 {
		e.length.clock = wall.Day
	}
	return nil
}

// readDuration comes after DTEND. If an event has both, one of no length is a leftover.
func (e *event) readDuration(p *property) error {
	stated, err := parseDuration(p, p.value)
	if err != nil || stated.seconds() == 0 {
		return err
	}
	if e.start.DateOnly && stated.exact%wall.Day == 0 {
		stated = length{clock: stated.seconds()}
	}
	if e.length.seconds() > 0 && stated.endOf(e.start) != e.length.endOf(e.start) {
		return faultOn(p.line, "DURATION and DTEND disagree; keep one")
	}
	e.length = stated
	return nil
}

// lengthUntil gives whole days for an all-day event, and otherwise the exact time,
// which RFC 5545 keeps for every occurrence.
func (e *event) lengthUntil(start wall.Stamp, p *property, text string) (length, error) {
	end, err := e.stamp(p, text)
	if err != nil {
		return length{}, err
	}
	var l length
	from := start.Unix(nil)
	to := end.Unix(start.Zone)
	switch {
	case start.DateOnly:
		l.clock = int64(e.dayAfter(p, end) - start.Time)
	case start.Zone.Wall(from) != start.Time:
		// A clock change skips the start, so only the clock tells the length that was meant.
		l.clock = onTheClock(start, end)
	default:
		l.exact = to - from
	}
	if l.seconds() < 0 {
		return l, faultOn(p.line, "%s ends the event before it begins; correct the end or the start", p.name)
	}
	return l, nil
}

// onTheClock returns the seconds between two times as they are written, on the start's clock.
func onTheClock(start wall.Stamp, end stamp) int64 {
	if end.Zone == nil {
		return int64(end.Time - start.Time)
	}
	to := end.Unix(nil)
	skipped := end.Zone.Wall(to) - end.Time
	return int64(start.Zone.Wall(to) - skipped - start.Time)
}

// readExtra reads one value of an RDATE: a date, a time, or a period.
func (e *event) readExtra(p *property, text string) error {
	first, last, isPeriod := strings.Cut(text, "/")
	start, err := e.stamp(p, first)
	if err != nil {
		return err
	}
	extra := occurrence{start: start.Stamp, length: e.length}
	if extra.start.Zone == nil {
		extra.start.Zone = e.start.Zone
	}
	switch {
	case isPeriod && strings.ContainsAny(last, "Pp"):
		extra.length, err = parseDuration(p, last)
	case isPeriod:
		extra.length, err = e.lengthUntil(extra.start, p, last)
	case start.DateOnly || e.start.DateOnly:
		extra.start = wall.Stamp{Time: e.dayOf(p, start) + timeOfDay(e.start.Time), Zone: e.start.Zone}
	}
	if err == nil {
		e.extra = append(e.extra, extra)
	}
	return err
}

// readSkipped reads one value of an EXDATE or a RECURRENCE-ID.
func (e *event) readSkipped(p *property, text string) error {
	s, err := e.stamp(p, text)
	if err != nil {
		return err
	}
	if e.skippedDays == nil {
		e.skippedDays = map[wall.Time]bool{}
		e.skippedTimes = map[int64]bool{}
	}
	if s.DateOnly || e.start.DateOnly {
		e.skippedDays[e.dayOf(p, s)] = true
	} else {
		e.skippedTimes[s.Unix(e.start.Zone)] = true
	}
	return nil
}

// skips reports whether the occurrence that begins at a Unix time is left out.
func (e *event) skips(from int64) bool {
	if e.skippedDays == nil {
		return false
	}
	return e.skippedTimes[from] || e.skippedDays[e.start.Zone.Wall(from).Midnight()]
}
