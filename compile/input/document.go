package input

import (
	"errors"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// The objects of a document. docs/schema/input.json states the same.
var (
	calendarKeys = &shape{
		"the document", `an object such as {"machines": [{"id": 1, "cal": [[2, 3]]}]}`,
		[]string{"machines", "horizon", "instants", "tasks", "time", "calendars", "$schema"}, 1,
	}
	scheduleKeys = &shape{"the schedule", `an object such as {"tasks": []}`, []string{"instants", "tasks", "$schema"}, 0}
	horizonKeys  = &shape{"horizon", `an object such as {"low": 1, "up": 9}, or a pair such as [1, 9]`, []string{"low", "up"}, 2}
	periodKeys   = &shape{"a period", `an object such as {"low": 2, "up": 3}, or a pair such as [2, 3]`, []string{"low", "up", "crossable"}, 2}
	machineKeys  = &shape{"a machine", `an object such as {"id": 1, "cal": []}`, []string{"id", "cal", "name", "calendars", "work", "closed"}, 1}
	instantKeys  = &shape{
		"an instant", `an object such as {"machine": 1, "virtual": 2, "ireal": 3, "flagend": 0}`,
		[]string{"machine", "virtual", "ireal", "flagend"}, 4,
	}
	taskKeys = &shape{
		"a task", `an object such as {"machine": 1, "start": 3, "end": 6, "work": 3}`,
		[]string{"machine", "start", "end", "work", "name", "resumable"}, 4,
	}
)

// A document is a JSON or YAML file as written. Its keys come in any order, so
// what depends on "time" waits until all is read.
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

	withoutCal []int // indexes of machines
	datedParts
}

// shortestPeriod is the length of "[1,2],".
const shortestPeriod = 6

func decodeDocument(file *source.File, s syntax, keys *shape) (*document, error) {
	// A file that has room for too many periods is first read without keeping them.
	for countOnly := s == syntaxJSON && len(file.Text) > shortestPeriod*compile.MaxPeriods; ; countOnly = false {
		c, err := openCursor(file, s)
		if err != nil {
			return nil, err
		}
		doc := &document{decoder: decoder{cursor: c}, file: file, countOnly: countOnly, positions: map[string][]cursor.Position{}}
		if doc.object(keys, doc.field); doc.failed() || !countOnly {
			return doc, doc.err
		}
	}
}

func (doc *document) field(key string) {
	doc.positions[key] = []cursor.Position{doc.cursor.Position()}
	items := func(item func() cursor.Position) {
		doc.list(key, func() { doc.positions[key] = append(doc.positions[key], item()) })
	}
	switch key {
	case "horizon":
		horizon := doc.period(horizonKeys)
		doc.Horizon = &dag.Interval{Low: horizon.Low, Up: horizon.Up}
	case "machines":
		items(doc.machine)
	case "instants":
		items(doc.instant)
	case "tasks":
		items(doc.task)
	case "time":
		doc.timeFields()
	case "calendars":
		doc.namedCalendars()
	default:
		doc.text(key)
	}
}

func (doc *document) machine() cursor.Position {
	var machine compile.Machine
	var idAt cursor.Position
	hasCal := false
	doc.object(machineKeys, func(key string) {
		switch key {
		case "id":
			idAt, machine.ID = doc.cursor.Position(), doc.integer(key)
		case "name":
			machine.Name = doc.text(key).text
		case "cal":
			hasCal, machine.Periods = true, doc.cal()
		default:
			doc.machineCalendar(len(doc.Machines)).field(doc, key)
		}
	})
	if !hasCal {
		doc.withoutCal = append(doc.withoutCal, len(doc.Machines))
	}
	doc.Machines = append(doc.Machines, machine)
	return idAt
}

func (doc *document) cal() []compile.Period {
	doc.periods = doc.periods[:0]
	doc.list("cal", func() {
		if doc.counted++; doc.counted > compile.MaxPeriods {
			doc.failf(doc.cursor.Position(), "%s", tooManyPeriods)
		}
		if period := doc.period(periodKeys); !doc.countOnly {
			doc.periods = append(doc.periods, period)
		}
	})
	return slices.Clone(doc.periods)
}

const tooManyPeriods = "there are more than 20 million periods; shorten the horizon, or split the file by machine"

func (doc *document) period(keys *shape) (p compile.Period) {
	at := doc.cursor.Position()
	if doc.peek(cursor.List, cursor.Object, keys.name, keys.example) {
		values := 0
		doc.list(keys.name, func() {
			if values++; values > 2 {
				doc.failf(at, "%s must be %s", keys.name, keys.example)
			}
			p.Low, p.Up = p.Up, doc.integer("a date")
		})
		if values < 2 {
			doc.failf(at, "%s must be %s", keys.name, keys.example)
		}
	} else {
		doc.object(keys, func(key string) {
			switch key {
			case "low":
				p.Low = doc.integer(key)
			case "up":
				p.Up = doc.integer(key)
			default:
				p.NonCrossable = !doc.boolean(key)
			}
		})
	}
	if p.Low > p.Up {
		doc.failf(at, "low %d is above up %d; swap them", p.Low, p.Up)
	}
	return p
}

func (doc *document) instant() cursor.Position {
	var instant compile.Instant
	i := len(doc.Instants)
	at := doc.object(instantKeys, func(key string) {
		switch key {
		case "machine":
			instant.Machine = doc.integer(key)
		case "virtual":
			instant.Virtual = doc.integerFrom(key, -2*compile.MaxValue)
		case "ireal":
			instant.Real = doc.date(key, func(date int64) { doc.Instants[i].Real = date })
		default:
			at, flag := doc.cursor.Position(), doc.integer(key)
			if instant.End = flag == 1; flag != 0 && flag != 1 {
				doc.failf(at, "flagend is %d; use 0 for a start and 1 for an end", flag)
			}
		}
	})
	doc.Instants = append(doc.Instants, instant)
	return at
}

func (doc *document) task() cursor.Position {
	var task compile.Task
	i := len(doc.Tasks)
	at := doc.object(taskKeys, func(key string) {
		switch key {
		case "machine":
			task.Machine = doc.integer(key)
		case "start":
			task.Start = doc.date(key, func(date int64) { doc.Tasks[i].Start = date })
		case "end":
			task.End = doc.date(key, func(date int64) { doc.Tasks[i].End = date })
		case "work":
			task.Work = doc.integer(key)
		case "name":
			task.Name = doc.text(key).text
		default:
			task.NonResumable = !doc.boolean(key)
		}
	})
	doc.Tasks = append(doc.Tasks, task)
	return at
}

// date takes an integer date, or a clock time whose date goes to set later.
func (doc *document) date(name string, set func(int64)) int64 {
	if doc.peek(cursor.Number, cursor.Text, name, "a whole number or a clock time") {
		return doc.integer(name)
	}
	doc.clockTimes = append(doc.clockTimes, clockTime{doc.text(name), set})
	return 0
}

func (doc *document) calendar(options Options) (*compile.Calendar, error) {
	if doc.isDated() {
		doc.resolveDates(options)
	} else if len(doc.withoutCal) > 0 {
		doc.failf(doc.positions["machines"][1+doc.withoutCal[0]], `the machine has no "cal"; add it, as [] if the machine never stops`)
	}
	return doc.validated()
}

// validated settles the clock times, and gives a broken restriction its place.
func (doc *document) validated() (*compile.Calendar, error) {
	for _, t := range doc.clockTimes {
		if doc.Clock == nil {
			doc.failf(t.at, `%.40q is not a whole number; write it without quotes, or give the calendar a "time" to use clock times`, t.text)
			break
		}
		date, err := doc.Clock.Parse(t.text)
		doc.check(t.at, err)
		t.set(date)
	}
	if doc.failed() {
		return nil, doc.err
	}
	calendar := doc.Calendar // a copy, so that the text of the file can be freed
	err := calendar.Validate()
	if invalid, ok := errors.AsType[*compile.InvalidError](err); ok && doc.positions[invalid.Field] != nil {
		err = doc.cursor.ErrorAt(doc.positions[invalid.Field][1+invalid.Index], invalid.Reason)
	}
	if err != nil {
		return nil, err
	}
	return &calendar, nil
}
