package table

import (
	"fmt"
	"slices"
	"strings"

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

// unclear returns a [HeaderError] whose guess takes the given columns for granted.
func (h *header) unclear(problem string, granted map[role]int) *HeaderError {
	guessed := h.guess(granted)
	var choices []string
	for r := machine; r < ignored; r++ {
		column, found := guessed[r]
		if found {
			choices = append(choices, r.String()+": "+quoteIfNeeded(h.headings[column].text))
		}
	}
	_, hasDate := guessed[date]
	if len(choices) < 2 && !hasDate {
		choices = []string{"machine: COLUMN", "from: COLUMN", "to: COLUMN"}
	}
	return &HeaderError{Problem: problem, Row: h.Header.Cells, Columns: strings.Join(choices, ", ")}
}

func quoteIfNeeded(text string) string {
	if strings.ContainsAny(text, ",:{}[]#&*!|>'\"%@`=?\n") {
		return fmt.Sprintf("%q", strings.Join(strings.Fields(text), " "))
	}
	return text
}

// guess keeps the roles that are known, and gives out the others by what the first
// row holds.
func (h *header) guess(granted map[role]int) map[role]int {
	guessed := map[role]int{}
	taken := map[int]bool{}
	give := func(column int, roles ...role) {
		for _, r := range roles {
			_, given := guessed[r]
			if !given && !taken[column] && column >= 0 {
				guessed[r] = column
				taken[column] = true
			}
		}
	}
	for r, column := range granted {
		give(column, r)
	}
	for r := machine; r < name; r++ {
		give(h.columns[r], r)
	}
	first := h.First()
	hasDates := slices.ContainsFunc(first.Cells, typed.LooksLikeDate)
	for i, c := range h.headings {
		if c.text != "" {
			give(i, rolesFor(first.Cell(i), i, hasDates)...)
		}
	}
	_, hasFrom := guessed[from]
	_, hasTo := guessed[to]
	_, hasDate := guessed[date]
	if hasFrom && !hasTo && !hasDate {
		guessed[date] = guessed[from]
		delete(guessed, from)
	}
	return guessed
}

// rolesFor returns the roles that a cell could have, the likeliest first.
func rolesFor(cell string, column int, rowHasDates bool) []role {
	_, err := sheet.Integer("", cell)
	isInteger := err == nil
	switch {
	case cell == "":
		return nil
	case typed.LooksLikeDate(cell):
		return []role{from, to}
	case isInteger && column > 0 && !rowHasDates:
		return []role{low, up}
	case isInteger:
		return []role{machine}
	case typed.LooksLikeHours(cell):
		return []role{hours}
	case typed.LooksLikeTime(cell):
		return []role{fromTime, toTime}
	case isWeekdays(cell):
		return []role{days}
	}
	return []role{machine}
}

func isWeekdays(cell string) bool { return typed.MarkWeekdays(make([]bool, 7), cell) == nil }
