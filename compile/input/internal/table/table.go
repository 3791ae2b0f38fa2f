// Package table reads a sheet as a calendar. It settles what each column holds, chooses
// one layout, and lets package ledger report every cell that the layout does not use.
// All the words that it knows are in words.go.
package table

import (
	"errors"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/source"
)

// A Table is a sheet whose columns are understood.
type Table struct {
	*ledger.Table
	survey
	request Request
	meter   memory.Meter
}

// LooksLikeTable reports whether text has a header that could be read.
func LooksLikeTable(file *source.File) bool {
	h := ledger.BestHeader(sheet.CSV(file), ledger.Request{Vocabulary: vocabularyFor(Request{})})
	return h != nil && len(h.Header.Cells) > 1 && (h.Has(machine) || h.Fit != ledger.Unfit)
}

func find(file *source.File, request Request) (*Table, error) {
	request.Vocabulary = vocabularyFor(request)
	found, err := ledger.Open(file, request.Request)
	if err != nil {
		return nil, err
	}
	return &Table{Table: found, request: request}, nil
}

// understand settles the role of each column.
func (t *Table) understand() error {
	if t.Size() > compile.MaxPeriods+1 {
		return t.Errorf(0, "%w", limits.ErrPeriods)
	}
	if !t.HasIntegers() {
		t.takeSurvey()
	}
	if !t.HasIntegers() && !t.request.onlyPlain {
		t.settle()
	}
	if err := t.check(); err != nil {
		return t.Errorf(t.Line(), "%w", err)
	}
	t.chooseName()
	for _, c := range t.Columns {
		c.Advice = t.advise(c)
	}
	return nil
}

// Warn gives a warning that holds only if this reading of the sheet is kept.
func (t *Table) Warn(text string) { t.request.Warn(text) }

// HasIntegers reports whether the dates are integers, and not clock times.
func (t *Table) HasIntegers() bool {
	return t.Has(low) && t.Has(up) && (t.request.Machines == nil || !t.Has(from))
}

func (t *Table) check() error {
	isCalendar := t.request.Machines == nil
	machines := t.All(machine)
	switch {
	case len(t.Missing) > 0:
		return t.unclear(guess{}, "there is no column %q", t.Missing[0])
	case fitOf(t.Header) == ledger.Unfit:
		return t.unclear(guess{}, "no columns are known to say when")
	case t.HasIntegers() && t.Sheet.Has("from", "to"):
		return errors.New("the header has both low,up and from,to; rename one pair")
	case !t.Has(machine) && len(machines) > 1:
		return t.unclear(guess{machine: machines[0]}, "both %q and %q could name the machine", machines[0].Heading, machines[1].Heading)
	case isCalendar && !t.Has(machine, ofMachine) && t.mayHideMachines():
		return t.unclear(guess{}, "no column is known to name the machine")
	case t.HasIntegers():
		return nil
	case isCalendar && t.hasNumbersForDates():
		return t.unclear(guess{low: t.Column(from), up: t.Column(to)}, "whole numbers go in the columns low and up, which include both ends")
	case t.Has(to, toTime, hours, duration, ofWeekday, ofDate):
		return nil
	}
	// A list of days must not close whole days while some column holds their hours.
	for _, c := range t.All(ledger.Unknown, from, fromTime, to, toTime, date, hours, open) {
		if (c.Role == ledger.Unknown || c.Role == open || t.Column(c.Role) != c) && t.holds(isTime, c) {
			return t.unclear(guess{}, "column %q holds times, but is not understood", c.Name())
		}
	}
	return nil
}

// mayNameMachines reports a column that is not known to hold anything else.
func mayNameMachines(c *ledger.Column) bool {
	isVague := slices.Contains([]ledger.Role{ledger.Unknown, ledger.Label, ledger.Group}, c.Role)
	return c.Rank != ledger.Chosen && (isVague || strings.EqualFold(c.Heading, "name"))
}

// mayHideMachines reports whether a sheet can be anything but the times of one machine.
// Days with names are holidays, whatever else their list has.
func (t *Table) mayHideMachines() bool {
	isDayList := !t.Has(from, fromTime, to, toTime, ofWeekday, ofDate)
	saysHolidays := slices.ContainsFunc(t.All(name, closed), func(c *ledger.Column) bool { return !reasonWords.HasAny(c.Words) })
	isHolidays := isDayList && saysHolidays
	mayHide := func(c *ledger.Column) bool { return mayNameMachines(c) && !t.holdsOnly(isMark, c) }
	return t.HasIntegers() || !isHolidays && slices.ContainsFunc(t.Columns, mayHide)
}

func (t *Table) hasNumbersForDates() bool {
	isSmall := func(role ledger.Role) bool {
		n, err := sheet.Integer("", cellAt(t.First(), t.Column(role)).text)
		return err == nil && -10_000 < n && n < 10_000
	}
	return !t.Has(date, days, ofWeekday, ofDate) && isSmall(from) && isSmall(to)
}

// chooseName leaves one column to name the rows. The others are remarks.
func (t *Table) chooseName() {
	chosen := t.Column(name)
	remarks := t.All(ledger.Remark)
	if chosen == nil && len(remarks) > 0 && !t.Has(shift) {
		chosen = remarks[0]
	}
	for _, c := range t.All(name, ledger.Remark, machine) {
		c.NoteIsUsed = true // brackets cannot change what a name means
		switch {
		case c.Role == machine:
		case c == chosen && !t.HasIntegers():
			c.Role = name
		default:
			c.Role = ledger.Remark
		}
	}
	t.Pick()
}

// keep returns an error unless there is memory for so many more periods or spans.
func (t *Table) keep(count int) error { return t.meter.Add(int64(count), memory.Span) }

func (t *Table) isNonCrossable(row *ledger.Row, otherwise bool) (bool, error) {
	cell := row.Take(crossable)
	if cell == "" {
		return otherwise, nil
	}
	isCrossable, err := sheet.Bool("crossable", cell)
	return !isCrossable, err
}
