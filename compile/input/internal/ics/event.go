package ics

import (
	"strings"

	"github.com/caldag/caldag/compile/internal/wall"
)

// An event is a VEVENT with its times read.
type event struct {
	*component
	start  wall.Stamp // always with a zone
	length length
	// The occurrences that are left out: by Unix time, and by day.
	skippedTimes map[int64]bool
	skippedDays  map[wall.Time]bool
}

func (x *expansion) newEvent(c *component) (*event, error) {
	if p := c.first("EXRULE"); p != nil {
		return nil, faultOn(p.line, "EXRULE is not supported; list the dates with EXDATE")
	}
	p := c.first("DTSTART")
	if p == nil {
		return nil, faultOn(c.line, "the event has no DTSTART; add one")
	}
	start, err := x.stamp(p, p.value)
	if err != nil {
		return nil, err
	}
	if start.Zone == nil {
		start.Zone = x.Zone
	}
	if strings.EqualFold(p.parameter("VALUE"), "DATE") {
		start = wall.Stamp{Time: dayOf(start, x.Zone), DateOnly: true, Zone: x.Zone}
	}
	e := &event{component: c, start: start}
	e.length, err = x.lengthOf(e)
	return e, err
}

func (x *expansion) lengthOf(e *event) (l length, err error) {
	end, duration := e.first("DTEND"), e.first("DURATION")
	if end != nil {
		if l, err = x.lengthUntil(e.start, end, end.value); err != nil {
			return l, err
		}
	}
	if duration != nil {
		stated, err := parseDuration(duration, duration.value)
		if err != nil {
			return l, err
		}
		if end != nil && stated.endOf(e.start) != l.endOf(e.start) {
			return l, faultOn(duration.line, "DURATION and DTEND disagree; keep one")
		}
		l = stated
	}
	if e.start.DateOnly && l == (length{}) {
		l.days = 1
	}
	return l, nil
}

// lengthUntil gives whole days for an all-day event, and otherwise the exact time,
// which RFC 5545 keeps for every occurrence.
func (x *expansion) lengthUntil(start wall.Stamp, p *property, text string) (l length, err error) {
	end, err := x.stamp(p, text)
	if err != nil {
		return l, err
	}
	if start.DateOnly {
		l.days = int64(dayOf(end, x.Zone)-start.Time) / wall.Day
	} else {
		l.seconds = end.Unix(start.Zone) - start.Unix(nil)
	}
	if l.days < 0 || l.seconds < 0 {
		return l, faultOn(p.line, "%s ends the event before it begins; correct the end or the start", p.name)
	}
	return l, nil
}

func (l length) endOf(start wall.Stamp) int64 {
	return start.Zone.Unix(start.Time+wall.Time(l.days*wall.Day)) + l.seconds
}

// skip leaves out the occurrences that an EXDATE or a RECURRENCE-ID names.
func (x *expansion) skip(e *event, p *property) error {
	if e.skippedDays == nil {
		e.skippedTimes, e.skippedDays = map[int64]bool{}, map[wall.Time]bool{}
	}
	for text := range strings.SplitSeq(p.value, ",") {
		switch stamp, err := x.stamp(p, text); {
		case err != nil:
			return err
		case stamp.DateOnly || e.start.DateOnly:
			e.skippedDays[dayOf(stamp, e.start.Zone)] = true
		default:
			e.skippedTimes[stamp.Unix(e.start.Zone)] = true
		}
	}
	return nil
}

// occurrences visits the first and the excluded last second of each occurrence.
func (x *expansion) occurrences(e *event, visit func(from, to int64)) error {
	occur := func(start wall.Stamp, l length) error {
		from := start.Unix(nil)
		if e.skippedDays == nil || !e.skippedTimes[from] && !e.skippedDays[e.start.Zone.Wall(from).Midnight()] {
			visit(from, l.endOf(start))
		}
		return x.spend(e.line)
	}
	if err := occur(e.start, e.length); err != nil {
		return err
	}
	for _, p := range e.all("RDATE") {
		for text := range strings.SplitSeq(p.value, ",") {
			start, l, err := x.extraDate(e, p, text)
			if err != nil {
				return err
			}
			if err := occur(start, l); err != nil {
				return err
			}
		}
	}
	for _, p := range e.all("RRULE") {
		r, err := parseRule(p, e.start)
		if err != nil {
			return err
		}
		goesOn, err := r.each(x.last(), func(t wall.Time) error { return occur(wall.Stamp{Time: t, Zone: e.start.Zone}, e.length) })
		if err != nil {
			return err
		}
		if goesOn {
			x.reach = x.Window.Up
		}
	}
	return nil
}

// extraDate reads one value of an RDATE: a date, a time, or a period.
func (x *expansion) extraDate(e *event, p *property, text string) (start wall.Stamp, l length, err error) {
	first, last, isPeriod := strings.Cut(text, "/")
	if start, err = x.stamp(p, first); err != nil {
		return start, l, err
	}
	if start.Zone == nil {
		start.Zone = e.start.Zone
	}
	switch l = e.length; {
	case isPeriod && strings.Contains(strings.ToUpper(last), "P"):
		l, err = parseDuration(p, last)
	case isPeriod:
		l, err = x.lengthUntil(start, p, last)
	case start.DateOnly || e.start.DateOnly:
		start = wall.Stamp{Time: dayOf(start, e.start.Zone) + e.start.Time - e.start.Time.Midnight(), Zone: e.start.Zone}
	}
	return start, l, err
}
