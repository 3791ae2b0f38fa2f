package ics

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/teambition/rrule-go"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A rule is an RRULE. rrule-go expands it in wall-clock time, with the cases that
// it gets wrong refused or worked around here.
type rule struct {
	option rrule.ROption
	count  int
	until  wall.Time
	start  wall.Stamp
	line   int
}

var (
	frequencies = map[string]rrule.Frequency{
		"YEARLY": rrule.YEARLY, "MONTHLY": rrule.MONTHLY, "WEEKLY": rrule.WEEKLY, "DAILY": rrule.DAILY, "HOURLY": rrule.HOURLY,
	}
	weekdays       = map[string]rrule.Weekday{"MO": rrule.MO, "TU": rrule.TU, "WE": rrule.WE, "TH": rrule.TH, "FR": rrule.FR, "SA": rrule.SA, "SU": rrule.SU}
	weekdayPattern = regexp.MustCompile(`^([+-]?0?[1-9]\d?)?(MO|TU|WE|TH|FR|SA|SU)$`)
)

const listInstead = "write the rule another way, or list its dates with RDATE"

// parseRule reads the rule of something that begins at start, which has its zone.
func parseRule(p *property, start wall.Stamp) (*rule, error) {
	r := &rule{until: wall.Max, start: start, line: p.line}
	parts := map[string]string{}
	for part := range strings.SplitSeq(strings.ToUpper(strings.ReplaceAll(p.value, " ", "")), ";") {
		name, value, _ := strings.Cut(part, "=")
		if _, repeated := parts[name]; repeated {
			return nil, faultOn(p.line, "RRULE has %s twice; keep one", name)
		}
		if part != "" {
			parts[name] = value
		}
	}
	if _, found := parts["FREQ"]; !found {
		return nil, faultOn(p.line, "RRULE has no FREQ; add one, as in FREQ=WEEKLY")
	}
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		if !r.set(p, name, parts[name]) {
			return nil, faultOn(p.line, "RRULE part %.40s=%.40s is not supported; %s", name, parts[name], listInstead)
		}
	}
	if start.DateOnly {
		r.option.Byhour, r.option.Byminute, r.option.Bysecond = nil, nil, nil // as RFC 5545 demands
	}
	if what := r.unsupported(); what != "" {
		return nil, faultOn(p.line, "RRULE with %s is not supported; %s", what, listInstead)
	}
	return r, nil
}

func (r *rule) set(p *property, name, value string) (valid bool) {
	o := &r.option
	lists := map[string]*[]int{
		"BYSETPOS": &o.Bysetpos, "BYMONTH": &o.Bymonth, "BYMONTHDAY": &o.Bymonthday, "BYYEARDAY": &o.Byyearday,
		"BYWEEKNO": &o.Byweekno, "BYHOUR": &o.Byhour, "BYMINUTE": &o.Byminute, "BYSECOND": &o.Bysecond,
	}
	switch name {
	case "FREQ":
		o.Freq, valid = frequencies[value]
	case "WKST":
		o.Wkst, valid = weekdays[value]
	case "INTERVAL":
		o.Interval, _ = strconv.Atoi(value)
		valid = o.Interval > 0 && o.Interval <= 1_000_000
	case "COUNT":
		r.count, _ = strconv.Atoi(value)
		valid = r.count > 0
	case "UNTIL":
		stamp, err := parseStamp(p, value)
		r.until, valid = r.lastMoment(stamp), err == nil
	case "BYDAY":
		return r.setWeekdays(value)
	default:
		return lists[name] != nil && parseNumbers(value, lists[name])
	}
	return valid
}

func (r *rule) lastMoment(until wall.Stamp) wall.Time {
	switch {
	case until.DateOnly:
		return until.Time + wall.Day - 1
	case r.start.DateOnly:
		return dayOf(until, r.start.Zone)
	case until.Zone == nil:
		return until.Time
	}
	return r.start.Zone.Wall(until.Unix(nil))
}

func (r *rule) setWeekdays(value string) bool {
	for item := range strings.SplitSeq(value, ",") {
		match := weekdayPattern.FindStringSubmatch(item)
		if match == nil {
			return false
		}
		n, _ := strconv.Atoi(match[1]) // 0 for every such day
		day := weekdays[match[2]]
		if !slices.Contains(r.option.Byweekday, day.Nth(n)) {
			r.option.Byweekday = append(r.option.Byweekday, day.Nth(n))
		}
	}
	return true
}

func parseNumbers(value string, list *[]int) bool {
	for item := range strings.SplitSeq(value, ",") {
		n, err := strconv.Atoi(item)
		if err != nil {
			return false
		}
		*list = append(*list, n)
	}
	slices.Sort(*list)
	*list = slices.Compact(*list)
	return true
}

// unsupported names a combination that RFC 5545 forbids, that programs read in
// different ways, or on which rrule-go errs or hangs.
func (r *rule) unsupported() string {
	o := r.option
	numbered, highest := 0, 0
	for _, day := range o.Byweekday {
		if day.N() != 0 {
			numbered, highest = numbered+1, max(highest, day.N(), -day.N())
		}
	}
	switch {
	case numbered > 0 && numbered < len(o.Byweekday):
		return "both numbered and plain days in BYDAY"
	case numbered > 0 && (o.Freq > rrule.MONTHLY || len(o.Byweekno) > 0):
		return "a numbered BYDAY within a week"
	case highest > 5 && (o.Freq == rrule.MONTHLY || len(o.Bymonth) > 0):
		return "a BYDAY beyond the fifth of a month"
	case o.Freq == rrule.YEARLY && len(o.Bymonthday) > 0 && len(o.Bymonth)+len(o.Byweekno)+len(o.Byyearday) == 0:
		return "FREQ=YEARLY and BYMONTHDAY but no BYMONTH"
	case len(o.Byweekno) > 0 && (o.Freq != rrule.YEARLY || o.Interval > 1 || len(o.Bysetpos) > 0):
		return "BYWEEKNO and INTERVAL, BYSETPOS or a FREQ other than YEARLY"
	case len(o.Byweekno) > 0 && len(o.Byweekday) == 0:
		return "BYWEEKNO but no BYDAY"
	case o.Freq == rrule.HOURLY && r.start.DateOnly:
		return "FREQ=HOURLY on an all-day event"
	case o.Freq == rrule.HOURLY && len(o.Bysetpos) > 0:
		return "FREQ=HOURLY and BYSETPOS"
	case o.Freq == rrule.HOURLY && !r.reachesAnHour():
		return "a BYHOUR that its INTERVAL never reaches"
	}
	return ""
}

func (r *rule) reachesAnHour() bool {
	for step := range 24 {
		if slices.Contains(r.option.Byhour, (r.start.Time.UTC().Hour()+step*max(1, r.option.Interval))%24) {
			return true
		}
	}
	return len(r.option.Byhour) == 0
}

// each visits the rule's times up to last, and reports whether it goes on after
// that. It stops at the first error from visit.
func (r *rule) each(last wall.Time, visit func(wall.Time) error) (goesOn bool, err error) {
	last = min(last, wall.Max)
	if r.start.Time > last {
		return true, nil
	}
	// rrule-go looks for a match until the year 9999. The calendar repeats after
	// 400 years, so moving there cuts a fruitless search short.
	const cycle = 146_097 * wall.Day
	shift := (wall.Max - last) / cycle * cycle
	option := r.option
	option.Dtstart, option.Until = (r.firstPeriod() + shift).UTC(), (min(last, r.until) + shift).UTC()
	if option.Dtstart.IsZero() || option.Until.IsZero() { // rrule-go takes these for absent
		return false, faultOn(r.line, "RRULE begins or ends at the start of year 1; use a later date")
	}
	expansion, err := rrule.NewRRule(option)
	if err != nil {
		return false, faultOn(r.line, "RRULE is broken: %v", err)
	}
	next, seen := expansion.Iterator(), 0
	for t, ok := next(); ok; t, ok = next() {
		occurrence := wall.Of(t) - shift
		if occurrence < r.start.Time {
			continue
		}
		if seen++; seen == 1 && r.count > 0 && occurrence != r.start.Time {
			break
		}
		if err := visit(occurrence); err != nil || seen == r.count {
			return false, err
		}
		goesOn = true
	}
	if r.count > 0 && !goesOn && r.start.Time <= r.until {
		return false, faultOn(r.line, "RRULE with COUNT and a DTSTART that it does not match is not supported, since programs count it differently; "+
			"move DTSTART to the first occurrence, or use UNTIL")
	}
	return r.until > last, nil
}

// firstPeriod returns where the expansion begins. rrule-go would count BYSETPOS
// from DTSTART in the first week, so there it begins with the week.
func (r *rule) firstPeriod() wall.Time {
	option := r.option
	if option.Freq != rrule.WEEKLY || len(option.Bysetpos) == 0 || len(option.Byweekday) == 0 {
		return r.start.Time
	}
	sinceMonday := int(r.start.Time.UTC().Weekday()+7-time.Monday) % 7
	return r.start.Time - wall.Time((sinceMonday-option.Wkst.Day()+7)%7*wall.Day)
}
