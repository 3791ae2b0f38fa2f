package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// hoursOfRow reads two times, a cell of hours, or a time and a duration, less the breaks.
func (r *reader) hoursOfRow(c cells) (ranges []typed.Hours, err error) {
	switch {
	case !c.fromTime.isEmpty() && !c.toTime.isEmpty():
		ranges, err = r.hoursBetween(c.fromTime, c.toTime)
	case !c.hours.isEmpty():
		ranges, err = r.hoursIn(c.hours)
	case !c.fromTime.isEmpty() && !c.duration.isEmpty():
		r.use(c.fromTime, c.duration)
		ranges, err = r.hoursAfter(c.fromTime, c.duration)
	case !c.fromTime.isEmpty() || !c.toTime.isEmpty():
		err = errHalfShift
	}
	if err != nil {
		return nil, err
	}
	if r.list != Stops && len(ranges) > 0 && c.hours != c.shift && isOff(r.decode(c.shift.text)) && !isMark(c.shift.text) {
		r.row.Warnf("the shift is %.40q, so the row is read as a day off, though it has hours; remove one of the two", c.shift.text)
		return nil, nil
	}
	r.useIfSame(c.shift, cmp.Or(typed.HoursIn(c.shift.text), r.decode(c.shift.text)), ranges)
	r.useIfSame(c.hours, c.hours.text, ranges)
	r.useIfLasts(c.duration, ranges)
	ranges = r.lessBreaks(ranges)
	r.useIfLasts(c.duration, ranges)
	return ranges, nil
}

// useIfSame is for a cell that only repeats the row's hours.
func (r *reader) useIfSame(c cell, text string, ranges []typed.Hours) {
	if c.isEmpty() {
		return
	}
	own, err := typed.ParseHours(text)
	if err == nil && slices.Equal(own, ranges) {
		r.use(c)
	}
}

// rounding is how many seconds a duration such as 0.33 hours may be off.
const rounding = 60

func (r *reader) useIfLasts(duration cell, ranges []typed.Hours) {
	if duration.isEmpty() {
		return
	}
	rest, err := r.secondsIn(duration)
	for _, h := range ranges {
		rest -= h.To - h.From
	}
	if err == nil && max(rest, -rest) <= rounding {
		r.use(duration)
	}
}

func (r *reader) secondsIn(duration cell) (wall.Time, error) {
	length, err := typed.ParseLength(duration.text, r.units[duration.column])
	return wall.Time(length.Days*wall.Day + length.Seconds), err
}

func (r *reader) hoursAfter(start, duration cell) ([]typed.Hours, error) {
	first, startErr := typed.TimeOfDay(r.decimals.Clock(start.text))
	length, lengthErr := r.secondsIn(duration)
	if err := cmp.Or(startErr, lengthErr); err != nil {
		return nil, err
	}
	if length <= 0 || length > wall.Day {
		return nil, fmt.Errorf("a shift cannot last %s; give it a day at most, and split a longer one", duration.text)
	}
	return []typed.Hours{{From: first, To: first + length}}, nil
}

// clock uses a cell, and returns it with its decimal hours as clock times.
func (r *reader) clock(c cell) string {
	r.use(c)
	return r.decimals.Clock(c.text)
}

// hoursBetween also reads an end such as 30:00, which is 06:00 on the next day.
func (r *reader) hoursBetween(start, end cell) ([]typed.Hours, error) {
	h, err := typed.HoursBetween(r.clock(start), r.clock(end))
	hour, minutes, hasColon := strings.Cut(end.text, ":")
	late, _ := strconv.Atoi(hour)
	if err != nil && hasColon && 24 <= late && late < 48 {
		next, nextErr := typed.HoursBetween(r.clock(start), fmt.Sprintf("%02d:%s", late-24, minutes))
		if nextErr == nil && next.To > wall.Day {
			h, err = typed.Hours{From: next.From, To: next.To}, nil
		}
	}
	if err == nil {
		r.doubtEnd(h, start, end)
	}
	if h.To > wall.Day && end.column.Index < start.column.Index && end.column.Rank < ledger.Sure {
		r.row.WarnOncef("the row is read from %q to %q on the next day; if it is meant the other way round, give these columns their roles", start.column.Name(), end.column.Name())
	}
	return []typed.Hours{h}, err
}

// doubtEnd knows that "Stop time" can also be how long a stop lasts.
func (r *reader) doubtEnd(h typed.Hours, start, end cell) {
	isStopTime := end.column.Rank == ledger.Likely && slices.Equal(end.column.Words, []string{"stop", "time"})
	isOdd := h.To-h.From > wall.Day/2 && h.To > wall.Day || isNumber(end.text) && !isNumber(start.text)
	if !isStopTime || !isOdd {
		r.doubtHours(h, end.text)
		return
	}
	r.row.WarnOncef("%q is read as the end, so %.40q makes the row last %s; if it is a duration, add columns: {duration: %s}, and otherwise call it End",
		end.column.Name(), end.text, wall.FormatLength(int64(h.To-h.From)), end.column.Key())
}

func (r *reader) doubtHours(h typed.Hours, text string) {
	if h.Doubt != "" {
		r.row.Warnf("%s", h.Doubt)
	}
	if h == typed.AllDay && r.list != Stops && strings.Trim(text, "0:.- ") == "" {
		r.row.Warnf("00:00 to 00:00 is read as 24 hours, but may mean a day off; write 00:00 to 24:00, or off")
	}
}

// decode returns what a code stands for, and any other text as it is.
func (t *Table) decode(text string) string {
	if len(t.request.Codes) == 0 {
		return text
	}
	return cmp.Or(t.request.Codes[strings.ToLower(text)], text)
}

// hoursIn reads ranges of hours, a code, or a word for a day off.
func (r *reader) hoursIn(c cell) ([]typed.Hours, error) {
	text := r.decode(r.clock(c))
	if !typed.LooksLikeHours(text) && (c.column.Role == shift || !isNumber(text[:1])) {
		text = cmp.Or(typed.HoursIn(text), text)
	}
	isHours := typed.LooksLikeHours(text)
	isY := func(cell string) bool { return strings.EqualFold(cell, "y") }
	mayBeNight := strings.EqualFold(text, "n") && !r.holds(isY, r.All(c.column.Role)...)
	switch {
	case c.column.Role == shift && (!isHours || shiftNumbers.MatchString(text)):
		return r.hoursOfBareShift(c, isOff(text) && !mayBeNight), nil
	case isOff(text) && !mayBeNight:
		return nil, nil
	case isSign(text) || !isHours && !strings.ContainsAny(text, ":-"):
		r.unknown.add(c, r.row.Line, !mayBeNight && !isSign(text))
		return nil, nil
	}
	ranges, err := typed.ParseHours(text)
	for _, h := range ranges {
		r.doubtHours(h, text)
	}
	return ranges, err
}

// shiftNumbers are the first to the third shift, not one to three o'clock.
var shiftNumbers = regexp.MustCompile(`^[1-4] ?- ?[1-4]$`)

// hoursOfBareShift reads a shift that has only a name as a row with no hours is read.
func (r *reader) hoursOfBareShift(c cell, isDayOff bool) []typed.Hours {
	if !isDayOff {
		r.unknown.add(c, r.row.Line, false)
	}
	hasBlankTimes := r.Has(fromTime, hours) || r.Has(from) && r.Has(date, days)
	if r.list != Stops && (isDayOff || hasBlankTimes) || isDayOff && r.weeklyRows > 0 {
		return nil
	}
	r.unknown.readAs = "the whole day"
	return []typed.Hours{typed.AllDay}
}

// unknownCodes are cells that should hold hours. They are reported together.
type unknownCodes struct {
	codes   []string
	line    int
	readAs  string // "" for a day off
	refusal string // about the first that stands where nothing but hours can
}

func (u *unknownCodes) add(c cell, line int, refuses bool) {
	const shown = 12
	u.line = cmp.Or(u.line, line)
	if refuses && u.refusal == "" {
		u.line, u.refusal = line, fmt.Sprintf("column %q: %.40q is not a range of hours", c.column.Name(), c.text)
	}
	if len(u.codes) < shown && !slices.Contains(u.codes, c.text) {
		u.codes = append(u.codes, strings.Clone(c.text))
	}
}

func (r *reader) reportCodes() error {
	const remedy = "write the hours, as in 06:00-14:00, or say what each means, as in codes: {%.40q: 06:00-14:00}; a code can also be off or yes"
	u := r.unknown
	switch {
	case u.refusal != "":
		return r.Errorf(u.line, "%s, and none are known for %s; "+remedy, u.refusal, ledger.QuoteAll(u.codes), u.codes[0])
	case len(u.codes) > 0:
		r.Warnf(u.line, "no hours are known for %s, so each is read as %s; "+remedy, ledger.QuoteAll(u.codes), cmp.Or(u.readAs, "a day off"), u.codes[0])
	}
	return nil
}

// lessBreaks leaves unused a break that does not say when it is, or misses the hours.
func (r *reader) lessBreaks(ranges []typed.Hours) []typed.Hours {
	for _, c := range r.groups[pause] {
		ranges = r.lessBreak(ranges, r.row.Peek(c), c)
	}
	starts, ends := r.groups[pauseFrom], r.groups[pauseTo]
	for i, start := range starts {
		switch {
		case i < len(ends):
			ranges = r.lessBreak(ranges, r.row.Peek(start)+"-"+r.row.Peek(ends[i]), start, ends[i])
		case r.Has(pause):
			after, err := r.hoursAfter(cellAt(r.row.Row, start), cellAt(r.row.Row, r.Column(pause)))
			if err == nil {
				ranges = r.lessBreak(ranges, after[0].String(), start, r.Column(pause))
			}
		}
	}
	return ranges
}

func (r *reader) lessBreak(ranges []typed.Hours, text string, columns ...*ledger.Column) []typed.Hours {
	isUsed := len(ranges) == 0 || strings.Trim(text, "0:-") == "" || isOff(text)
	breaks, _ := typed.ParseHours(r.decimals.Clock(text))
	for _, pause := range breaks {
		var rest []typed.Hours
		for _, h := range ranges {
			parts, met := h.Without(pause)
			if pause.To-pause.From > wall.Day/2 { // its two times are swapped or equal
				parts, met = []typed.Hours{h}, false
			}
			rest, isUsed = append(rest, parts...), isUsed || met
		}
		ranges = rest
	}
	for _, c := range columns {
		if isUsed {
			r.row.Use(c)
		}
	}
	return ranges
}
