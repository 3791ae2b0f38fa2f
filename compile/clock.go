package compile

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"time"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// A Clock ties integer dates to clock time: date t stands for the unit of time
// that begins t units after the origin. Units written in days count local days;
// all others count elapsed time.
//
// Make one with [NewClock] or [ParseClock]. A nil or zero Clock knows no times: it
// writes dates as plain numbers, and reads none.
type Clock struct {
	origin  time.Time
	zone    wall.Zone
	unit    string
	seconds int64
	inDays  bool
}

var errNoClock = errors.New("the clock has no origin and no unit; make it with NewClock or ParseClock")

func (c *Clock) isSet() bool { return c != nil && c.seconds > 0 }

// farthest bounds the seconds from 1970 to an origin, and from there to a date.
// It is 36 billion years, and package time counts eight times as far.
const farthest = 1 << 60

var daysUnit = regexp.MustCompile(`^([1-9]\d{0,2})d$`)

// NewClock returns the clock whose date 0 is origin, in origin's location.
// The unit is a number of days, as in "1d", or a duration below a day in whole
// seconds, as in "15m" or "1h30m".
func NewClock(origin time.Time, unit string) (*Clock, error) {
	if origin.Unix() < -farthest || origin.Unix() > farthest {
		return nil, errors.New("the origin is billions of years away; use a nearer one")
	}
	c := &Clock{origin: origin.Truncate(time.Second), zone: wall.ZoneOf(origin.Location()), unit: unit}
	match := daysUnit.FindStringSubmatch(unit)
	if match != nil {
		days, _ := strconv.ParseInt(match[1], 10, 64) // the pattern admits only numbers
		c.seconds = days * wall.Day
		c.inDays = true
		return c, nil
	}
	length, err := time.ParseDuration(unit)
	if err != nil || length < time.Second || length%time.Second != 0 || length >= 24*time.Hour {
		return nil, fmt.Errorf("%q is not a unit; use whole seconds below a day, as in 30s, 15m or 1h, or days, as in 1d", unit)
	}
	c.seconds = int64(length / time.Second)
	return c, nil
}

// ParseClock is like [NewClock] for an origin such as "2027-03-22 06:00". The zone
// is an IANA name, or a fixed offset such as "+05:30".
func ParseClock(origin, unit, zone string) (*Clock, error) {
	location, err := loadZone(zone)
	if err != nil {
		return nil, err
	}
	stamp, err := wall.Parse(origin)
	if err != nil {
		return nil, err
	}
	unix := stamp.Unix(wall.ZoneOf(location))
	return NewClock(time.Unix(unix, 0).In(location), unit)
}

// Unit returns the unit as it was written.
func (c *Clock) Unit() string {
	if c == nil {
		return ""
	}
	return c.unit
}

// Time returns the moment at which a date begins, in the clock's location. It never
// wraps around: time stands still 2^60 seconds before and after the origin.
func (c *Clock) Time(date int64) time.Time {
	if !c.isSet() {
		return time.Time{}
	}
	elapsed := min(max(date, -c.reach()), c.reach()) * c.seconds
	if c.inDays && date != 0 {
		return c.at(c.zone.Unix(wall.Of(c.origin) + wall.Time(elapsed)))
	}
	return c.at(c.origin.Unix() + elapsed)
}

// reach returns the last date that has a moment of its own.
func (c *Clock) reach() int64 { return farthest / c.seconds }

func (c *Clock) at(unix int64) time.Time { return time.Unix(unix, 0).In(c.origin.Location()) }

// Date returns the date that holds t, and whether t is its very beginning. Where
// [Clock.Time] comes to stand still it returns a date near that edge, and false.
func (c *Clock) Date(t time.Time) (date int64, exact bool) {
	if !c.isSet() {
		return 0, false
	}
	elapsed := intervals.Add(t.Unix(), -c.origin.Unix())
	date = intervals.FloorDiv(elapsed, c.seconds)
	// The margin leaves room for the corrections below.
	last := c.reach() - 3
	if date < -last || date > last {
		return min(max(date, -last), last), false
	}
	// Local days differ in length, so the estimate can be off.
	for c.inDays && c.Time(date).After(t) {
		date--
	}
	for c.inDays && !c.Time(date+1).After(t) {
		date++
	}
	return date, c.Time(date).Equal(t)
}

// Parse returns the date that begins at a clock time such as "2027-03-22 06:00".
func (c *Clock) Parse(text string) (int64, error) {
	if !c.isSet() {
		return 0, errNoClock
	}
	stamp, err := wall.Parse(text)
	if err != nil {
		return 0, err
	}
	date, exact := c.Date(c.at(stamp.Unix(c.zone)))
	if !exact {
		return 0, fmt.Errorf("%s falls inside a unit of %s; use %s or %s", text, c.unit, c.Format(date), c.Format(date+1))
	}
	return date, nil
}

// Window returns the smallest horizon that covers two clock times. A to that is
// only a date includes that day.
func (c *Clock) Window(from, to string) (dag.Interval, error) {
	if !c.isSet() {
		return dag.Interval{}, errNoClock
	}
	first, err := wall.Parse(from)
	if err != nil {
		return dag.Interval{}, err
	}
	last, err := wall.Parse(to)
	if err != nil {
		return dag.Interval{}, err
	}
	low, _ := c.Date(c.at(first.Unix(c.zone)))
	up, _ := c.Date(c.at(last.UnixEnd(c.zone) - 1))
	return dag.Interval{Low: low, Up: up + 1}, nil
}
