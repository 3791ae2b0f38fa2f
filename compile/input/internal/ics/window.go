package ics

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/recur"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// A window is the Unix seconds that are wanted.
//
// A fault in an event matters only if the event could meet the window. That must be
// told without reading it properly, so from the digits of its dates, with room to spare.
type window struct{ dag.Interval }

// first is a wall-clock time that lies before the window in every zone.
func (w window) first() wall.Time { return wall.Time(w.Low - wall.Day) }

// last is a wall-clock time that lies past the window in every zone.
func (w window) last() wall.Time { return min(wall.Time(w.Up+wall.Day), wall.Max) }

// meets reports whether anything from one wall-clock time to another could lie in the window.
func (w window) meets(from, to wall.Time) bool { return from <= w.last() && to >= w.first() }

// roughYear is as long as a year of any calendar. An end that cannot be read is taken
// to come within it.
const roughYear = 385 * wall.Day

var (
	datePattern  = regexp.MustCompile(`(\d{4})[-/.]?([01]\d)[-/.]?([0-3]\d)`)
	untilPattern = regexp.MustCompile(`(?i)UNTIL=([^;]*)`)
	countPattern = regexp.MustCompile(`(?i)COUNT=([1-9]\d{0,3})\b`)
	stepPattern  = regexp.MustCompile(`(?i)INTERVAL=([1-9]\d{0,3})\b`)
	shortPattern = regexp.MustCompile(`(?i)FREQ=(WEEKLY|DAILY|HOURLY)`)
)

// roughDays returns the midnights before and after the dates in a text. A date that
// does not exist, such as 30 February, counts as the days run on.
func roughDays(text string) (from, to wall.Time, found bool) {
	from = math.MaxInt64
	to = math.MinInt64
	for _, match := range datePattern.FindAllStringSubmatch(text, -1) {
		day, _ := wall.FromDigits([]string{match[1], match[2], match[3], "", "", ""})
		from = min(from, day)
		to = max(to, day+wall.Day)
	}
	return from, to, from <= to
}

// mayMeet reports whether something could meet the window that lasts some seconds from
// a date or a period as written.
func (w window) mayMeet(text string, seconds int64) bool {
	from, to, found := roughDays(text)
	_, end, isPeriod := strings.Cut(text, "/")
	if isPeriod && !datePattern.MatchString(end) {
		seconds = roughDuration(end)
	}
	return !found || w.meets(from, to+wall.Time(seconds))
}

func roughDuration(text string) int64 {
	l, err := parseDuration(&property{}, strings.TrimPrefix(text, "-"))
	if err != nil {
		return roughYear
	}
	return l.seconds()
}

func joinValues(properties []*property) string {
	var values []string
	for _, p := range properties {
		values = append(values, p.value)
	}
	return strings.Join(values, ",")
}

// mayHold reports whether a component that cannot be read could close time in the window.
func (w window) mayHold(c *component) bool {
	starts := joinValues(c.all("DTSTART"))
	ends := joinValues(c.all("DTEND"))
	start, _, hasStart := roughDays(starts)
	from, to, hasDate := roughDays(starts + "," + ends)
	switch {
	case !hasDate && starts+ends != "":
		return true
	case !hasDate:
		return w.mayHoldListed(c, 0)
	case !hasStart:
		from -= roughYear
		start = from
	case ends != "" && !datePattern.MatchString(ends):
		to += roughYear
	}
	for _, p := range c.all("DURATION") {
		to = max(to, start+wall.Day+wall.Time(roughDuration(p.value)))
	}
	if w.meets(from, to) {
		return true
	}
	if c.first("RECURRENCE-ID") != nil {
		return false
	}
	for _, p := range c.all("RRULE") {
		if p.value != "" && w.mayRecur(p.value, start, to-from) {
			return true
		}
	}
	return w.mayHoldListed(c, int64(to-from))
}

// liesOutside is a closer look than mayHold, for a single event whose times can all be read.
func (e *event) liesOutside() bool {
	var seconds []int64
	for _, p := range e.properties {
		switch p.name {
		case "RRULE", "RDATE", "DURATION":
			return false
		case "DTSTART", "DTEND":
			s, err := e.stamp(p, p.value)
			if err != nil {
				return false
			}
			seconds = append(seconds, s.Unix(e.zones.local), s.UnixEnd(e.zones.local))
		}
	}
	if e.first("DTSTART") == nil {
		return false
	}
	return slices.Max(seconds) <= e.window.Low || slices.Min(seconds) > e.window.Up
}

func (w window) mayHoldListed(c *component, seconds int64) bool {
	for _, p := range append(c.all("RDATE"), c.all("FREEBUSY")...) {
		for _, text := range p.values() {
			if w.mayMeet(text, seconds) {
				return true
			}
		}
	}
	return false
}

// mayRecur reports whether a rule from some day could bring an occurrence into the window.
func (w window) mayRecur(text string, start, length wall.Time) bool {
	until := wall.Max
	if match := untilPattern.FindStringSubmatch(text); match != nil {
		_, to, found := roughDays(match[1])
		if found {
			until = to + wall.Day
		}
	}
	rule, err := recur.Parse(text)
	if err != nil {
		return w.meets(start, min(until, roughEndByCount(text, start))+length)
	}
	// The time of day is not known. With the latest, a count ends no sooner than it should.
	limit := w.last() + length
	series, _ := rule.Series(recur.Bounds{Start: start + wall.Day - 1, Until: until, Limit: limit})
	return series.Count(w.first()-length, limit) > 0
}

// roughEndByCount bounds a rule that cannot be read: it takes each counted occurrence to
// need a month of a short frequency, and otherwise a year.
func roughEndByCount(text string, start wall.Time) wall.Time {
	number := func(pattern *regexp.Regexp) wall.Time {
		match := pattern.FindStringSubmatch(text)
		if match == nil {
			return 0
		}
		n, _ := strconv.Atoi(match[1])
		return wall.Time(n)
	}
	count := number(countPattern)
	if count == 0 {
		return wall.Max
	}
	step := wall.Time(roughYear)
	if shortPattern.MatchString(text) && !strings.Contains(strings.ToUpper(text), "BYMONTH") {
		step = 31 * wall.Day
	}
	return start + count*max(1, number(stepPattern))*step
}
