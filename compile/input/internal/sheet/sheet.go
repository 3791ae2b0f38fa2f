// Package sheet reads CSV as people and spreadsheets save it.
package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/source"
)

// titleLines is how far down the header may stand.
const titleLines = 50

// A Sheet is the rows below a header.
type Sheet struct {
	File    *source.File
	Columns []string // in lower case
	Line    int      // of the header

	delimiter rune
	body      []byte
}

// Find returns the sheet whose header has all the named columns, or nil.
func Find(file *source.File, required ...string) *Sheet {
	number, offset := 0, 0
	for line := range bytes.Lines(file.Text) {
		if number, offset = number+1, offset+len(line); number > titleLines {
			break
		}
		for _, delimiter := range ",;\t|" {
			columns, _ := newReader(line[:min(len(line), 1<<16)], delimiter).Read() // a title need not be CSV
			for i, column := range columns {
				columns[i] = strings.ToLower(clean(column))
			}
			if !slices.ContainsFunc(required, func(name string) bool { return !slices.Contains(columns, name) }) {
				return &Sheet{file, columns, number, delimiter, file.Text[offset:]}
			}
		}
	}
	return nil
}

// Bare returns the whole file as a sheet with the given columns and no header.
func Bare(file *source.File, delimiter rune, columns ...string) *Sheet {
	return &Sheet{file, columns, 0, delimiter, file.Text}
}

func newReader(text []byte, delimiter rune) *csv.Reader {
	if bytes.Contains(text, []byte(`" `)) || bytes.Contains(text, []byte(` "`)) {
		d := regexp.QuoteMeta(string(delimiter))
		text = regexp.MustCompile(`(?m)" +(`+d+`|\r?$)`).ReplaceAll(text, []byte(`"$1`))
		text = regexp.MustCompile(`(?m)(^|`+d+`) +"`).ReplaceAll(text, []byte(`$1"`))
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = delimiter, -1, true
	return reader
}

// clean trims padding, invisible characters included.
func clean(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return r <= ' ' || r == '\u00A0' || r == '\u200B' || r == '\u202F' || r == '\uFEFF'
	})
}

// Has reports whether the header names a column.
func (s *Sheet) Has(column string) bool { return slices.Contains(s.Columns, column) }

// Lines returns an upper bound on the number of rows.
func (s *Sheet) Lines() int { return bytes.Count(s.body, []byte("\n")) + 1 }

// Each calls visit with the cells of the named columns, for each row that is not
// empty, a comment or a rule. A cell that the row lacks is empty. An error from
// visit is given the row's line.
func (s *Sheet) Each(columns []string, visit func(cells []string) error) error {
	indexes := make([]int, len(columns))
	for i, column := range columns {
		if indexes[i] = slices.Index(s.Columns, column); slices.Contains(s.Columns[indexes[i]+1:], column) {
			return s.File.ErrorOnLine(s.Line, "two columns are named %q; rename one", column)
		}
	}
	cells := make([]string, len(columns))
	for reader := newReader(s.body, s.delimiter); ; {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			return s.File.ErrorOnLine(s.Line+syntax.StartLine, "broken CSV: %v; put the cell in quotes, and double each quote in it", syntax.Err)
		}
		line, _ := reader.FieldPos(0)
		line += s.Line
		if record = trim(record); isFiller(record) || s.repeatsHeader(record) {
			continue
		}
		if len(record) > len(s.Columns) {
			return s.File.ErrorOnLine(line, "the row has %d cells, not %d; put quotes around a cell that holds %q", len(record), len(s.Columns), s.delimiter)
		}
		for i, index := range indexes {
			if cells[i] = ""; index >= 0 && index < len(record) {
				cells[i] = record[index]
			}
		}
		if err := visit(cells); err != nil {
			return s.File.ErrorOnLine(line, "%v", err)
		}
	}
}

// trim cleans each cell, and drops the empty ones at the end.
func trim(record []string) []string {
	used := 0
	for i, cell := range record {
		if record[i] = clean(cell); record[i] != "" {
			used = i + 1
		}
	}
	return record[:used]
}

// Solvers print rules of dashes between solutions.
func isFiller(record []string) bool {
	return len(record) == 0 || len(record) == 1 && strings.Trim(record[0], "-=") == "" ||
		strings.HasPrefix(record[0], "# ") || strings.HasPrefix(record[0], "% ")
}

func (s *Sheet) repeatsHeader(record []string) bool {
	return len(record) > 1 && slices.EqualFunc(record, s.Columns[:min(len(record), len(s.Columns))], strings.EqualFold)
}
