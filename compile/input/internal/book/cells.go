package book

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// A reader gives the cells of a sheet their values in a calendar.
type reader struct {
	*ledger.Table
	calendar *compile.Calendar
	finder   *compile.Finder
	dates    *typed.Dates
}

// guarded is a name with the apostrophe that keeps it from being a formula or a comment.
var guarded = regexp.MustCompile(`^'+(?:[=+\-@]|[#%] )`)

// name returns a copy, since a row does not last.
func name(row *ledger.Row, role ledger.Role) string {
	cell := row.Take(role)
	if guarded.MatchString(cell) {
		cell = cell[1:]
	}
	return strings.Clone(cell)
}

// skipsTotal leaves out a row that only adds up the others.
func (r *reader) skipsTotal(row *ledger.Row) bool {
	isTotal := row.Peek(r.Column(roleMachine)) == "" && ledger.TotalWords.HasAny(ledger.Split(row.Cell(0)))
	if isTotal {
		row.Skip("total")
	}
	return isTotal
}

// moment reads a clock time.
func (r *reader) moment(row *ledger.Row, role ledger.Role) (wall.Stamp, error) {
	cell := row.Take(role)
	date, err := r.dates.Parse(cell)
	if err != nil {
		return wall.Stamp{}, fmt.Errorf("%s: %w", role, err)
	}
	zone := r.zone()
	unix := date.Unix(zone)
	isLocal := zone.Wall(unix) == date.Time
	switch doubt := date.Doubt(zone); {
	case doubt != "" && (date.Zone == nil || !isLocal):
		row.Warnf("%s", doubt)
	case date.Zone != nil || date.DateOnly:
	case !isLocal:
		row.Warnf("a clock change skips %s, so it is read as %s; write that, or an earlier time", cell, r.format(unix, "15:04"))
	case isRepeated(zone, unix):
		row.Warnf("a clock change repeats %s, and it is read as the first; add its offset, as in %s", cell, r.format(unix, "2006-01-02 15:04-07:00"))
	}
	return date.Stamp, nil
}

// isRepeated reports whether the clock will be set back, and show that time again.
func isRepeated(zone wall.Zone, unix int64) bool {
	again := int64(zone.Wall(unix)) - zone(unix+wall.Day)
	return again != unix && zone.Wall(again) == zone.Wall(unix)
}

func (r *reader) zone() wall.Zone { return wall.ZoneOf(r.calendar.Clock.Time(0).Location()) }

func (r *reader) format(unix int64, layout string) string {
	return time.Unix(unix, 0).In(r.calendar.Clock.Time(0).Location()).Format(layout)
}

// plainDate reads a date of a calendar that has no clock.
func plainDate(row *ledger.Row, role ledger.Role) (int64, error) {
	cell := row.Take(role)
	if typed.LooksLikeDate(cell) && !isDigits(cell) {
		return 0, fmt.Errorf(`%s %.40q is a clock time, but the calendar's dates are plain numbers; give it a "time", or write a number`, role, cell)
	}
	return sheet.Integer(string(role), cell)
}

func isDigits(cell string) bool {
	_, err := strconv.ParseInt(cell, 10, 64)
	return err == nil
}

// length reads work or a setup, rounded up to whole dates.
func (r *reader) length(row *ledger.Row, role ledger.Role) (int64, error) {
	cell := row.Take(role)
	clock := r.calendar.Clock
	switch {
	case cell == "":
		return 0, fmt.Errorf("%s is empty; fill it in", role)
	case strings.HasPrefix(cell, "-"):
		return 0, fmt.Errorf("%s %.40s is negative; write 0 or more", role, cell)
	case clock == nil:
		return plainLength(row, role, cell)
	case cell == "0":
		return 0, nil
	}
	length, err := typed.ParseLength(cell, r.Column(role).Unit())
	if err != nil {
		return 0, fmt.Errorf("%s: %w", role, err)
	}
	if length.Days > 0 && unitSeconds(clock) < wall.Day {
		row.WarnOncef("a day in %q counts as 24 hours of working time; write hours if shifts are meant", cell)
	}
	dates, exact := DatesIn(length, clock)
	if !exact {
		row.Warnf("%s %.40s is not a whole number of units of %s, so it is rounded up to %s", role, cell, clock.Unit(), clock.FormatLength(dates))
	}
	return dates, nil
}

// fraction leaves out 1.500 and 1,500, which may have a thousands separator.
var fraction = regexp.MustCompile(`^(\d{1,14})[.,](?:\d{1,2}|\d{4,})$|^(0|\d{4,14})[.,]\d{3}$`)

func plainLength(row *ledger.Row, role ledger.Role, cell string) (int64, error) {
	dates, err := sheet.Integer(string(role), cell)
	if err == nil && dates >= 0 {
		return dates, nil
	}
	if match := fraction.FindStringSubmatch(cell); match != nil {
		whole, _ := strconv.ParseInt(match[1]+match[2], 10, 64) // the pattern admits only numbers
		row.Warnf("%s %s is not a whole number, so it is rounded up to %d", role, cell, whole+1)
		return whole + 1, nil
	}
	if _, notLength := typed.ParseLength(cell, ""); notLength == nil {
		return 0, fmt.Errorf(`%s %.40q is a length of time, but the calendar's dates are plain numbers; give it a "time", or write a number`, role, cell)
	}
	if err == nil {
		err = fmt.Errorf("%s %.40s is negative; write 0 or more", role, cell)
	}
	return 0, err
}
