package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/caldag/caldag/compile/internal/memory"
)

// A grid is a worksheet while it is read.
type grid struct {
	*Workbook
	rows         []Row // those with text, in order
	merged       []string
	line, column int // of the last cell, from 1
}

// rows returns the rows that are not empty, hidden ones too.
func (w *Workbook) rows(s worksheet) ([]Row, error) {
	if w.parts[partKey(s.part)] == nil {
		return nil, damaged("the sheet " + strconv.Quote(s.name) + " is missing")
	}
	decoder, err := w.decoder(s.part)
	if err != nil {
		return nil, damaged(err)
	}
	g := &grid{Workbook: w}
	if err := g.read(decoder); err != nil {
		return nil, err
	}
	slices.SortStableFunc(g.rows, func(a, b Row) int { return cmp.Compare(a.Line, b.Line) })
	if err := g.fillMerged(); err != nil {
		return nil, err
	}
	for i, row := range g.rows {
		g.rows[i].Cells = newRow(row.Line, row.Cells).Cells
	}
	return slices.DeleteFunc(g.rows, Row.isFiller), nil
}

func (g *grid) read(decoder *xml.Decoder) error {
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return damaged(err)
		}
		element, _ := token.(xml.StartElement)
		switch element.Name.Local {
		case "row":
			line, _ := strconv.Atoi(attribute(element, "r"))
			g.line, g.column = cmp.Or(max(line, 0), g.line+1), 0
		case "mergeCell":
			g.merged = append(g.merged, attribute(element, "ref"))
		case "c":
			if err := g.readCell(decoder, element); err != nil {
				return err
			}
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (g *grid) readCell(decoder *xml.Decoder, element xml.StartElement) error {
	var c storedCell
	if err := decoder.DecodeElement(&c, &element); err != nil {
		return damaged(err)
	}
	g.column++
	if c.Name != "" {
		var err error
		if g.column, g.line, err = excelize.CellNameToCoordinates(c.Name); err != nil {
			return damaged(err)
		}
	}
	text, err := g.text(c)
	if err != nil || text == "" {
		return err
	}
	if len(g.rows) == 0 || g.rows[len(g.rows)-1].Line != g.line {
		g.rows = append(g.rows, Row{Line: g.line})
	}
	row := &g.rows[len(g.rows)-1]
	if err := g.widen(row, g.column); err != nil {
		return err
	}
	row.Cells[g.column-1] = text
	row.IsStruck = row.IsStruck || g.styleOf(c).isStruck
	return nil
}

func (g *grid) widen(row *Row, width int) error {
	added := max(0, width-len(row.Cells))
	g.cells += added
	if g.cells > MaxCells {
		return errCells
	}
	row.Cells = append(row.Cells, make([]string, added)...)
	return g.meter.Add(int64(added), memory.Cell)
}

// fillMerged gives each cell of a merged range the value of its first. A row that has
// nothing else stays empty.
func (g *grid) fillMerged() error {
	width, filled := 0, 0
	for _, row := range g.rows {
		width = max(width, len(row.Cells))
	}
	for _, merged := range g.merged {
		first, last, _ := strings.Cut(merged, ":")
		left, top, firstErr := excelize.CellNameToCoordinates(first)
		right, bottom, lastErr := excelize.CellNameToCoordinates(cmp.Or(last, first))
		if err := errors.Join(firstErr, lastErr); err != nil {
			return damaged(err)
		}
		i, found := slices.BinarySearchFunc(g.rows, top, func(row Row, line int) int { return cmp.Compare(row.Line, line) })
		if !found || strings.TrimSpace(g.rows[i].Cell(left-1)) == "" {
			continue
		}
		value := g.rows[i].Cell(left - 1)
		right = min(right, width)
		for ; i < len(g.rows) && g.rows[i].Line <= bottom; i++ {
			filled += max(1, right-left+1) // ranges that overlap could fill a cell many times
			if filled > MaxCells {
				return errCells
			}
			if err := g.widen(&g.rows[i], right); err != nil {
				return err
			}
			for x := left - 1; x < right; x++ {
				g.rows[i].Cells[x] = value
			}
		}
	}
	return nil
}
