package table

import (
	"errors"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/source"
)

// Read finds the table in a CSV file or a workbook, and gives it to use, perhaps twice.
//
// Each word that headings gain gives a meaning to columns that were ignored, and that
// must not refuse a file that once opened. So a sheet that fails is tried again with
// its plain headings alone. If that works, the error becomes a warning.
func Read(file *source.File, request Request, use func(*Table) error) error {
	full := try(file, request, use)
	_, isChoice := errors.AsType[*ledger.WorksheetError](full.err)
	if full.err == nil || !isChoice && !full.mayBeMisled() {
		return full.deliver(request)
	}
	again := request
	again.onlyPlain = true
	plain := try(file, again, use)
	switch {
	case isChoice && plain.table != nil:
		request.Worksheet = plain.table.Worksheet
		request.Warn(full.err.Error() + "; until then, the one with the plainest headings is read: " + ledger.QuoteAll([]string{request.Worksheet}))
		return Read(file, request, use)
	case plain.err != nil:
		return full.deliver(request)
	}
	request.Warn(full.err.Error() + "; until then, only the columns with plain headings are read")
	return plain.deliver(request)
}

// An attempt is a reading whose messages are held back.
type attempt struct {
	table    *Table // nil if no header was found
	warnings []string
	reports  []ledger.Report
	err      error
}

func try(file *source.File, request Request, use func(*Table) error) *attempt {
	a := &attempt{}
	request.Warn = func(text string) { a.warnings = append(a.warnings, text) }
	request.Report = func(report ledger.Report) { a.reports = append(a.reports, report) }
	a.table, a.err = find(file, request)
	if a.err == nil {
		a.err = a.table.understand()
	}
	if a.err == nil {
		a.err = use(a.table)
	}
	return a
}

func (a *attempt) deliver(request Request) error {
	for _, text := range a.warnings {
		request.Warn(text)
	}
	for _, report := range a.reports {
		request.Report(report)
	}
	return a.err
}

// mayBeMisled reports whether the plain headings could give another reading. An error
// cell of a workbook is never passed over.
func (a *attempt) mayBeMisled() bool {
	differs := func(c *ledger.Column) bool { return c.Rank < ledger.Exact || plainRole(c) != c.Role }
	return a.table != nil && !a.table.HasFault && (a.table.Fit != ledger.Certain || slices.ContainsFunc(a.table.Columns, differs))
}

// laterRoles are read beside plain headings, but must not make a title the header.
var laterRoles = []ledger.Role{weeks, pause, pauseFrom, pauseTo, status, active, cancelled, rate, optional}

func makePlain(c *ledger.Column) {
	c.Role = plainRole(c)
	if c.Rank == ledger.Exact && slices.Contains([]ledger.Role{date, days, hours, duration}, c.Role) {
		c.Rank = ledger.Likely // "Hours" does not win over "Time"
	}
	if c.Rank == ledger.Sure && (c.Role == fromTime || c.Role == toTime) {
		c.Rank = ledger.Likely // nor "End time" over "Stop time"
	}
}

// plainRole returns what a column is if only plain headings count.
func plainRole(c *ledger.Column) ledger.Role {
	if c.Rank == ledger.Chosen {
		return c.Role
	}
	if c.Role == days && c.Rank == ledger.Possible {
		return ofWeekday // "Workday" is Monday to Friday
	}
	if isDownTime(c) {
		return fromTime
	}
	switch c.Role {
	case machine, from, fromTime, to, toTime, date, days, hours, duration:
		isOdd := func(word string) bool { return !plainWords.Has(word) }
		if c.Rank == ledger.Possible && c.Role != machine || slices.ContainsFunc(c.Words, isOdd) {
			return ledger.Unknown
		}
	case ofWeekday:
		if weekdayFillers.HasAny(c.Words) || slices.ContainsFunc(c.Words, typed.IsRomanceWeekday) {
			return ledger.Unknown
		}
	case open, closed, ofDate, ofMachine:
		return ledger.Unknown
	case shift:
		return name
	case weeks:
		if strings.EqualFold(c.Bare(), "week") {
			return duration
		}
	case ledger.Unknown:
		if len(c.Words) == 2 && plainLabelWords.Has(c.Words[1]) {
			return ledger.Label
		}
	}
	return c.Role
}
