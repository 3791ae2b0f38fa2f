package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// An owner returns the machines that a row is for, or none if it is for all.
type owner func(row sheet.Row) ([]int64, error)

// rowCounts are the rows of each kind that a table has.
type rowCounts struct {
	dated, weekly, forAll int
}

// Calendar reads a table with clock times as a calendar by itself. Rows with dates
// are stops, and a table of weekly shifts is working time.
func (t *Table) Calendar(frame *dated.Frame) ([]compile.Machine, *dated.Calendar, error) {
	machines := newRoster()
	entries, counts, err := t.entries(frame, false, func(row sheet.Row) ([]int64, error) {
		cell := row.Cell(t.columns[machine])
		if !t.has(machine) {
			return nil, nil
		}
		if meansAll(cell) {
			t.noteAll(row)
			return nil, nil
		}
		m, err := machines.add(cell)
		if err != nil {
			return nil, err
		}
		return []int64{m.ID}, nil
	})
	if err != nil {
		return nil, nil, err
	}
	calendar, err := t.calendarOf(entries, counts)
	if err != nil {
		return nil, nil, t.Errorf(t.Header.Line, "%w", err)
	}
	if !t.has(machine) {
		t.warn(t.Header.Line, "no column names a machine, so all rows are for one; add such a column if there are several")
	}
	list, err := t.machinesOf(machines, counts.forAll > 0)
	return list, calendar, err
}

func (t *Table) calendarOf(entries []*dated.Entry, counts rowCounts) (*dated.Calendar, error) {
	const otherwise = `; if that is wrong, name the file in a YAML calendar, under "work" or "closed"`
	words := wordsOf(strings.Join(t.Header.Cells, " "))
	speaksOfWork := vocabulary("shift shifts working available open schicht").hasAny(words)
	speaksOfStops := (reasonWords + " down downtime closed outage maintenance unavailable crossable").hasAny(words)
	switch {
	case counts.weekly == 0:
		if speaksOfWork && !speaksOfStops {
			t.warn(t.Header.Line, "rows with dates are read as stops, not as working time"+otherwise)
		}
	case speaksOfStops && !speaksOfWork:
		t.warn(t.Header.Line, "the weekly rows are read as stops, since the header speaks of stops"+otherwise)
	case counts.dated > 0 || slices.ContainsFunc(entries, func(e *dated.Entry) bool { return e.NonCrossable }):
		return nil, errors.New(`the sheet mixes weekly shifts with stops; split it, and name the parts in a YAML calendar, under "work" and "closed"`)
	default:
		return &dated.Calendar{HasWork: true, Work: entries}, nil
	}
	return &dated.Calendar{Closed: entries}, nil
}

// Entries reads a table that a document names. A row with a machine is for that one
// alone, and a row that does not say is non-crossable as given.
func (t *Table) Entries(frame *dated.Frame, machines *Directory, nonCrossable bool) ([]*dated.Entry, error) {
	if t.HasIntegers() {
		return nil, t.Errorf(t.Header.Line, "the columns low and up hold integer dates; a calendar with real dates needs from and to")
	}
	entries, _, err := t.entries(frame, nonCrossable, func(row sheet.Row) ([]int64, error) {
		if !t.has(machine) {
			return nil, t.checkNoMachineIn(row, machines)
		}
		cell := row.Cell(t.columns[machine])
		if meansAll(cell) && (cell == "*" || !machines.hasName(cell)) {
			t.noteAll(row)
			return nil, nil
		}
		return machines.find(cell)
	})
	return entries, err
}

// checkNoMachineIn keeps a row that names a machine from counting for all.
func (t *Table) checkNoMachineIn(row sheet.Row, machines *Directory) error {
	for i, c := range t.headings {
		if c.mayNameMachines() && machines.hasName(row.Cell(i)) {
			problem := fmt.Sprintf("column %q holds the machine %q, but is not known to name machines", c.text, row.Cell(i))
			return t.unclear(problem, map[role]int{machine: i})
		}
	}
	return nil
}

// entries returns the crossable and the non-crossable time, where there is any.
func (t *Table) entries(frame *dated.Frame, nonCrossable bool, ownersOf owner) ([]*dated.Entry, rowCounts, error) {
	reader, err := t.newRowReader(frame)
	if err != nil {
		return nil, rowCounts{}, err
	}
	var entries []*dated.Entry
	var counts rowCounts
	err = t.each(func(row sheet.Row) error {
		owners, err := ownersOf(row)
		if err != nil {
			return err
		}
		times, err := reader.read(row)
		size := len(times.Spans) + len(times.Patterns)
		if err != nil || size == 0 {
			return err
		}
		blocks, err := t.isNonCrossable(row, nonCrossable)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(entries, func(e *dated.Entry) bool { return e.NonCrossable == blocks })
		if i < 0 {
			i = len(entries)
			entries = append(entries, &dated.Entry{NonCrossable: blocks})
		}
		counts.add(reader.isWeekly, len(owners) == 0)
		entries[i].Add(times, owners)
		return t.keep(size * max(1, len(owners)))
	})
	return entries, counts, err
}

func (c *rowCounts) add(weekly, forAll bool) {
	if weekly {
		c.weekly++
	} else {
		c.dated++
	}
	if forAll {
		c.forAll++
	}
}

// dateOrder returns the order that is asked for, or else one that a heading such as
// "Start (dd/mm/yyyy)" shows.
func (t *Table) dateOrder() string {
	if t.request.DateOrder != "" {
		return t.request.DateOrder
	}
	for _, c := range t.headings {
		order, found := typed.OrderIn(c.note)
		if found && (c.role == from || c.role == to || c.role == date) {
			return order
		}
	}
	return ""
}
