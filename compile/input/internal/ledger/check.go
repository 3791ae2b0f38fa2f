package ledger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// enter books each cell of a row as used, as covered by a rule, or as left.
func (t *Table) enter(row *Row) error {
	const shownValues = 8
	for i, cell := range row.Cells {
		c := t.Columns[i]
		if cell == "" || c.Role == Ignored || c.Role == Label {
			continue
		}
		if row.taken[i] {
			c.used++
			continue
		}
		twin := t.Column(c.Role)
		isTwin := c.Role != Unknown && twin != nil && twin != c && strings.EqualFold(twin.Heading, c.Heading)
		switch {
		case c.Role == Remark && !typed.MentionsTime(cell):
		case c.Role == Group:
			if len(c.values) < shownValues && !slices.Contains(c.values, cell) && !everyGroup.Has(strings.ToLower(cell)) {
				c.values = append(c.values, strings.Clone(cell))
			}
		case isTwin && cell == row.Peek(twin):
		case isTwin && c.Role != Remark && !slices.Contains(t.many, c.Role):
			return fmt.Errorf("two columns are named %q; rename one", c.Heading)
		default:
			if c.left == 0 {
				c.firstLeft = sheet.Row{Line: row.Line, Cells: []string{strings.Clone(cell)}}
			}
			c.left++
		}
	}
	return nil
}

// checkRowsAbove tells a title from rows that were sorted above their header: those
// have data where the first row has.
func (t *Table) checkRowsAbove() {
	first := t.First()
	for _, row := range t.Above {
		fits := min(3, len(t.Columns)) <= len(row.Cells) && len(row.Cells) <= len(t.Columns) && !row.IsComment()
		for i := 0; fits && i < len(row.Cells); i++ {
			fits = row.Cell(i) == "" || first.Cell(i) == "" || IsData(row.Cells[i:i+1]) == IsData(first.Cells[i:i+1])
		}
		isHeading := slices.ContainsFunc(t.Columns, func(c *Column) bool {
			return typed.LooksLikeDate(c.Heading) && row.Cell(c.Index) != "" && strings.HasSuffix(c.Heading, row.Cell(c.Index))
		})
		if fits && IsData(row.Cells) && !isHeading {
			t.Warnf(row.Line, "the row stands above the header, so it is left out; move it down if it is not a title")
		}
	}
}

// harmlessNote is brackets that only describe how cells are spelled.
var harmlessNote = Term{Allows: NumberWords + " local time date day text optional required yes y n true false 0 1 x or if any 24h 12h am pm iso 8601 " +
	"yyyy yy jjjj aaaa mm dd tt jj d m h hh ss ortszeit uhr"}

// check warns of all that is left, once for each column.
func (t *Table) check(selections []*selection) {
	line := t.Line()
	for _, c := range t.Columns {
		ignore := fmt.Sprintf("add ignore: [%s]", c.Key())
		switch {
		case c.left > 0:
			t.warnOfCells(c, ignore)
		case len(c.values) > 1:
			t.Warnf(line, "column %.60q is ignored, so the rows for %s all count; choose with where: {%s: %.40q}, or %s", c.Name(), QuoteAll(c.values), c.Key(), c.values[0], ignore)
		}
		if c.used > 0 && !c.NoteIsUsed && !harmlessNote.fits(Split(c.Note)) {
			t.Warnf(line, "%.40q in the heading %.60q is ignored; %s", c.Note, c.Name(), cmp.Or(t.request.Vocabulary.Brackets, "remove it if it does not matter"))
		}
	}
	for _, s := range selections {
		for _, value := range s.wanted {
			if !s.seen[value] && value != "" {
				t.Warnf(line, "no row has %.40q under %q; check its spelling in where", value, s.column.Name())
			}
		}
	}
}

func (t *Table) warnOfCells(c *Column, ignore string) {
	row := c.firstLeft
	cell := fmt.Sprintf("%.40q in %s", row.Cell(0), sheet.CellName(c.Index, row.Line))
	advice := cmp.Or(c.Advice, "if it matters, give it a heading that is known")
	switch {
	case c.Heading == "":
		t.Warnf(row.Line, "column %d has no heading, so %s and the rest of it are ignored; give it one, or %s", c.Index+1, cell, ignore)
	case c.used > 0 || c.Role == Remark:
		t.Warnf(row.Line, "column %.60q is ignored in %d of its rows, with values such as %s; %s; otherwise %s", c.Name(), c.left, cell, advice, ignore)
	default:
		t.Warnf(row.Line, "column %.60q is ignored, with values such as %s; %s; otherwise %s", c.Name(), cell, advice, ignore)
	}
}

// A Report tells how a sheet was read.
type Report struct {
	File, Worksheet, Layout string
	Headings, Meanings      []string // by column
	Used                    int      // rows
	Skipped                 map[string]int
}

func (t *Table) send(report Report) {
	if t.request.Report == nil {
		return
	}
	for _, c := range t.Columns {
		meaning := string(c.Role)
		switch {
		case c.used > 0 && (c.Role == Unknown || c.Role == Group):
			meaning = "selects rows"
		case c.Role == Unknown || c.Role == Ignored || c.used == 0 && c.left > 0:
			meaning = "ignored"
		}
		report.Headings = append(report.Headings, c.Name())
		report.Meanings = append(report.Meanings, meaning)
	}
	t.request.Report(report)
}
