package cpsat

import (
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/emit/internal/base"
)

// A clock is what to_datetime needs. Of Seconds and Days, one is the unit.
type clock struct {
	Origin  int64 // seconds since 1970
	Seconds int64
	Days    string
	Zone    string // a Python expression
}

func clockOf(j *base.Job) clock {
	c := clock{Days: "0", Zone: "None"}
	if j.Clock.Unit() == "" {
		return c
	}
	zone, err := j.Clock.Zone()
	if err != nil {
		j.Warnf("to_datetime and from_datetime will not work: %v", err)
		return c
	}
	origin := j.Clock.Time(0)
	c.Origin = origin.Unix()

	// UTC and fixed offsets need no zone database, which Python lacks on Windows.
	c.Zone = strconv.Quote(zone)
	if zone == time.UTC.String() || strings.ContainsAny(zone[:1], "+-") {
		_, offset := origin.Zone()
		c.Zone = strconv.Itoa(offset)
	}

	days, inDays := strings.CutSuffix(j.Clock.Unit(), "d")
	if inDays {
		c.Days = days
	} else {
		c.Seconds = j.Clock.Time(1).Unix() - c.Origin
	}
	return c
}
