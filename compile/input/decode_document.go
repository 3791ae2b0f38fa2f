package input

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// The objects of a document. docs/schema/input.json states the same.
var (
	documentShape = &shape{
		name:     "the document",
		example:  `an object such as {"machines": [{"id": 1, "cal": [[2, 3]]}]}`,
		keys:     slices.Concat([]string{"machines", "horizon"}, scheduleKeys, []string{"time", "calendars", "strict", "ignore", "$schema"}),
		required: 1,
		meant:    map[string]string{"resources": "machines", "equipment": "machines", "schedule": "tasks", "jobs": "tasks", "shifts": "calendars"},
	}
	horizonShape = &shape{
		name:     "horizon",
		example:  `an object such as {"low": 1, "up": 9}, or a pair such as [1, 9]`,
		keys:     []string{"low", "up"},
		required: 2,
		meant:    meantBounds,
	}
	periodShape = &shape{
		name:      "a period",
		example:   `an object such as {"low": 2, "up": 3}, or a pair such as [2, 3]`,
		keys:      []string{"low", "up", "crossable", "optional", "name"},
		required:  2,
		meant:     meantBounds,
		elsewhere: map[string]string{"rate": `a period is unavailable, so list slow dates under the machine's "rates"`},
	}
	meantBounds = map[string]string{"from": "low", "start": "low", "min": "low", "to": "up", "end": "up", "max": "up", "high": "up", "upper": "up"}

	machineShape = &shape{
		name:    "a machine",
		example: `an object such as {"id": 1, "cal": []}`,
		keys:    []string{"id", "cal", "name", "calendars", "shifts", "work", "closed", "overtime", "rates", "zone"},
		meant:   meantLists,
	}
)

// A document is a JSON or YAML file as written. Its keys come in any order, so
// what depends on "time" or on the machines waits until all is read.
type document struct {
	decoder
	compile.Calendar
	file *source.File

	// positions has, for each field that Validate can blame, its own place and
	// then that of each item.
	positions map[string][]cursor.Position
	periods   []compile.Period // of the machine being read
	counted   int
	countOnly bool
	strict    bool     // its warnings are errors
	ignore    []string // columns that do not matter, in any of its sheets

	withoutCal, withoutID []int        // indexes of machines
	dates                 *typed.Dates // nil unless it has entries
	datedParts
	references
}

// shortestPeriod is the length of "[1,2],".
const shortestPeriod = 6

func decodeDocument(file *source.File, f format, top *shape) (*document, error) {
	// A file that has room for too many periods is first read without keeping them.
	if f == formatJSON && len(file.Text) > shortestPeriod*compile.MaxPeriods {
		if err := (&document{file: file, countOnly: true}).decode(f, top); err != nil {
			return nil, err
		}
	}
	doc := &document{file: file}
	if err := doc.decode(f, top); err != nil {
		return nil, cmp.Or(faultOfPasting(file, f), err)
	}
	return doc, nil
}

// faultOfPasting returns the likely cause for a document that has failed, if it has a mark
// of being copied from a page.
func faultOfPasting(file *source.File, f format) error {
	switch {
	case bytes.HasPrefix(file.Text, []byte("```")):
		return file.ErrorOnLine(1, "the text is fenced as in Markdown; remove the lines that begin with ```")
	case f == formatYAML:
		return cursor.FalseSpace(file)
	}
	return nil
}

func (doc *document) decode(f format, top *shape) (err error) {
	doc.positions = map[string][]cursor.Position{}
	doc.cursor, err = openCursor(doc.file, f)
	if err != nil {
		return err
	}
	doc.object(top, doc.field)
	if doc.failed() {
		return doc.err
	}
	return nil
}

func (doc *document) field(key string) {
	doc.positions[key] = []cursor.Position{doc.cursor.Position()}
	switch key {
	case "horizon":
		horizon := doc.period(horizonShape)
		doc.Horizon = &dag.Interval{Low: horizon.Low, Up: horizon.Up}
	case "machines":
		doc.items(key, doc.machine)
	case "time":
		doc.timeFields()
	case "calendars":
		doc.namedCalendars()
	case "strict":
		doc.strict = doc.boolean(key)
	case "ignore":
		for _, column := range doc.scalars(cursor.Text|cursor.Number, key, "the heading of a column, or a list of them") {
			doc.ignore = append(doc.ignore, column.text)
		}
	case "$schema":
		doc.text(key)
	default:
		doc.scheduleField(key)
	}
}

// items takes a list, and keeps the place of each item.
func (doc *document) items(key string, item func() cursor.Position) {
	positions := doc.positions[key]
	doc.list(key, func() {
		positions = append(positions, item())
	})
	doc.positions[key] = positions
}

// placeOf returns where an item of a list stands, or the list itself for index -1.
func (doc *document) placeOf(key string, index int) cursor.Position {
	return doc.positions[key][1+index]
}

// machine returns the place of the id, or of the machine if it has none.
func (doc *document) machine() cursor.Position {
	index := len(doc.Machines)
	at := doc.cursor.Position()
	if index == compile.MaxMachines {
		doc.check(at, limits.ErrMachines)
	}
	var machine compile.Machine
	var hasID, hasCal bool
	doc.object(machineShape, func(key string) {
		switch key {
		case "id":
			hasID = true
			at = doc.cursor.Position()
			machine.ID = doc.integer(key)
		case "name":
			machine.Name = doc.text(key).text
		case "cal":
			hasCal = true
			doc.cal(&machine)
		case "rates":
			machine.Rates = doc.ratesOfMachine(index)
		default:
			doc.calendarField(doc.calendarOfMachine(index), key)
		}
	})
	if !hasID {
		doc.withoutID = append(doc.withoutID, index)
	}
	if !hasCal && len(machine.Rates) == 0 {
		doc.withoutCal = append(doc.withoutCal, index)
	}
	doc.Machines = append(doc.Machines, machine)
	return at
}

// A writtenPeriod is an item of a "cal".
type writtenPeriod struct {
	compile.Period
	optional bool
	name     string
}

func (doc *document) cal(machine *compile.Machine) {
	var options []placedOption
	doc.periods = doc.periods[:0]
	doc.list("cal", func() {
		at := doc.cursor.Position()
		doc.countPeriod()
		period := doc.period(periodShape)
		switch {
		case doc.countOnly:
		case period.optional:
			option := compile.Option{Low: period.Low, Up: period.Up, Name: period.name, NonCrossable: period.NonCrossable}
			options = append(options, placedOption{Option: option, at: at})
		case period.name != "":
			machine.Reasons = append(machine.Reasons, compile.Reason{Low: period.Low, Up: period.Up, Name: period.name})
			fallthrough
		default:
			doc.periods = append(doc.periods, period.Period)
		}
	})
	machine.Periods = slices.Clone(doc.periods)
	machine.Options = doc.disjoint(options)
}

func (doc *document) countPeriod() {
	doc.counted++
	if doc.counted > compile.MaxPeriods {
		doc.check(doc.cursor.Position(), limits.ErrPeriods)
	}
}

func (doc *document) period(s *shape) writtenPeriod {
	at := doc.cursor.Position()
	var period writtenPeriod
	if doc.peek(cursor.List, cursor.Object, s.name, s.example) {
		period.Period = doc.pair(s)
	} else {
		doc.object(s, func(key string) {
			switch key {
			case "low":
				period.Low = doc.integer(key)
			case "up":
				period.Up = doc.integer(key)
			case "optional":
				period.optional = doc.boolean(key)
			case "name":
				period.name = doc.label(key)
			default:
				period.NonCrossable = !doc.boolean(key)
			}
		})
	}
	doc.checkOrder(at, period.Low, period.Up)
	return period
}

func (doc *document) checkOrder(at cursor.Position, low, up int64) {
	if low > up {
		doc.failf(at, "low %d is above up %d; swap them", low, up)
	}
}

func (doc *document) pair(s *shape) compile.Period {
	at := doc.cursor.Position()
	var ends [2]int64
	count := 0
	doc.list(s.name, func() {
		if count == len(ends) {
			doc.failf(at, "%s must be %s", s.name, s.example)
			return
		}
		ends[count] = doc.integer("a date")
		count++
	})
	if count < len(ends) {
		doc.failf(at, "%s must be %s", s.name, s.example)
	}
	return compile.Period{Low: ends[0], Up: ends[1]}
}
