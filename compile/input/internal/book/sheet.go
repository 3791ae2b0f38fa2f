// Package book reads the sheets of a planner: orders, setups and plans.
// docs/orders.md describes them.
package book

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/source"
)

// MaxRows bounds a sheet, far above what can be solved or edited.
const MaxRows = 1_000_000

// A Request says how to read a sheet.
type Request struct {
	ledger.Request // without a vocabulary
	Calendar       *compile.Calendar
	DateOrder      string
}

// A kind of sheet has its own columns.
type kind struct {
	name     string // also of its worksheet
	terms    []ledger.Term
	required []ledger.Role
	dates    []ledger.Role
	example  string
}

// ignoreKey is a remedy that only a calendar's entry can take.
var ignoreKey = regexp.MustCompile(`add ignore: \[(.*)\]$`)

func (k kind) request(request Request) ledger.Request {
	asked := request.Request
	asked.Vocabulary = &ledger.Vocabulary{Terms: k.terms, Example: k.example, Fit: k.fit}
	asked.Warn = func(text string) {
		text = strings.Replace(text, "set sheet to choose", k.naming(), 1)
		request.Warn(ignoreKey.ReplaceAllString(text, "use --ignore '$1'"))
	}
	return asked
}

func (k kind) naming() string { return fmt.Sprintf("name the one to read %q", k.name) }

// fit takes groups for unknown columns, since these sheets cannot select rows.
func (k kind) fit(h *ledger.Header) ledger.Fit {
	for _, c := range h.All(ledger.Group) {
		c.Role = ledger.Unknown
	}
	if len(k.missing(h)) > 0 {
		return ledger.Unfit
	}
	return ledger.Fits
}

func (k kind) missing(h *ledger.Header) []ledger.Role {
	return slices.DeleteFunc(slices.Clone(k.required), func(role ledger.Role) bool { return h.Has(role) })
}

// find prefers the worksheet that is named after the kind, so that one workbook can
// hold all three.
func (k kind) find(file *source.File, request Request) (*ledger.Table, error) {
	asked := k.request(request)
	if file.IsWorkbook() {
		named := asked
		named.Worksheet = k.name
		table, err := ledger.Open(file, named)
		if _, isAbsent := errors.AsType[*ledger.WorksheetError](err); !isAbsent {
			return table, err
		}
	}
	table, err := ledger.Open(file, asked)
	if choice, isUnclear := errors.AsType[*ledger.WorksheetError](err); isUnclear {
		return nil, file.ErrorOnLine(0, "%s: %s; %s", choice.Problem, ledger.QuoteAll(choice.Names), k.naming())
	}
	return table, err
}

// open returns a sheet that has the required columns, and has seen all its dates.
func (k kind) open(file *source.File, request Request) (*reader, error) {
	table, err := k.find(file, request)
	if err != nil {
		return nil, err
	}
	if missing := k.missing(table.Header); len(missing) > 0 {
		return nil, table.Errorf(table.Sheet.Header.Line, "%s", k.describeMissing(table.Header, missing[0]))
	}
	if table.Size() > MaxRows {
		return nil, table.Errorf(0, "there are more than a million rows; split the file")
	}
	table.KeepsTotals = true // a job may have such a name
	for _, c := range table.Columns {
		c.Advice = "if it matters, head it as one of " + k.example
	}
	r := &reader{Table: table, calendar: request.Calendar, finder: compile.NewFinder(request.Calendar.Machines)}
	r.dates, err = typed.NewDates(k.dateOrder(table, request.DateOrder))
	if err != nil {
		return nil, err
	}
	table.Scan(func(row sheet.Row) {
		for _, c := range table.All(k.dates...) {
			r.dates.Observe(row.Cell(c.Index))
		}
	})
	return r, nil
}

// dateOrder lets a heading such as "Due (dd/mm/yyyy)" beat the option.
func (k kind) dateOrder(table *ledger.Table, given string) string {
	for _, c := range table.All(k.dates...) {
		if order, found := typed.OrderIn(c.Note); found {
			return order
		}
	}
	return given
}

func (k kind) describeMissing(h *ledger.Header, role ledger.Role) string {
	var rivals []string
	for _, c := range h.All(role) {
		rivals = append(rivals, c.Name())
	}
	if len(rivals) > 1 {
		return fmt.Sprintf("the columns %s could each be the %s; head the right one %q", ledger.QuoteAll(rivals), role, role)
	}
	return fmt.Sprintf("there is no column for the %s among %.200s; head the columns as in %s", role, ledger.QuoteAll(h.Header.Cells), k.example)
}
