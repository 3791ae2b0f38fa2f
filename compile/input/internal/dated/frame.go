// Package dated turns working hours and stops in clock time into integer periods.
// It works on intervals of Unix seconds, and rounds to the unit last.
package dated

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// A Frame is the stretch of clock time that a calendar describes.
type Frame struct {
	Clock   *compile.Clock
	Horizon dag.Interval
	Zone    wall.Zone
	// Window is the seconds of all dates. It runs one unit past Closing, since the
	// last date of the horizon can be a start too.
	Window  dag.Interval
	Closing int64

	warn func(string)
	// The first second at which working time changes inside a unit, if there is
	// one, and the largest number of seconds that divides all changes.
	split   *int64
	divisor int64
}

// NewFrame returns the frame from one clock time to another.
func NewFrame(from, to wall.Stamp, unit string, location *time.Location, warn func(string)) (*Frame, error) {
	zone := wall.CachedZoneOf(location)
	clock, err := compile.NewClock(time.Unix(from.Unix(zone), 0).In(location), unit)
	if err != nil {
		return nil, err
	}
	last, exact := clock.Date(time.Unix(to.UnixEnd(zone), 0))
	if last < 1 {
		return nil, fmt.Errorf(`"to" must lie at least one unit (%s) after "from"; swap them, or use a finer unit`, unit)
	}
	if !exact {
		warn(fmt.Sprintf("\"to\" falls inside a unit of %s; the horizon ends at %s", unit, clock.Format(last)))
	}
	return &Frame{
		Clock: clock, Horizon: dag.Interval{Up: last}, Zone: zone, warn: warn, divisor: wall.Day,
		Window:  dag.Interval{Low: clock.Time(0).Unix(), Up: clock.Time(last+1).Unix() - 1},
		Closing: clock.Time(last).Unix(),
	}, nil
}

// Between returns the seconds from one stamp to another, read as a "to".
func (f *Frame) Between(from, to wall.Stamp) (dag.Interval, error) {
	seconds := dag.Interval{Low: from.Unix(f.Zone), Up: to.UnixEnd(f.Zone) - 1}
	// A clock change can turn a short range around; that one is just empty.
	if seconds.Len() == 0 && (to.Time < from.Time || to.Time == from.Time && !to.DateOnly || from.Zone != nil || to.Zone != nil) {
		return seconds, errors.New(`"to" is not after "from"; swap them, or write the next day in "to"`)
	}
	return seconds, nil
}

// appendPeriods adds the dates that meet any of a normal list of seconds.
func (f *Frame) appendPeriods(periods []compile.Period, seconds []dag.Interval, nonCrossable bool) []compile.Period {
	for _, s := range intervals.Overlapping(seconds, f.Window) {
		s = s.Intersect(f.Window)
		low, _ := f.date(s.Low)
		up, exact := f.date(s.Up + 1)
		if exact {
			up--
		}
		periods = append(periods, compile.Period{Low: low, Up: up, NonCrossable: nonCrossable})
	}
	return periods
}

// date is like Clock.Date for a moment at which working time changes.
func (f *Frame) date(unix int64) (date int64, exact bool) {
	date, exact = f.Clock.Date(time.Unix(unix, 0))
	if unix >= f.Closing {
		return date, exact
	}
	for rest := (unix - f.Window.Low) % f.divisor; rest != 0; {
		f.divisor, rest = rest, f.divisor%rest
	}
	if !exact && (f.split == nil || unix < *f.split) {
		f.split = new(unix)
	}
	return date, exact
}

func (f *Frame) warnOfSplitUnits() {
	if f.split == nil {
		return
	}
	fitting := "1d"
	if f.divisor < wall.Day {
		fitting = wall.FormatLength(f.divisor)
	}
	f.warn(fmt.Sprintf("working time changes inside a unit of %s, first at %s, and such a unit counts as unavailable; a unit of %s would fit",
		f.Clock.Unit(), strings.TrimSuffix(f.Zone.Wall(*f.split).UTC().Format(time.DateTime), ":00"), fitting))
}
