package book

import (
	"strings"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// DatesIn returns how many of a clock's dates a length of time takes, rounded up,
// and whether nothing was rounded. A day counts as 24 hours.
func DatesIn(length typed.Length, clock *compile.Clock) (dates int64, exact bool) {
	seconds := length.Days*wall.Day + length.Seconds
	unit := unitSeconds(clock)
	return (seconds + unit - 1) / unit, seconds%unit == 0
}

func unitSeconds(clock *compile.Clock) int64 {
	days, inDays := strings.CutSuffix(clock.Unit(), "d")
	if inDays {
		hours, _ := time.ParseDuration(days + "h") // the clock has checked its unit
		return 24 * int64(hours/time.Second)
	}
	unit, _ := time.ParseDuration(clock.Unit())
	return int64(unit / time.Second)
}
