package table

import (
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// vocabularyFor knows that in a sheet that a document names, a column such as "Line" is
// too unsure to name machines.
func vocabularyFor(request Request) *ledger.Vocabulary {
	v := *vocabulary
	if request.onlyPlain {
		v.Minor = laterRoles
	}
	v.Fit = func(h *ledger.Header) ledger.Fit {
		for _, c := range h.Columns {
			switch {
			case c.Rank == ledger.Chosen:
			case c.Role == ledger.Unknown:
				c.Role, c.Rank = roleOfOdd(c)
			case c.Role == name:
				c.Rank = ledger.Likely // "Reason" goes before "Name"
			case c.Role == machine && c.Rank == ledger.Possible && request.Machines != nil:
				c.Role = ledger.Unknown
			}
			if request.onlyPlain {
				makePlain(c)
			}
		}
		readInContext(h)
		return fitOf(h)
	}
	return &v
}

// readInContext settles the headings that depend on others.
func readInContext(h *ledger.Header) {
	hasOtherEnd := hasSure(h, to, toTime, duration) || len(h.All(hours)) > 1 // as with "Time" and "Hours"
	hasStart := hasSure(h, from, fromTime) || len(h.All(from, fromTime)) > 0 && !hasOtherEnd
	for _, c := range h.Columns {
		isHalt := len(h.All(from, fromTime)) == 0 && c.Rank < ledger.Sure && haltWords.HasAny(c.Words) && len(h.All(to, toTime)) == 2
		switch {
		case c.Rank == ledger.Chosen:
		case slices.Equal(c.Words, []string{"up"}) && h.Has(low):
			c.Role, c.Rank = up, ledger.Exact
		case c.Role == hours && !hasStart && timeWords.HasAny(c.Words):
			c.Role = fromTime
		case isDownTime(c) && (!hasStart && !h.Has(hours) || h.Has(toTime) && !h.Has(fromTime)):
			c.Role = fromTime
		case isHalt && c.Role == to:
			c.Role = from
		case isHalt && c.Role == toTime:
			c.Role = fromTime
		}
	}
	pairDateWithTime(h, from, fromTime)
	pairDateWithTime(h, to, toTime)
	first := h.Columns[0]
	if len(h.All(ofDate)) > 0 && len(h.All(machine)) == 0 && (first.Heading == "" || first.Role == name) {
		first.Role = machine
	}
	h.Pick()
}

// isDownTime reports "Down time", which unlike "Downtime" may be a start.
func isDownTime(c *ledger.Column) bool {
	return slices.Equal(c.Words, []string{"downtime"}) && !strings.EqualFold(c.Bare(), "downtime") && c.PeekUnit() == ""
}

// hasSure reports a column with one of the roles that is more than possible.
func hasSure(h *ledger.Header, roles ...ledger.Role) bool {
	return slices.ContainsFunc(h.All(roles...), func(c *ledger.Column) bool { return c.Rank > ledger.Possible })
}

// roleOfOdd knows headings that are values, and those that one word decides.
func roleOfOdd(c *ledger.Column) (ledger.Role, ledger.Rank) {
	switch {
	case typed.LooksLikeDate(c.Bare()):
		return ofDate, ledger.Likely
	case weekdaysOf(c).week != nil:
		return ofWeekday, ledger.Likely
	case reasonWords.HasAny(c.Words):
		return name, ledger.Sure
	case len(c.Words) == 2 && auditWords.Has(c.Words[1]):
		return ledger.Label, ledger.Likely
	}
	return ledger.Unknown, ledger.Likely
}

// weekdays are those that a column is for.
type weekdays struct {
	week []bool      // nil if it is for none
	side ledger.Role // from or to, if it holds only one of them
}

// weekdaysOf knows headings such as "Mon-Fri", "is_mon" and "Monday start".
func weekdaysOf(c *ledger.Column) weekdays {
	text, side := c.Bare(), ledger.Unknown
	words := slices.DeleteFunc(slices.Clone(c.Words), weekdayFillers.Has)
	if len(words) == 2 && slices.Contains([]ledger.Role{from, to}, ledger.Match(terms, words[1:]).Role) {
		side, words = ledger.Match(terms, words[1:]).Role, words[:1]
	}
	if len(words) == 1 {
		text = words[0]
	}
	week := make([]bool, 7)
	if len(text) < 2 || typed.MarkWeekdays(week, text) != nil {
		return weekdays{}
	}
	return weekdays{week: week, side: side}
}

// pairDateWithTime finds the time of a start or an end under a heading that does not
// say both: "Start" beside "Start date", or one of two columns named "Time".
func pairDateWithTime(h *ledger.Header, bound, timeOfBound ledger.Role) {
	saysDate := func(c *ledger.Column) bool { return c.Role == bound && dateWords.HasAny(c.Words) }
	hasDate := slices.ContainsFunc(h.Columns, saysDate)
	hasTwoTimes := len(h.All(hours, fromTime)) == 2
	for i, c := range h.Columns {
		isBare := hasDate && c.Role == bound && !saysDate(c)
		follows := hasTwoTimes && c.Role == hours && timeWords.HasAny(c.Words) && i > 0 && h.Columns[i-1].Role == bound
		if c.Rank != ledger.Chosen && (isBare || follows) && len(h.All(timeOfBound)) == 0 {
			c.Role = timeOfBound
		}
	}
}

// fitOf tells whether the columns can say when. Beside caldag's own names a heading may
// be a number, but "From, 1 May 2027, To, 31 May 2027" is a title.
func fitOf(h *ledger.Header) ledger.Fit {
	isExact := func(role ledger.Role) bool { return h.Has(role) && h.Column(role).Rank >= ledger.Exact }
	hasOwnBounds := isExact(from) && isExact(to)
	switch {
	case isExact(machine) && (hasOwnBounds || isExact(low) && isExact(up)):
		return ledger.Certain
	case h.Has(low) && h.Has(up), hasDatesAcross(h):
		return ledger.Fits
	case h.Has(ofDate) || !hasOwnBounds && ledger.IsData(h.Header.Cells):
		return ledger.Unfit
	case h.Has(date, days), len(h.All(ofWeekday)) >= 2, h.Has(from, fromTime) && h.Has(to, toTime, duration, hours):
		return ledger.Fits
	}
	return ledger.Unfit
}

// hasDatesAcross tells a header of dates from a row of a log, which has dates below it.
func hasDatesAcross(h *ledger.Header) bool {
	const tooManyForALog = 3
	dates := h.All(ofDate)
	if len(dates) == 0 || !h.Has(machine) && len(dates) < tooManyForALog {
		return false
	}
	below := h.First()
	hasDateBelow := func(c *ledger.Column) bool { return typed.LooksLikeDate(below.Cell(c.Index)) }
	return len(below.Cells) > 0 && !slices.ContainsFunc(h.All(ofDate, from, fromTime, date), hasDateBelow)
}
