package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// A rowReader turns rows into times.
type rowReader struct {
	*Table
	frame *dated.Frame
	dates *typed.Dates
	zones map[int]wall.Zone // of columns such as "Start (UTC)"

	notedZones bool

	// These describe the row that was read last.
	row      sheet.Row
	isWeekly bool
}

// newRowReader looks at all dates first, to learn the order of day and month.
func (t *Table) newRowReader(frame *dated.Frame) (*rowReader, error) {
	dates, err := typed.NewDates(t.dateOrder())
	if err != nil {
		return nil, t.Errorf(0, "%w", err)
	}
	r := &rowReader{Table: t, frame: frame, dates: dates, zones: t.zones()}
	return r, t.Each(func(row sheet.Row) error {
		for _, holder := range []role{from, fromTime, to, toTime, date, days} {
			text := row.Cell(t.columns[holder])
			if text != "" && !row.IsComment() {
				dates.Observe(text)
			}
		}
		return nil
	})
}

var (
	utcNote   = regexp.MustCompile(`(?i)(?:^|[ ,])(?:utc|gmt|z)(?: ?([+-])(\d\d?)(?::?(\d\d))?)?$`)
	zoneShort = regexp.MustCompile(`^(?:[A-Z]{1,3}T|MES?Z)$`)
)

func (t *Table) zones() map[int]wall.Zone {
	zones := map[int]wall.Zone{}
	for i, c := range t.headings {
		if c.note == "" || c.role < from || c.role > hours {
			continue
		}
		offset := utcNote.FindStringSubmatch(c.note)
		location, err := wall.Load(c.note)
		switch {
		case offset != nil && offset[1] == "":
			zones[i] = wall.UTC
		case offset != nil:
			zones[i], _ = wall.ParseOffset(fmt.Sprintf("%s%02s%s", offset[1], offset[2], offset[3]))
		case err == nil && strings.Contains(c.note, "/"):
			zones[i] = wall.ZoneOf(location)
		case zoneShort.MatchString(c.note):
			t.warn(t.Header.Line, "%q is read in the calendar's zone, since %s can mean several; if that is wrong, put UTC or an IANA name in the brackets", c.text, c.note)
		}
	}
	return zones
}

func (r *rowReader) read(row sheet.Row) (dated.Times, error) {
	r.row = row
	r.isWeekly = false
	if err := r.checkNoTimeIsLost(); err != nil {
		return dated.Times{}, err
	}
	c := r.sortCells(row)
	r.drop(c.unused...)
	if r.repeats(c) {
		patterns, err := r.patterns(c)
		return dated.Times{Patterns: patterns}, err
	}
	for i, heading := range r.headings {
		if heading.role == weekday {
			r.ignore(row, i)
		}
	}
	stretches, err := r.stretches(c)
	if errors.Is(err, dated.ErrNoLength) {
		r.warn(row.Line, "the row ends when it starts, so it is left out; correct its end, or give dates alone for whole days")
		return dated.Times{}, nil
	}
	var times dated.Times
	for _, seconds := range stretches {
		times.Spans = append(times.Spans, dated.Span{Interval: seconds, Name: r.name()})
	}
	return times, err
}

// name returns a copy, so that the rest of the row can be freed.
func (r *rowReader) name() string {
	text := r.row.Cell(r.columns[name])
	if strings.HasPrefix(text, sheet.Formula) {
		return ""
	}
	return strings.Clone(text)
}

func (r *rowReader) drop(cells ...cell) {
	for _, c := range cells {
		if !c.isEmpty() {
			r.ignore(r.row, c.column)
		}
	}
}

func (r *rowReader) doubt(text string) {
	if text != "" {
		r.warn(r.row.Line, "%s", text)
	}
}

// checkNoTimeIsLost keeps a list of days from closing whole days when a column that
// is not understood holds their hours or their end.
func (r *rowReader) checkNoTimeIsLost() error {
	if r.has(to, toTime, hours, duration, weekday) {
		return nil
	}
	for i, c := range r.headings {
		text := r.row.Cell(i)
		isSpare := c.role == unknown || c.role != ignored && c.role != name && r.columns[c.role] != i
		if isSpare && (typed.LooksLikeDate(text) || typed.LooksLikeHours(text) || typed.LooksLikeTime(text) && strings.Contains(text, ":")) {
			return r.unclear(fmt.Sprintf("column %q holds times, but is not understood", c.text), nil)
		}
	}
	return nil
}
