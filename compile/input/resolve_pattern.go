package input

import (
	"slices"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

const daysInWeek = 7

// pattern resolves an entry that repeats every week, or in a rotation.
func (r *resolver) pattern(e *entry) *dated.Pattern {
	p := dated.Weekly()
	p.Name = e.value("name").text
	p.Within = r.between(e)
	p.Weeks = r.weeks(e)
	switch {
	case e.has("cycle") || e.has("start"):
		r.makeRotation(p, e)
	case e.has("days"):
		for _, days := range e.values("days") {
			r.check(days.at, typed.MarkWeekdays(p.Days, days.text))
		}
	default:
		p.Days = []bool{true}
	}
	if e.has("hours") {
		p.SetHours(r.hours(e))
	}
	return p
}

func (r *resolver) weeks(e *entry) typed.Weeks {
	if e.has("weeks") && len(e.values("weeks")) == 0 {
		r.failf(e.value("weeks").at, `the list of "weeks" is empty; fill it in, or remove the key`)
	}
	var all typed.Weeks
	for _, written := range e.values("weeks") {
		weeks, err := typed.ParseWeeks(written.text)
		r.check(written.at, err)
		all |= weeks
	}
	return all
}

func (r *resolver) makeRotation(p *dated.Pattern, e *entry) {
	if !e.has("start") || !e.has("days") || e.cycle < 1 || e.cycle > dated.MaxCycle {
		r.failf(e.at, `a rotation needs a "cycle" of 1 to %d days, a "start" and "days"; write {cycle: 8, start: 2027-03-22, days: 1-4}`, dated.MaxCycle)
		return
	}
	start := r.stamp(e, e.value("start"))
	if !start.DateOnly {
		r.failf(e.value("start").at, `"start" is the date of day 1; give the time of day in "hours"`)
	}
	p.Anchor = start.Time
	p.Days = make([]bool, e.cycle)
	for _, days := range e.values("days") {
		week := make([]bool, daysInWeek)
		if typed.MarkWeekdays(week, days.text) == nil {
			r.markFirstWeek(p, week, days)
		} else {
			r.check(days.at, typed.MarkRotation(p.Days, days.text))
		}
	}
}

// markFirstWeek marks some weekdays among the first seven days of a rotation.
func (r *resolver) markFirstWeek(p *dated.Pattern, week []bool, written located) {
	if len(p.Days)%daysInWeek != 0 {
		r.failf(written.at, "%.40q names weekdays, which drift in a cycle of %d days; write numbers from 1 to %[2]d, or count the cycle in days of whole weeks, as in 14",
			written.text, len(p.Days))
		return
	}
	first := typed.WeekdayOf(p.Anchor.UTC())
	fromStart := slices.Concat(week[first:], week[:first])
	for day, on := range fromStart {
		p.Days[day] = p.Days[day] || on
	}
	isCut := fromStart[0] && fromStart[daysInWeek-1] && slices.Contains(week, false)
	if isCut && len(p.Days) > daysInWeek {
		r.warnf(written.at, `the rotation starts on a %s, so %.40q falls in two weeks; set "start" to the first of those days, or number them`,
			p.Anchor.UTC().Weekday(), written.text)
	}
}
