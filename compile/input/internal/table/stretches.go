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

var (
	errHalfEmpty = errors.New("from or to is empty; fill in both, with the same date for one whole day")
	errHalfShift = errors.New("the shift lacks its start or its end; fill in both, or neither for a day off")
)

// once reads a row that does not repeat. A row with no time at all has no spans.
func (r *reader) once(c cells) (dated.Times, error) {
	if c.fromDate.isEmpty() {
		return dated.Times{}, r.withoutDate(c)
	}
	spans, err := r.spans(splitDateCell(c))
	if errors.Is(err, dated.ErrNoLength) {
		r.row.Warnf("the row ends when it starts, so it is left out; correct its end, or give dates alone for whole days")
		r.row.Skip("no length")
		return dated.Times{}, nil
	}
	return dated.Times{Spans: spans}, err
}

func (r *reader) withoutDate(c cells) error {
	switch {
	case !c.fromTime.isEmpty() || !c.hours.isEmpty() && c.hours != c.shift:
		return errors.New("the row has a time but no day; give it a date, or a weekday in a column of its own")
	case !c.toDate.isEmpty() || !c.toTime.isEmpty():
		return errHalfEmpty
	case !r.Has(machine) || r.row.Peek(r.Column(name))+c.shift.text != "":
		r.row.Warnf("the row has no date, so it stops nothing")
	}
	return nil
}

// splitDateCell takes apart a lone cell such as "2027-05-06 10:00-14:00" or "3-5 May 2027".
func splitDateCell(c cells) cells {
	if !c.toDate.isEmpty() || !c.toTime.isEmpty() || !c.fromTime.isEmpty() || !c.duration.isEmpty() {
		return c
	}
	stretch := typed.SplitStretch(c.fromDate.text)
	switch {
	case stretch.Hours != "" && c.hours.isEmpty():
		c.fromDate.text, c.hours = stretch.From, cell{text: stretch.Hours, column: c.fromDate.column}
	case stretch.To != stretch.From:
		c.fromDate.text, c.toDate = stretch.From, cell{text: stretch.To, column: c.fromDate.column}
	}
	return c
}

func (r *reader) spans(c cells) ([]dated.Span, error) {
	start, err := r.start(c)
	if err != nil {
		return nil, err
	}
	hasTimes := !c.fromTime.isEmpty() && !c.toTime.isEmpty()
	hasRanges := !c.hours.isEmpty() && c.fromTime.isEmpty() && c.toTime.isEmpty() && (c.hours != c.shift || c.duration.isEmpty())
	if c.toDate.isEmpty() && (hasTimes || hasRanges) {
		return r.hoursOn(start, c)
	}
	end, err := r.end(c, start)
	if err != nil {
		return nil, err
	}
	seconds, err := r.frame.Between(start, end)
	if !c.duration.isEmpty() {
		same, lengthErr := r.after(start, c.duration)
		difference := same.Unix(r.frame.Zone) - (seconds.Up + 1)
		if lengthErr == nil && max(difference, -difference) <= rounding {
			r.use(c.duration)
		}
	}
	return []dated.Span{{Interval: seconds}}, err
}

// start also uses a weekday and a week that only repeat what the date says.
func (r *reader) start(c cells) (wall.Stamp, error) {
	start, err := r.moment(c.fromDate, c.fromTime)
	if !c.days.isEmpty() {
		actual := make([]bool, 7)
		actual[typed.WeekdayOf(start.Time.UTC())] = true
		if named, err := r.weekdaysIn(c.days.text); err == nil && slices.Equal(named, actual) {
			r.use(c.days)
		}
	}
	if r.Has(weeks) {
		if named, err := typed.ParseWeeks(r.row.Peek(r.Column(weeks))); err == nil && named.Has(start.Time) {
			r.row.Take(weeks)
		}
	}
	return start, err
}

// moment joins a date and a time of day, which may be empty.
func (r *reader) moment(day, clock cell) (wall.Stamp, error) {
	r.use(day)
	parsed, err := r.dates.Parse(day.text)
	if err != nil {
		return wall.Stamp{}, err
	}
	if doubt := parsed.Doubt(r.frame.Zone); doubt != "" {
		r.row.Warnf("%s", doubt)
	}
	stamp := parsed.Stamp
	if !clock.isEmpty() {
		seconds, err := typed.TimeOfDay(r.clock(clock))
		if err != nil {
			return stamp, err
		}
		midnight := stamp.Time.Midnight()
		if stamp.Time != midnight && stamp.Time != midnight+seconds {
			return stamp, fmt.Errorf("%q and %q give two times of day; keep one", day.text, clock.text)
		}
		stamp.Time, stamp.DateOnly = midnight+seconds, false
	}
	return r.inZoneOf(stamp, clock, day), nil
}

// inZoneOf gives a stamp with no offset the zone that a heading names.
func (r *reader) inZoneOf(stamp wall.Stamp, cells ...cell) wall.Stamp {
	for _, c := range cells {
		if stamp.Zone == nil && !c.isEmpty() {
			stamp.Zone = r.zones[c.column]
		}
	}
	return stamp
}

// hoursOn reads the row's hours on the day of its start. Two equal times are a whole
// day only at midnight.
func (r *reader) hoursOn(start wall.Stamp, c cells) ([]dated.Span, error) {
	ranges, err := r.hoursOfRow(c)
	if err != nil || len(ranges) == 0 {
		return nil, err
	}
	if !c.toTime.isEmpty() {
		start.Time = start.Time.Midnight()
		first := ranges[0]
		if first.From > 0 && first.To == first.From+wall.Day {
			return nil, dated.ErrNoLength
		}
	}
	return r.onDay(r.inZoneOf(start, c.hours), ranges)
}

func (r *reader) onDay(day wall.Stamp, ranges []typed.Hours) ([]dated.Span, error) {
	if day.Time != day.Time.Midnight() {
		return nil, fmt.Errorf("the row has both a time of day and the hours %v; keep one", ranges)
	}
	var spans []dated.Span
	for _, h := range ranges {
		first := wall.Stamp{Time: day.Time + h.From, Zone: day.Zone}
		last := wall.Stamp{Time: day.Time + h.To, Zone: day.Zone}
		spans = append(spans, dated.Span{Interval: dag.Interval{Low: first.Unix(r.frame.Zone), Up: last.Unix(r.frame.Zone) - 1}})
	}
	return spans, nil
}

func (r *reader) end(c cells, start wall.Stamp) (wall.Stamp, error) {
	switch {
	case !c.toDate.isEmpty():
		return r.moment(c.toDate, c.toTime)
	case !c.toTime.isEmpty() && !start.DateOnly:
		return r.laterThatDay(start, c.toTime)
	case !c.toTime.isEmpty():
		return start, errors.New("the row has an end time but no start time; fill in both, or neither for the whole day")
	case !c.duration.isEmpty():
		return r.after(start, c.duration)
	case c.onOneDay && c.fromTime.isEmpty() && start.Time == start.Time.Midnight():
		start.DateOnly = true
		return start, nil
	case c.onOneDay || !r.Has(to):
		return start, errors.New("the row has a start but no end; give it an end or a duration")
	}
	return start, errHalfEmpty
}

// laterThatDay runs into the next day if the end is not after the start.
func (r *reader) laterThatDay(start wall.Stamp, end cell) (wall.Stamp, error) {
	h, err := typed.HoursFrom(start.Time, r.clock(end))
	if err == nil && h.From > 0 && h.To == h.From+wall.Day {
		err = dated.ErrNoLength
	}
	if err == nil {
		r.doubtEnd(h, cell{text: h.String()}, end)
	}
	return wall.Stamp{Time: start.Time.Midnight() + h.To, Zone: start.Zone}, err
}

func (r *reader) after(start wall.Stamp, duration cell) (wall.Stamp, error) {
	length, err := typed.ParseLength(duration.text, r.units[duration.column])
	if err != nil {
		return start, err
	}
	if start.DateOnly && length.Seconds%wall.Day != 0 {
		return start, fmt.Errorf("the duration %.40q is not whole days, so it needs the time of day at which it starts; add that", duration.text)
	}
	start.Time += wall.Time(length.Days * wall.Day)
	return wall.Stamp{Time: wall.Time(start.Unix(r.frame.Zone) + length.Seconds), Zone: wall.UTC}, nil
}
