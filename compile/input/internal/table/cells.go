package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// A cell is text and the column that it came from. The zero cell is empty.
type cell struct {
	text   string
	column *ledger.Column
}

func cellAt(row sheet.Row, c *ledger.Column) cell {
	if c == nil {
		return cell{}
	}
	return cell{text: row.Cell(c.Index), column: c}
}

func (c cell) isEmpty() bool { return c.text == "" }

// use enters cells as used.
func (r *reader) use(cells ...cell) {
	for _, c := range cells {
		r.row.Use(c.column)
	}
}

// cells are those of a row by what they hold, which a heading does not settle: "Start"
// may hold a date, a time or both, and "Hours" a range or a duration.
type cells struct {
	fromDate, fromTime cell
	toDate, toTime     cell
	hours, duration    cell
	days, shift        cell
	onOneDay           bool   // the start came from a column for the date of the whole row
	isOff              bool   // it has words such as "off" for its times
	echoes             []cell // those words, and cells that only repeat another
}

func (r *reader) sortCells(row sheet.Row) cells {
	at := func(role ledger.Role) cell { return cellAt(row, r.Column(role)) }
	c := cells{duration: at(duration), shift: at(shift)}
	c.fromDate, c.fromTime = c.sortBound(at(from), at(fromTime))
	c.toDate, c.toTime = c.sortBound(at(to), at(toTime))
	bounds := []cell{c.fromDate, c.fromTime, c.toDate, c.toTime}
	if (r.Has(days) || r.list != Stops) && areOff(bounds) {
		c = cells{shift: c.shift, isOff: true, echoes: append(onlyOff(bounds...), c.duration)}
	}
	c.sortDay(at(date), at(days), r.request.DayOne != "")
	r.sortHours(&c, at(hours))
	return c
}

// areOff reports times that are words such as "off". A 0 is midnight.
func areOff(bounds []cell) bool {
	filled := slices.DeleteFunc(slices.Clone(bounds), cell.isEmpty)
	return len(filled) > 0 && !slices.ContainsFunc(filled, func(c cell) bool { return !isSign(c.text) && (!isOff(c.text) || isNumber(c.text)) })
}

func onlyOff(all ...cell) []cell {
	return slices.DeleteFunc(all, func(c cell) bool { return !isOff(c.text) })
}

// isSign reports text with no letter or digit, such as "?". That gives no hours, but
// only some signs are known to mean a day off.
func isSign(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) })
}

// sortBound takes the columns for a date and for a time, though either may hold the
// other. Of two different dates, that under the surer heading counts.
func (c *cells) sortBound(day, clock cell) (sortedDay, sortedClock cell) {
	switch {
	case clock.isEmpty() && !day.isEmpty() && typed.LooksLikeTime(day.text):
		return cell{}, day
	case clock.isEmpty() || !typed.LooksLikeDate(clock.text):
		return day, clock
	case strings.HasPrefix(clock.text, day.text):
		c.echoes = append(c.echoes, day)
		return clock, cell{}
	case clock.column.Rank > day.column.Rank:
		return clock, cell{}
	}
	return day, cell{}
}

// sortDay reads a number beside a start as a count of days, unless weekdays have numbers.
func (c *cells) sortDay(day, weekdays cell, hasNumbers bool) {
	if day.isEmpty() && !weekdays.isEmpty() && typed.LooksLikeDate(weekdays.text) {
		day, weekdays = weekdays, cell{}
	}
	switch {
	case day.isEmpty():
	case c.fromDate.isEmpty():
		c.fromDate, c.onOneDay = day, true
	case strings.HasPrefix(c.fromDate.text, day.text):
		c.echoes = append(c.echoes, day)
	}
	isCount := !weekdays.isEmpty() && isNumber(weekdays.text[:1]) && !hasNumbers
	if isCount && !c.fromDate.isEmpty() && !c.onOneDay && c.duration.isEmpty() {
		c.duration = weekdays
		return
	}
	c.days = weekdays
}

func (r *reader) sortHours(c *cells, given cell) {
	switch {
	case given.isEmpty():
	case typed.LooksLikeHours(r.decode(given.text)), c.fromDate.isEmpty() && c.fromTime.isEmpty(), r.list != Stops && isOff(r.decode(given.text)):
		c.hours = given
	case c.duration.isEmpty():
		c.duration = given
	}
	if !c.fromTime.isEmpty() && c.toTime.isEmpty() && c.hours.isEmpty() && typed.LooksLikeHours(c.fromTime.text) {
		c.hours, c.fromTime = c.fromTime, cell{}
	}
	hasTimes := !c.hours.isEmpty() || !c.fromTime.isEmpty() || !c.toTime.isEmpty()
	if !hasTimes && !c.shift.isEmpty() && !c.isOff && r.isDay(c.fromDate) && r.isDay(c.toDate) {
		c.hours = c.shift
	}
}

// isDay reports a cell that is empty or holds a date alone.
func (r *reader) isDay(c cell) bool {
	if c.isEmpty() {
		return true
	}
	parsed, err := r.dates.Parse(c.text)
	return err == nil && parsed.DateOnly
}

// isOff reports a cell that stands for no work. F may be the code of a shift.
func isOff(text string) bool {
	const longest = 20
	return len(text) < longest && (isNo(text) && !strings.EqualFold(text, "f") || offWords.Has(wordOf(text)))
}
