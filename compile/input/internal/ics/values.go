package ics

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/internal/wall"
)

var stampPattern = regexp.MustCompile(`(?i)^(\d{4})-?(\d\d)-?(\d\d)(?:T(\d\d):?(\d\d):?(\d\d)?(Z)?)?$`)

// parseStamp reads a date or a time that is floating or in UTC.
func parseStamp(p *property, text string) (wall.Stamp, error) {
	if match := stampPattern.FindStringSubmatch(strings.TrimSpace(text)); match != nil {
		if t, exists := wall.FromDigits(match[1:7]); exists {
			zone, _ := wall.ParseOffset(match[7])
			return wall.Stamp{Time: t, DateOnly: match[4] == "", Zone: zone}, nil
		}
	}
	return wall.Stamp{}, faultOn(p.line, "%s has %.40q, which is not a date; write 20270322 or 20270322T060000", p.name, text)
}

// A length is calendar days, which clock changes stretch, and then exact seconds.
type length struct{ days, seconds int64 }

var durationPattern = regexp.MustCompile(`(?i)^\+?P(?:(\d{1,6})W)?(?:(\d{1,7})D)?(?:T(?:(\d{1,9})H)?(?:(\d{1,10})M)?(?:(\d{1,12})S)?)?$`)

func parseDuration(p *property, text string) (length, error) {
	match := durationPattern.FindStringSubmatch(text)
	if match == nil || strings.Join(match[1:], "") == "" {
		return length{}, faultOn(p.line, "%s has %.40q, which is not a positive duration; write P1D or PT1H30M", p.name, text)
	}
	var n [5]int64
	for i := range n {
		n[i], _ = strconv.ParseInt(match[i+1], 10, 64) // an absent field is 0
	}
	return length{7*n[0] + n[1], 3600*n[2] + 60*n[3] + n[4]}, nil
}

// dayOf reads a stamp where an all-day event needs a date. Outlook writes such a
// date as local midnight in UTC; other programs add a time that means nothing.
func dayOf(stamp wall.Stamp, local wall.Zone) wall.Time {
	if reading := local.Wall(stamp.Unix(local)); reading == reading.Midnight() {
		return reading
	}
	return stamp.Time.Midnight()
}
