package dated

import (
	"fmt"
	"strings"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// A rounding turns seconds into periods, and notes the units that it has to split.
type rounding struct {
	*Frame
	// The first changes of working time that lie inside a unit: any, and one that
	// just misses a round time, as 15:59:59 does.
	split, slip *int64
	rateSplit   *int64 // the first change of rate that does
	needsFiner  bool   // whether mending the slips would still leave a split
	divisor     int64  // the largest number of seconds that divides all changes
}

// appendPeriods adds the dates that meet any of a normal list of seconds.
func (r *rounding) appendPeriods(periods []compile.Period, seconds []dag.Interval, nonCrossable bool) []compile.Period {
	for _, stop := range intervals.Overlapping(seconds, r.Window) {
		dates := r.datesOfChange(stop.Intersect(r.Window))
		periods = append(periods, compile.Period{Low: dates.Low, Up: dates.Up, NonCrossable: nonCrossable})
	}
	return periods
}

// datesOfChange is like dates for seconds at whose ends working time changes.
func (r *rounding) datesOfChange(seconds dag.Interval) dag.Interval {
	low, _ := r.change(seconds.Low)
	up, exact := r.change(seconds.Up + 1)
	if exact {
		up--
	}
	return dag.Interval{Low: low, Up: up}
}

// change is like Clock.Date for a moment at which working time changes.
func (r *rounding) change(unix int64) (date int64, exact bool) {
	date, exact = r.Clock.Date(time.Unix(unix, 0))
	if unix >= r.Closing {
		return date, exact
	}
	if !exact {
		unix = r.noteSplit(unix)
	}
	r.divide(unix - r.Window.Low)
	return date, exact
}

// noteSplit returns the moment that a finer unit has to fit. Nobody wants a unit of
// a second for the sake of 15:59:59.
func (r *rounding) noteSplit(unix int64) int64 {
	r.split = earlier(r.split, unix)
	meant := unix + r.missedBy(unix)
	if meant != unix {
		r.slip = earlier(r.slip, unix)
	}
	if meant == unix+1 || meant == unix-1 {
		unix = meant
	}
	_, exact := r.Clock.Date(time.Unix(unix, 0))
	if !exact {
		r.needsFiner = true
		// Local days would not fit if a clock change lies between.
		r.divide(r.Zone(unix) - r.Zone(r.Window.Low))
	}
	return unix
}

// missedBy returns the second or the minute by which a moment misses a quarter of an
// hour, or 0.
func (r *rounding) missedBy(unix int64) int64 {
	for _, step := range []int64{1, -1, 60, -60} {
		if int64(r.Zone.Wall(unix+step))%quarter == 0 {
			return step
		}
	}
	return 0
}

func earlier(first *int64, unix int64) *int64 {
	if first == nil || unix < *first {
		return new(unix)
	}
	return first
}

func (r *rounding) divide(seconds int64) {
	rest := max(seconds, -seconds) % r.divisor
	for rest != 0 {
		r.divisor, rest = rest, r.divisor%rest
	}
}

func (r *rounding) warnOfSplitUnits() {
	if r.rateSplit != nil {
		r.Warn(fmt.Sprintf("the rate changes inside a unit of %s, first at %s, and such a unit takes its lowest rate; a unit of %s would fit",
			r.Clock.Unit(), r.format(*r.rateSplit, time.DateTime), r.fittingUnit()))
	}
	if r.split == nil {
		return
	}
	warning := fmt.Sprintf("working time changes inside a unit of %s, first at %s, and such a unit counts as unavailable",
		r.Clock.Unit(), r.format(*r.split, time.DateTime))
	if r.slip != nil {
		meant := *r.slip + r.missedBy(*r.slip)
		warning += fmt.Sprintf("; an end is excluded, so write %s rather than %s", r.format(meant, time.TimeOnly), r.format(*r.slip, time.TimeOnly))
	}
	if r.needsFiner {
		warning += fmt.Sprintf("; a unit of %s would fit", r.fittingUnit())
	}
	r.Warn(warning)
}

func (r *rounding) fittingUnit() string {
	if r.divisor == wall.Day {
		return "1d"
	}
	return wall.FormatLength(r.divisor)
}

func (r *rounding) format(unix int64, layout string) string {
	return strings.TrimSuffix(r.Zone.Wall(unix).UTC().Format(layout), ":00")
}
