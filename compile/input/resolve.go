package input

import (
	"errors"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/table"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/memory"
)

// resolve turns a document as written into a calendar with ids and integer dates.
func (doc *document) resolve(options Options) (*compile.Calendar, error) {
	doc.numberMachines()
	switch {
	case doc.failed():
	case doc.isDated():
		newResolver(doc, options).resolveDates()
	case len(doc.withoutCal) > 0:
		doc.failf(doc.placeOf("machines", doc.withoutCal[0]), `the machine has no "cal"; add it, as [] if the machine never stops`)
	}
	return doc.finish()
}

// A resolver turns the entries of a document into seconds and patterns.
type resolver struct {
	*document
	options  Options
	warnings *limits.Warnings
	frame    *dated.Frame

	resolved map[*entry][]*dated.Entry
	holidays map[*entry][]Holiday

	loaded      map[string][]*dated.Entry // by file and options
	directory   *table.Directory
	occurrences int // that feeds and yearly rules may still have
}

func newResolver(doc *document, options Options) *resolver {
	return &resolver{
		document:    doc,
		options:     options,
		warnings:    limits.NewWarnings(doc.file.Name, options.Warn),
		resolved:    map[*entry][]*dated.Entry{},
		holidays:    map[*entry][]Holiday{},
		loaded:      map[string][]*dated.Entry{},
		occurrences: compile.MaxPeriods,
	}
}

func (r *resolver) warnf(at cursor.Position, format string, args ...any) {
	var warning error
	// Finding a place in JSON costs a pass over the text.
	if !r.warnings.Full() {
		warning = r.cursor.ErrorAt(at, fmt.Errorf(format, args...))
	}
	r.warnings.Add(warning)
}

func (r *resolver) resolveDates() {
	defer r.warnings.Close()
	r.check(r.placeOfTime(), memory.Check(int64(len(r.entries)), memory.Entry))
	if r.failed() {
		return
	}
	r.observeDates()
	r.resolveFrame()
	if r.failed() {
		return
	}
	calendars := r.calendarsOfMachines()
	if r.failed() {
		return
	}
	r.check(r.placeOfTime(), r.frame.Expand(&r.Calendar, calendars))
	if r.failed() {
		return
	}
	r.warnOfNoEffect()
	r.warnOfIdleRows()
	r.reportHolidays()
}

// observeDates learns the order of day and month from all dates of the document.
func (r *resolver) observeDates() {
	r.dates, _ = typed.NewDates(r.options.DateOrder) // complete has checked the order
	for _, e := range r.entries {
		if e.has("date-order") {
			continue
		}
		for _, text := range slices.Concat(e.texts("from"), e.texts("to"), e.texts("start")) {
			stretch := typed.SplitStretch(text)
			r.dates.Observe(stretch.From)
			r.dates.Observe(stretch.To)
		}
	}
}

func (r *resolver) resolveFrame() {
	frame, err := newFrame(r.options, r.time, r.dates)
	at := r.placeOfTime()
	written, ok := errors.AsType[*timeError](err)
	if ok {
		at = r.time[written.key].at
	}
	r.check(at, err)
	if r.Horizon != nil {
		r.failf(r.placeOf("horizon", -1), `with real dates, "time" gives the horizon; remove "horizon"`)
	}
	r.frame = frame
}

func (r *resolver) placeOfTime() cursor.Position {
	if r.time != nil {
		return r.placeOf("time", -1)
	}
	return r.placeOf("machines", -1)
}

// calendarsOfMachines returns, by index, the calendars that each machine follows.
func (r *resolver) calendarsOfMachines() [][]*dated.Calendar {
	named := map[string]*dated.Calendar{}
	for _, written := range r.named {
		named[written.name.text] = r.calendar(written)
	}
	calendars := make([][]*dated.Calendar, len(r.Machines))
	for i := range calendars {
		written := r.ofMachines[i]
		if written == nil {
			continue
		}
		for _, name := range written.uses {
			if named[name.text] == nil {
				r.failUnknownCalendar(name)
				return nil
			}
			calendars[i] = append(calendars[i], named[name.text])
		}
		if written.hasWork || len(written.entries) > 0 {
			own := r.calendar(written)
			own.Own = true
			calendars[i] = append(calendars[i], own)
		}
	}
	return calendars
}

func (r *resolver) failUnknownCalendar(name located) {
	var names []string
	for _, written := range r.named {
		names = append(names, written.name.text)
	}
	nearest, found := typed.Nearest(name.text, names)
	switch {
	case found:
		r.failf(name.at, "there is no calendar %q; did you mean %q?", name.text, nearest)
	case len(names) > 0:
		r.failf(name.at, `there is no calendar %q; define it under "calendars", or use one of %q`, name.text, names[:min(len(names), 10)])
	default:
		r.failf(name.at, `there is no calendar %q; define it under "calendars" at the top level`, name.text)
	}
}

func (r *resolver) calendar(written *writtenCalendar) *dated.Calendar {
	c := &dated.Calendar{HasWork: written.hasWork}
	for _, e := range written.entries {
		if r.failed() {
			break
		}
		resolved := r.entry(e)
		r.resolved[e] = resolved
		switch e.list {
		case workList:
			c.Work = append(c.Work, resolved...)
		case closedList:
			c.Closed = append(c.Closed, resolved...)
		case overtimeList:
			c.Overtime = append(c.Overtime, resolved...)
		}
	}
	return c
}
