// Package ledger accounts for every cell of a sheet. It finds the header, matches its
// headings with a vocabulary, and hands each row to a layout, which takes the cells
// that it uses. One check at the end reports what was neither taken nor covered by a
// stated rule.
package ledger

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/source"
)

// A Request says how to read a file.
type Request struct {
	Vocabulary *Vocabulary
	Worksheet  string
	Columns    []Choice
	Ignore     []string            // headings, which the sheet need not have
	Where      map[string][]string // by heading, the values of the rows that count
	Warn       func(string)
	Report     func(Report) // may be nil
}

// A Choice gives a role to a column, named by its heading.
type Choice struct {
	Role   Role
	Column string
}

// ErrNoHeader is the error for a sheet that is empty, or begins with data.
var ErrNoHeader = errors.New("there is no header")

// Open finds the table in a CSV file or a workbook. If no row fits as the header, it
// takes the nearest miss, for the caller to say what that lacks.
func Open(file *source.File, request Request) (*Table, error) {
	h, err := findHeader(file, request)
	if err != nil {
		return nil, err
	}
	noHeader := fmt.Errorf("%w; add a line that names the columns, such as %s", ErrNoHeader, request.Vocabulary.Example)
	if h == nil {
		return nil, file.ErrorOnLine(1, "%w", noHeader)
	}
	t := &Table{Header: h, request: request, notes: limits.NewWarnings(file.Name, request.Warn)}
	if h.Fit == Unfit && IsData(h.Header.Cells) && !t.inventHeader() {
		return nil, h.Errorf(h.Header.Line, "%w", noHeader)
	}
	return t, nil
}

// inventHeader reports whether the vocabulary can tell the columns by their cells.
func (t *Table) inventHeader() bool {
	v := t.request.Vocabulary
	if v.Invent == nil {
		return false
	}
	headings := v.Invent(t.Sheet.Header.Cells)
	if len(headings) == 0 {
		return false
	}
	t.Header = newHeader(t.Under(headings), headings, t.request, v.words())
	if t.Fit != Unfit {
		t.Warnf(t.Line(), "there is no header, so the columns are read as %s; add a line that names them", strings.Join(headings, ","))
	}
	return t.Fit != Unfit
}

func findHeader(file *source.File, request Request) (*Header, error) {
	if !file.IsWorkbook() && request.Worksheet != "" {
		return nil, file.ErrorOnLine(0, "this is not a workbook, so it has no sheet %q; leave that out", request.Worksheet)
	}
	if !file.IsWorkbook() {
		return BestHeader(sheet.CSV(file), request), nil
	}
	book, err := sheet.OpenWorkbook(file)
	if err != nil {
		return nil, err
	}
	names := book.Worksheets()
	if len(names) == 0 {
		return nil, file.ErrorOnLine(0, "the workbook has no sheet; open it and save it again")
	}
	if request.Worksheet == "" {
		return onlyTable(file, book, request)
	}
	i := slices.IndexFunc(names, func(name string) bool {
		return strings.EqualFold(strings.TrimSpace(name), strings.TrimSpace(request.Worksheet))
	})
	if i < 0 {
		return nil, file.ErrorOnLine(0, "%w", &WorksheetError{Problem: fmt.Sprintf("there is no sheet %q", request.Worksheet), Names: names})
	}
	sheets, err := book.Sheets(names[i])
	return BestHeader(sheets, request), err
}

// onlyTable returns the one visible worksheet that fits, or else the nearest miss.
func onlyTable(file *source.File, book *sheet.Workbook, request Request) (*Header, error) {
	var best *Header
	var filled, fitting []string
	for _, name := range book.Worksheets() {
		sheets, err := book.Sheets(name)
		if err != nil {
			return nil, err
		}
		h := BestHeader(sheets, request)
		if h != nil {
			filled = append(filled, name)
		}
		if h == nil || book.IsHidden(name) {
			continue
		}
		if h.Fit != Unfit {
			fitting = append(fitting, name)
		}
		if best == nil || h.score() > best.score() {
			best = h
		}
	}
	if len(fitting) > 1 {
		return nil, file.ErrorOnLine(0, "%w", &WorksheetError{Problem: "several sheets hold a table", Names: fitting})
	}
	if len(fitting) == 1 && len(filled) > 1 {
		others := slices.DeleteFunc(filled, func(name string) bool { return name == best.Worksheet })
		request.Warn(file.ErrorOnLine(0, "only the sheet %q is read, not %s; set sheet to choose", best.Worksheet, QuoteAll(others)).Error())
	}
	return best, nil
}

// A WorksheetError reports a workbook in which one worksheet has to be chosen.
type WorksheetError struct {
	Problem string
	Names   []string
}

func (e *WorksheetError) Error() string {
	return fmt.Sprintf("%s; set sheet to one of %s", e.Problem, QuoteAll(e.Names))
}

// QuoteAll lists texts for a message.
func QuoteAll(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = fmt.Sprintf("%.40q", text)
	}
	return strings.Join(quoted, ", ")
}

// BestHeader returns the way to read a sheet that explains most columns, and of those
// the first. It returns nil for an empty sheet.
func BestHeader(sheets []*sheet.Sheet, request Request) *Header {
	var best *Header
	known := request.Vocabulary.words()
	for _, s := range sheets {
		for _, headings := range headingsOf(s) {
			if best != nil && best.Fit != Unfit && (len(headings) == 1 || len(headings) <= best.roles() && IsData(headings)) {
				continue // it cannot do better
			}
			h := newHeader(s, headings, request, known)
			if h.Fit == Certain {
				return h
			}
			if best == nil || h.score() > best.score() {
				best = h
			}
		}
	}
	return best
}

// headingsOf returns a header as it is, and joined to the row above, since "Start" may
// stand over "Date" and "Time", and a date over its weekday.
func headingsOf(s *sheet.Sheet) [][]string {
	own := s.Header.Cells
	if len(s.Above) == 0 {
		return [][]string{own}
	}
	upper := s.Above[len(s.Above)-1]
	joined := make([]string, max(len(upper.Cells), len(own)))
	group := ""
	for i := range joined {
		lower := s.Header.Cell(i)
		if upper.Cell(i) != "" || lower == "" {
			group = upper.Cell(i)
		}
		_, isWeekday := typed.Weekday(lower)
		switch {
		case group == lower:
			joined[i] = lower
		case isWeekday && typed.LooksLikeDate(group):
			joined[i] = lower + " " + group
		case IsData([]string{group}):
			return [][]string{own}
		default:
			joined[i] = strings.TrimSpace(group + " " + lower)
		}
	}
	if IsData(upper.Cells) {
		return [][]string{joined, own}
	}
	return [][]string{own, joined}
}
