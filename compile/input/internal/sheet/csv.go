package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/caldag/caldag/compile/source"
)

const (
	delimiters    = ",;\t|"
	longestHeader = 1 << 16
)

// CSV returns the ways to read a file: each of its first lines as the header, with
// each delimiter.
func CSV(file *source.File) []*Sheet {
	var sheets []*Sheet
	above := map[rune][]Row{}
	number, offset := 0, 0
	for line := range bytes.Lines(file.Text) {
		number++
		if number > titleLines {
			break
		}
		record := firstRecord(file.Text[offset:], len(line))
		for _, delimiter := range delimiters {
			cells, _ := newReader(record[:min(len(record), longestHeader)], delimiter).Read() // a title need not be CSV
			header := newRow(number, cells)
			if header.isFiller() {
				continue
			}
			lastLine := number + bytes.Count(bytes.TrimSuffix(record, []byte("\n")), []byte("\n"))
			s := csvBody(file, file.Text[offset+len(record):], lastLine, delimiter, len(cells))
			s.Header = header
			s.Above = slices.Clip(above[delimiter])
			sheets = append(sheets, s)
			above[delimiter] = append(above[delimiter], header)
		}
		offset += len(line)
	}
	return sheets
}

// firstRecord returns the first line of text, which has the given length, or several
// lines if a quoted cell runs over them.
func firstRecord(text []byte, firstLine int) []byte {
	length, quotes := 0, 0
	for line := range bytes.Lines(text[:min(len(text), longestHeader)]) {
		length += len(line)
		quotes += bytes.Count(line, []byte(`"`))
		if quotes%2 == 0 {
			return text[:max(length, firstLine)]
		}
	}
	return text[:firstLine]
}

// Bare returns the whole file as a sheet with the given columns and no header line.
func Bare(file *source.File, delimiter rune, columns ...string) *Sheet {
	s := csvBody(file, file.Text, 0, delimiter, len(columns))
	s.Header = Row{Cells: columns}
	return s
}

func csvBody(file *source.File, body []byte, linesBefore int, delimiter rune, width int) *Sheet {
	rows := func(yield func(Row, error) bool) {
		reader := newReader(body, delimiter)
		for {
			cells, err := reader.Read()
			if errors.Is(err, io.EOF) {
				return
			}
			syntax, ok := errors.AsType[*csv.ParseError](err)
			if ok {
				yield(Row{}, file.ErrorOnLine(linesBefore+syntax.StartLine, "broken CSV: %w; put the cell in quotes, and double each quote in it", syntax.Err))
				return
			}
			line, _ := reader.FieldPos(0)
			row := newRow(linesBefore+line, cells)
			if len(row.Cells) > width && !row.IsComment() {
				err = file.ErrorOnLine(row.Line, "the row has %d cells, not %d; put quotes around a cell that holds %q", len(row.Cells), width, delimiter)
			}
			if !yield(row, err) {
				return
			}
		}
	}
	size := func() int { return bytes.Count(body, []byte("\n")) + 1 }
	return &Sheet{File: file, Size: size, rows: rows}
}

// newReader drops padding around quotes, which encoding/csv would refuse.
func newReader(text []byte, delimiter rune) *csv.Reader {
	if bytes.Contains(text, []byte(`" `)) || bytes.Contains(text, []byte(` "`)) {
		mark := regexp.QuoteMeta(string(delimiter))
		text = regexp.MustCompile(`(?m)" +(`+mark+`|\r?$)`).ReplaceAll(text, []byte(`"$1`))
		text = regexp.MustCompile(`(?m)(^|`+mark+`) +"`).ReplaceAll(text, []byte(`$1"`))
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.ReuseRecord = true
	return reader
}
