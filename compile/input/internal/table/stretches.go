package table

import (
	"errors"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// stretches reads a row that comes once. A row with no time at all has none.
func (r *rowReader) stretches(c rowCells) ([]dag.Interval, error) {
	hasEnd := !c.toDate.isEmpty() || !c.toTime.isEmpty()
	if c.fromDate.isEmpty() {
		return nil, r.withoutDate(c, hasEnd)
	}
	if !hasEnd && c.fromTime.isEmpty() && c.duration.isEmpty() {
		c = splitDateCell(c)
	}
	start, err := r.moment(c.fromDate, c.fromTime)
	if err != nil {
		return nil, err
	}
	r.checkWeekday(c.days, start)
	if !c.hours.isEmpty() && c.toDate.isEmpty() && c.toTime.isEmpty() && c.fromTime.isEmpty() {
		return r.onDay(start, c.hours)
	}
	r.drop(c.hours)
	end, err := r.end(c, start)
	if err != nil {
		return nil, err
	}
	seconds, err := r.frame.Between(start, end)
	if err == nil && (!c.toDate.isEmpty() || !c.toTime.isEmpty()) {
		r.checkDuration(c.duration, start, seconds)
	}
	return []dag.Interval{seconds}, err
}

func (r *rowReader) withoutDate(c rowCells, hasEnd bool) error {
	switch {
	case !c.fromTime.isEmpty() || !c.hours.isEmpty():
		return errors.New("the row has a time but no day; give it a date, or a weekday in a column of its own")
	case hasEnd:
		return errHalfEmpty
	}
	r.drop(c.duration, c.days)
	if !r.has(machine) || r.name() != "" {
		r.warn(r.row.Line, "the row has no date, so it stops nothing")
	}
	return nil
}

var errHalfEmpty = errors.New("from or to is empty; fill in both, with the same date for one whole day")

// splitDateCell takes apart a lone cell such as "2027-05-06 10:00-14:00" or "3-5 May 2027".
func splitDateCell(c rowCells) rowCells {
	stretch := typed.SplitStretch(c.fromDate.text)
	c.fromDate.text = stretch.From
	switch {
	case stretch.Hours != "" && c.hours.isEmpty():
		c.hours = cell{text: stretch.Hours, column: c.fromDate.column}
	case stretch.To != stretch.From:
		c.toDate = cell{text: stretch.To, column: c.fromDate.column}
	}
	return c
}

// moment joins a date and a time of day, which may be empty.
func (r *rowReader) moment(day, clock cell) (wall.Stamp, error) {
	parsed, err := r.dates.Parse(day.text)
	if err != nil {
		return wall.Stamp{}, err
	}
	r.doubt(parsed.Doubt(r.frame.Zone))
	stamp := parsed.Stamp
	if !clock.isEmpty() {
		seconds, err := typed.TimeOfDay(clock.text)
		if err != nil {
			return stamp, err
		}
		midnight := stamp.Time.Midnight()
		if stamp.Time != midnight && stamp.Time != midnight+seconds {
			return stamp, fmt.Errorf("%q and %q give two times of day; keep one", day.text, clock.text)
		}
		stamp.Time = midnight + seconds
		stamp.DateOnly = false
	}
	return r.inZoneOf(stamp, clock, day), nil
}

// inZoneOf gives a stamp with no offset the zone that a heading names.
func (r *rowReader) inZoneOf(stamp wall.Stamp, cells ...cell) wall.Stamp {
	for _, c := range cells {
		if stamp.Zone == nil && !c.isEmpty() {
			stamp.Zone = r.zones[c.column]
		}
	}
	return stamp
}

func (r *rowReader) end(c rowCells, start wall.Stamp) (wall.Stamp, error) {
	isWholeDay := c.fromTime.isEmpty() && start.Time == start.Time.Midnight()
	switch {
	case !c.toDate.isEmpty():
		return r.moment(c.toDate, c.toTime)
	case !c.toTime.isEmpty() && !start.DateOnly:
		return r.endOnSameDay(c, start)
	case !c.toTime.isEmpty():
		return start, errors.New("the row has an end time but no start time; fill in both, or neither for the whole day")
	case !c.duration.isEmpty():
		return r.after(start, c.duration)
	case c.onOneDay && isWholeDay:
		start.DateOnly = true
		return start, nil
	case c.onOneDay || !r.has(to):
		return start, errors.New("the row has a start but no end; give it an end or a duration")
	}
	return start, errHalfEmpty
}

// endOnSameDay runs into the next day if the end is not after the start. Equal times
// are a whole day only at midnight.
func (r *rowReader) endOnSameDay(c rowCells, start wall.Stamp) (wall.Stamp, error) {
	hours, err := typed.HoursFrom(start.Time, c.toTime.text)
	if !c.fromTime.isEmpty() {
		hours, err = typed.HoursBetween(c.fromTime.text, c.toTime.text)
	}
	if err != nil {
		return start, err
	}
	midnight := start.Time.Midnight()
	if midnight+hours.From != start.Time {
		return start, fmt.Errorf("%q could be before or after noon; add am or pm", c.fromTime.text)
	}
	if hours.From > 0 && hours.To == hours.From+wall.Day {
		return start, dated.ErrNoLength
	}
	r.doubt(hours.Doubt)
	if hours.To > wall.Day && !c.fromTime.isEmpty() && c.toTime.column < c.fromTime.column {
		r.warn(r.row.Line, "the row is read from %q to %q on the next day; if it is meant the other way round, give these columns their roles",
			r.headings[c.fromTime.column].text, r.headings[c.toTime.column].text)
	}
	return wall.Stamp{Time: midnight + hours.To, Zone: start.Zone}, nil
}

func (r *rowReader) after(start wall.Stamp, duration cell) (wall.Stamp, error) {
	length, err := typed.ParseLength(duration.text, r.unitOf(duration))
	if err != nil {
		return start, err
	}
	if start.DateOnly && length.Seconds%wall.Day != 0 {
		return start, fmt.Errorf("the duration %.40q is not whole days, so it needs the time of day at which it starts; add that", duration.text)
	}
	start.Time += wall.Time(length.Days * wall.Day)
	return wall.Stamp{Time: wall.Time(start.Unix(r.frame.Zone) + length.Seconds), Zone: wall.UTC}, nil
}

func (r *rowReader) unitOf(duration cell) string { return r.headings[duration.column].unit }

func (r *rowReader) onDay(day wall.Stamp, hours cell) ([]dag.Interval, error) {
	if day.Time != day.Time.Midnight() {
		return nil, fmt.Errorf("the row has both a time of day and the hours %.40q; keep one", hours.text)
	}
	ranges, err := r.hoursIn(hours.text)
	zone := r.inZoneOf(day, hours).Zone
	var stretches []dag.Interval
	for _, h := range ranges {
		from := wall.Stamp{Time: day.Time + h.From, Zone: zone}
		to := wall.Stamp{Time: day.Time + h.To, Zone: zone}
		stretches = append(stretches, dag.Interval{Low: from.Unix(r.frame.Zone), Up: to.Unix(r.frame.Zone) - 1})
	}
	return stretches, err
}

func (r *rowReader) hoursIn(text string) ([]typed.Hours, error) {
	ranges, err := typed.ParseHours(text)
	for _, hours := range ranges {
		r.doubt(hours.Doubt)
	}
	return ranges, err
}

// checkWeekday is silent on a weekday that only repeats what the date says.
func (r *rowReader) checkWeekday(days cell, start wall.Stamp) {
	if days.isEmpty() {
		return
	}
	named := make([]bool, 7)
	actual := make([]bool, 7)
	actual[typed.WeekdayOf(start.Time.UTC())] = true
	if typed.MarkWeekdays(named, days.text) != nil || !slices.Equal(named, actual) {
		r.drop(days)
	}
}

// checkDuration is silent on a duration that only repeats what the two ends say.
func (r *rowReader) checkDuration(duration cell, start wall.Stamp, seconds dag.Interval) {
	const rounding = 60 // as of 0.33 hours
	if duration.isEmpty() {
		return
	}
	end, err := r.after(start, duration)
	difference := end.Unix(r.frame.Zone) - (seconds.Up + 1)
	if err != nil || max(difference, -difference) > rounding {
		r.drop(duration)
	}
}
