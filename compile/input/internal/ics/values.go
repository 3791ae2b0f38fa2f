package ics

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A stamp is a date or a time from a property.
type stamp struct {
	wall.Stamp
	inUTC bool // it was written with a Z
}

var stampPattern = regexp.MustCompile(
	`(?i)^(\d{4})-?(\d\d)-?(\d\d)(?:T?Z?|[T ](\d\d):?(\d\d):?(\d\d)?(?:\.0+)?(Z|[+-]\d\d:?\d\d)?)$`)

// parseStamp reads a date, or a time that is floating or has its own offset.
func parseStamp(p *property, text string) (stamp, error) {
	notADate := func() (stamp, error) {
		return stamp{}, faultOn(p.line, "%s has %.40q, which is not a date; write 20270322 or 20270322T060000", p.name, text)
	}
	match := stampPattern.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return notADate()
	}
	t, exists := wall.FromDigits(match[1:7])
	offset := match[7]
	zone, valid := wall.ParseOffset(offset)
	if !exists || offset != "" && !valid {
		return notADate()
	}
	return stamp{
		Stamp: wall.Stamp{Time: t, DateOnly: match[4] == "", Zone: zone},
		inUTC: strings.EqualFold(offset, "Z"),
	}, nil
}

// A length is seconds on the clock, which clock changes stretch, and then exact seconds.
type length struct{ clock, exact int64 }

func (l length) seconds() int64 { return l.clock + l.exact }

// endOf returns the Unix time at which something ends that begins at start, which has its zone.
func (l length) endOf(start wall.Stamp) int64 {
	return start.Zone.Unix(start.Time+wall.Time(l.clock)) + l.exact
}

var durationPattern = regexp.MustCompile(
	`(?i)^\+?P(?:(\d{1,6})W)?(?:(\d{1,7})D)?(?:T(?:(\d{1,9})H)?(?:(\d{1,10})M)?(?:(\d{1,12})S)?)?$`)

func parseDuration(p *property, text string) (length, error) {
	match := durationPattern.FindStringSubmatch(text)
	if match == nil || strings.Join(match[1:], "") == "" {
		return length{}, faultOn(p.line, "%s has %.40q, which is not a positive duration; write P1D or PT1H30M", p.name, text)
	}
	field := func(i int) int64 {
		n, _ := strconv.ParseInt(match[i], 10, 64) // an absent field is 0
		return n
	}
	return length{
		clock: (7*field(1) + field(2)) * wall.Day,
		exact: 3600*field(3) + 60*field(4) + field(5),
	}, nil
}
