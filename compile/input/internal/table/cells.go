package table

import (
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// A cell is text and the column that it came from. The zero cell is empty.
type cell struct {
	text   string
	column int
}

func (c cell) isEmpty() bool { return c.text == "" }

// rowCells are the cells of a row by what they hold, which a heading does not settle:
// "Start" may hold a date, a time or both, and "Hours" a range or a duration.
type rowCells struct {
	fromDate, fromTime cell
	toDate, toTime     cell
	hours, duration    cell
	days               cell
	onOneDay           bool // the start came from a column for the date of the whole row
	unused             []cell
}

func (t *Table) sortCells(row sheet.Row) rowCells {
	at := func(r role) cell { return cell{text: row.Cell(t.columns[r]), column: t.columns[r]} }
	c := rowCells{duration: at(duration)}
	c.fromDate, c.fromTime = t.sortBound(&c, at(from), at(fromTime))
	c.toDate, c.toTime = t.sortBound(&c, at(to), at(toTime))
	if t.has(days) && isDayOff(c.fromDate, c.fromTime, c.toDate, c.toTime) {
		c = rowCells{}
	}
	c.sortDay(at(date), at(days))
	c.sortHours(at(hours))
	if !c.fromTime.isEmpty() && c.toTime.isEmpty() && c.hours.isEmpty() && typed.LooksLikeHours(c.fromTime.text) {
		c.hours, c.fromTime = c.fromTime, cell{}
	}
	return c
}

// sortBound takes the columns for a date and for a time, though either may hold the
// other. Of two different dates, that under the surer heading counts.
func (t *Table) sortBound(c *rowCells, day, clock cell) (sortedDay, sortedClock cell) {
	switch {
	case clock.isEmpty() && !day.isEmpty() && typed.LooksLikeTime(day.text):
		return cell{}, day
	case clock.isEmpty() || !typed.LooksLikeDate(clock.text):
		return day, clock
	case day.isEmpty() || strings.HasPrefix(clock.text, day.text):
		return clock, cell{}
	case t.headings[clock.column].rank > t.headings[day.column].rank:
		c.unused = append(c.unused, day)
		return clock, cell{}
	}
	c.unused = append(c.unused, clock)
	return day, cell{}
}

func (c *rowCells) sortDay(day, weekdays cell) {
	if day.isEmpty() && typed.LooksLikeDate(weekdays.text) {
		day, weekdays = weekdays, cell{}
	}
	switch {
	case day.isEmpty():
	case c.fromDate.isEmpty():
		c.fromDate = day
		c.onOneDay = true
	case !strings.HasPrefix(c.fromDate.text, day.text):
		c.unused = append(c.unused, day)
	}
	isCount := weekdays.text != "" && '0' <= weekdays.text[0] && weekdays.text[0] <= '9'
	if isCount && !c.fromDate.isEmpty() && !c.onOneDay && c.duration.isEmpty() {
		c.duration = weekdays
		return
	}
	c.days = weekdays
}

func (c *rowCells) sortHours(hours cell) {
	switch {
	case hours.isEmpty():
	case typed.LooksLikeHours(hours.text) || c.fromDate.isEmpty() && c.fromTime.isEmpty():
		c.hours = hours
	case c.duration.isEmpty():
		c.duration = hours
	default:
		c.unused = append(c.unused, hours)
	}
}

// isDayOff reports a row of a shift table that has words such as "off" for its times.
func isDayOff(cells ...cell) bool {
	says := slices.ContainsFunc(cells, func(c cell) bool { return !c.isEmpty() })
	return says && !slices.ContainsFunc(cells, func(c cell) bool { return !isOff(c.text) || c.text == "0" })
}

// isOff reports a cell of a shift table that stands for no work.
func isOff(text string) bool {
	words := wordsOf(text)
	return len(words) == 0 || slices.Equal(words, []string{"n", "a"}) || len(words) == 1 && offWords.has(words[0])
}

const (
	offWords  vocabulary = "off closed none no n false 0 free rest frei nein"
	markWords vocabulary = "x yes y true 1 ja ✓ ✔"
)
