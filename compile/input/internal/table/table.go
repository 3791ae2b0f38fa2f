// Package table gives meaning to a sheet: it finds the header, works out what each
// column holds, and turns rows into periods or into times. Whatever it leaves out
// that could change the meaning, it warns of.
package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/source"
)

// A Request says how to read a file.
type Request struct {
	Worksheet  string
	Columns    []Choice
	DateOrder  string // "" or a valid order
	IsCalendar bool   // by itself, so that it has to name its machines
	Warn       func(string)
}

// A Choice gives a column, named by its heading, one of the [Keys].
type Choice struct {
	Key, Column string
}

// CheckChoices refuses two columns for one role, and two roles for one column.
func CheckChoices(choices []Choice) error {
	for i, choice := range choices {
		for _, earlier := range choices[:i] {
			switch {
			case strings.EqualFold(earlier.Column, choice.Column):
				return fmt.Errorf(`column %q is named twice; give it one role, such as "date" for a whole day`, choice.Column)
			case roleOfKey(earlier.Key) == roleOfKey(choice.Key) && roleOfKey(choice.Key) != ignored:
				return fmt.Errorf("%q has two columns; keep one", choice.Key)
			}
		}
	}
	return nil
}

// A Table is a sheet whose header is understood.
type Table struct {
	*header
	request  Request
	notes    *limits.Warnings
	reported map[int]bool // columns that have been warned of
	notedAll bool
	meter    memory.Meter
}

// keep returns an error unless there is memory for so many more periods or spans.
func (t *Table) keep(count int) error { return t.meter.Add(int64(count), memory.Span) }

// LooksLikeTable reports whether text has a header that could be read.
func LooksLikeTable(file *source.File) bool {
	h := bestHeader(sheet.CSV(file), Request{IsCalendar: true})
	return h != nil && len(h.Header.Cells) > 1 && (h.has(machine) || h.isComplete())
}

// Open finds the table in a CSV file or a workbook.
func Open(file *source.File, request Request) (*Table, error) {
	h, err := findHeader(file, request)
	if err != nil {
		return nil, err
	}
	if h == nil {
		return nil, file.ErrorOnLine(1, "%w", errNoHeader)
	}
	if err := h.check(); err != nil {
		return nil, h.Errorf(h.Header.Line, "%w", err)
	}
	rows := h.Size()
	if rows > compile.MaxPeriods+1 {
		return nil, h.Errorf(0, "%w", limits.ErrPeriods)
	}
	t := &Table{header: h, request: request, reported: map[int]bool{}}
	t.notes = limits.NewWarnings(file.Name, request.Warn)
	t.warnOfRowsAbove()
	return t, nil
}

var errNoHeader = errors.New("there is no header; add a line that names the columns, such as machine,from,to or machine,low,up")

func findHeader(file *source.File, request Request) (*header, error) {
	if file.IsWorkbook() {
		return findInWorkbook(file, request)
	}
	if request.Worksheet != "" {
		return nil, file.ErrorOnLine(0, "this is not a workbook, so it has no sheet %q; leave that out", request.Worksheet)
	}
	return bestHeader(sheet.CSV(file), request), nil
}

func (h *header) check() error {
	switch {
	case !h.isComplete() && isData(h.Header):
		return errNoHeader
	case len(h.missing) > 0:
		return h.unclear(fmt.Sprintf("there is no column %q", h.missing[0]), nil)
	case !h.isComplete():
		return h.unclear("no columns are known to say when", nil)
	case h.HasIntegers() && h.Has("from", "to"):
		return errors.New("the header has both low,up and from,to; rename one pair")
	case h.rivals != nil:
		problem := fmt.Sprintf("both %q and %q could name the machine", h.headings[h.rivals[0]].text, h.headings[h.rivals[1]].text)
		return h.unclear(problem, map[role]int{machine: h.rivals[0]})
	case h.isCalendar && !h.has(machine) && h.mayHideMachines():
		return h.unclear("no column is known to name the machine", nil)
	case h.isCalendar && h.hasNumbersForDates():
		granted := map[role]int{low: h.columns[from], up: h.columns[to]}
		return h.unclear("whole numbers go in the columns low and up, which include both ends", granted)
	}
	return nil
}

// mayHideMachines reports whether a sheet can be anything but the times of one machine.
func (h *header) mayHideMachines() bool {
	isDayList := !h.has(from, fromTime, to, toTime, weekday)
	return h.HasIntegers() || slices.ContainsFunc(h.headings, func(c heading) bool {
		return c.mayNameMachines() && (c.role != name || !isDayList)
	})
}

var smallNumber = regexp.MustCompile(`^-?\d{1,4}$`)

func (h *header) hasNumbersForDates() bool {
	if h.HasIntegers() || h.has(date, days, weekday) {
		return false
	}
	first := h.First()
	return smallNumber.MatchString(first.Cell(h.columns[from])) && smallNumber.MatchString(first.Cell(h.columns[to]))
}

// HasIntegers reports whether the dates are integers, and not clock times.
func (h *header) HasIntegers() bool {
	return h.has(low) && h.has(up) && (h.isCalendar || !h.has(from))
}

func (t *Table) warn(line int, format string, args ...any) {
	t.notes.Add(t.Errorf(line, format, args...))
}

// warnOfRowsAbove tells a title from rows that were sorted above their header.
func (t *Table) warnOfRowsAbove() {
	for _, row := range t.Above {
		_, err := sheet.Integer("", row.Cell(t.columns[low]))
		hasStart := err == nil || typed.LooksLikeDate(row.Cell(t.columns[from])) || typed.LooksLikeDate(row.Cell(t.columns[date]))
		fits := min(3, len(t.headings)) <= len(row.Cells) && len(row.Cells) <= len(t.headings)
		if hasStart && fits && !row.IsComment() {
			t.warn(row.Line, "the row stands above the header, so it is left out; move it down if it is not a title")
		}
	}
}

var numberSign = regexp.MustCompile(`^# \d+ *\pL`)

// isRemark reports a comment. "# 1 press" is a name if dates follow it.
func (t *Table) isRemark(row sheet.Row) bool {
	if !row.IsComment() {
		return false
	}
	if !isData(sheet.Row{Cells: row.Cells[1:]}) {
		return true
	}
	if numberSign.MatchString(row.Cells[0]) && len(row.Cells) <= len(t.headings) {
		t.warn(row.Line, "the row begins with %.40q and is read, though it looks like a comment; remove the space after #, or the row", row.Cells[0])
		return false
	}
	t.warn(row.Line, "the row is left out as a comment; remove the %.1s if it should count", row.Cells[0])
	return true
}

// isBanner reports a title or a footnote that is merged across the columns.
func (t *Table) isBanner(row sheet.Row) bool {
	if t.Worksheet == "" || len(row.Cells) < 3 || isData(row) {
		return false
	}
	if slices.ContainsFunc(row.Cells, func(cell string) bool { return cell != row.Cells[0] }) {
		return false
	}
	t.warn(row.Line, "the row %.40q is merged across the columns, so it is left out", row.Cells[0])
	return true
}

// each visits the rows that hold data.
func (t *Table) each(visit func(sheet.Row) error) error {
	defer t.notes.Close()
	spare := t.spareColumns()
	return t.Each(func(row sheet.Row) error {
		if t.isRemark(row) || t.isBanner(row) {
			return nil
		}
		if err := t.checkCells(row, spare); err != nil {
			return err
		}
		return visit(row)
	})
}

// spareColumns returns those that are not read, though they may matter.
func (t *Table) spareColumns() []int {
	var spare []int
	for i, c := range t.headings {
		isRead := c.role != unknown && t.columns[c.role] == i || c.role == weekday
		if t.HasIntegers() {
			isRead = isRead && slices.Contains([]role{machine, low, up, crossable}, c.role)
		}
		if !isRead && c.role != ignored && c.role != name {
			spare = append(spare, i)
		}
	}
	return spare
}

func (t *Table) checkCells(row sheet.Row, spare []int) error {
	for i, cell := range row.Cells {
		switch {
		case i >= len(t.headings):
			t.ignore(row, i)
		case !strings.HasPrefix(cell, sheet.Formula) || slices.Contains(spare, i):
		case t.headings[i].role != ignored && t.headings[i].role != name:
			return fmt.Errorf("column %q has a %.80s; open the workbook in a spreadsheet program and save it, or paste the values", t.headings[i].text, cell)
		}
	}
	for _, i := range spare {
		read := t.columns[t.headings[i].role]
		switch {
		case row.Cell(i) == "":
		case t.headings[i].role == unknown || read < 0 || read == i || !t.areTwins(i, read):
			t.ignore(row, i)
		case row.Cell(i) != row.Cell(read):
			return fmt.Errorf("two columns are named %q; rename one", t.headings[i].text)
		}
	}
	return nil
}

// ignore warns, once for each column, of a cell that is not read.
func (t *Table) ignore(row sheet.Row, column int) {
	if row.Cell(column) == "" || t.reported[column] {
		return
	}
	t.reported[column] = true
	if column >= len(t.headings) || t.headings[column].text == "" {
		t.warn(row.Line, "column %d has no heading, so %.40q and the rest of it are ignored", column+1, row.Cell(column))
		return
	}
	text := t.headings[column].text
	advice := fmt.Sprintf("if it matters, give it its role under columns, and otherwise add ignore: %s there", quoteIfNeeded(text))
	_, nearCrossable := typed.Nearest(text, []string{"crossable"})
	switch {
	case nearCrossable && !t.has(crossable):
		advice = `did you mean "crossable"?`
	case !t.has(machine):
		advice = "every row counts for all machines; " + advice
	}
	t.warn(row.Line, "column %.60q is ignored, with values such as %.40q; %s", text, row.Cell(column), advice)
}
