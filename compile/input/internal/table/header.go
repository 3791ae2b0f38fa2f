package table

import (
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// A header is a sheet with the role of each column.
type header struct {
	*sheet.Sheet
	isCalendar bool
	headings   []heading
	columns    [roleCount]int // the column of each role, or -1
	rivals     []int          // two columns that could be the machine's
	missing    []string       // chosen columns that are not there
}

func (h *header) has(roles ...role) bool {
	return slices.ContainsFunc(roles, func(r role) bool { return h.columns[r] >= 0 })
}

// bestHeader returns the way to read a sheet that explains most columns, and of those
// the first. It returns nil for an empty sheet.
func bestHeader(sheets []*sheet.Sheet, request Request) *header {
	var best *header
	for _, s := range sheets {
		for _, cells := range headerCells(s) {
			h := newHeader(s, cells, request)
			if h.isPlain() {
				return h
			}
			if best == nil || h.score() > best.score() {
				best = h
			}
		}
	}
	return best
}

// headerCells returns a header as it is and, since "Start" may stand over "Date" and
// "Time", also joined to the row above.
func headerCells(s *sheet.Sheet) [][]string {
	if len(s.Above) == 0 || isData(s.Above[len(s.Above)-1]) {
		return [][]string{s.Header.Cells}
	}
	upper := s.Above[len(s.Above)-1]
	joined := make([]string, max(len(upper.Cells), len(s.Header.Cells)))
	group := ""
	for i := range joined {
		lower := s.Header.Cell(i)
		if upper.Cell(i) != "" || lower == "" {
			group = upper.Cell(i)
		}
		joined[i] = strings.TrimSpace(group + " " + lower)
		if group == lower {
			joined[i] = lower
		}
	}
	return [][]string{s.Header.Cells, joined}
}

func isData(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool {
		_, err := sheet.Integer("", cell)
		return err == nil || typed.LooksLikeDate(cell) || typed.LooksLikeTime(cell) || typed.LooksLikeHours(cell)
	})
}

func newHeader(s *sheet.Sheet, cells []string, request Request) *header {
	h := &header{Sheet: s, isCalendar: request.IsCalendar}
	for _, cell := range cells {
		h.headings = append(h.headings, understand(cell))
	}
	h.applyChoices(request.Columns)
	h.readInContext()
	h.pairDatesWithTimes(from, fromTime)
	h.pairDatesWithTimes(to, toTime)
	for r := range roleCount {
		h.columns[r] = h.pick(r)
	}
	return h
}

// readInContext settles the headings whose role depends on the others.
func (h *header) readInContext() {
	hasLow := h.count(low) > 0
	hasStart := h.count(from)+h.count(fromTime) > 0
	for i := range h.headings {
		c := &h.headings[i]
		words := wordsOf(brackets.ReplaceAllString(c.text, ""))
		isUp := slices.Equal(words, []string{"up"})
		switch {
		case c.rank == chosen:
		case isUp && hasLow:
			c.role = up
		case isUp:
			c.rank = likely
		case c.role == hours && !hasStart && timeWords.hasAny(words):
			c.role = fromTime
		case c.role == machine && c.rank == possible && !h.isCalendar:
			c.role = unknown
		}
	}
}

// pairDatesWithTimes finds the time of a start or an end under a heading that does
// not say both: "Start" beside "Start date", or one of two columns named "Time".
func (h *header) pairDatesWithTimes(bound, timeOfBound role) {
	saysDate := func(c heading) bool { return c.role == bound && dateWords.hasAny(wordsOf(c.text)) }
	if h.count(timeOfBound) > 0 {
		return
	}
	hasDate := slices.ContainsFunc(h.headings, saysDate)
	hasTwoTimes := h.count(hours)+h.count(fromTime) == 2
	for i := range h.headings {
		c := &h.headings[i]
		isBare := hasDate && c.role == bound && !saysDate(*c)
		follows := hasTwoTimes && c.role == hours && timeWords.hasAny(wordsOf(c.text)) && i > 0 && h.headings[i-1].role == bound
		if c.rank != chosen && (isBare || follows) {
			c.role = timeOfBound
			return
		}
	}
}

func (h *header) applyChoices(choices []Choice) {
	for _, choice := range choices {
		wanted := strings.Join(strings.Fields(choice.Column), " ")
		i := slices.IndexFunc(h.headings, func(c heading) bool { return strings.EqualFold(strings.Join(strings.Fields(c.text), " "), wanted) })
		if i < 0 {
			i = slices.IndexFunc(h.headings, func(c heading) bool {
				return strings.EqualFold(strings.TrimSpace(brackets.ReplaceAllString(c.text, "")), wanted)
			})
		}
		if i < 0 {
			h.missing = append(h.missing, choice.Column)
			continue
		}
		h.headings[i].role = roleOfKey(choice.Key)
		h.headings[i].rank = chosen
	}
}

// pick returns the column that ranks highest for a role. If two do, it takes neither,
// unless they are only names, or have one heading as a merged cell does.
func (h *header) pick(r role) int {
	best, rival := -1, -1
	for i, c := range h.headings {
		switch {
		case c.role != r:
		case best < 0 || c.rank > h.headings[best].rank:
			best, rival = i, -1
		case c.rank == h.headings[best].rank && !h.areTwins(i, best):
			rival = i
		}
	}
	if rival < 0 || r == name || r == weekday {
		return best
	}
	if r == machine {
		h.rivals = []int{best, rival}
	}
	return -1
}

func (h *header) areTwins(a, b int) bool {
	return strings.EqualFold(h.headings[a].text, h.headings[b].text)
}

// isPlain reports a header with caldag's own names, which nothing else outranks.
func (h *header) isPlain() bool {
	isExact := func(r role) bool { return h.has(r) && h.headings[h.columns[r]].rank >= exact }
	hasBounds := isExact(low) && isExact(up) || isExact(from) && isExact(to)
	return hasBounds && isExact(machine) && len(h.missing) == 0
}

// isComplete reports whether the columns can say when.
func (h *header) isComplete() bool {
	switch {
	case len(h.missing) > 0:
		return false
	case h.has(low) && h.has(up):
		return true
	case h.isTitleOrData():
		return false
	case h.has(from, fromTime) && h.has(to, toTime, duration, hours):
		return true
	}
	return h.has(date, days) || h.count(weekday) >= 2
}

// isTitleOrData reports a row with values in it. Beside caldag's own names a heading
// may be a number, but "From, 1 May 2027, To, 31 May 2027" is a title.
func (h *header) isTitleOrData() bool {
	switch {
	case h.isPlain():
		return false
	case h.Has("from", "to"):
		return slices.ContainsFunc(h.Header.Cells, typed.LooksLikeDate)
	}
	return isData(h.Header)
}

func (h *header) count(r role) int {
	n := 0
	for _, c := range h.headings {
		if c.role == r {
			n++
		}
	}
	return n
}

// score puts a complete header first, then the one with most roles, and last, for the
// sake of a helpful error, the widest row that is not data.
func (h *header) score() int {
	const perRole, forComplete = 1 << 16, 1 << 24
	distinct := slices.Compact(slices.Clone(h.Header.Cells))
	if !h.isComplete() && isData(h.Header) {
		return min(len(distinct), 2)
	}
	score := min(2*len(distinct), perRole-1)
	if h.isComplete() {
		score = forComplete
	}
	for r := machine; r < ignored; r++ {
		if h.has(r) && (h.isComplete() || len(distinct) > 1) {
			score += perRole
		}
	}
	return score + perRole*min(h.count(weekday), 14)
}
