package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// repeats reports a row that comes every week, or every day between two dates.
func (r *rowReader) repeats(c rowCells) bool {
	hasGrid := r.count(weekday) >= 2
	if c.fromDate.isEmpty() && c.toDate.isEmpty() {
		return !c.days.isEmpty() || hasGrid
	}
	if c.onOneDay || !r.isDay(c.fromDate) || !r.isDay(c.toDate) {
		return false
	}
	hasTimes := !c.fromTime.isEmpty() && !c.toTime.isEmpty()
	_, isOneWeekday := typed.Weekday(c.days.text)
	switch {
	case hasGrid:
		return true
	case !c.hours.isEmpty():
		return !c.toDate.isEmpty() && !hasTimes
	case !hasTimes || !isWeekdays(c.days.text):
		return false
	}
	return !isOneWeekday || r.lastsOverAWeek(c)
}

// isDay reports a cell that is empty or holds a date alone.
func (r *rowReader) isDay(c cell) bool {
	if c.isEmpty() {
		return true
	}
	if !r.has(weekday, hours, days) {
		return false
	}
	parsed, err := r.dates.Parse(c.text)
	return err == nil && parsed.DateOnly
}

// lastsOverAWeek tells "Mon" as every Monday between two dates from "Mon" as the day
// on which one stop begins.
func (r *rowReader) lastsOverAWeek(c rowCells) bool {
	within, err := r.validity(c)
	return err == nil && !c.toDate.isEmpty() && within.Len() > 7*wall.Day
}

// validity returns the seconds between a row's dates, either of which may be empty.
func (r *rowReader) validity(c rowCells) (dag.Interval, error) {
	first, last := wall.Stamp{Time: wall.Min}, wall.Stamp{Time: wall.Max}
	var firstErr, lastErr error
	if !c.fromDate.isEmpty() {
		first, firstErr = r.moment(c.fromDate, cell{})
	}
	if !c.toDate.isEmpty() {
		last, lastErr = r.moment(c.toDate, cell{})
	}
	if err := cmp.Or(firstErr, lastErr); err != nil {
		return dag.Interval{}, err
	}
	return r.frame.Between(first, last)
}

// patterns reads a row that repeats.
func (r *rowReader) patterns(c rowCells) ([]*dated.Pattern, error) {
	within, err := r.validity(c)
	if err != nil {
		return nil, err
	}
	var patterns []*dated.Pattern
	if r.count(weekday) >= 2 {
		patterns, err = r.gridPatterns(c)
	} else {
		patterns, err = r.listedPattern(c)
	}
	if err != nil {
		return nil, err
	}
	for _, p := range patterns {
		p.Within = within
		p.Name = r.name()
	}
	if len(r.zones) > 0 && !r.notedZones {
		r.notedZones = true
		r.warn(r.row.Line, "hours that repeat are read in the calendar's zone, whatever the header says")
	}
	r.isWeekly = r.has(weekday) || !c.days.isEmpty()
	return patterns, nil
}

// listedPattern reads a row that has its weekdays in one cell, or none for all days.
func (r *rowReader) listedPattern(c rowCells) ([]*dated.Pattern, error) {
	days := "daily"
	if !c.days.isEmpty() {
		days = c.days.text
	}
	p := dated.Weekly()
	if err := typed.MarkWeekdays(p.Days, days); err != nil {
		return nil, err
	}
	if !r.has(from, fromTime, hours) {
		return []*dated.Pattern{p}, nil
	}
	if isOff(c.hours.text) && c.fromTime.isEmpty() && c.toTime.isEmpty() {
		return nil, nil
	}
	ranges, err := r.hoursOfRow(c)
	p.SetHours(ranges)
	return []*dated.Pattern{p}, err
}

// hoursOfRow reads a range of hours, two times, or a time and a duration.
func (r *rowReader) hoursOfRow(c rowCells) ([]typed.Hours, error) {
	switch {
	case !c.fromTime.isEmpty() && !c.toTime.isEmpty():
		r.drop(c.hours)
		ranges, err := r.hoursBetween(c.fromTime.text, c.toTime.text)
		if err == nil && !c.duration.isEmpty() && !r.lasts(ranges[0], c.duration) {
			r.drop(c.duration)
		}
		return ranges, err
	case !c.hours.isEmpty():
		r.drop(c.fromTime, c.toTime, c.duration)
		return r.hoursIn(c.hours.text)
	case c.fromTime.isEmpty() || c.duration.isEmpty():
		return nil, errors.New("the shift lacks its start or its end; fill in both, or neither for a day off")
	}
	start, startErr := typed.TimeOfDay(c.fromTime.text)
	length, lengthErr := r.secondsIn(c.duration)
	if err := cmp.Or(startErr, lengthErr); err != nil {
		return nil, err
	}
	if length <= 0 || length > wall.Day {
		return nil, fmt.Errorf("a shift cannot last %s; give it a day at most, and split a longer one", c.duration.text)
	}
	return []typed.Hours{{From: start, To: start + length}}, nil
}

func (r *rowReader) secondsIn(duration cell) (wall.Time, error) {
	length, err := typed.ParseLength(duration.text, r.unitOf(duration))
	return wall.Time(length.Days*wall.Day + length.Seconds), err
}

func (r *rowReader) lasts(hours typed.Hours, duration cell) bool {
	seconds, err := r.secondsIn(duration)
	return err == nil && seconds == hours.To-hours.From
}

func (r *rowReader) hoursBetween(start, end string) ([]typed.Hours, error) {
	hours, err := typed.HoursBetween(start, end)
	r.doubt(hours.Doubt)
	return []typed.Hours{hours}, err
}

// gridPatterns reads a row that has a column, or two, for each weekday.
func (r *rowReader) gridPatterns(c rowCells) ([]*dated.Pattern, error) {
	r.drop(c.days)
	var patterns []*dated.Pattern
	for i, column := range r.headings {
		if column.role != weekday {
			continue
		}
		ranges, err := r.gridHours(i, c)
		if err != nil {
			return nil, fmt.Errorf("column %q: %w", column.text, err)
		}
		if len(ranges) > 0 {
			p := dated.Weekly()
			p.Days = column.week
			p.SetHours(ranges)
			patterns = append(patterns, p)
		}
	}
	return patterns, nil
}

// gridHours reads a weekday's cell: hours, a mark for the row's hours, or a day off.
func (r *rowReader) gridHours(column int, c rowCells) ([]typed.Hours, error) {
	text := r.row.Cell(column)
	switch {
	case r.headings[column].side != unknown:
		return r.pairedHours(column)
	case markWords.has(strings.ToLower(text)) && r.has(from, fromTime, hours):
		return r.hoursOfRow(c)
	case isOff(text) && !markWords.has(text):
		return nil, nil
	}
	return r.hoursIn(text)
}

// pairedHours reads "Mon start" with the "Mon end" that follows it.
func (r *rowReader) pairedHours(column int) ([]typed.Hours, error) {
	own := r.headings[column]
	other := column + 1
	if own.side == to {
		other = column - 1
	}
	if other < 0 || other == len(r.headings) || !slices.Equal(r.headings[other].week, own.week) || r.headings[other].side == own.side {
		return nil, errors.New("a day's start needs its end in the next column; move or add it")
	}
	start, end := r.row.Cell(column), r.row.Cell(other)
	if own.side == to || isOff(start) && isOff(end) {
		return nil, nil
	}
	return r.hoursBetween(start, end)
}
