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
	warned   map[located]bool

	*locale                    // of the entry that is being resolved
	locales map[string]*locale // by zone, or "" for that of "time"

	calendars map[use]*dated.Calendar
	resolved  map[*entry][]*dated.Entry
	holidays  map[*entry][]Holiday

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
		calendars:   map[use]*dated.Calendar{},
		warned:      map[located]bool{},
		occurrences: compile.MaxPeriods,
	}
}

func (r *resolver) warnf(at cursor.Position, format string, args ...any) {
	// Finding a place in JSON costs a pass over the text.
	if r.warnings.Full() {
		r.warnings.Add(nil)
		return
	}
	// A calendar is resolved once for each zone of its machines.
	warning := fmt.Errorf(format, args...)
	key := located{text: warning.Error(), at: at}
	if !r.warned[key] {
		r.warned[key] = true
		r.warnings.Add(r.cursor.ErrorAt(at, warning))
	}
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
	r.expand(calendars)
	if r.failed() {
		return
	}
	r.warnOfNoEffect()
	r.warnOfIdleRows()
	r.reportHolidays()
}

func (r *resolver) expand(calendars [][]*dated.Calendar) {
	err := r.frame.Expand(&r.Calendar, calendars)
	overlap, isOverlap := errors.AsType[*dated.OverlapError](err)
	if !isOverlap {
		r.check(r.placeOfTime(), err)
		return
	}
	earlier, later := r.entryOf(overlap.Entries[0]), r.entryOf(overlap.Entries[1])
	if earlier == later {
		r.failf(later.at, "in the entry %s, %w", later.describe(), err)
		return
	}
	r.failf(later.at, "in the entries %s and %s, %w", earlier.describe(), later.describe(), err)
}

func (r *resolver) entryOf(resolved *dated.Entry) *entry {
	isSource := func(e *entry) bool { return slices.Contains(r.resolved[e], resolved) }
	return r.entries[slices.IndexFunc(r.entries, isSource)]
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
	r.locale = newLocale(frame)
	r.locales = map[string]*locale{"": r.locale}
}

func (r *resolver) placeOfTime() cursor.Position {
	if r.time != nil {
		return r.placeOf("time", -1)
	}
	return r.placeOf("machines", -1)
}
