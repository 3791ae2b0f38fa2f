package typed

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A Yearly rule returns the midnights of its days that belong to a year, in order.
type Yearly func(year int) []wall.Time

var (
	everyFiller = regexp.MustCompile(`^every |\bthe | (?:every|each) year$`)
	dayAndMonth = regexp.MustCompile(`^(\d\d?)` + ordinal + `[- ]?(?:of )?([a-zä]{3,})\.?$`)
	monthAndDay = regexp.MustCompile(`^([a-zä]{3,})\.?[- ]?(\d\d?)` + ordinal + `$`)
	twoNumbers  = regexp.MustCompile(`^(\d\d?)([-/.])(\d\d?)\.?$`)
	nthWeekday  = regexp.MustCompile(`^(\w+) ([a-zä]+)\.? (?:(?:of|in) )?(?:(?:every|each) )?([a-zä]+)\.?$`)
	fromEaster  = regexp.MustCompile(`^easter(?: ?([+-]) ?(\d{1,3})(?: ?d(?:ays?)?)?)?$`)
	nearEaster  = regexp.MustCompile(`^(\d{1,3}) days? (before|after) easter$`)
	twoDays     = regexp.MustCompile(`^(\d\d?)` + ordinal + ` ?- ?(\d\d?` + ordinal + `( [a-zä]{3,}\.?))$`)

	ordinals = map[string]int{
		"first": 1, "1st": 1, "second": 2, "2nd": 2, "third": 3, "3rd": 3, "fourth": 4, "4th": 4, "fifth": 5, "5th": 5, "last": -1,
	}
	signs      = map[string]string{"before": "-", "after": "+"}
	easterDays = strings.NewReplacer("good friday", "easter-2", "easter sunday", "easter", "easter monday", "easter+1")
)

// ParseYearly reads "25 dec", "first mon of may", "last fri of month", "easter+1", or
// a range of such days, as in "24 dec to 2 jan".
func ParseYearly(text string) (Yearly, error) {
	const longest = 100
	simple := easterDays.Replace(everyFiller.ReplaceAllString(plain(text[:min(len(text), longest)]), ""))
	simple = twoDays.ReplaceAllString(simple, "$1$3 to $2")
	rule, err := yearlyDay(simple, text)
	if err == nil {
		return rule, nil
	}
	for _, mark := range rangeMark.FindAllStringIndex(simple, -1) {
		first, firstErr := yearlyDay(simple[:mark[0]], text)
		last, lastErr := yearlyDay(simple[mark[1]:], text)
		if firstErr == nil && lastErr == nil {
			return yearlyRange(first, last, text)
		}
	}
	return nil, err
}

// leapYear has every day of the calendar.
const leapYear = 2028

func yearlyRange(first, last Yearly, text string) (Yearly, error) {
	for year := leapYear; year < leapYear+4; year++ {
		if len(first(year)) != 1 || len(last(year)) != 1 {
			return nil, fmt.Errorf(`each end of %.40q must come once in every year; use days such as "1 dec" or "last day of feb"`, text)
		}
	}
	return func(year int) []wall.Time {
		var days []wall.Time
		for _, from := range first(year) {
			ends := last(year)
			if len(ends) > 0 && ends[0] < from {
				ends = last(year + 1)
			}
			for day := from; len(ends) > 0 && day <= ends[0]; day += wall.Day {
				days = append(days, day)
			}
		}
		return days
	}, nil
}

// yearlyDay reads plain text that is no range. Errors show it as written.
func yearlyDay(text, written string) (Yearly, error) {
	switch {
	case fromEaster.MatchString(text):
		match := fromEaster.FindStringSubmatch(text)
		return easter(number(match[1] + match[2])), nil
	case nearEaster.MatchString(text):
		match := nearEaster.FindStringSubmatch(text)
		return easter(number(signs[match[2]] + match[1])), nil
	case monthAndDay.MatchString(text):
		return yearlyDay(monthAndDay.ReplaceAllString(text, "$2 $1"), written)
	case twoNumbers.MatchString(text):
		return numberedDay(twoNumbers.FindStringSubmatch(text), written)
	case dayAndMonth.MatchString(text):
		match := dayAndMonth.FindStringSubmatch(text)
		return dayOfMonths(number(match[1]), monthsOf(match[2]), written)
	case nthWeekday.MatchString(text):
		match := nthWeekday.FindStringSubmatch(text)
		return nthOfMonths(ordinals[match[1]], match[2], monthsOf(match[3]), written)
	}
	return nil, notYearly(written)
}

func notYearly(text string) error {
	switch {
	case MarkWeekdays(make([]bool, 7), text) == nil:
		return fmt.Errorf(`%.40q comes every week; give it as "days"`, text)
	case LooksLikeDate(text):
		return fmt.Errorf(`%.40q has a year; leave that out, or give one date as "from" and "to"`, text)
	}
	return fmt.Errorf(`%.40q is not a day of the year; write "25 dec", "first mon of may" or "last fri of nov"`, text)
}

// monthsOf returns nothing for a word that is not a month.
func monthsOf(word string) []time.Month {
	if word == "month" {
		return []time.Month{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}
	}
	month, found := monthOf(word)
	if !found {
		return nil
	}
	return []time.Month{month}
}

// numberedDay takes dots as day first, as whole dates do.
func numberedDay(match []string, written string) (Yearly, error) {
	day, month := number(match[1]), number(match[3])
	if match[2] != "." && day <= 12 && month <= 12 && day != month {
		return nil, fmt.Errorf(`%.40q could have the day or the month first; spell out the month, as in "25 dec"`, written)
	}
	if month > 12 {
		day, month = month, day
	}
	return dayOfMonths(day, []time.Month{time.Month(month)}, written)
}

func dayOfMonths(day int, months []time.Month, written string) (Yearly, error) {
	if len(months) == 0 {
		return nil, notYearly(written)
	}
	rule := inMonths(months, func(int, time.Month) int { return day })
	if len(rule(leapYear)) == 0 {
		return nil, fmt.Errorf("%.40q does not exist; check its month and day", written)
	}
	return rule, nil
}

// nthOfMonths counts a weekday, or any "day", from the start of a month, or takes
// the last if n is -1.
func nthOfMonths(n int, word string, months []time.Month, written string) (Yearly, error) {
	weekday, isWeekday := Weekday(word)
	if n == 0 || len(months) == 0 || !isWeekday && word != "day" {
		return nil, notYearly(written)
	}
	return inMonths(months, func(year int, month time.Month) int {
		first := time.Date(year, month, 1, 0, 0, 0, 0, time.UTC)
		length := first.AddDate(0, 1, -1).Day()
		earliest, step := 1, 1
		if isWeekday {
			earliest += (weekday - WeekdayOf(first) + 7) % 7
			step = 7
		}
		if n < 0 {
			return length - (length-earliest)%step
		}
		return earliest + (n-1)*step
	}), nil
}

// inMonths leaves out a month that does not have the day.
func inMonths(months []time.Month, dayOf func(year int, month time.Month) int) Yearly {
	return func(year int) []wall.Time {
		var days []wall.Time
		for _, month := range months {
			day, exists := wall.FromFields([6]int{year, int(month), dayOf(year, month)})
			if exists {
				days = append(days, day)
			}
		}
		return days
	}
}

func easter(offset int) Yearly {
	return func(year int) []wall.Time {
		return []wall.Time{wall.Of(easterSunday(year).AddDate(0, 0, offset))}
	}
}

// easterSunday follows Lichtenberg's form of Gauss's rule for the Gregorian calendar.
// Its days count from 1 March.
func easterSunday(year int) time.Time {
	century := year / 100
	skippedLeapDays := (3*century+3)/4 - 2
	moonShift := 17 + skippedLeapDays - (8*century+13)/25
	golden := year % 19
	age := (19*golden + moonShift) % 30
	fullMoon := 21 + age - (age+golden/11)/29
	firstSunday := 7 - (year+year/4-skippedLeapDays)%7
	return time.Date(year, time.March, fullMoon+7-(fullMoon-firstSunday)%7, 0, 0, 0, 0, time.UTC)
}
