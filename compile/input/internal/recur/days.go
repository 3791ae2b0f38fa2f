package recur

import (
	"slices"
	"time"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/wall"
)

// Days are numbered from 1970-01-01. A period is the day, week, month or year that
// the rule's frequency names, and periods are numbered in order too.

func dayNumber(t wall.Time) int64 { return intervals.FloorDiv(int64(t), wall.Day) }

func dateOf(day int64) time.Time { return wall.Time(day * wall.Day).UTC() }

// dayOf takes months and days beyond their range, as time.Date does.
func dayOf(year int, month time.Month, day int) int64 {
	return dayNumber(wall.Of(time.Date(year, month, day, 0, 0, 0, 0, time.UTC)))
}

// completeDays takes from the start what the rule does not say about its days.
func (s *Series) completeDays() {
	r := &s.rule
	start := s.bounds.Start.UTC()
	namesNoDay := len(r.yearDays)+len(r.monthDays)+len(r.weekdays) == 0
	switch {
	case namesNoDay && (r.frequency == weekly || len(r.weeks) > 0):
		r.weekdays = []weekday{{day: start.Weekday()}}
	case namesNoDay && r.frequency >= monthly:
		r.monthDays = []int{start.Day()}
	}
	if r.LacksMonth() {
		r.months = []int{int(start.Month())}
	}
}

// weekStartOf returns the first day of the week that holds a day.
func (s *Series) weekStartOf(day int64) int64 {
	const weekdayOfDayZero = time.Thursday
	return day - floorMod(day+int64(weekdayOfDayZero-s.rule.weekStart), 7)
}

// A rule with BYWEEKNO has years of whole weeks. A week belongs to the year of its
// fourth day, so week 1 is the one that holds 4 January.
func (s *Series) periodOf(day int64) int64 {
	switch {
	case len(s.rule.weeks) > 0:
		return int64(dateOf(s.weekStartOf(day) + 3).Year())
	case s.rule.frequency == yearly:
		return int64(dateOf(day).Year())
	case s.rule.frequency == monthly:
		year, month, _ := dateOf(day).Date()
		return int64(year)*12 + int64(month-time.January)
	case s.rule.frequency == weekly:
		return intervals.FloorDiv(day-s.weekStartOf(0), 7)
	}
	return day
}

func (s *Series) firstDayOf(period int64) int64 {
	switch {
	case len(s.rule.weeks) > 0:
		return s.weekStartOf(dayOf(int(period), time.January, 4))
	case s.rule.frequency == yearly:
		return dayOf(int(period), time.January, 1)
	case s.rule.frequency == monthly:
		return dayOf(0, time.January+time.Month(period), 1)
	case s.rule.frequency == weekly:
		return s.weekStartOf(0) + 7*period
	}
	return period
}

// A place is where something stands among some number of its kind, counted from 1.
type place struct{ nth, of int }

// in reports whether a rule's list names the place. An empty list names every place.
func (p place) in(list []int) bool {
	return len(list) == 0 || slices.Contains(list, p.nth) || slices.Contains(list, p.nth-p.of-1)
}

// amongWeekdays turns the place of a day into its place among the days of its weekday.
func (p place) amongWeekdays() place {
	nth := (p.nth + 6) / 7
	return place{nth: nth, of: nth + (p.of-p.nth)/7}
}

// appendDays adds the days of a period that the rule admits.
func (s *Series) appendDays(days []int64, period int64) []int64 {
	first := s.firstDayOf(period)
	after := s.firstDayOf(period + 1)
	for day := first; day < after; {
		year, month, _ := dateOf(day).Date()
		monthStart := dayOf(year, month, 1)
		nextMonth := dayOf(year, month+1, 1)
		if !listed(s.rule.months, int(month)) {
			day = nextMonth
			continue
		}
		yearStart := dayOf(year, time.January, 1)
		nextYear := dayOf(year+1, time.January, 1)
		for ; day < min(after, nextMonth); day++ {
			inMonth := place{nth: int(day-monthStart) + 1, of: int(nextMonth - monthStart)}
			inYear := place{nth: int(day-yearStart) + 1, of: int(nextYear - yearStart)}
			week := place{nth: int(day-first)/7 + 1, of: int(after-first) / 7}
			admitted := inMonth.in(s.rule.monthDays) && inYear.in(s.rule.yearDays) && week.in(s.rule.weeks)
			if admitted && s.admitsWeekday(dateOf(day).Weekday(), inMonth, inYear) {
				days = append(days, day)
			}
		}
	}
	return days
}

func (s *Series) admitsWeekday(day time.Weekday, inMonth, inYear place) bool {
	among := inYear.amongWeekdays()
	if s.rule.countsWeekdaysByMonth() {
		among = inMonth.amongWeekdays()
	}
	for _, named := range s.rule.weekdays {
		if named.day == day && (named.nth == 0 || among.in([]int{named.nth})) {
			return true
		}
	}
	return len(s.rule.weekdays) == 0
}

// listed reports whether a rule's list holds a value. An empty list holds every value.
func listed(list []int, value int) bool { return len(list) == 0 || slices.Contains(list, value) }
