package input

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// A resolver turns the entries of a document into seconds and patterns.
type resolver struct {
	*document
	options Options
	frame   *dated.Frame
	loaded  map[string][]dated.Entry // by file and options
	budget  int                      // occurrences that .ics files may still have
}

func (doc *document) resolveDates(options Options) {
	frame, blamed, err := newFrame(options, doc.time)
	if field, written := doc.time[blamed]; written {
		doc.check(field.at, err)
	} else {
		doc.check(doc.placeOfTime(), err)
	}
	if doc.Horizon != nil {
		doc.failf(doc.positions["horizon"][0], `with real dates, "time" gives the horizon; remove "horizon", and use --horizon to narrow it`)
	}
	if doc.failed() {
		return
	}
	r := resolver{doc, options, frame, map[string][]dated.Entry{}, compile.MaxPeriods}
	named := map[string]*dated.Calendar{}
	for _, name := range doc.names {
		named[name] = r.calendar(doc.named[name])
	}
	calendars := make([][]*dated.Calendar, len(doc.Machines))
	for i := range calendars {
		if own := doc.ofMachines[i]; own != nil {
			calendars[i] = r.calendarsOf(own, named)
		}
	}
	if !doc.failed() {
		doc.check(doc.placeOfTime(), expand(&doc.Calendar, frame, calendars))
	}
}

func (doc *document) placeOfTime() cursor.Position {
	if doc.time != nil {
		return doc.positions["time"][0]
	}
	return doc.positions["machines"][0]
}

func (r *resolver) calendarsOf(own *writtenCalendar, named map[string]*dated.Calendar) (calendars []*dated.Calendar) {
	for _, name := range own.uses {
		switch {
		case named[name.text] != nil:
			calendars = append(calendars, named[name.text])
		case len(named) == 0:
			r.failf(name.at, `there is no calendar %q; define it under "calendars" at the top level`, name.text)
		case !r.failed():
			r.failf(name.at, "there is no calendar %q; did you mean %q?", name.text, r.names[0])
		}
	}
	if own.hasWork || len(own.closed) > 0 {
		calendars = append(calendars, r.calendar(own))
	}
	return calendars
}

func (r *resolver) calendar(written *writtenCalendar) *dated.Calendar {
	c := &dated.Calendar{HasWork: written.hasWork}
	for _, e := range written.work {
		entries := r.entry(e)
		if e.has("crossable") || slices.ContainsFunc(entries, func(e dated.Entry) bool { return e.NonCrossable }) {
			r.failf(e.at, `only a stop can be crossable or not; move the entry to "closed", or remove "crossable"`)
		}
		c.Work = append(c.Work, entries...)
	}
	for _, e := range written.closed {
		c.Closed = append(c.Closed, r.entry(e)...)
	}
	return c
}

func (r *resolver) entry(e entry) []dated.Entry {
	switch {
	case r.failed():
		return nil
	case e.has("ics"):
		r.allow(e, "ics", "only", "except")
		return r.load(e, "ics", r.feed)
	case e.has("csv"):
		r.allow(e, "csv", "date-order")
		return r.load(e, "csv", r.table)
	case e.has("days") || e.has("hours") || e.has("cycle"):
		r.allow(e, "days", "hours", "cycle", "start", "from", "to")
		return []dated.Entry{{Pattern: r.pattern(e), NonCrossable: e.nonCrossable}}
	case e.has("from") && e.has("to"):
		r.allow(e, "from", "to")
		return []dated.Entry{{Seconds: []dag.Interval{r.between(e)}, NonCrossable: e.nonCrossable}}
	}
	r.failf(e.at, `the entry names no time; give it "from" and "to", "days" or "hours", "ics", or "csv"`)
	return nil
}

func (r *resolver) allow(e entry, keys ...string) {
	for _, key := range e.keys {
		if key != "crossable" && !slices.Contains(keys, key) {
			r.failf(e.value(key).at, "%q does not go with %s; remove it, or write two entries", key, strings.Join(keys, ", "))
		}
	}
}

func (r *resolver) stamp(value located) wall.Stamp {
	stamp, err := wall.Parse(value.text)
	r.check(value.at, err)
	return stamp
}

// between returns the seconds from an entry's from to its to; either may be absent.
func (r *resolver) between(e entry) dag.Interval {
	from, to := wall.Stamp{Time: wall.Min}, wall.Stamp{Time: wall.Max}
	if e.has("from") {
		from = r.stamp(e.value("from"))
	}
	if e.has("to") {
		to = r.stamp(e.value("to"))
	}
	seconds, err := r.frame.Between(from, to)
	r.check(e.value("to").at, err)
	return seconds
}

func (r *resolver) pattern(e entry) *dated.Pattern {
	p := &dated.Pattern{Anchor: dated.Monday, Days: make([]bool, 7), Within: r.between(e)}
	rotation := e.has("cycle") || e.has("start")
	if rotation {
		if !e.has("start") || !e.has("days") || e.cycle < 1 || e.cycle > dated.MaxCycle {
			r.failf(e.at, `a rotation needs a "cycle" of 1 to %d days, a "start" and "days"; write {cycle: 8, start: 2027-03-22, days: 1-4}`, dated.MaxCycle)
			return p
		}
		start := r.stamp(e.value("start"))
		if !start.DateOnly {
			r.failf(e.value("start").at, `"start" is the date of day 1; give the time of day in "hours"`)
		}
		p.Anchor, p.Days = start.Time, make([]bool, e.cycle)
	}
	for _, days := range e.values["days"] {
		r.check(days.at, dated.MarkDays(p.Days, days.text, rotation))
	}
	if !e.has("days") {
		p.Days = []bool{true}
	}
	for _, ranges := range e.values["hours"] {
		for text := range strings.SplitSeq(ranges.text, ",") {
			hours, err := dated.ParseHours(text)
			r.check(ranges.at, err)
			p.Hours = append(p.Hours, hours)
		}
	}
	if !e.has("hours") {
		p.Hours = []dated.Hours{dated.AllDay}
	}
	return p
}

// load reads the file that an entry names, once for all entries like it.
func (r *resolver) load(e entry, key string, read func(*source.File, entry) ([]dated.Entry, error)) []dated.Entry {
	path := filepath.FromSlash(e.value(key).text)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.file.Name), path)
	}
	identity := fmt.Sprintf("%q %q %q %q %q %v", key, path, e.texts("only"), e.texts("except"), e.texts("date-order"), e.nonCrossable)
	if entries, done := r.loaded[identity]; done || r.failed() {
		return entries
	}
	file, err := r.options.Open(path)
	if r.check(e.value(key).at, err); err == nil {
		r.loaded[identity], r.err = read(file, e)
	}
	return r.loaded[identity]
}

func (e entry) texts(key string) (texts []string) {
	for _, value := range e.values[key] {
		texts = append(texts, value.text)
	}
	return texts
}

func (r *resolver) feed(file *source.File, e entry) ([]dated.Entry, error) {
	spans, err := readFeed(file, feedRequest{frame: r.frame, only: e.texts("only"), except: e.texts("except"), budget: &r.budget, warn: r.options.Warn})
	return []dated.Entry{{Seconds: secondsOf(spans), NonCrossable: e.nonCrossable}}, err
}

func secondsOf(spans []dated.Span) []dag.Interval {
	seconds := make([]dag.Interval, len(spans))
	for i, span := range spans {
		seconds[i] = span.Interval
	}
	return seconds
}

// readBareFeed reads a feed as the stops of machine 1.
func readBareFeed(file *source.File, options Options) (*compile.Calendar, error) {
	frame, _, err := newFrame(options, nil)
	if err != nil {
		return nil, file.ErrorOnLine(0, "%v", err)
	}
	spans, err := readFeed(file, feedRequest{frame: frame, budget: new(compile.MaxPeriods), warn: options.Warn})
	if err != nil {
		return nil, err
	}
	return closedDuring(file, frame, []compile.Machine{{ID: 1}}, []dated.Entry{{Seconds: secondsOf(spans)}})
}

// closedDuring returns the calendar of machines that work except during entries.
func closedDuring(file *source.File, frame *dated.Frame, machines []compile.Machine, entries []dated.Entry) (*compile.Calendar, error) {
	calendar := &compile.Calendar{Machines: machines}
	if err := expand(calendar, frame, slices.Repeat([][]*dated.Calendar{{{Closed: entries}}}, len(machines))); err != nil {
		return nil, file.ErrorOnLine(0, "%v", err)
	}
	return calendar, nil
}
