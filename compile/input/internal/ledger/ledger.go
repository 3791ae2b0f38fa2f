package ledger

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/sheet"
)

// A Layout reads the rows of one kind of sheet. If it also has a method Finish() error,
// that is called after the last row.
type Layout interface {
	// Read takes the cells that it uses. Its error is given the row's place.
	Read(row *Row) error
}

// A Table is a sheet whose header is found.
type Table struct {
	*Header
	KeepsTotals bool // if a row that begins with "Total" may be data
	HasFault    bool // set by Read, if it failed on an error cell or a formula with no value

	request Request
	notes   *limits.Warnings
	warned  map[string]bool
}

// Warnf gives a warning on a line, or on the whole sheet if line is 0.
func (t *Table) Warnf(line int, format string, args ...any) {
	t.notes.Add(t.Errorf(line, format, args...))
}

// CloseWarnings counts the warnings that were too many to show. Read does so itself.
func (t *Table) CloseWarnings() { t.notes.Close() }

// Line returns the line of the header.
func (t *Table) Line() int { return t.Sheet.Header.Line }

// A Row is valid until the next one is read.
type Row struct {
	sheet.Row
	table   *Table
	taken   []bool
	skipped string
}

// Peek returns a cell without using it. It returns "" for a nil column.
func (r *Row) Peek(c *Column) string {
	if c == nil {
		return ""
	}
	return r.Cell(c.Index)
}

// Use is like Peek, and enters the cell as used.
func (r *Row) Use(c *Column) string {
	if c != nil {
		r.taken[c.Index] = true
	}
	return r.Peek(c)
}

// Take uses the cell of the column that has a role.
func (r *Row) Take(role Role) string { return r.Use(r.table.Column(role)) }

// Skip leaves out the whole row by a rule, which the report counts it under.
func (r *Row) Skip(rule string) { r.skipped = rule }

// Warnf gives a warning on the row.
func (r *Row) Warnf(format string, args ...any) { r.table.Warnf(r.Line, format, args...) }

// WarnOncef is like Warnf, but only for the first row with that format.
func (r *Row) WarnOncef(format string, args ...any) {
	if !r.table.warned[format] {
		r.table.warned[format] = true
		r.Warnf(format, args...)
	}
}

// Scan shows the rows that may be data, so that a layout can settle a value from its
// whole column. It leaves a broken file for Read to report.
func (t *Table) Scan(visit func(sheet.Row)) {
	_ = t.Each(func(row sheet.Row) error {
		if !row.IsComment() && !t.isTotal(row) && !t.isBanner(row) {
			visit(row)
		}
		return nil
	})
}

// Read gives each row of data to a layout, warns of what is left, and reports under
// the layout's name.
func (t *Table) Read(name string, layout Layout) error {
	defer t.notes.Close()
	selections, err := t.selections()
	if err != nil {
		return err
	}
	t.warned = map[string]bool{}
	t.checkRowsAbove()
	report := Report{File: t.File.Name, Worksheet: t.Worksheet, Layout: name, Skipped: map[string]int{}}
	row := &Row{table: t}
	err = t.Each(func(cells sheet.Row) error {
		row.begin(cells)
		row.skipped = t.ruleFor(row, selections)
		if row.skipped == "" {
			if err := t.readRow(row, layout); err != nil {
				return err
			}
		}
		if row.skipped != "" {
			report.Skipped[row.skipped]++
			return nil
		}
		report.Used++
		return t.enter(row)
	})
	finisher, finishes := layout.(interface{ Finish() error })
	if err == nil && finishes {
		err = finisher.Finish()
	}
	if err == nil {
		t.check(selections)
		t.send(report)
	}
	return err
}

func (r *Row) begin(cells sheet.Row) {
	t := r.table
	for len(t.Columns) < len(cells.Cells) {
		t.Columns = append(t.Columns, &Column{Index: len(t.Columns)})
	}
	r.Row = cells
	r.taken = slices.Grow(r.taken[:0], len(t.Columns))[:len(t.Columns)]
	clear(r.taken)
}

// readRow blanks the faulty cells that the layout does not depend on.
func (t *Table) readRow(row *Row, layout Layout) error {
	for i, cell := range row.Cells {
		fault, isFaulty := strings.CutPrefix(cell, sheet.Fault)
		c := t.Columns[i]
		switch {
		case !isFaulty || c.Role == Ignored || c.Role == Label:
		case c.Role == Unknown || c.Role == Remark || c.Role == Group || c.Role == t.request.Vocabulary.Name:
			row.WarnOncef("in %s, column %q has %s", sheet.CellName(i, row.Line), c.Name(), fault)
			row.Cells[i] = ""
		default:
			t.HasFault = true
			return fmt.Errorf("in %s, column %q has %s", sheet.CellName(i, row.Line), c.Name(), fault)
		}
	}
	if row.IsStruck {
		row.Warnf("row %d has cells that are struck through, but it counts; delete it if it should not", row.Line)
	}
	return layout.Read(row)
}

var numberSign = regexp.MustCompile(`^# \d+ *\pL`)

// ruleFor returns the rule that leaves a row out, or "". "# 1 press" is a name if
// dates follow it.
func (t *Table) ruleFor(row *Row, selections []*selection) string {
	switch {
	case !row.IsComment():
	case !IsData(row.Cells[1:]):
		return "comment"
	case numberSign.MatchString(row.Cells[0]) && len(row.Cells) <= len(t.Sheet.Header.Cells):
		row.Warnf("the row begins with %.40q and is read, though it looks like a comment; remove the space after #, or the row", row.Cells[0])
	default:
		row.Warnf("the row is left out as a comment; remove the %.1s if it should count", row.Cells[0])
		return "comment"
	}
	switch {
	case t.isBanner(row.Row):
		row.Warnf("the row %.40q is merged across the columns, so it is left out", row.Cells[0])
		return "note"
	case t.isTotal(row.Row):
		return "total"
	case slices.ContainsFunc(selections, func(s *selection) bool { return !s.keeps(row.Use(s.column)) }):
		return "not selected"
	}
	return ""
}

// isBanner reports a title or a footnote that is merged across the columns.
func (t *Table) isBanner(row sheet.Row) bool {
	differs := func(cell string) bool { return cell != row.Cells[0] }
	return t.Worksheet != "" && len(row.Cells) >= 3 && !slices.ContainsFunc(row.Cells, differs) && !IsData(row.Cells[:1])
}

var amount = regexp.MustCompile(`^(?:[\d\pZ']+(?:[.,]\d+|(?::\d\d)+)? ?\pL*)?$`)

// isTotal reports a row such as "Total,,,6": a word for a sum, and only amounts beside it.
func (t *Table) isTotal(row sheet.Row) bool {
	isText := func(cell string) bool { return cell != "" && !unicode.IsDigit(rune(cell[0])) }
	i := slices.IndexFunc(row.Cells, isText)
	if t.KeepsTotals || i < 0 {
		return false
	}
	words := strings.Fields(strings.ToLower(strings.TrimSuffix(row.Cells[i], ":")))
	if i > 0 && len(words) > 1 {
		words = words[len(words)-1:] // "Grand total" is a sum in any column, but "Total loss" is not
	}
	isOther := func(cell string) bool { return cell != row.Cells[i] && !amount.MatchString(cell) }
	return TotalWords.HasAny(words) && !slices.ContainsFunc(row.Cells, isOther)
}

// A selection keeps the rows that have some values in a column.
type selection struct {
	column *Column
	wanted []string
	seen   map[string]bool
}

func (t *Table) selections() ([]*selection, error) {
	var selections []*selection
	for _, name := range slices.Sorted(maps.Keys(t.request.Where)) {
		c := t.Named(name)
		if c == nil {
			return nil, t.Errorf(t.Line(), "there is no column %q to select rows by; use one of %.200s", name, QuoteAll(t.Sheet.Header.Cells))
		}
		selections = append(selections, &selection{column: c, wanted: t.request.Where[name], seen: map[string]bool{}})
	}
	return selections, nil
}

// everyGroup is how a row says that it is for all regions or sites, as an empty cell does.
const everyGroup Words = "* all national nationwide alle bundesweit nacional todos tous"

func (s *selection) keeps(cell string) bool {
	parts := append(strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(",;|", r) }), cell)
	keeps := s.column.Role == Group && (cell == "" || everyGroup.Has(strings.ToLower(cell)))
	keeps = keeps || strings.HasPrefix(cell, sheet.Fault) // so that it is reported
	for _, value := range s.wanted {
		if slices.ContainsFunc(parts, func(part string) bool { return strings.EqualFold(strings.TrimSpace(part), value) }) {
			s.seen[value] = true
			keeps = true
		}
	}
	return keeps
}
