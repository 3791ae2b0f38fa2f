package minizinc

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// A dial is what calendar_clock needs. MiniZinc knows no time zones, so it lists the dates
// at which the clock's reading does not follow from the date before.
type dial struct {
	Dates   dag.Interval
	Seconds int64 // in a unit
	InDays  bool
	Changes []reading
}

// A reading is what the clock shows when a date begins.
type reading struct {
	Date    int64
	Reading int64  // seconds since 1 March of the year 0
	Suffix  string // the UTC offset, if the clock shows this time twice
}

const (
	day = 24 * time.Hour

	// beyondHorizon is how far to either side calendar_clock goes, for due dates and the like.
	beyondHorizon = 366 * day
)

// dialOf returns nil if the dates are plain numbers.
func dialOf(clock *compile.Clock, horizon dag.Interval) *dial {
	if clock.Unit() == "" {
		return nil
	}
	d := &dial{Seconds: clock.Time(1).Unix() - clock.Time(0).Unix()}
	if days, inDays := strings.CutSuffix(clock.Unit(), "d"); inDays {
		count, _ := strconv.ParseInt(days, 10, 64) // the clock has checked it
		d.Seconds = count * int64(day/time.Second)
		d.InDays = true
	}
	d.Dates = covered(clock, horizon)
	for _, date := range turningPoints(clock, d.Dates) {
		next := readingAt(clock, date)
		if len(d.Changes) == 0 || !d.follows(d.Changes[len(d.Changes)-1], next) {
			d.Changes = append(d.Changes, next)
		}
	}
	return d
}

func (d *dial) follows(earlier, later reading) bool {
	return later.Suffix == earlier.Suffix && later.Reading-earlier.Reading == (later.Date-earlier.Date)*d.Seconds
}

// covered returns the dates around the horizon whose years have four digits.
func covered(clock *compile.Clock, horizon dag.Interval) dag.Interval {
	low, _ := clock.Date(clock.Time(horizon.Low).Add(-beyondHorizon))
	up, _ := clock.Date(clock.Time(horizon.Up).Add(beyondHorizon))
	earliest, _ := clock.Date(time.Date(1, 1, 2, 0, 0, 0, 0, time.UTC))
	latest, _ := clock.Date(time.Date(9999, 12, 31, 0, 0, 0, 0, time.UTC))
	return dag.Interval{Low: max(low, earliest+1), Up: min(up, latest)}
}

// turningPoints returns, in order, the first date and those that may not follow from the
// one before: around each clock change, and around the times that it repeats or skips.
func turningPoints(clock *compile.Clock, dates dag.Interval) []int64 {
	points := []int64{dates.Low}
	last := clock.Time(dates.Up).Add(2 * day)
	for t := clock.Time(dates.Low).Add(-2 * day); t.Before(last); {
		_, change := t.ZoneBounds()
		if change.IsZero() {
			break
		}
		// On the last day of a leap year, a rule's bound can lie in the past.
		if !change.After(t) {
			change = t.Add(day)
		}
		_, before := t.Zone()
		_, after := change.Zone()
		shift := time.Duration(before-after) * time.Second
		for _, moment := range []time.Time{change.Add(-shift), change, change.Add(shift)} {
			date, _ := clock.Date(moment)
			points = append(points, date-1, date, date+1, date+2)
		}
		t = change
	}
	points = slices.DeleteFunc(points, func(date int64) bool { return !dates.Contains(date) })
	slices.Sort(points)
	return slices.Compact(points)
}

var offsetSuffix = regexp.MustCompile(`[-+]\d\d:\d\d$`)

func readingAt(clock *compile.Clock, date int64) reading {
	t := clock.Time(date)
	_, offset := t.Zone()
	epoch := time.Date(0, time.March, 1, 0, 0, 0, 0, time.UTC)
	return reading{
		Date:    date,
		Reading: t.Unix() + int64(offset) - epoch.Unix(),
		Suffix:  offsetSuffix.FindString(clock.Format(date)),
	}
}
