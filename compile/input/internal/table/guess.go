package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// A HeaderError reports a header that is not understood.
type HeaderError struct {
	Problem string
	Row     []string
	Columns string // a guess at the choices that would settle it, as in "from: Down, to: Up"
}

func (e *HeaderError) Error() string {
	return fmt.Sprintf("%s; the header is %.200q; rename its columns, or check this guess and add it to the sheet's entry: columns: {%s}",
		e.Problem, strings.Join(e.Row, ", "), e.Columns)
}

// A guess gives columns to roles.
type guess map[ledger.Role]*ledger.Column

// give gives a column that is free to the first role that is.
func (g guess) give(c *ledger.Column, roles ...ledger.Role) {
	for _, taken := range g {
		if taken == c {
			return
		}
	}
	i := slices.IndexFunc(roles, func(role ledger.Role) bool { return g[role] == nil })
	if i >= 0 && c != nil {
		g[roles[i]] = c
	}
}

// unclear returns a [HeaderError]. Its guess adds to the given one the roles that are
// known, and gives out the others by what the first row holds.
func (t *Table) unclear(g guess, format string, args ...any) error {
	guessed := roles[:slices.Index(roles, name)]
	for _, role := range guessed {
		g.give(t.Column(role), role)
	}
	first := t.First()
	for _, c := range t.Columns {
		if c.PeekUnit() != "" && !typed.LooksLikeDate(first.Cell(c.Index)) {
			g.give(c, duration)
		}
		if c.Heading != "" && c.Role != ofDate {
			g.give(c, rolesFor(first.Cells, c.Index)...)
		}
	}
	if g[to] == nil && g[date] == nil && g[duration] == nil {
		g[date], g[from] = g[from], nil
	}
	var choices []string
	for _, role := range guessed {
		if g[role] != nil {
			choices = append(choices, string(role)+": "+g[role].Key())
		}
	}
	if len(choices) < 2 && g[date] == nil && !t.Has(ofDate) {
		choices = []string{"machine: COLUMN", "from: COLUMN", "to: COLUMN"}
	}
	return &HeaderError{Problem: fmt.Sprintf(format, args...), Row: t.Sheet.Header.Cells, Columns: strings.Join(choices, ", ")}
}

// rolesFor returns the roles that a cell of a row could have, the likeliest first.
func rolesFor(cells []string, column int) []ledger.Role {
	cell := sheet.Row{Cells: cells}.Cell(column)
	_, err := sheet.Integer("", cell)
	switch {
	case cell == "":
		return nil
	case typed.LooksLikeDate(cell):
		return []ledger.Role{from, to}
	case err == nil && column > 0 && !slices.ContainsFunc(cells, typed.LooksLikeDate):
		return []ledger.Role{low, up}
	case err == nil:
		return []ledger.Role{machine}
	case typed.LooksLikeHours(cell):
		return []ledger.Role{hours}
	case typed.LooksLikeTime(cell):
		return []ledger.Role{fromTime, toTime}
	case isWeekdays(cell):
		return []ledger.Role{days}
	}
	return []ledger.Role{machine}
}

// inventHeadings knows a row that has perhaps a machine, then when, then perhaps a name.
// Whole numbers could be anything, so it returns nil for them.
func inventHeadings(cells []string) []string {
	var headings []string
	for i, cell := range cells {
		roles := rolesFor(cells, i)
		if i > 0 && !ledger.IsData([]string{cell}) && !isWeekdays(cell) {
			roles = []ledger.Role{name}
		}
		roles = slices.DeleteFunc(roles, func(role ledger.Role) bool { return slices.Contains(headings, string(role)) })
		if len(roles) == 0 || roles[0] == low || roles[0] == machine && i > 0 {
			return nil
		}
		headings = append(headings, string(roles[0]))
	}
	if i := slices.Index(headings, string(from)); i >= 0 && !slices.Contains(headings, string(to)) {
		headings[i] = string(date)
	}
	return headings
}

func isWeekdays(cell string) bool { return typed.MarkWeekdays(make([]bool, 7), cell) == nil }
