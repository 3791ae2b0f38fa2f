package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// A layout says when a row is, and uses the cells that tell it.
type layout interface {
	times(c cells) (dated.Times, error)
}

// chooseLayout counts the weekly rows first, since one of them makes a week of shifts.
func (r *reader) chooseLayout() (string, layout) {
	if r.Has(days, ofWeekday) {
		r.Scan(func(row sheet.Row) {
			c := r.sortCells(row)
			if r.isWeekly(c) {
				r.weeklyRows++
			} else if !c.fromDate.isEmpty() {
				r.datedRows++
			}
		})
	}
	switch {
	case r.Has(ofDate) && hasDatesAcross(r.Header):
		return "dates across", datesAcross{r}
	case r.weeklyRows > 0:
		return "week of shifts", weekOfShifts{r}
	case !r.Has(date, days) || r.holds(typed.LooksLikeDate, r.All(from, fromTime)...):
		return "log of stops", stopLog{r}
	case r.Has(from, fromTime, to, toTime, hours, duration, shift, ofMachine):
		return "dates down", datesDown{r}
	}
	return "list of holidays", holidayList{r}
}

// A stopLog has a start and an end in each row. Two dates beside hours are those hours
// on each of the days.
type stopLog struct{ *reader }

func (l stopLog) times(c cells) (dated.Times, error) {
	hasDays := !c.onOneDay && !c.toDate.isEmpty() && (!c.hours.isEmpty() || l.list != Stops) && l.isDay(c.fromDate) && l.isDay(c.toDate)
	hasTimes := !c.fromTime.isEmpty() && !c.toTime.isEmpty()
	if hasDays && !c.hours.isEmpty() && !hasTimes {
		ranges, err := l.hoursOfRow(c)
		return l.repeat(c, err, patternOf(everyDay, ranges))
	}
	times, err := l.once(c)
	if hasDays && hasTimes && len(times.Spans) == 1 && times.Spans[0].Len() > wall.Day {
		l.row.WarnOncef(`the row is read as one stretch of several days; for those hours on each day, add a column "Days" that says daily, and otherwise join each date with its time`)
	}
	return times, err
}

// datesDown has a date and its hours in each row. With no hours, a day in a list of
// stops is closed whole, and in any other list it is off.
type datesDown struct{ *reader }

func (l datesDown) times(c cells) (dated.Times, error) {
	c = splitDateCell(c)
	isBlank := c.fromTime.isEmpty() && c.toTime.isEmpty() && c.hours.isEmpty() && (c.duration.isEmpty() || isOff(c.duration.text))
	if isBlank && (l.list != Stops || l.Has(ofMachine)) && !c.fromDate.isEmpty() && l.isDay(c.fromDate) {
		_, err := l.start(c)
		l.use(c.duration)
		l.lessBreaks(nil)
		return dated.Times{}, err
	}
	return stopLog(l).times(c)
}

// A holidayList has a whole day in each row. Where most days have no name, it is a
// table of all days, and only those with a name are holidays.
type holidayList struct{ *reader }

func (l holidayList) times(c cells) (dated.Times, error) {
	const shortestTable = 4
	names := l.Column(name)
	if names == nil || l.row.Peek(names) != "" || l.list != Stops || l.Has(open, closed) || l.filled[names.Index] == 0 || c.fromDate.isEmpty() {
		return l.once(c)
	}
	isTable := l.rows >= shortestTable && 2*l.filled[names.Index] < l.rows
	isHolidays := holidayWords.HasAny(names.Words)
	if isTable && (isHolidays || names.Rank == ledger.Exact && !l.Has(machine)) {
		l.row.WarnOncef(`most days have nothing under %q, so those are read as working days; say which are in a column "Closed"`, names.Name())
		l.row.Skip("working time")
		return dated.Times{}, nil
	}
	if isHolidays || isTable && !l.Has(machine) {
		l.row.WarnOncef(`the day has nothing under %q, but is closed; if it is worked, say which are in a column "Closed"`, names.Name())
	}
	return l.once(c)
}

// datesAcross has a row for each machine, and a column of hours for each date.
type datesAcross struct{ *reader }

func (l datesAcross) times(c cells) (dated.Times, error) {
	var times dated.Times
	for _, column := range l.groups[ofDate] {
		own := cellAt(l.row.Row, column)
		day, err := l.moment(cell{text: column.Bare()}, cell{})
		if err != nil {
			return times, fmt.Errorf("in the header, %w", err)
		}
		ranges, err := l.gridHours(own, c)
		spans, dayErr := l.onDay(l.inZoneOf(day, own, c.fromTime), ranges)
		if err := cmp.Or(err, dayErr); err != nil {
			return times, fmt.Errorf("column %q: %w", column.Heading, err)
		}
		times.Spans = append(times.Spans, spans...)
	}
	return times, nil
}

// repeatsWeekdays reports a second line of the header, with a weekday under each date.
func repeatsWeekdays(row *ledger.Row, dates []*ledger.Column) bool {
	return !slices.ContainsFunc(dates, func(c *ledger.Column) bool {
		_, found := typed.Weekday(row.Peek(c))
		return !found
	})
}

// gridHours reads a cell under a day: hours, a code, or a mark for the row's hours. A
// mark with no hours closes a whole date.
func (r *reader) gridHours(own cell, c cells) ([]typed.Hours, error) {
	hasHours := !c.fromTime.isEmpty() || !c.hours.isEmpty()
	isLength := r.units[own.column] != "" && isNumber(own.text) && !isOff(own.text) && (c.toTime.isEmpty() || !isYes(own.text))
	switch {
	case own.isEmpty():
		return nil, nil
	case isLength && !c.fromTime.isEmpty():
		c.duration = own
		return r.hoursOfRow(c)
	case !isYes(r.decode(own.text)) || strings.EqualFold(own.text, "t"):
		ranges, err := r.hoursIn(own)
		return r.lessBreaks(ranges), err
	case hasHours || r.Has(fromTime, hours) || r.Has(from) && r.list != Stops:
		r.use(own)
		if !hasHours {
			return nil, errHalfShift
		}
		return r.hoursOfRow(c)
	case r.list == Stops && own.column.Role == ofDate:
		r.use(own)
		return []typed.Hours{typed.AllDay}, nil
	}
	return r.hoursIn(own)
}

// A weekOfShifts has weekdays in a cell of each row, or a column for each. A row with
// a date instead comes once.
type weekOfShifts struct{ *reader }

func (l weekOfShifts) times(c cells) (dated.Times, error) {
	switch {
	case !l.isWeekly(c):
		return datesDown(l).times(c)
	case len(l.groups[ofWeekday]) >= 2:
		patterns, err := l.grid(c)
		return l.repeat(c, err, patterns...)
	}
	l.use(c.days)
	week, err := l.weekdaysIn(c.days.text)
	if err != nil {
		return dated.Times{}, err
	}
	if !l.Has(from, fromTime, hours, shift, ofMachine) || l.list == Stops && !l.Has(from, fromTime, hours, ofMachine) && c.hours.isEmpty() {
		p := dated.Weekly()
		p.Days = week
		return l.repeat(c, nil, p)
	}
	ranges, err := l.hoursOfRow(c)
	return l.repeat(c, err, patternOf(week, ranges))
}

// isWeekly tells "Mon" as every Monday between two dates from "Mon" as the day on which
// one stop begins.
func (r *reader) isWeekly(c cells) bool {
	hasGrid := len(r.groups[ofWeekday]) >= 2
	switch {
	case c.fromDate.isEmpty() && c.toDate.isEmpty():
		return !c.days.isEmpty() || hasGrid
	case c.onOneDay || !r.isDay(c.fromDate) || !r.isDay(c.toDate):
		return false
	case hasGrid || !c.hours.isEmpty():
		return hasGrid || !c.days.isEmpty() && !c.toDate.isEmpty()
	}
	week, err := r.weekdaysIn(c.days.text)
	if err != nil || c.fromTime.isEmpty() || c.toTime.isEmpty() {
		return false
	}
	first, _ := r.dates.Parse(c.fromDate.text)
	last, _ := r.dates.Parse(c.toDate.text)
	isOneDay := slices.Index(week[slices.Index(week, true)+1:], true) < 0
	return !isOneDay || !c.toDate.isEmpty() && (c.fromDate.isEmpty() || last.Time-first.Time >= 7*wall.Day)
}

// ErrDayOne is the cause of an error about weekdays that are numbers.
var ErrDayOne = errors.New("a week could begin on Sunday or Monday; write mon-fri, or say which day is 1, as with day-one: mon")

var dayNumber = regexp.MustCompile(`\b[0-7](?:\.0)?\b`)

func (r *reader) weekdaysIn(text string) ([]bool, error) {
	names := []string{"mon", "tue", "wed", "thu", "fri", "sat", "sun"}
	one, isKnown := typed.Weekday(r.request.DayOne)
	if !isKnown && dayNumber.MatchString(text) {
		return nil, fmt.Errorf("%.40q numbers the days, and %w", text, ErrDayOne)
	}
	text = dayNumber.ReplaceAllStringFunc(text, func(number string) string {
		n, _ := strconv.Atoi(number[:1])
		return names[(one+n+6)%7]
	})
	week := make([]bool, 7)
	return week, typed.MarkWeekdays(week, strings.Replace(text, " a ", "-", 1))
}

// grid reads a column for each weekday, or "Mon start" with the "Mon end" after it.
func (l weekOfShifts) grid(c cells) (patterns []*dated.Pattern, err error) {
	columns := l.groups[ofWeekday]
	for i := 0; i < len(columns); i++ {
		own := cellAt(l.row.Row, columns[i])
		day := l.weekdays[own.column]
		var ranges []typed.Hours
		switch {
		case day.side == ledger.Unknown:
			ranges, err = l.gridHours(own, c)
		case day.side != from || i+1 == len(columns) || l.weekdays[columns[i+1]].side != to || !slices.Equal(l.weekdays[columns[i+1]].week, day.week):
			err = errors.New("a day's start needs its end in the next column; move or add it")
		default:
			i++
			ranges, err = l.pairedHours(own, cellAt(l.row.Row, columns[i]))
		}
		if err != nil {
			return nil, fmt.Errorf("column %q: %w", own.column.Heading, err)
		}
		patterns = append(patterns, patternOf(day.week, ranges))
	}
	if !slices.ContainsFunc(patterns, func(p *dated.Pattern) bool { return p != nil }) {
		l.use(c.fromTime, c.toTime, c.hours) // the row has no day for its hours
	}
	return patterns, nil
}

func (l weekOfShifts) pairedHours(start, end cell) ([]typed.Hours, error) {
	if (start.isEmpty() || isOff(start.text)) && (end.isEmpty() || isOff(end.text)) {
		l.use(start, end)
		return nil, nil
	}
	ranges, err := l.hoursBetween(start, end)
	return l.lessBreaks(ranges), err
}

var everyDay = slices.Repeat([]bool{true}, 7)

// patternOf returns nil if there are no hours.
func patternOf(week []bool, ranges []typed.Hours) *dated.Pattern {
	if len(ranges) == 0 {
		return nil
	}
	p := dated.Weekly()
	p.Days = week
	p.SetHours(ranges)
	return p
}

// repeat confines patterns to the row's dates, either of which may be empty, and weeks.
func (r *reader) repeat(c cells, err error, patterns ...*dated.Pattern) (dated.Times, error) {
	first, last := wall.Stamp{Time: wall.Min}, wall.Stamp{Time: wall.Max}
	if !c.fromDate.isEmpty() && err == nil {
		first, err = r.moment(c.fromDate, cell{})
	}
	if !c.toDate.isEmpty() && err == nil {
		last, err = r.moment(c.toDate, cell{})
	}
	within, orderErr := r.frame.Between(first, last)
	patterns = slices.DeleteFunc(patterns, func(p *dated.Pattern) bool { return p == nil })
	inWeeks, weeksErr := typed.ParseWeeks(r.row.Peek(r.Column(weeks)))
	if weeksErr != nil || r.mayRotate() {
		inWeeks = 0
	} else {
		r.row.Take(weeks)
	}
	for _, p := range patterns {
		p.Within, p.Weeks = within, inWeeks
	}
	if len(r.zones) > 0 {
		r.row.WarnOncef("hours that repeat are read in the calendar's zone, whatever the header says")
	}
	return dated.Times{Patterns: patterns}, cmp.Or(err, orderErr)
}

// mayRotate reports weeks that are all numbered as those of a rotation are.
func (r *reader) mayRotate() bool {
	c := r.Column(weeks)
	isISO := c.Rank == ledger.Chosen || ledger.Words("iso calendar cw kw kalenderwoche").HasAny(c.Words)
	return !isISO && r.holdsOnly(func(cell string) bool { return len(cell) == 1 }, c)
}
