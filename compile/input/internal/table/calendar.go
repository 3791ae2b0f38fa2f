package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
)

// A List is what the rows of a sheet are.
type List int

// The lists of a calendar.
const (
	Stops List = iota
	Work
	Overtime
	Rates
)

// Entries reads a table that a document names. A row with a machine is for that one
// alone, and a row that does not say is non-crossable as given.
func (t *Table) Entries(frame *dated.Frame, list List, nonCrossable bool) ([]*dated.Entry, error) {
	if t.HasIntegers() {
		return nil, t.Errorf(t.Line(), "the columns low and up hold integer dates; a calendar with real dates needs from and to")
	}
	r := t.newReader(frame)
	r.list, r.nonCrossable = list, nonCrossable
	opposite := faultWords
	if list == Stops {
		opposite = workWords
	}
	if c := r.startThatSays(opposite); c != nil && list != Rates {
		t.Warnf(t.Line(), `the heading %q speaks against the list that names this sheet; move its entry between "work" and "closed", or add columns: {%s: %s}`, c.Name(), c.Role, c.Key())
	}
	err := t.Read(r.layoutName, r)
	return r.entries, err
}

// startThatSays returns the column of starts if its heading has one of the words, or nil.
func (r *reader) startThatSays(words ledger.Words) *ledger.Column {
	c := cmp.Or(r.Column(from), r.Column(fromTime))
	if c == nil || c.Rank == ledger.Chosen || !words.HasAny(c.Words) {
		return nil
	}
	return c
}

// titleSays reports whether a row above the header has one of the words.
func (r *reader) titleSays(words ledger.Words) bool {
	return slices.ContainsFunc(r.Above, func(row sheet.Row) bool {
		return !row.IsComment() && words.HasAny(ledger.Split(strings.Join(row.Cells, " ")))
	})
}

var errMixed = errors.New(`the sheet mixes weekly shifts with stops; split it, and name the parts in a YAML calendar, under "work" and "closed"`)

// Calendar reads a table with clock times as a calendar by itself.
func (t *Table) Calendar(frame *dated.Frame) ([]compile.Machine, *dated.Calendar, error) {
	r := t.newReader(frame)
	if err := r.chooseList(); err != nil {
		return nil, nil, t.Errorf(t.Line(), "%w", err)
	}
	if err := t.Read(r.layoutName, r); err != nil {
		return nil, nil, err
	}
	calendar := &dated.Calendar{HasWork: r.list == Work}
	for _, e := range r.entries {
		switch {
		case r.list == Work && e.NonCrossable && !e.Closes:
			return nil, nil, t.Errorf(t.Line(), "%w", errMixed)
		case r.list == Work && !e.Closes:
			calendar.Work = append(calendar.Work, e)
		case e.Rate != 0:
			calendar.Rates = append(calendar.Rates, e)
		default:
			calendar.Closed = append(calendar.Closed, e)
		}
	}
	switch {
	case t.Has(ofMachine):
		t.Warnf(t.Line(), "the columns with hours, such as %.40q, are read as machines; if they are not, give each a row", t.Column(ofMachine).Heading)
	case !t.Has(machine):
		t.Warnf(t.Line(), "no column names a machine, so all rows are for one; add such a column if there are several")
	}
	machines, err := t.machinesOf(&r.declared, t.rows > 0 && (len(r.entries) > 0 || !t.Has(machine)))
	return machines, calendar, err
}

// chooseList tells whether a sheet by itself lists work or stops. Rows with dates are
// stops and weekly rows are work, unless the sheet shows otherwise.
func (r *reader) chooseList() error {
	const otherwise = `; if that is wrong, name the file in a YAML calendar, under "work" or "closed"`
	speaksOf := func(words ledger.Words) bool {
		return slices.ContainsFunc(r.Columns, func(c *ledger.Column) bool {
			return c.Role != ledger.Ignored && words.HasAny(slices.Concat(c.Words, ledger.Split(c.Heading)))
		})
	}
	ofWork := speaksOf(workWords + " " + shiftWords)
	ofStops := speaksOf(stopWords) || r.startThatSays(faultWords) != nil
	titleOfStops := r.titleSays(stopWords + " " + faultWords)
	titleOfWork := r.titleSays(workWords + " " + shiftWords + " " + rosterWords)
	saysRoster := func(c *ledger.Column) bool { return rosterWords.HasAny(c.Words) }
	mayBeRoster := !titleOfStops && (titleOfWork || slices.ContainsFunc(r.All(machine, from, fromTime, hours), saysRoster))
	_, isDayList := r.layout.(holidayList)
	_, isDatesDown := r.layout.(datesDown)
	isWord := func(cell string) bool { return isOff(cell) && !isMark(cell) }
	hasDaysOff := isDatesDown && r.holds(isWord, r.All(shift, hours, from, fromTime, ofMachine)...)
	showsWork := r.weeklyRows > 0 || r.holds(isYes, r.All(open)...) && !isDayList && !ofStops
	switch {
	case r.Has(open, closed) && showsWork:
		r.list = Work
	case r.Has(open, closed):
	case r.weeklyRows > 0 && ofStops && !ofWork:
		r.Warnf(r.Line(), "the weekly rows are read as stops, since the header speaks of stops"+otherwise)
	case r.weeklyRows > 0 && r.datedRows > 0:
		return errMixed
	case r.weeklyRows > 0:
		r.list = Work
		if titleOfStops && !ofWork && !titleOfWork {
			r.Warnf(r.Line(), "the weekly rows are read as working time, though the title speaks of stops"+otherwise)
		}
	case (r.Has(ofDate) || hasDaysOff) && !ofStops:
		r.list = Work
		r.Warnf(r.Line(), "the sheet looks like a roster, so its hours are read as working time"+otherwise)
	case (ofWork || mayBeRoster) && !ofStops:
		r.Warnf(r.Line(), "rows with dates are read as stops, not as working time"+otherwise)
	case speaksOf(planWords) && !ofStops && hasSure(r.Header, to, toTime, duration):
		r.Warnf(r.Line(), `the rows are read as stops, but with their orders they look like a schedule; give a schedule to --schedule, beside a calendar, or add a column "Reason"`)
	}
	return nil
}
