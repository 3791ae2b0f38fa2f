package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// A survey is what the columns hold. It settles what a heading or one cell leaves open.
type survey struct {
	rows   int
	filled []int      // by column, its cells that are not empty
	values [][]string // by column, the first values that differ
}

// keptValues is more than any column of marks or codes has.
const keptValues = 32

func (t *Table) takeSurvey() {
	t.filled = make([]int, len(t.Columns))
	t.values = make([][]string, len(t.Columns))
	t.Scan(func(row sheet.Row) {
		t.rows++
		for i, cell := range row.Cells[:min(len(row.Cells), len(t.Columns))] {
			if cell == "" {
				continue
			}
			t.filled[i]++
			if len(t.values[i]) < keptValues && !slices.Contains(t.values[i], cell) {
				t.values[i] = append(t.values[i], strings.Clone(cell))
			}
		}
	})
}

// holds reports whether any cell of the columns passes a test.
func (s *survey) holds(test func(string) bool, columns ...*ledger.Column) bool {
	return slices.ContainsFunc(columns, func(c *ledger.Column) bool { return slices.ContainsFunc(s.values[c.Index], test) })
}

// holdsOnly reports a column that has cells, all of which pass a test.
func (s *survey) holdsOnly(test func(string) bool, c *ledger.Column) bool {
	return s.filled[c.Index] > 0 && !s.holds(func(cell string) bool { return !test(cell) }, c)
}

func isMark(cell string) bool {
	_, found := typed.Mark(cell)
	return found
}

func isYes(cell string) bool {
	yes, _ := typed.Mark(cell)
	return yes
}

func isNo(cell string) bool { return isMark(cell) && !isYes(cell) }

func isNumber(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789.,") == "" }

func isTime(cell string) bool {
	return typed.LooksLikeDate(cell) || typed.LooksLikeHours(cell) || typed.LooksLikeTime(cell) && strings.Contains(cell, ":")
}

// isClock also takes a bare hour, such as 6.
func isClock(cell string) bool { return isTime(cell) || typed.LooksLikeTime(cell) }

// settle revises the roles by what the columns hold.
func (t *Table) settle() {
	for _, c := range t.Columns {
		if c.Rank != ledger.Chosen {
			t.settleColumn(c)
		}
	}
	t.dropSpareBounds()
	t.Pick()
	isLog := t.Has(from, fromTime, hours) && !t.Has(days, ofWeekday)
	for _, c := range t.All(open, closed) {
		if c.Rank == ledger.Possible && isLog {
			c.Role = ledger.Unknown
		}
	}
	t.findMachinesAcross()
	t.Pick()
}

func (t *Table) settleColumn(c *ledger.Column) {
	flag := ledger.Match(flagTerms, c.Words)
	isBound := slices.Contains([]ledger.Role{from, fromTime, to, toTime}, c.Role)
	isAmount := c.PeekUnit() != "" && t.holdsOnly(isNumber, c)
	isStop := c.Rank <= ledger.Likely && (haltWords + " " + downWords).HasAny(c.Words)
	hasStartTime := t.Has(fromTime, hours) || t.holds(typed.LooksLikeTime, t.All(from)...)
	switch {
	case flag.Role != ledger.Unknown && t.holdsOnly(isMark, c):
		c.Role, c.Rank = flag.Role, flag.Rank
	case c.Role == name && t.holdsOnly(isMark, c) && t.holds(isYes, c):
		c.Role = ledger.Unknown
	case slices.Equal(c.Words, []string{"state"}) && t.holds(func(cell string) bool { return cancelledWords.Has(wordOf(cell)) }, c):
		c.Role = status
	case isBound && isStop && c.PeekUnit() != "" && c.Note != "" && !t.holds(isTime, c): // as "Stop time (min)" is
		c.Role = duration
	case isBound && c.Rank == ledger.Possible && t.filled[c.Index] > 0 && !t.holds(isClock, c):
		c.Role = ledger.Unknown
	case c.Role == duration && slices.Equal(c.Words, []string{"weeks"}) && t.Has(days, ofWeekday):
		c.Role = weeks
	case c.Role == ofWeekday && isAmount && !hasStartTime: // it says how long, but nothing says when
		c.Role = ledger.Unknown
	}
}

// dropSpareBounds takes a heading such as "Reported at" for a start or an end only if
// the sheet needs one, and has the other.
func (t *Table) dropSpareBounds() {
	hasRanges := t.holds(typed.LooksLikeHours, t.All(hours, ofWeekday)...)
	isComplete := hasRanges || hasSure(t.Header, from, fromTime) && hasSure(t.Header, to, toTime, duration, hours)
	hasBoth := len(t.All(from, fromTime)) > 0 && (len(t.All(to, toTime, duration)) > 0 || t.holds(isNumber, t.All(hours)...))
	for _, c := range t.All(from, fromTime, to, toTime, duration) {
		isCheck := c.Role == duration && hasSure(t.Header, to, toTime)
		if c.Rank == ledger.Possible && !isCheck && (isComplete || !hasBoth) {
			c.Role = ledger.Unknown
		}
	}
}

// findMachinesAcross knows a list of days in which each machine has a column of hours.
func (t *Table) findMachinesAcross() {
	if t.Has(machine, from, fromTime, hours, ofWeekday, ofDate) {
		return
	}
	machines := t.request.Machines
	isHours := func(cell string) bool { return typed.LooksLikeHours(t.decode(cell)) }
	isForeign := func(cell string) bool { return !isHours(cell) && !isOff(t.decode(cell)) }
	columns := slices.DeleteFunc(t.All(ledger.Unknown), func(c *ledger.Column) bool {
		if machines != nil {
			return !machines.hasName(c.Heading) || t.holds(isForeign, c)
		}
		return c.Heading == "" || !t.holds(isHours, c)
	})
	if machines == nil && len(columns) < 2 {
		return
	}
	for _, c := range columns {
		c.Role, c.NoteIsUsed = ofMachine, true
	}
}

// advise tells the ledger why cells of a column may be left, and the remedy.
func (t *Table) advise(c *ledger.Column) string {
	_, nearCrossable := typed.Nearest(c.Heading, []string{"crossable"})
	forAll := ""
	if !t.Has(machine, ofMachine) {
		forAll = "every row counts for all machines; "
	}
	switch {
	case nearCrossable && !t.Has(crossable):
		return `did you mean "crossable"? Then rename it`
	case c.Role == ledger.Remark || c.Role == name:
		return fmt.Sprintf("if those are the row's hours, add columns: {hours: %s}", c.Key())
	case c.Role == pause || c.Role == pauseFrom || c.Role == pauseTo:
		return `a break needs a start and an end within the row's hours; write it as 12:00-12:30, or in the columns "Break start" and "Break end"`
	case c.Role == status:
		return fmt.Sprintf("such rows count; to choose, add where: {%s: VALUE}", c.Key())
	case c.Role == rate:
		return `if those are rates, write them with %, as in 60%, in a sheet of "work", "overtime" or "rates"`
	case c.Role == optional:
		return `only "work" and "overtime" can be optional, with yes or no`
	case c.Role == weeks:
		return "it must give ISO weeks, odd or even; if low numbers do, add columns: {weeks: " + c.Key() + `}, and write a rotation with "cycle" in YAML`
	case c.Role != ledger.Unknown:
		return "it does not agree with the rest of its row, or is not needed there; correct it"
	case !t.HasIntegers() && t.holdsOnly(isMark, c):
		return forAll + fmt.Sprintf("it may switch rows on and off; add columns: {open: %s} if yes means working time, or {active: %[1]s} if it means that the row counts", c.Key())
	}
	return forAll + fmt.Sprintf(`if it matters, give it a role under columns, or select rows, as where: {%s: ""} does those where it is empty`, c.Key())
}
