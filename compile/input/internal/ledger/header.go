package ledger

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// A Column is a cell of the header, understood.
type Column struct {
	Index   int
	Heading string
	Words   []string // outside brackets
	Note    string   // what stands in brackets
	Role    Role
	Rank    Rank

	// NoteIsUsed is set by the layout that reads the note.
	NoteIsUsed bool

	// Advice is set by a layout that knows why it leaves cells of this column.
	Advice string

	used, left int       // cells
	firstLeft  sheet.Row // has that cell alone
	values     []string  // the first that differ, of a group
}

// Unit returns the unit of time that the heading names, or "". That uses the note.
func (c *Column) Unit() string {
	c.NoteIsUsed = c.NoteIsUsed || unitNote.fits(Split(c.Note))
	return c.PeekUnit()
}

// PeekUnit is like Unit, but does not use the note.
func (c *Column) PeekUnit() string {
	words := append(Split(c.Note), c.Words...)
	i := slices.IndexFunc(words, typed.IsUnit)
	if i < 0 {
		return ""
	}
	return words[i]
}

var unitNote = Term{Needs: []Words{Words(typed.UnitWords())}, Allows: "in en decimal"}

// Name returns what a user calls the column, even if it has no heading.
func (c *Column) Name() string {
	if c.Heading == "" {
		return fmt.Sprintf("column %d", c.Index+1)
	}
	return strings.Join(strings.Fields(c.Heading), " ")
}

// Key returns the name as it is written under "columns", "where" or "ignore".
func (c *Column) Key() string {
	if strings.ContainsAny(c.Heading, ",:{}[]#&*!|>'\"%@`=?") {
		return fmt.Sprintf("%q", c.Name())
	}
	return c.Name()
}

// A Header is a sheet with the role of each column.
type Header struct {
	*sheet.Sheet
	Columns []*Column
	Missing []string // chosen columns that are not there
	Fit     Fit

	many   []Role
	minor  []Role
	picked map[Role]*Column
}

var brackets = regexp.MustCompile(`[(\[（]([^)\]）]*)[)\]）]`)

func newHeader(s *sheet.Sheet, headings []string, request Request, known map[string]bool) *Header {
	const longest = 100
	h := &Header{Sheet: s, many: request.Vocabulary.Many, minor: request.Vocabulary.Minor}
	terms := slices.Concat(request.Vocabulary.Terms, commonTerms)
	for i, text := range headings {
		c := &Column{Index: i, Heading: text}
		h.Columns = append(h.Columns, c)
		if len(text) > longest {
			continue
		}
		for _, note := range brackets.FindAllStringSubmatch(text, -1) {
			c.Note = strings.TrimSpace(c.Note + " " + note[1])
		}
		c.Words = wordsOf(c.Bare(), known)
		term := Match(terms, c.Words)
		c.Role, c.Rank = term.Role, term.Rank
		if strings.EqualFold(text, string(c.Role)) {
			c.Rank = Exact
		}
	}
	h.applyChoices(request)
	h.Pick()
	h.Fit = request.Vocabulary.Fit(h)
	if len(h.Missing) > 0 {
		h.Fit = Unfit
	}
	return h
}

// Bare returns the heading without its brackets.
func (c *Column) Bare() string { return strings.TrimSpace(brackets.ReplaceAllString(c.Heading, " ")) }

func (h *Header) applyChoices(request Request) {
	for _, name := range request.Ignore {
		c := h.Named(name)
		if c != nil {
			c.Role, c.Rank = Ignored, Chosen
		}
	}
	for _, choice := range request.Columns {
		c := h.Named(choice.Column)
		if c == nil {
			h.Missing = append(h.Missing, choice.Column)
			continue
		}
		c.Role, c.Rank = choice.Role, Chosen
	}
}

// Named returns the column with a heading, perhaps less its brackets, or nil.
func (h *Header) Named(name string) *Column {
	name = strings.Join(strings.Fields(name), " ")
	for _, nameOf := range []func(*Column) string{(*Column).Name, (*Column).Bare} {
		for _, c := range h.Columns {
			if strings.EqualFold(nameOf(c), name) {
				return c
			}
		}
	}
	return nil
}

// Pick finds the column that ranks highest for each role. If two do, it takes neither,
// unless the role is for many, or they have one heading as a merged cell does.
func (h *Header) Pick() {
	h.picked = map[Role]*Column{}
	best := map[Role]*Column{}
	for _, c := range h.Columns {
		other := best[c.Role]
		switch {
		case other == nil || c.Rank > other.Rank:
			best[c.Role], h.picked[c.Role] = c, c
		case c.Rank == other.Rank && !strings.EqualFold(c.Heading, other.Heading) && !slices.Contains(h.many, c.Role):
			delete(h.picked, c.Role)
		}
	}
}

// Column returns the column that was picked for a role, or nil.
func (h *Header) Column(role Role) *Column { return h.picked[role] }

// Has reports whether a column was picked for any of the roles.
func (h *Header) Has(roles ...Role) bool {
	return slices.ContainsFunc(roles, func(role Role) bool { return h.picked[role] != nil })
}

// All returns the columns that have any of the roles, picked or not.
func (h *Header) All(roles ...Role) []*Column {
	return slices.DeleteFunc(slices.Clone(h.Columns), func(c *Column) bool { return !slices.Contains(roles, c.Role) })
}

// roles counts the columns that say something.
func (h *Header) roles() int {
	count := 0
	for _, c := range h.Columns {
		isRead := h.picked[c.Role] == c || slices.Contains(h.many, c.Role)
		if isRead && !slices.Contains(h.minor, c.Role) && !slices.Contains([]Role{Unknown, Ignored, Label, Group}, c.Role) {
			count++
		}
	}
	return count
}

// score puts a header that fits first, then the one with most roles, and last, for the
// sake of a helpful error, the widest row that is not data.
func (h *Header) score() int64 {
	const perRole, forFit = 1 << 16, 1 << 40
	roles := int64(h.roles()) * perRole
	distinct := int64(len(slices.Compact(slices.Clone(h.Header.Cells))))
	switch {
	case h.Fit != Unfit:
		return forFit + roles
	case distinct == 1 || IsData(h.Header.Cells):
		return min(distinct, 2)
	}
	return roles + min(2*distinct, perRole-1)
}

// IsData reports whether any cell is a number, a date or a time.
func IsData(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool {
		if typed.LooksLikeDate(cell) || typed.LooksLikeTime(cell) || typed.LooksLikeHours(cell) {
			return true
		}
		_, err := sheet.Integer("", cell)
		return err == nil
	})
}
