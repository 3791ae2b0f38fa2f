// Package wall handles wall-clock times: readings of a clock, in no zone yet.
//
// Patterns and recurrences are expanded in wall-clock time, where every day has
// 24 hours, and only then placed in a zone. That keeps a 06:00 shift at 06:00
// across clock changes.
package wall

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // for computers without a zone database

	"github.com/caldag/caldag/compile/internal/intervals"
)

// Day is the length of a wall-clock day.
const Day = 24 * 60 * 60

// A Time counts wall-clock seconds from 1970-01-01 00:00.
type Time int64

// The first and last times that are written with a four-digit year.
var (
	Min = Of(time.Date(1, 1, 1, 0, 0, 0, 0, time.UTC))
	Max = Of(time.Date(9999, 12, 31, 23, 59, 59, 0, time.UTC))
)

// Of returns what the clock of t's zone shows at t.
func Of(t time.Time) Time {
	_, offset := t.Zone()
	return Time(t.Unix() + int64(offset))
}

// UTC returns the same reading in UTC, for calendar arithmetic.
func (t Time) UTC() time.Time { return time.Unix(int64(t), 0).UTC() }

// Midnight returns the start of t's day.
func (t Time) Midnight() Time { return Time(intervals.FloorDiv(int64(t), Day) * Day) }

// FormatLength writes seconds as in "1h30m".
func FormatLength(seconds int64) string {
	if seconds == 0 {
		return "0h"
	}
	part := func(amount int64, unit string) string {
		if amount == 0 {
			return ""
		}
		return strconv.FormatInt(amount, 10) + unit
	}
	return part(seconds/3600, "h") + part(seconds/60%60, "m") + part(seconds%60, "s")
}

// A Zone gives the offset from UTC, in seconds, at a Unix time.
type Zone func(unix int64) int64

// UTC is the zone whose clock shows Unix time.
func UTC(int64) int64 { return 0 }

// ZoneOf returns the offsets of a location.
func ZoneOf(location *time.Location) Zone {
	return func(unix int64) int64 {
		_, offset := time.Unix(unix, 0).In(location).Zone()
		return int64(offset)
	}
}

// CachedZoneOf is like [ZoneOf], but much faster on times that lie close together,
// and not safe for concurrent use.
func CachedZoneOf(location *time.Location) Zone {
	zone := ZoneOf(location)
	var days, offsets [64]int64
	for i := range days {
		days[i] = math.MinInt64
	}
	return func(unix int64) int64 {
		day := intervals.FloorDiv(unix, Day)
		slot := day & 63
		if days[slot] != day {
			offset := zone(day * Day)
			if offset != zone(day*Day+Day-1) {
				return zone(unix)
			}
			days[slot] = day
			offsets[slot] = offset
		}
		return offsets[slot]
	}
}

// Load returns the IANA zone with the given name.
func Load(name string) (*time.Location, error) {
	isComputers := name == "" || name == "Local" || name == "localtime"
	location, err := time.LoadLocation(name)
	if err != nil || isComputers {
		return nil, fmt.Errorf("unknown time zone %q; use an IANA name such as Europe/Berlin or UTC", name)
	}
	return location, nil
}

// Unix places a wall-clock time in the zone as RFC 5545 does: a repeated time is
// its first occurrence, and a skipped one takes the offset from before the gap.
func (z Zone) Unix(t Time) int64 {
	before := z(int64(t) - Day)
	if z(int64(t)-before) == before {
		return int64(t) - before
	}
	after := z(int64(t) + Day)
	if z(int64(t)-after) == after {
		return int64(t) - after
	}
	return int64(t) - before
}

// Wall returns what the zone's clock shows at a Unix time.
func (z Zone) Wall(unix int64) Time { return Time(unix + z(unix)) }

// A Stamp is a date as written, perhaps with a time of day and an offset.
type Stamp struct {
	Time     Time
	DateOnly bool
	Zone     Zone // nil unless the text fixes its own offset
}

// Unix returns the moment at which the stamp begins.
func (s Stamp) Unix(zone Zone) int64 {
	if s.Zone != nil {
		zone = s.Zone
	}
	return zone.Unix(s.Time)
}

// UnixEnd reads the stamp as a "to": a time of day is excluded, and a date alone
// includes that day.
func (s Stamp) UnixEnd(zone Zone) int64 {
	if s.DateOnly {
		s.Time += Day
	}
	return s.Unix(zone)
}

var iso = regexp.MustCompile(`^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[Tt]| +)(\d\d?):(\d\d)(?::(\d\d)(?:\.0+)?)? ?([Zz]|[+-]\d\d(?::?\d\d)?)?)?$`)

// Parse reads an ISO 8601 date with an optional time of day and offset.
func Parse(text string) (Stamp, error) {
	match := iso.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return Stamp{}, fmt.Errorf("%q is not a date; write 2027-03-22 or 2027-03-22 06:00", text)
	}
	t, exists := FromDigits(match[1:7])
	zone, valid := ParseOffset(match[7])
	if !exists || match[7] != "" && !valid {
		return Stamp{}, fmt.Errorf("%q does not exist; check its month, day and time", text)
	}
	return Stamp{Time: t, DateOnly: match[4] == "", Zone: zone}, nil
}

// FromFields takes year, month, day, hour, minute and second, and reports whether
// they exist. 24:00 is the end of the day.
func FromFields(fields [6]int) (Time, bool) {
	year, month, day := fields[0], time.Month(fields[1]), fields[2]
	hour, minute, second := fields[3], fields[4], fields[5]
	midnight := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	seconds := hour*3600 + minute*60 + second
	dayExists := year >= 1 && midnight.Month() == month && midnight.Day() == day
	timeExists := minute < 60 && second < 60 && seconds <= Day
	return Of(midnight) + Time(seconds), dayExists && timeExists
}

// FromDigits is like [FromFields] for fields as written. An empty one is 0.
func FromDigits(digits []string) (Time, bool) {
	var fields [6]int
	for i := range fields {
		fields[i], _ = strconv.Atoi(digits[i])
	}
	return FromFields(fields)
}

var offsetPattern = regexp.MustCompile(`^([+-])([01]\d|2[0-3])(?::?([0-5]\d)([0-5]\d)?)?$`)

// ParseOffset reads Z, +01, +0100 or +01:00 as a zone with that offset.
func ParseOffset(text string) (Zone, bool) {
	if strings.EqualFold(text, "Z") {
		return UTC, true
	}
	match := offsetPattern.FindStringSubmatch(text)
	if match == nil {
		return nil, false
	}
	var offset int64
	for _, field := range match[2:] {
		n, _ := strconv.ParseInt(field, 10, 64) // an absent field is 0
		offset = offset*60 + n
	}
	if match[1] == "-" {
		offset = -offset
	}
	return func(int64) int64 { return offset }, true
}
