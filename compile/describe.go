package compile

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// Format returns the clock time of a date, in a form that [Clock.Parse] reads
// back. A time that the clock shows twice gets its UTC offset.
func (c *Clock) Format(date int64) string {
	if !c.isSet() {
		return strconv.FormatInt(date, 10)
	}
	reach := int64(wall.Max-wall.Min) / c.seconds
	if date < -reach || date > reach {
		return "beyond the years 1 to 9999"
	}
	t := c.Time(date)
	reading := wall.Of(t)
	if c.inDays && reading == reading.Midnight() {
		return t.Format(time.DateOnly)
	}
	layout := "2006-01-02 15:04"
	if t.Second() != 0 {
		layout = time.DateTime
	}
	if c.showsTwice(t) {
		layout += "-07:00"
	}
	return t.Format(layout)
}

// showsTwice reports whether the clock reads the same at t and at another moment.
func (c *Clock) showsTwice(t time.Time) bool {
	reading := wall.Of(t)
	for _, nearby := range []int64{t.Unix() - wall.Day, t.Unix() + wall.Day} {
		other := int64(reading) - c.zone(nearby)
		if other != t.Unix() && c.zone.Wall(other) == reading {
			return true
		}
	}
	return false
}

// DescribeLength returns a number of dates followed by the time that they take. The
// number stands alone if c is nil, if it is negative, or if that time would overflow.
func (c *Clock) DescribeLength(dates int64) string {
	number := strconv.FormatInt(dates, 10)
	length := c.FormatLength(dates)
	if length == number {
		return number
	}
	return number + " (" + length + ")"
}

// FormatLength returns the time that a number of dates take, as in "1h30m" or "3d". Where
// [Clock.DescribeLength] has the number alone, so has this.
func (c *Clock) FormatLength(dates int64) string {
	if !c.isSet() || dates < 0 {
		return strconv.FormatInt(dates, 10)
	}
	days := c.seconds / wall.Day
	switch {
	case c.inDays && dates <= math.MaxInt64/days:
		return fmt.Sprintf("%dd", dates*days)
	case dates <= math.MaxInt64/c.seconds:
		return wall.FormatLength(dates * c.seconds)
	}
	return strconv.FormatInt(dates, 10)
}

// Describe returns a date followed by its clock time, or alone if c is nil.
func (c *Clock) Describe(date int64) string {
	if !c.isSet() {
		return strconv.FormatInt(date, 10)
	}
	return fmt.Sprintf("%d (%s)", date, c.Format(date))
}

// DescribeHorizon is like [Clock.Describe] for both ends of a horizon.
func (c *Clock) DescribeHorizon(horizon dag.Interval) string { return c.describe(horizon, horizon.Up) }

// DescribePeriod is like [Clock.Describe] for a run of dates, up to the moment at
// which its last one is over.
func (c *Clock) DescribePeriod(period dag.Interval) string {
	return c.describe(period, period.Shift(1).Up)
}

func (c *Clock) describe(dates dag.Interval, until int64) string {
	if !c.isSet() {
		return dates.String()
	}
	word := " to "
	if !strings.Contains(c.Format(until), ":") {
		word = " until the start of " // in input, "to" a date includes that day
	}
	return fmt.Sprintf("%v (%s%s%s)", dates, c.Format(dates.Low), word, c.Format(until))
}

// String says what date 0 and the unit are.
func (c *Clock) String() string {
	if !c.isSet() {
		return "dates are plain numbers"
	}
	zone, err := c.Zone()
	if err != nil {
		zone = c.origin.Location().String()
	}
	return fmt.Sprintf("date 0 is %s in %s; the unit is %s", c.Format(0), zone, c.unit)
}
