package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// A weekOfShifts has weekdays in a cell of each row, or a column for each. A row with
// a date instead comes once.
type weekOfShifts struct{ *reader }

func (l weekOfShifts) times(c cells) (dated.Times, error) {
	switch {
	case !l.isWeekly(c):
		return datesDown(l).times(c)
	case len(l.groups[ofWeekday]) >= 2:
		patterns, err := l.grid(c)
		return l.repeat(c, err, patterns...)
	}
	l.use(c.days)
	week, err := l.weekdaysIn(c.days.text)
	if err != nil {
		return dated.Times{}, err
	}
	hasHours := l.Has(from, fromTime, hours, ofMachine) || l.Has(shift) && (l.list != Stops || !c.shift.isEmpty())
	if !hasHours {
		p := dated.Weekly()
		p.Days = week
		return l.repeat(c, nil, p)
	}
	ranges, err := l.hoursOfRow(c)
	return l.repeat(c, err, patternOf(week, ranges))
}

// isWeekly tells "Mon" as every Monday between two dates from "Mon" as the day on which
// one stop begins.
func (r *reader) isWeekly(c cells) bool {
	hasGrid := len(r.groups[ofWeekday]) >= 2
	switch {
	case c.fromDate.isEmpty() && c.toDate.isEmpty():
		return !c.days.isEmpty() || hasGrid
	case c.onOneDay || !r.isDay(c.fromDate) || !r.isDay(c.toDate):
		return false
	case hasGrid || !c.hours.isEmpty():
		return hasGrid || !c.days.isEmpty() && !c.toDate.isEmpty()
	}
	week, err := r.weekdaysIn(c.days.text)
	if err != nil || c.fromTime.isEmpty() || c.toTime.isEmpty() {
		return false
	}
	first, _ := r.dates.Parse(c.fromDate.text)
	last, _ := r.dates.Parse(c.toDate.text)
	isOneDay := slices.Index(week[slices.Index(week, true)+1:], true) < 0
	return !isOneDay || !c.toDate.isEmpty() && (c.fromDate.isEmpty() || last.Time-first.Time >= 7*wall.Day)
}

// ErrDayOne is the cause of an error about weekdays that are numbers.
var ErrDayOne = errors.New("a week could begin on Sunday or Monday; write mon-fri, or say which day is 1, as with day-one: mon")

var dayNumber = regexp.MustCompile(`\b[0-7](?:\.0)?\b`)

func (r *reader) weekdaysIn(text string) ([]bool, error) {
	names := []string{"mon", "tue", "wed", "thu", "fri", "sat", "sun"}
	one, isKnown := typed.Weekday(r.request.DayOne)
	if !isKnown && dayNumber.MatchString(text) {
		return nil, fmt.Errorf("%.40q numbers the days, and %w", text, ErrDayOne)
	}
	text = dayNumber.ReplaceAllStringFunc(text, func(number string) string {
		n, _ := strconv.Atoi(number[:1])
		return names[(one+n+6)%7]
	})
	week := make([]bool, 7)
	return week, typed.MarkWeekdays(week, strings.Replace(text, " a ", "-", 1))
}

// grid reads a column for each weekday, or "Mon start" with the "Mon end" after it.
func (l weekOfShifts) grid(c cells) (patterns []*dated.Pattern, err error) {
	columns := l.groups[ofWeekday]
	for i := 0; i < len(columns); i++ {
		own := cellAt(l.row.Row, columns[i])
		day := l.weekdays[own.column]
		var ranges []typed.Hours
		switch {
		case day.side == ledger.Unknown:
			ranges, err = l.gridHours(own, c)
		case i+1 == len(columns) || !day.startsBefore(l.weekdays[columns[i+1]]):
			err = errors.New("a day's start needs its end in the next column; move or add it")
		default:
			i++
			ranges, err = l.pairedHours(own, cellAt(l.row.Row, columns[i]))
		}
		if err != nil {
			return nil, fmt.Errorf("column %q: %w", own.column.Heading, err)
		}
		patterns = append(patterns, patternOf(day.week, ranges))
	}
	if !slices.ContainsFunc(patterns, func(p *dated.Pattern) bool { return p != nil }) {
		l.use(c.fromTime, c.toTime, c.hours) // the row has no day for its hours
	}
	return patterns, nil
}

func (w weekdays) startsBefore(next weekdays) bool {
	return w.side == from && next.side == to && slices.Equal(w.week, next.week)
}

func (l weekOfShifts) pairedHours(start, end cell) ([]typed.Hours, error) {
	if (isSign(start.text) || isOff(start.text)) && (isSign(end.text) || isOff(end.text)) {
		l.use(onlyOff(start, end)...)
		return nil, nil
	}
	ranges, err := l.hoursBetween(start, end)
	return l.lessBreaks(ranges), err
}

var everyDay = slices.Repeat([]bool{true}, 7)

// patternOf returns nil if there are no hours.
func patternOf(week []bool, ranges []typed.Hours) *dated.Pattern {
	if len(ranges) == 0 {
		return nil
	}
	p := dated.Weekly()
	p.Days = week
	p.SetHours(ranges)
	return p
}

// repeat confines patterns to the row's dates, either of which may be empty, and weeks.
func (r *reader) repeat(c cells, err error, patterns ...*dated.Pattern) (dated.Times, error) {
	first, last := wall.Stamp{Time: wall.Min}, wall.Stamp{Time: wall.Max}
	if !c.fromDate.isEmpty() && err == nil {
		first, err = r.moment(c.fromDate, cell{})
	}
	if !c.toDate.isEmpty() && err == nil {
		last, err = r.moment(c.toDate, cell{})
	}
	within, orderErr := r.frame.Between(first, last)
	patterns = slices.DeleteFunc(patterns, func(p *dated.Pattern) bool { return p == nil })
	inWeeks := r.weeksOfRow()
	for _, p := range patterns {
		p.Within, p.Weeks = within, inWeeks
	}
	if len(r.zones) > 0 {
		r.row.WarnOncef("hours that repeat are read in the calendar's zone, whatever the header says")
	}
	return dated.Times{Patterns: patterns}, cmp.Or(err, orderErr)
}

// weeksOfRow returns 0 for every week. It leaves weeks that are all numbered as those
// of a rotation are.
func (r *reader) weeksOfRow() typed.Weeks {
	c := r.Column(weeks)
	if c == nil {
		return 0
	}
	inWeeks, err := typed.ParseWeeks(r.row.Peek(c))
	isISO := c.Rank == ledger.Chosen || isoWords.HasAny(c.Words)
	isLow := func(cell string) bool { return len(strings.TrimLeft(strings.ToLower(cell), "wek ")) == 1 }
	if err != nil || !isISO && r.holdsOnly(isLow, c) {
		return 0
	}
	r.row.Use(c)
	return inWeeks
}

// checkTitles warns of a title such as "Week of 3 May 2027", which does not confine
// the weekly rows below it.
func (r *reader) checkTitles() {
	const longest = 40
	if r.weeklyRows == 0 || r.Has(weeks) || r.holds(typed.LooksLikeDate, r.All(from, to)...) {
		return
	}
	for _, row := range r.Above {
		words := strings.Fields(strings.Join(row.Cells, " "))
		for i := range min(len(words), longest) {
			if !row.IsComment() && typed.LooksLikeDate(strings.Join(words[i:], " ")) {
				r.Warnf(row.Line, `the date above the header is ignored, so the shifts are for every week; confine them with "Valid from" and "Valid to", or begin the line with "# "`)
				return
			}
		}
	}
}
