package table

import (
	"cmp"
	"fmt"
	"slices"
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
	hasNoLength := c.hours.text == "0" || c.duration.text == "0"
	isBlank := c.toTime.isEmpty() && (hasNoLength || c.fromTime.isEmpty() && c.hours.isEmpty() && (c.duration.isEmpty() || isOff(c.duration.text)))
	if isBlank && (l.list != Stops || l.Has(ofMachine)) && !c.fromDate.isEmpty() && l.isDay(c.fromDate) {
		_, err := l.start(c)
		l.use(c.duration, c.hours)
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
	text := l.row.Peek(names)
	if l.list == Stops && text != "" && holidayWords.HasAny(names.Words) && (isNo(text) || noHolidayWords.Has(wordOf(text))) {
		l.row.Skip("working time")
		return dated.Times{}, nil
	}
	mayBeWorked := l.list == Stops && names != nil && text == "" && l.filled[names.Index] > 0 && !l.Has(open, closed)
	if !mayBeWorked || c.fromDate.isEmpty() {
		return l.once(c)
	}
	isTable := l.rows >= shortestTable && 2*l.filled[names.Index] < l.rows
	saysHolidays := holidayWords.HasAny(names.Words)
	mayBeHolidays := saysHolidays || !l.Has(machine) && !reasonWords.HasAny(names.Words)
	switch {
	case isTable && (saysHolidays || mayBeHolidays && slices.Contains(names.Words, "name")):
		l.row.WarnOncef(`most days have nothing under %q, so those are read as working days; say which are not in a column "Closed"`, names.Name())
		l.row.Skip("working time")
		return dated.Times{}, nil
	case saysHolidays || isTable && mayBeHolidays:
		l.row.WarnOncef(`the day has nothing under %q, but is read as closed; say which days are in a column "Closed"`, names.Name())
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

// gridHours reads a cell under a day: hours, a code, a mark for the row's hours, or a
// length from the row's start. A mark with no hours closes a whole date.
func (r *reader) gridHours(own cell, c cells) ([]typed.Hours, error) {
	isTick := isYes(r.decode(own.text)) && !strings.EqualFold(own.text, "t") // T may be the code of a shift
	isLength := r.units[own.column] != "" && isNumber(own.text) && !isOff(own.text)
	switch {
	case own.isEmpty():
		return nil, nil
	case isLength && !c.fromTime.isEmpty() && (!isTick || c.toTime.isEmpty()):
		c.duration = own
		return r.hoursOfRow(c)
	case isTick && (!c.fromTime.isEmpty() || !c.hours.isEmpty()):
		r.use(own)
		return r.hoursOfRow(c)
	case isTick && r.Has(from, fromTime, hours):
		return nil, errHalfShift
	case isTick && r.list == Stops && own.column.Role == ofDate:
		r.use(own)
		return []typed.Hours{typed.AllDay}, nil
	}
	ranges, err := r.hoursIn(own)
	return r.lessBreaks(ranges), err
}
