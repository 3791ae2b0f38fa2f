package input

import (
	"cmp"
	"slices"
	"time"

	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/holidays"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// A dayList gathers the spans of an entry whose days come year by year.
type dayList struct {
	*resolver
	entry  *entry
	hours  []typed.Hours
	within dag.Interval // where a span has to begin
	spans  []dated.Span
	days   []wall.Time // also those outside the frame
}

func (r *resolver) newDayList(e *entry) *dayList {
	return &dayList{resolver: r, entry: e, hours: r.hours(e), within: r.between(e).Intersect(r.frame.Reach())}
}

// years returns those whose days can lie in the frame. A range or an observed day can
// cross New Year.
func (l *dayList) years() (first, last int) {
	first = wall.Time(l.within.Low).UTC().Year() - 1
	last = wall.Time(l.within.Up).UTC().Year() + 1
	return max(1, first), last
}

// add reports whether the day meets the horizon.
func (l *dayList) add(midnight wall.Time, name string) (inHorizon bool) {
	if l.entry.has("bridge") {
		l.days = append(l.days, midnight)
	}
	for _, hours := range l.hours {
		seconds := l.frame.On(midnight, hours)
		if !l.within.Contains(seconds.Low) {
			continue
		}
		l.occurrences--
		if l.occurrences < 0 {
			l.check(l.entry.at, dated.ErrTooManyPeriods)
		}
		l.check(l.entry.at, l.meter.Add(1, memory.Span))
		l.spans = append(l.spans, dated.Span{Interval: seconds, Name: name})
		inHorizon = inHorizon || seconds.Intersect(l.frame.Working()).Len() > 0
	}
	return inHorizon
}

// withBridges returns the spans, with the Mondays and Fridays that the entry closes
// between one of its days and the weekend.
func (l *dayList) withBridges() []dated.Span {
	steps := l.bridges()
	slices.Sort(l.days)
	days := slices.Clone(slices.Compact(l.days))
	for _, day := range days {
		bridge := day + steps[day.UTC().Weekday()]
		_, isListed := slices.BinarySearch(days, bridge)
		if !isListed {
			l.add(bridge, fullName(l.entry, "bridge day"))
		}
	}
	return l.spans
}

// bridges returns the step from a weekday to its bridge day.
func (l *dayList) bridges() map[time.Weekday]wall.Time {
	const monday, friday = 0, 4
	week := make([]bool, daysInWeek)
	for _, written := range l.entry.values("bridge") {
		err := typed.MarkWeekdays(week, written.text)
		if err != nil || slices.Contains(week[monday+1:friday], true) || slices.Contains(week[friday+1:], true) {
			l.failf(written.at, `%.40q is no bridge day; write fri for the Friday after a Thursday, mon for the Monday before a Tuesday, or [mon, fri]`, written.text)
		}
	}
	steps := map[time.Weekday]wall.Time{}
	if week[monday] {
		steps[time.Tuesday] = -wall.Day
	}
	if week[friday] {
		steps[time.Thursday] = wall.Day
	}
	return steps
}

func (r *resolver) yearlySpans(e *entry) []dated.Span {
	list := r.newDayList(e)
	first, last := list.years()
	for _, written := range e.values("every") {
		rule, err := typed.ParseYearly(written.text)
		r.check(written.at, err)
		for year := first; year <= last && !r.failed(); year++ {
			for _, day := range rule(year) {
				list.add(day, e.value("name").text)
			}
		}
	}
	return list.withBridges()
}

func (r *resolver) holidaySpans(e *entry) []dated.Span {
	list := r.newDayList(e)
	first, last := list.years()
	for i, region := range r.regions(e) {
		list.warnOfUnknownYears(region, e.values("holidays")[i].at)
		for year := first; year <= last && !r.failed(); year++ {
			for _, day := range region.In(year) {
				if list.add(day.Midnight, fullName(e, day.Name)) {
					r.holidays[e] = append(r.holidays[e], Holiday{Day: day.Midnight.UTC(), Name: day.Name, Region: region.Code})
				}
			}
		}
	}
	return list.withBridges()
}

func (l *dayList) warnOfUnknownYears(region holidays.List, at cursor.Position) {
	seconds := l.within.Intersect(l.frame.Working())
	if l.failed() || seconds.Len() == 0 {
		return
	}
	first := l.frame.Zone.Wall(seconds.Low).UTC().Year()
	last := l.frame.Zone.Wall(seconds.Up).UTC().Year()
	if err := region.CheckYears(first, last); err != nil {
		l.warnf(at, "%w", err)
	}
}

// fullName keeps both the name of an entry and that of one of its days, rows or events.
func fullName(e *entry, part string) string {
	whole := e.value("name").text
	if whole == "" || part == "" || whole == part {
		return cmp.Or(part, whole)
	}
	return whole + ": " + part
}

// regions returns the holidays that an entry selects, for each of its codes.
func (r *resolver) regions(e *entry) []holidays.List {
	var lists []holidays.List
	for _, code := range e.values("holidays") {
		list, err := holidays.Of(code.text)
		r.check(code.at, err)
		if err := list.CheckRegion(); err != nil && !e.has("only") {
			r.warnf(code.at, "%w", err)
		}
		lists = append(lists, list)
	}
	for _, name := range slices.Concat(e.values("only"), e.values("except")) {
		hasName := func(list holidays.List) bool { return list.CheckName(name.text) == nil }
		if len(lists) > 0 && !slices.ContainsFunc(lists, hasName) {
			r.warnf(name.at, "%w", lists[0].CheckName(name.text))
		}
	}
	for i, list := range lists {
		lists[i] = list.Select(e.texts("only"), e.texts("except"))
	}
	return lists
}

// reportHolidays passes on those of the calendars that machines follow.
func (r *resolver) reportHolidays() {
	var used []Holiday
	for e, days := range r.holidays {
		if effectOf(r.resolved[e]) != dated.Unused {
			used = append(used, days...)
		}
	}
	slices.SortFunc(used, func(a, b Holiday) int {
		return cmp.Or(a.Day.Compare(b.Day), cmp.Compare(a.Region, b.Region), cmp.Compare(a.Name, b.Name))
	})
	for _, holiday := range slices.Compact(used) {
		r.options.Holiday(holiday)
	}
}
