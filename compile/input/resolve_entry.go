package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// entry returns one dated entry, or one for each kind of row in a sheet.
func (r *resolver) entry(e *entry) []*dated.Entry {
	r.checkShifts(e)
	r.doubtRate(e)
	var entries []*dated.Entry
	switch {
	case e.has("ics"):
		r.allow(e, "ics", "only", "except")
		entries = r.load(e, "ics", r.checkedFeed)
	case e.has("csv") || e.has("xlsx"):
		entries = r.sheetEntries(e)
	default:
		entries = []*dated.Entry{{Times: r.times(e), NonCrossable: e.nonCrossable, WholeShifts: e.has("shifts")}}
	}
	for _, resolved := range entries {
		resolved.Rate = cmp.Or(resolved.Rate, e.rate)
		resolved.Optional = resolved.Optional || e.optional
		resolved.Zone = r.frame.Zone
		r.checkList(e, resolved)
	}
	return entries
}

// checkList refuses what an entry or the rows of its sheet cannot be in their list.
func (r *resolver) checkList(e *entry, resolved *dated.Entry) {
	placeOf := func(key string) cursor.Position { return e.value(key).at }
	switch {
	case e.list != closedList && (e.has("crossable") || resolved.NonCrossable):
		r.failf(e.at, `only a stop can be crossable or not; move the entry to "closed", or remove "crossable"`)
	case e.list == closedList && resolved.Rate != 0:
		r.failf(placeOf("rate"), `a stop has no rate; move the entry to "rates" for time that is slow, or remove "rate"`)
	case e.list == closedList && resolved.Optional:
		r.failf(placeOf("optional"), `a stop cannot be optional; to let its time be bought, remove "optional" and list that time as optional "overtime"`)
	case e.list == ratesList && resolved.Optional:
		r.failf(placeOf("optional"), `a rate cannot be optional; move the entry to "overtime" for time that may be bought, or remove "optional"`)
	case e.list == ratesList && resolved.Rate == 0 && !resolved.IsEmpty():
		r.failf(e.at, `an entry of "rates" needs a rate for all its time; add one, as in {days: sat, rate: 60%%}`)
	}
}

// doubtRate finds the whole numbers that people write as factors.
func (r *resolver) doubtRate(e *entry) {
	written := e.value("rate")
	if written.text == "1" || written.text == "2" {
		r.warnf(written.at, "the rate %s is read as %[1]s%%, not as a factor; write %[1]s00%% or %[1]s%%", written.text)
	}
}

func (r *resolver) checkShifts(e *entry) {
	shifts := e.value("shifts")
	switch {
	case !e.has("shifts"):
	case !strings.EqualFold(shifts.text, "whole"):
		r.failf(shifts.at, `"shifts" can only be whole, not %.40q; leave it out to cut shifts where the stop begins and ends`, shifts.text)
	case e.list != closedList:
		r.failf(shifts.at, `only a stop can take whole shifts; move the entry to "closed", or remove "shifts"`)
	}
}

// allow refuses all keys but some, and those that any entry takes.
func (r *resolver) allow(e *entry, keys ...string) {
	for _, f := range e.fields {
		if !slices.Contains(keys, f.key) && !slices.Contains(commonKeys, f.key) {
			r.failf(f.at, "%q does not go with %s; remove it, or write two entries", f.key, strings.Join(keys, ", "))
		}
	}
}

// times resolves an entry that names no file.
func (r *resolver) times(e *entry) dated.Times {
	switch {
	case e.alone:
		return dated.Times{Spans: r.stretchInText(e)}
	case e.has("holidays"):
		r.allow(e, "holidays", "only", "except", "bridge", "hours", "from", "to", "date-order")
		return dated.Times{Spans: r.holidaySpans(e)}
	case e.has("every"):
		r.allow(e, "every", "bridge", "hours", "from", "to", "date-order")
		return dated.Times{Spans: r.yearlySpans(e)}
	case e.has("days") || e.has("hours") || e.has("cycle") || e.has("weeks"):
		r.allow(e, "days", "hours", "weeks", "cycle", "start", "from", "to", "date-order")
		return dated.Times{Patterns: []*dated.Pattern{r.pattern(e)}}
	case e.has("from") && e.has("to") || e.isRateAlone():
		r.allow(e, "from", "to", "date-order")
		return dated.Times{Spans: []dated.Span{{Interval: r.between(e), Name: e.value("name").text}}}
	case e.has("start"):
		r.failf(e.at, `"start" is for a rotation; give a stretch of time as "from" and "to"`)
	case e.has("from") || e.has("to"):
		r.failf(e.at, `the entry needs both "from" and "to"; for one whole day, give the same date twice`)
	default:
		r.failf(e.at, `the entry names no time; give it "from" and "to", "days" or "hours", "every", "holidays", "ics", "csv" or "xlsx"`)
	}
	return dated.Times{}
}

// isRateAlone reports an entry such as {rate: 80%}, which holds at all times.
func (e *entry) isRateAlone() bool {
	return e.list == ratesList && e.has("rate") && !e.has("from") && !e.has("to")
}

// stretchInText resolves an entry such as 2027-05-06 or "2027-05-06 10:00-14:00".
func (r *resolver) stretchInText(e *entry) []dated.Span {
	written := e.value("from")
	_, err := typed.ParseYearly(written.text)
	if err == nil && !typed.LooksLikeDate(written.text) {
		r.failf(written.at, "%.40q has no year; add one, or write {every: %.40[1]s} for each year", written.text)
	}
	stretch := typed.SplitStretch(written.text)
	from := r.stamp(e, located{text: stretch.From, at: written.at})
	if stretch.Hours != "" {
		return r.spansOn(nil, from.Time, r.hoursIn(located{text: stretch.Hours, at: written.at}), "")
	}
	to := from
	if stretch.To != stretch.From {
		to = r.stamp(e, located{text: stretch.To, at: written.at})
	} else if !from.DateOnly {
		r.failf(written.at, "%.40q is a moment and has no end; write a day, or hours as in 2027-03-22 10:00-14:00", written.text)
	}
	seconds, err := r.frame.Between(from, to)
	r.check(written.at, err)
	return []dated.Span{{Interval: seconds}}
}

// spansOn appends the spans of some hours on one day.
func (r *resolver) spansOn(spans []dated.Span, midnight wall.Time, hours []typed.Hours, name string) []dated.Span {
	for _, h := range hours {
		spans = append(spans, dated.Span{Interval: r.frame.On(midnight, h), Name: name})
	}
	return spans
}

// datesOf returns the reader for an entry's dates, which may have their own order.
func (r *resolver) datesOf(e *entry) *typed.Dates {
	if !e.has("date-order") {
		return r.dates
	}
	order := e.value("date-order")
	dates, err := typed.NewDates(order.text)
	if err != nil {
		r.check(order.at, err)
		return r.dates
	}
	return dates
}

func (r *resolver) stamp(e *entry, value located) wall.Stamp {
	date, err := r.datesOf(e).Parse(value.text)
	if err != nil {
		r.check(value.at, err)
		return wall.Stamp{}
	}
	r.doubt(value, date.Doubt(r.frame.Zone))
	return date.Stamp
}

func (r *resolver) doubt(value located, doubt string) {
	if doubt != "" {
		r.warnf(value.at, "%s", doubt)
	}
}

// between returns the seconds from an entry's from to its to; either may be absent.
func (r *resolver) between(e *entry) dag.Interval {
	from, to := wall.Stamp{Time: wall.Min}, wall.Stamp{Time: wall.Max}
	if e.has("from") {
		from = r.stamp(e, e.value("from"))
	}
	end := e.value("to")
	switch {
	case e.has("from") && !from.DateOnly && typed.LooksLikeTime(end.text):
		to = r.laterThatDay(from, end)
	case e.has("to"):
		to = r.stamp(e, end)
	}
	seconds, err := r.frame.Between(from, to)
	r.check(end.at, err)
	return seconds
}

// laterThatDay reads a "to" that is only a time of day, as hours are read.
func (r *resolver) laterThatDay(from wall.Stamp, end located) wall.Stamp {
	hours, err := typed.HoursFrom(from.Time, end.text)
	r.check(end.at, err)
	r.doubt(end, hours.Doubt)
	return wall.Stamp{Time: from.Time.Midnight() + hours.To, Zone: from.Zone}
}

func (r *resolver) hoursIn(value located) []typed.Hours {
	hours, err := typed.ParseHours(value.text)
	r.check(value.at, err)
	for _, h := range hours {
		r.doubt(value, h.Doubt)
	}
	return hours
}

// hours returns those of an entry, or the whole day if it names none.
func (r *resolver) hours(e *entry) []typed.Hours {
	if !e.has("hours") {
		return []typed.Hours{typed.AllDay}
	}
	var hours []typed.Hours
	for _, value := range e.values("hours") {
		hours = append(hours, r.hoursIn(value)...)
	}
	return hours
}
