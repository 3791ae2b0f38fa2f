// Package dated turns working hours and stops in clock time into integer periods.
// It works on intervals of Unix seconds, and rounds to the unit last.
package dated

import (
	"errors"
	"fmt"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/typed"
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

	Warn func(string)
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
		warn(fmt.Sprintf(`"to" falls inside a unit of %s; the horizon ends at %s`, unit, clock.Format(last)))
	}
	return &Frame{
		Clock:   clock,
		Horizon: dag.Interval{Up: last},
		Zone:    zone,
		Window:  dag.Interval{Low: clock.Time(0).Unix(), Up: clock.Time(last+1).Unix() - 1},
		Closing: clock.Time(last).Unix(),
		Warn:    warn,
	}, nil
}

// In returns the same frame, with times that have no offset read in another zone.
func (f *Frame) In(zone wall.Zone) *Frame {
	moved := *f
	moved.Zone = zone
	return &moved
}

// Working returns the seconds of the horizon in which work can be done.
func (f *Frame) Working() dag.Interval { return dag.Interval{Low: f.Window.Low, Up: f.Closing - 1} }

// Reach returns the window and the time before it in which a shift that meets the
// window can begin.
func (f *Frame) Reach() dag.Interval {
	return dag.Interval{Low: f.Window.Low - longestShift, Up: f.Window.Up}
}

// The errors of [Frame.Between].
var (
	ErrNoLength = errors.New(`"to" is not after "from", so no time lies between them; correct "to", or give dates alone for whole days`)
	errBackward = errors.New(`"to" is not after "from"; swap them, or write the next day in "to"`)
)

// Between returns the seconds from one stamp to another, read as a "to".
func (f *Frame) Between(from, to wall.Stamp) (dag.Interval, error) {
	seconds := dag.Interval{Low: from.Unix(f.Zone), Up: to.UnixEnd(f.Zone) - 1}
	hasOffset := from.Zone != nil || to.Zone != nil
	switch {
	case seconds.Len() > 0:
		return seconds, nil
	case !to.DateOnly && seconds.Low == seconds.Up+1 && (hasOffset || to.Time == from.Time):
		return seconds, ErrNoLength
	case hasOffset || to.Time < from.Time:
		return seconds, errBackward
	}
	// A clock change has turned a short range around; that one is just empty.
	return seconds, nil
}

// On returns the seconds of some hours on the day that begins at a midnight.
func (f *Frame) On(midnight wall.Time, hours typed.Hours) dag.Interval {
	return dag.Interval{Low: f.Zone.Unix(midnight + hours.From), Up: f.Zone.Unix(midnight+hours.To) - 1}
}

// dates returns the dates that meet some seconds of the window.
func (f *Frame) dates(seconds dag.Interval) dag.Interval {
	low, _ := f.Clock.Date(time.Unix(seconds.Low, 0))
	up, _ := f.Clock.Date(time.Unix(seconds.Up, 0))
	return dag.Interval{Low: low, Up: up}
}

// allDates is like dates for a normal list.
func (f *Frame) allDates(list []dag.Interval) []dag.Interval {
	var dates []dag.Interval
	for _, seconds := range list {
		dates = dag.Append(dates, f.dates(seconds))
	}
	return dates
}

// secondsOf returns the seconds that some dates stand for.
func (f *Frame) secondsOf(dates dag.Interval) dag.Interval {
	return dag.Interval{Low: f.Clock.Time(dates.Low).Unix(), Up: f.Clock.Time(dates.Up+1).Unix() - 1}
}
