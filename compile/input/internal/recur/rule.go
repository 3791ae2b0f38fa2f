// Package recur expands the recurrence rules of RFC 5545 in wall-clock time.
//
// The libraries for this step through every occurrence since the first. Here any
// stretch of a series is worked out by itself, so a rule's age costs nothing.
package recur

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

type frequency int

const (
	secondly frequency = iota
	minutely
	hourly
	daily
	weekly
	monthly
	yearly
)

// maxInterval keeps the arithmetic on periods far from overflow.
const maxInterval = 1_000_000

var (
	frequencyNames = []string{"SECONDLY", "MINUTELY", "HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"}
	weekdayNames   = []string{"SU", "MO", "TU", "WE", "TH", "FR", "SA"}
	weekdayPattern = regexp.MustCompile(`^([+-]?0?[1-9]\d?)?(MO|TU|WE|TH|FR|SA|SU)$`)
)

// A weekday is an item of BYDAY, such as -1FR.
type weekday struct {
	day time.Weekday
	nth int // 0 for every such day
}

// A Rule is the value of an RRULE.
type Rule struct {
	// Until is as written, since its meaning depends on the event's zone.
	Until string
	// Ignored lists the parts that mean nothing, such as COUNT=-1.
	Ignored []string

	frequency frequency
	interval  int64
	count     int64 // 0 for no limit
	weekStart time.Weekday
	weekdays  []weekday

	// Each list is sorted. Negative numbers count from the end.
	months, weeks, yearDays, monthDays []int
	hours, minutes, seconds, positions []int
}

const writeAnotherWay = "write the rule another way, or list its dates with RDATE"

// Parse reads a rule such as FREQ=WEEKLY;BYDAY=MO.
func Parse(text string) (*Rule, error) {
	parts, err := split(text)
	if err != nil {
		return nil, err
	}
	if parts["FREQ"] == "" {
		return nil, errors.New("RRULE has no FREQ; add one, as in FREQ=WEEKLY")
	}
	r := &Rule{interval: 1, weekStart: time.Monday}
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		value := parts[name]
		if meansNothing(name, value) {
			r.Ignored = append(r.Ignored, name+"="+value)
			continue
		}
		if !r.set(name, value) {
			return nil, fmt.Errorf("RRULE part %.40s=%.40s is not supported; %s", name, value, writeAnotherWay)
		}
	}
	if what := r.forbidden(); what != "" {
		return nil, forbid(what)
	}
	return r, nil
}

func forbid(what string) error {
	return fmt.Errorf("RRULE with %s is not supported, since RFC 5545 gives it no meaning; %s", what, writeAnotherWay)
}

func split(text string) (map[string]string, error) {
	text = strings.ToUpper(strings.Join(strings.Fields(text), ""))
	text = strings.TrimPrefix(text, "RRULE:") // some programs write the name twice
	text = strings.ReplaceAll(text, `\`, "")  // and some escape the separators as in text
	parts := map[string]string{}
	for part := range strings.SplitSeq(text, ";") {
		if part == "" {
			continue
		}
		name, value, found := strings.Cut(part, "=")
		if !found {
			return nil, fmt.Errorf("RRULE part %.40q has no value; write it as in FREQ=WEEKLY", part)
		}
		earlier, repeated := parts[name]
		if repeated && earlier != value {
			return nil, fmt.Errorf("RRULE has %.40s twice; keep one", name)
		}
		parts[name] = strings.Trim(value, ",")
	}
	return parts, nil
}

// meansNothing knows what programs write for a field that was left blank.
func meansNothing(name, value string) bool {
	switch name {
	case "COUNT":
		return value == "" || value == "0" || value == "-1"
	case "INTERVAL":
		return value == "" || value == "0"
	}
	return value == "" || strings.HasPrefix(name, "X-")
}

func (r *Rule) set(name, value string) (valid bool) {
	switch name {
	case "FREQ":
		r.frequency = frequency(slices.Index(frequencyNames, value))
		return r.frequency >= 0
	case "WKST":
		r.weekStart = time.Weekday(slices.Index(weekdayNames, value))
		return r.weekStart >= 0
	case "INTERVAL":
		r.interval, _ = strconv.ParseInt(value, 10, 64)
		return r.interval > 0 && r.interval <= maxInterval
	case "COUNT":
		r.count, _ = strconv.ParseInt(value, 10, 64)
		return r.count > 0
	case "UNTIL":
		r.Until = value
		return true
	case "RSCALE":
		return value == "GREGORIAN"
	case "SKIP":
		return value == "OMIT"
	case "BYDAY":
		return r.setWeekdays(value)
	case "BYMONTH":
		return parseNumbers(&r.months, value, 1, 12)
	case "BYWEEKNO":
		return parseNumbers(&r.weeks, value, -53, 53)
	case "BYYEARDAY":
		return parseNumbers(&r.yearDays, value, -366, 366)
	case "BYMONTHDAY":
		return parseNumbers(&r.monthDays, value, -31, 31)
	case "BYHOUR":
		return parseNumbers(&r.hours, value, 0, 23)
	case "BYMINUTE":
		return parseNumbers(&r.minutes, value, 0, 59)
	case "BYSECOND":
		return parseNumbers(&r.seconds, value, 0, 59)
	case "BYSETPOS":
		return parseNumbers(&r.positions, value, -366, 366)
	}
	return false
}

func (r *Rule) setWeekdays(value string) bool {
	for item := range strings.SplitSeq(value, ",") {
		match := weekdayPattern.FindStringSubmatch(item)
		if match == nil {
			return false
		}
		nth, _ := strconv.Atoi(match[1]) // 0 if absent
		day := weekday{day: time.Weekday(slices.Index(weekdayNames, match[2])), nth: nth}
		if !slices.Contains(r.weekdays, day) {
			r.weekdays = append(r.weekdays, day)
		}
	}
	return true
}

// parseNumbers reads a list. Where numbers may count from the end, there is no 0.
func parseNumbers(list *[]int, value string, lowest, highest int) bool {
	for item := range strings.SplitSeq(value, ",") {
		n, err := strconv.Atoi(item)
		if err != nil || n < lowest || n > highest || n == 0 && lowest < 0 {
			return false
		}
		*list = append(*list, n)
	}
	slices.Sort(*list)
	*list = slices.Compact(*list)
	return true
}

// forbidden names a combination of parts that has no meaning, if there is one.
func (r *Rule) forbidden() string {
	highest := 0
	for _, day := range r.weekdays {
		highest = max(highest, day.nth, -day.nth)
	}
	switch {
	case highest > 0 && (r.frequency < monthly || len(r.weeks) > 0):
		return "a numbered BYDAY within a week"
	case highest > 5 && r.countsWeekdaysByMonth():
		return "a BYDAY beyond the fifth of a month"
	case highest > 53:
		return "a BYDAY beyond the 53rd of a year"
	case len(r.weeks) > 0 && r.frequency != yearly:
		return "BYWEEKNO and a FREQ other than YEARLY"
	}
	return ""
}

// countsWeekdaysByMonth tells whether 2MO is the second Monday of a month, or of a year.
func (r *Rule) countsWeekdaysByMonth() bool {
	return r.frequency == monthly || len(r.months) > 0
}

// LacksMonth reports whether a yearly rule names days of a month but no month. RFC 5545
// can be read as every month, but programs that write this mean the month of the start.
func (r *Rule) LacksMonth() bool {
	others := len(r.months) + len(r.weeks) + len(r.yearDays) + len(r.weekdays)
	return r.frequency == yearly && len(r.monthDays) > 0 && others == 0
}

// Counted reports whether the rule has a COUNT.
func (r *Rule) Counted() bool { return r.count > 0 }
