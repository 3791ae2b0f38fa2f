package page

import (
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

type clock struct {
	Origin  int64      `json:"origin"`
	Seconds int64      `json:"seconds"`
	InDays  bool       `json:"inDays"`
	Offsets [][2]int64 `json:"offsets"`
}

// newClock carries the zone's rules along, since the browser's may differ.
func newClock(c *compile.Clock, horizon dag.Interval) *clock {
	if c == nil {
		return nil
	}
	const day = 24 * time.Hour
	origin := c.Time(0)
	if days, inDays := strings.CutSuffix(c.Unit(), "d"); inDays {
		count, _ := strconv.ParseInt(days, 10, 64) // the clock has checked its unit
		_, offset := origin.Zone()
		return &clock{
			Origin:  origin.Unix(),
			Seconds: count * int64(day/time.Second),
			InDays:  true,
			Offsets: [][2]int64{{origin.Unix(), int64(offset)}},
		}
	}
	// A task that the horizon cuts off still tells its start and end.
	from := c.Time(horizon.Low).AddDate(-2, 0, 0)
	to := c.Time(horizon.Up).AddDate(2, 0, 0)
	return &clock{Origin: origin.Unix(), Seconds: c.Time(1).Unix() - origin.Unix(), Offsets: zoneOffsets(from, to)}
}

// zoneOffsets returns each Unix time at which the UTC offset changes, with the new one.
func zoneOffsets(from, to time.Time) [][2]int64 {
	var offsets [][2]int64
	for moment := from; moment.Before(to); {
		_, offset := moment.Zone()
		if len(offsets) == 0 || offsets[len(offsets)-1][1] != int64(offset) {
			offsets = append(offsets, [2]int64{moment.Unix(), int64(offset)})
		}
		_, end := moment.ZoneBounds()
		if end.IsZero() {
			break
		}
		// On the last day of a leap year, ZoneBounds can give an end that has passed.
		if !end.After(moment) {
			end = moment.Add(time.Hour)
		}
		moment = end
	}
	return offsets
}
