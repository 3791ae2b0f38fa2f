package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// ruleFor returns the rule by which a status or a flag leaves the row out, or "". In a
// list of work, a row that is not available closes its time instead.
func (r *reader) ruleFor() (rule string, closes bool) {
	state := wordOf(r.row.Peek(r.Column(status)))
	isStop := r.list == Stops
	if standsWords.Has(state) || !isStop && workWords.Has(state) {
		r.row.Take(status)
	}
	if !isStop && offWords.Has(state) {
		return "day off", false
	}
	isActive := r.flag(r.Column(active), true)
	if !isActive && isStop && r.Column(active).Rank != ledger.Chosen {
		r.row.WarnOncef("stops that are not %q are left out; add columns: {active: %s} if that is right, or ignore: [%[2]s] if they are only over",
			r.Column(active).Name(), r.Column(active).Key())
	}
	if !isActive || cancelledWords.Has(state) || r.flag(r.Column(cancelled), false) {
		return "cancelled", false
	}
	isClosed := isStop && !r.Has(open, closed)
	for _, c := range r.groups[open] {
		isClosed = !r.flag(c, !isStop) || isClosed
	}
	for _, c := range r.groups[closed] {
		isClosed = r.flag(c, isStop) || isClosed
	}
	switch {
	case isStop && !isClosed:
		return "working time", false
	case isClosed && (r.list == Overtime || r.list == Rates):
		return "not available", false
	}
	return "", isClosed && r.list == Work
}

// flag reads yes or no. An empty cell is no among ticks alone, and otherwise says nothing.
func (r *reader) flag(c *ledger.Column, otherwise bool) bool {
	if c == nil {
		return otherwise
	}
	yes, found := typed.Mark(r.row.Peek(c))
	switch {
	case found:
		r.row.Use(c)
		return yes
	case r.row.Peek(c) != "":
	case r.holdsOnly(isYes, c):
		return false
	case c.Role != cancelled && c.Role != optional && r.filled[c.Index] > 0:
		r.row.WarnOncef("column %q is empty, so the row counts; write yes or no", c.Name())
	}
	return otherwise
}

// A rowKind is what rows must share to be one entry.
type rowKind struct {
	nonCrossable, closes, optional bool
	rate                           int64
}

func (r *reader) kindOfRow(closes bool) (rowKind, error) {
	kind := rowKind{closes: closes}
	addsTime := !closes && (r.list == Work || r.list == Overtime)
	if addsTime || isNo(r.row.Peek(r.Column(optional))) {
		kind.optional = r.flag(r.Column(optional), false)
	}
	var crossableErr, rateErr error
	kind.nonCrossable, crossableErr = r.isNonCrossable(r.row, r.nonCrossable)
	if !closes {
		kind.rate, rateErr = r.rateOfRow()
	}
	return kind, cmp.Or(crossableErr, rateErr)
}

// rateOfRow returns 0 for none. In a log by itself, a row with a rate is slow time and
// no stop. A column may as well hold pay or pieces, so what is no rate is refused only
// where the user asked for rates, and elsewhere casts doubt on all numbers with no %.
func (r *reader) rateOfRow() (int64, error) {
	c := r.Column(rate)
	text := r.row.Peek(c)
	if r.isNoRate(text) {
		r.row.Use(c)
		return 0, nil
	}
	percent, err := typed.ParseRate(text)
	isAsked := c.Rank == ledger.Chosen || r.list == Rates
	hasSign := strings.Contains(text+c.Heading, "%")
	isFaulty := func(cell string) bool {
		_, err := typed.ParseRate(cell)
		return err != nil && isNumber(cell) && !r.isNoRate(cell)
	}
	switch {
	case r.list == Stops && (r.request.Machines != nil || !isAsked && !hasSign && !slices.Contains(c.Words, "rate")):
		return 0, nil
	case err != nil && !isAsked:
		r.row.WarnOncef("%v; until then such rows have no rate, and if the column holds something else, add ignore: [%s]", err, c.Key())
		r.row.Use(c)
		return 0, nil
	case hasSign || err != nil:
	case percent > 1 && (isAsked || percentWords.HasAny(c.Words)):
	case !isAsked && r.holds(isFaulty, c):
		return 0, nil
	default:
		r.row.WarnOncef("the row is read as work at a rate of %d%%; write the %% if that is right, and otherwise add ignore: [%s]", percent, c.Key())
	}
	r.row.Use(c)
	return percent, err
}

// isNoRate reports an empty cell, or the 0% at which a stop works.
func (r *reader) isNoRate(text string) bool {
	return text == "" || r.list == Stops && strings.Trim(text, "0% ") == ""
}

// label names the times. A name that holds hours is not used by that alone.
func (r *reader) label(times dated.Times, c cells) {
	text := strings.Clone(r.row.Peek(cmp.Or(r.Column(name), r.Column(shift)))) // so that the rest of the row can be freed
	for i := range times.Spans {
		times.Spans[i].Name = text
	}
	for _, p := range times.Patterns {
		p.Name = text
	}
	if !typed.MentionsTime(text) {
		r.row.Take(name)
	}
	if !c.shift.isEmpty() && (r.list == Stops || typed.HoursIn(r.decode(c.shift.text)) == "") {
		r.use(c.shift)
	}
}

// checkRemarks warns of a name, a remark or a type that speaks against its row.
func (r *reader) checkRemarks(c cells) {
	isWholeDay := (c.onOneDay || c.fromDate.isEmpty()) && c.fromTime.isEmpty() && c.hours.isEmpty() && c.duration.isEmpty()
	isWholeDay = isWholeDay && !r.Has(ofWeekday, ofDate) && splitDateCell(c).hours.isEmpty()
	for _, role := range []ledger.Role{name, ledger.Remark, ledger.Group} {
		for _, column := range r.groups[role] {
			text := r.row.Peek(column)
			if doubt := r.doubtOf(text, isWholeDay); doubt != "" {
				r.row.Warnf("the row says %.40q, but %s; if the reading is right, reword it or add ignore: [%s]", text, doubt, column.Key())
			}
		}
	}
}

func (r *reader) doubtOf(text string, isWholeDay bool) string {
	words := ledger.Split(text)
	if len(words) == 0 {
		return ""
	}
	phrases := slices.Clone(words)
	for i, word := range words[1:] {
		phrases = append(phrases, words[i]+word)
	}
	isWork := r.list == Work || r.list == Overtime
	switch {
	case cancelledWords.Has(words[0]) || cancelledWords.Has(words[len(words)-1]):
		return `it counts; delete it, or say so in a column "Status"`
	case r.list == Stops && extraWorkWords.HasAny(phrases):
		return `it is read as a stop; to add working time, move it to a sheet under "overtime" in a YAML calendar`
	case isWork && (offWords.Has(wordOf(text)) || len(words) <= 2 && (breakWords+" "+upkeepWords).HasAny(words)):
		return `it is read as working time; to make it a stop, give it "no" in a column "Available"`
	case words[0] == "every" && r.weeklyRows == 0:
		return "it is read as coming once; repeat the row, or give it a weekday for its date"
	case isWholeDay && !typed.MentionsTime(text) && isPart(text, phrases):
		return "it is read as the whole day; give its hours"
	}
	return ""
}

// isPart reports a remark that speaks of less, or more, than a whole day.
func isPart(text string, phrases []string) bool {
	return partOfDayWords.HasAny(phrases) || shiftNames.Has(strings.TrimSuffix(wordOf(text), "shift")) || typed.MentionsExtent(text)
}

// wordOf joins the words of a cell, so that "Day off" is one.
func wordOf(text string) string {
	if text == "" {
		return ""
	}
	return strings.Join(ledger.Split(text), "")
}
