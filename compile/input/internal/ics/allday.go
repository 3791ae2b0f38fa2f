package ics

import (
	"time"

	"github.com/caldag/caldag/compile/internal/wall"
)

// An all-day event needs dates, yet programs write times in it. Exchange writes a date as
// its own midnight in UTC, some end a day at 23:59, and others add a time that means nothing.

// The properties that flag an event with times as all-day.
const (
	outlookAllDay  = "X-MICROSOFT-CDO-ALLDAYEVENT"
	liveAllDay     = "X-MICROSOFT-MSNCALENDAR-ALLDAYEVENT"
	funambolAllDay = "X-FUNAMBOL-ALLDAY"
)

const noon = wall.Day / 2

func flaggedAllDay(c *component) bool {
	return c.has(outlookAllDay, "TRUE") || c.has(liveAllDay, "TRUE") || c.has(funambolAllDay, "1")
}

func timeOfDay(t wall.Time) wall.Time { return t - t.Midnight() }

// asMidnight returns the day that a stamp begins: as it is written, in the calendar's
// zone, or in a zone that the file names.
func (z *zones) asMidnight(s stamp) (day wall.Time, found bool) {
	if timeOfDay(s.Time) == 0 {
		return s.Time, true
	}
	unix := s.Unix(z.local)
	candidates := []wall.Zone{z.local}
	if s.inUTC {
		candidates = append(candidates, z.named()...)
	}
	for _, zone := range candidates {
		reading := zone.Wall(unix)
		if timeOfDay(reading) == 0 {
			return reading, true
		}
	}
	return 0, false
}

// dayOf reads a stamp that names a day of an all-day event.
func (e *event) dayOf(p *property, s stamp) wall.Time {
	if day, found := e.zones.asMidnight(s); found {
		return day
	}
	nextSecond := s
	nextSecond.Time++
	if day, found := e.zones.asMidnight(nextSecond); found {
		return day - wall.Day
	}
	const halfHour = 30 * 60
	looksLikeEasternMidnight := s.inUTC && timeOfDay(s.Time) > noon && s.Time%halfHour == 0
	if !looksLikeEasternMidnight {
		return s.Time.Midnight()
	}
	day := s.Time.Midnight() + wall.Day
	e.notes.add(p.line, "%s of an all-day event has a time in UTC, which is read as the midnight that begins %s; "+
		"write a date, or give the zone in which the file was made", p.name, formatDay(day))
	return day
}

// dayAfter reads the end of an all-day event, as the nearest midnight.
func (e *event) dayAfter(p *property, end stamp) wall.Time {
	if day, found := e.zones.asMidnight(end); found {
		return day
	}
	day := end.Time.Midnight()
	if timeOfDay(end.Time) > noon {
		day += wall.Day
	}
	endsTheDay := timeOfDay(end.Time) >= wall.Day-60
	if !endsTheDay && end.Time.Midnight() > e.start.Time {
		e.notes.add(p.line, "%s of an all-day event has a time of day; the event is read as whole days, the last of them %s",
			p.name, formatDay(day-wall.Day))
	}
	return day
}

func formatDay(t wall.Time) string { return t.UTC().Format(time.DateOnly) }
