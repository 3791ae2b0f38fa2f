// Package sheet reads CSV files and workbooks as rows of text, however people and
// programs saved them. Package table gives the rows their meaning.
package sheet

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/caldag/caldag/compile/source"
)

// titleLines is how far down the header may stand.
const titleLines = 50

// A Row is cells without their padding. It does not end with an empty cell.
type Row struct {
	Line     int
	Cells    []string
	IsStruck bool // some cell of it is struck through
}

// Fault begins the text of a cell that holds an error, or a formula with no value. The
// rest describes it. No text file has this character.
const Fault = "\x00"

// CellName returns a name such as D2, for a column that counts from 0.
func CellName(column, line int) string {
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(line)
}

// Cell returns "" for a column that the row lacks, and for column -1.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// IsComment reports whether the row begins as a comment does.
func (r Row) IsComment() bool {
	return strings.HasPrefix(r.Cell(0), "# ") || strings.HasPrefix(r.Cell(0), "% ")
}

// isFiller reports an empty row, or a rule such as solvers print between solutions.
func (r Row) isFiller() bool {
	return len(r.Cells) == 0 || len(r.Cells) == 1 && strings.Trim(r.Cells[0], "-=") == ""
}

// A Sheet is one way to read a file: with one of its first rows as the header.
type Sheet struct {
	File      *source.File
	Worksheet string // "" for CSV
	Above     []Row
	Header    Row

	// Size returns an upper bound on the rows below the header.
	Size func() int
	rows iter.Seq2[Row, error]
}

// Under returns the sheet with the given headings, and its own header as the first row.
func (s *Sheet) Under(headings []string) *Sheet {
	under := *s
	under.Header = Row{Line: s.Header.Line, Cells: headings}
	under.rows = func(yield func(Row, error) bool) {
		if yield(s.Header, nil) {
			s.rows(yield)
		}
	}
	return &under
}

// Errorf returns a source.Error on a line, which in a workbook is a row.
func (s *Sheet) Errorf(line int, format string, args ...any) error {
	if s.Worksheet == "" {
		return s.File.ErrorOnLine(line, format, args...)
	}
	return s.File.ErrorOnLine(line, "sheet %q: %w", s.Worksheet, fmt.Errorf(format, args...))
}

func indexOf(cells []string, name string) int {
	return slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, name) })
}

// Has reports whether the header has all the names, in any letter case.
func (s *Sheet) Has(names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return indexOf(s.Header.Cells, name) < 0 })
}

// Columns returns the one column of each name that the header has.
func (s *Sheet) Columns(names ...string) ([]int, error) {
	columns := make([]int, len(names))
	for i, name := range names {
		columns[i] = indexOf(s.Header.Cells, name)
		if indexOf(s.Header.Cells[columns[i]+1:], name) >= 0 {
			return nil, s.Errorf(s.Header.Line, "two columns are named %q; rename one", name)
		}
	}
	return columns, nil
}

// Each visits the rows below the header, but for filler and the header repeated. A
// row is valid until the next one. An error from visit is given the row's line.
func (s *Sheet) Each(visit func(Row) error) error {
	for row, err := range s.rows {
		if err != nil {
			return err
		}
		if row.isFiller() || s.repeatsHeader(row) {
			continue
		}
		if err := visit(row); err != nil {
			return s.Errorf(row.Line, "%w", err)
		}
	}
	return nil
}

// First returns the first row below the header that is no comment, or an empty one.
func (s *Sheet) First() Row {
	for row, err := range s.rows {
		if err == nil && !row.isFiller() && !row.IsComment() && !s.repeatsHeader(row) {
			return row
		}
	}
	return Row{}
}

func (s *Sheet) repeatsHeader(row Row) bool {
	header := s.Header.Cells[:min(len(row.Cells), len(s.Header.Cells))]
	return len(row.Cells) > 1 && slices.EqualFunc(row.Cells, header, strings.EqualFold)
}

// newRow cleans the cells in place, and drops the empty ones at the end.
func newRow(line int, cells []string) Row {
	used := 0
	for i, cell := range cells {
		cells[i] = strings.TrimFunc(cell, isPadding)
		if cells[i] != "" {
			used = i + 1
		}
	}
	return Row{Line: line, Cells: cells[:used]}
}

func isPadding(r rune) bool {
	if r < utf8.RuneSelf {
		return 0 < r && r <= ' '
	}
	return unicode.IsSpace(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\u200B' || r == '\u2060' || r == '\uFEFF'
}
