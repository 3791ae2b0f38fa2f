package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/source"
)

// A workbook is held in memory cell by cell, and each merged range is compared with
// all others.
const (
	MaxCells  = 5_000_000
	MaxMerges = 50_000
)

var (
	errUnpacked = errors.New("the workbook unpacks to more than 1 GiB; save the sheet that you need as CSV")
	errCells    = errors.New("the workbook spans more than 5 million cells or has more than 50,000 merged ranges; save the sheet that you need as CSV")
)

// A Workbook is an open .xlsx file.
type Workbook struct {
	file    *source.File
	book    *excelize.File
	is1904  bool
	formats map[int]numberFormat // by style
}

// OpenWorkbook checks the size of a workbook before it unpacks it. Nothing is put on
// disk, so there is nothing to close.
func OpenWorkbook(file *source.File) (*Workbook, error) {
	w := &Workbook{file: file, formats: map[int]numberFormat{}}
	if err := guarded(w.open); err != nil {
		return nil, file.ErrorOnLine(0, "%w", err)
	}
	return w, nil
}

func damaged(cause any) error {
	return fmt.Errorf("the workbook is damaged (%.200v); open it and save it again, or save it as CSV", cause)
}

// guarded turns a panic into an error, since excelize trusts the indexes in a file.
func guarded(read func() error) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = damaged(cause)
		}
	}()
	return read()
}

func (w *Workbook) open() error {
	archive, err := zip.NewReader(bytes.NewReader(w.file.Text), int64(len(w.file.Text)))
	if err != nil {
		return damaged(err)
	}
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, source.MaxBytes+1)
	}
	if unpacked > source.MaxBytes {
		return errUnpacked
	}
	if err := memory.Check(int64(unpacked), memory.XMLByte); err != nil {
		return err
	}
	w.book, err = excelize.OpenReader(bytes.NewReader(w.file.Text), excelize.Options{
		UnzipSizeLimit:    source.MaxBytes,
		UnzipXMLSizeLimit: source.MaxBytes,
	})
	if err != nil {
		return damaged(err)
	}
	properties, err := w.book.GetWorkbookProps()
	if err != nil {
		return damaged(err)
	}
	w.is1904 = properties.Date1904 != nil && *properties.Date1904
	return w.checkExtent()
}

// checkExtent counts the cells that excelize will make.
func (w *Workbook) checkExtent() error {
	cells, merges := 0, 0
	w.book.Pkg.Range(func(_, part any) bool {
		text, _ := part.([]byte)
		if bytes.Contains(text, []byte("sheetData")) {
			cells += extentOf(text)
			merges += bytes.Count(text, []byte("mergeCell "))
		}
		return true
	})
	if cells > MaxCells || merges > MaxMerges {
		return errCells
	}
	return memory.Check(int64(cells), memory.Cell)
}

// extentOf counts the rows of a worksheet, and in each the cells up to its last one.
// One formatted cell in the last column makes 16,384.
func extentOf(text []byte) int {
	spanned, width, lastRow := 0, 0, 0
	for rest := range bytes.SplitSeq(text, []byte(` r="`)) {
		name, _, _ := bytes.Cut(rest[:min(len(rest), len(`XFD1048576"`))], []byte(`"`))
		if len(name) == 0 || name[0] < 'A' {
			continue
		}
		column, row, err := excelize.CellNameToCoordinates(string(name))
		if err != nil {
			continue
		}
		if row != lastRow {
			width = 0
			lastRow = row
		}
		spanned += max(0, column-width)
		width = max(width, column)
	}
	written := bytes.Count(text, []byte("<c ")) + bytes.Count(text, []byte("<c>")) + bytes.Count(text, []byte("<c/>"))
	return max(spanned, written) + lastRow
}

// Worksheets returns the names in order.
func (w *Workbook) Worksheets() []string { return w.book.GetSheetList() }

// IsHidden reports whether a spreadsheet program would not show a worksheet.
func (w *Workbook) IsHidden(worksheet string) bool {
	visible, err := w.book.GetSheetVisible(worksheet)
	return err == nil && !visible
}

// Sheets returns the ways to read a worksheet: each of its first rows as the header.
// An empty worksheet has none.
func (w *Workbook) Sheets(worksheet string) ([]*Sheet, error) {
	var rows []Row
	err := guarded(func() (err error) {
		rows, err = w.rows(worksheet)
		return err
	})
	if err != nil {
		return nil, w.file.ErrorOnLine(0, "sheet %q: %w", worksheet, err)
	}
	var sheets []*Sheet
	for i, header := range rows[:min(len(rows), titleLines)] {
		body := rows[i+1:]
		sheets = append(sheets, &Sheet{
			File:      w.file,
			Worksheet: worksheet,
			Above:     rows[:i:i],
			Header:    header,
			Size:      func() int { return len(body) },
			rows: func(yield func(Row, error) bool) {
				for _, row := range body {
					if !yield(row, nil) {
						return
					}
				}
			},
		})
	}
	return sheets, nil
}

// rows returns the rows that are not empty, hidden ones too.
func (w *Workbook) rows(worksheet string) ([]Row, error) {
	grid, err := w.book.GetRows(worksheet, excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, damaged(err)
	}
	if len(grid) == 0 {
		return nil, nil
	}
	for y, cells := range grid {
		for x, raw := range cells {
			cells[x], err = w.text(worksheet, x, y, raw)
			if err != nil {
				return nil, damaged(err)
			}
		}
	}
	if err := w.fillMerged(worksheet, grid); err != nil {
		return nil, err
	}
	var rows []Row
	for y, cells := range grid {
		row := newRow(y+1, cells)
		if !row.isFiller() {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// fillMerged gives each cell of a merged range the value of its first.
func (w *Workbook) fillMerged(worksheet string, grid [][]string) error {
	ranges, err := w.book.GetMergeCells(worksheet, true)
	if err != nil {
		return damaged(err)
	}
	width := len(slices.MaxFunc(grid, func(a, b []string) int { return len(a) - len(b) }))
	filled := 0
	for _, merged := range ranges {
		left, top, firstErr := excelize.CellNameToCoordinates(merged.GetStartAxis())
		right, bottom, lastErr := excelize.CellNameToCoordinates(merged.GetEndAxis())
		if err := errors.Join(firstErr, lastErr); err != nil {
			return damaged(err)
		}
		if top > len(grid) || left > len(grid[top-1]) || strings.TrimSpace(grid[top-1][left-1]) == "" {
			continue
		}
		value := grid[top-1][left-1]
		right = min(right, width)
		for y := top - 1; y < min(bottom, len(grid)); y++ {
			missing := max(0, right-len(grid[y]))
			filled += missing
			if filled > MaxCells {
				return errCells
			}
			grid[y] = append(grid[y], make([]string, missing)...)
			for x := left - 1; x < right; x++ {
				grid[y][x] = value
			}
		}
	}
	return nil
}
