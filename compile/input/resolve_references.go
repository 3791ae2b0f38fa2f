package input

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/book"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// numberMachines gives ids to machines that have only names.
func (doc *document) numberMachines() {
	if len(doc.withoutID) == 0 {
		return
	}
	if len(doc.withoutID) < len(doc.Machines) {
		doc.failf(doc.placeOf("machines", doc.withoutID[0]), `the machine has no "id", but others do; give an id to all or to none`)
		return
	}
	named := map[string]bool{}
	for i := range doc.Machines {
		machine := &doc.Machines[i]
		switch {
		case machine.Name == "":
			doc.failf(doc.placeOf("machines", i), `the machine has no "id" and no "name"; add one of them`)
		case named[machine.Name]:
			doc.failf(doc.placeOf("machines", i), "the name %.40q is used twice; give each machine its own name, or an id", machine.Name)
		}
		named[machine.Name] = true
		machine.ID = int64(i + 1)
	}
}

// resolveMachines turns the machines of tasks and instants into ids.
func (doc *document) resolveMachines() {
	if len(doc.machines) == 0 || len(doc.Machines) == 0 {
		return
	}
	finder := compile.NewFinder(doc.Machines)
	for _, written := range doc.machines {
		id, err := finder.Machine(written.text)
		if err != nil {
			doc.check(written.at, err)
			return
		}
		written.set(id)
	}
}

// resolveClockTimes turns the clock times of tasks and instants into dates.
func (doc *document) resolveClockTimes() {
	if doc.dates == nil {
		doc.dates, _ = typed.NewDates("") // no order is a valid one
	}
	for _, written := range doc.clockTimes {
		doc.dates.Observe(written.text)
	}
	for _, written := range doc.clockTimes {
		if doc.Clock == nil {
			doc.failf(written.at, `%.40q is not a whole number; write it without quotes, or give the calendar a "time" to use clock times`, written.text)
			return
		}
		date, err := doc.Clock.Parse(doc.inISO(written))
		doc.check(written.at, err)
		written.set(date)
	}
}

// resolveLengths turns lengths of time, such as a task's work, into numbers of dates.
func (doc *document) resolveLengths() {
	for _, written := range doc.lengths {
		if doc.Clock == nil {
			doc.failf(written.at, `%.40q is not a whole number; write it without quotes, or give the calendar a "time" to use lengths of time`, written.text)
			return
		}
		length, err := typed.ParseLength(written.text, "")
		doc.check(written.at, err)
		dates, exact := book.DatesIn(length, doc.Clock)
		if !exact {
			doc.failf(written.at, "%.40s is not a whole number of units of %s; round it, or use a finer unit", written.text, doc.Clock.Unit())
		}
		written.set(dates)
	}
}

// inISO respells a clock time such as "6 May 2027 2pm" for the clock.
func (doc *document) inISO(written reference) string {
	date, err := doc.dates.Parse(written.text)
	doc.check(written.at, err)
	switch {
	case err != nil:
		return written.text
	case date.Zone != nil:
		return time.Unix(date.Unix(nil), 0).In(time.FixedZone("", int(date.Zone(0)))).Format(time.RFC3339)
	}
	return strings.TrimSuffix(date.Time.UTC().Format(time.DateTime), ":00")
}

// finish settles the references, and gives a broken restriction its place.
func (doc *document) finish() (*compile.Calendar, error) {
	doc.resolveMachines()
	doc.resolveClockTimes()
	doc.resolveLengths()
	if doc.failed() {
		return nil, doc.err
	}
	calendar := doc.Calendar // a copy, so that the text of the file can be freed
	err := calendar.Validate()
	invalid, isInvalid := errors.AsType[*compile.InvalidError](err)
	if isInvalid && doc.positions[invalid.Field] != nil {
		return nil, doc.cursor.ErrorAt(doc.placeOf(invalid.Field, invalid.Index), errors.New(invalid.Reason))
	}
	if err != nil {
		return nil, doc.file.ErrorOnLine(0, "%w", err)
	}
	if err := deriveWork(&calendar, doc.withoutWork); err != nil {
		return nil, doc.file.ErrorOnLine(0, "%w", err)
	}
	// A schedule shares the machines of its calendar.
	calendar.Machines = slices.Clip(calendar.Machines)
	return &calendar, nil
}
