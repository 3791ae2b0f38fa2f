package input

import (
	"slices"

	"github.com/caldag/caldag/compile/input/internal/cursor"
)

var (
	timeKeys          = &shape{name: "time", example: `an object such as {"from": "2027-03-22", "to": "2027-04-04", "unit": "15m"}`, keys: []string{"from", "to", "unit", "zone"}}
	namedCalendarKeys = &shape{name: "a calendar", example: `an object with "work", "closed" or both`, keys: []string{"work", "closed"}}
	entryKeys         = &shape{
		name: "an entry", example: `a date, or an object such as {"days": "mon-fri", "hours": "06:00-14:00"}`,
		keys: []string{"from", "to", "days", "hours", "cycle", "start", "ics", "only", "except", "csv", "date-order", "crossable"},
	}
	meantLists = map[string]string{"shifts": "work", "stops": "closed"}
)

// datedParts is what a document says in clock time, as written.
type datedParts struct {
	time       map[string]located
	names      []string // of the named calendars, in order
	named      map[string]*writtenCalendar
	ofMachines map[int]*writtenCalendar // by index
}

// A writtenCalendar is a named calendar, or what a machine says of itself.
type writtenCalendar struct {
	uses         []located
	hasWork      bool
	work, closed []entry
}

type entry struct {
	at           cursor.Position
	keys         []string
	values       map[string][]located
	cycle        int64
	nonCrossable bool
}

func (e entry) has(key string) bool { return slices.Contains(e.keys, key) }

func (e entry) value(key string) located {
	if len(e.values[key]) == 0 {
		return located{at: e.at}
	}
	return e.values[key][0]
}

func (p *datedParts) isDated() bool { return p.time != nil || p.named != nil || p.ofMachines != nil }

func (p *datedParts) calendarOfMachine(index int) *writtenCalendar {
	if p.ofMachines == nil {
		p.ofMachines = map[int]*writtenCalendar{}
	}
	if p.ofMachines[index] == nil {
		p.ofMachines[index] = &writtenCalendar{}
	}
	return p.ofMachines[index]
}

func (doc *document) timeFields() {
	doc.time = map[string]located{}
	doc.object(timeKeys, func(key string) { doc.time[key] = doc.text(key) })
}

func (doc *document) namedCalendars() {
	doc.named = map[string]*writtenCalendar{}
	if _, ok := doc.expect(cursor.Object, "calendars", `an object that gives each calendar a name, such as {"site": {"closed": []}}`); !ok {
		return
	}
	for doc.cursor.Enter(); doc.err == nil && doc.cursor.More(); {
		name, c := doc.text("a calendar's name"), &writtenCalendar{}
		if doc.named[name.text] != nil {
			doc.failf(name.at, "calendar %q is repeated; keep one", name.text)
		}
		doc.names, doc.named[name.text] = append(doc.names, name.text), c
		doc.object(namedCalendarKeys, func(key string) { doc.calendarField(c, key) })
	}
}

func (doc *document) calendarField(c *writtenCalendar, key string) {
	switch key {
	case "calendars":
		c.uses = doc.texts(key)
	case "work":
		c.hasWork = true
		doc.list(key, func() { c.work = append(c.work, doc.entry()) })
	default:
		doc.list(key, func() { c.closed = append(c.closed, doc.entry()) })
	}
}

func (doc *document) entry() entry {
	e := entry{at: doc.cursor.Position(), values: map[string][]located{}}
	if doc.peek(cursor.Text, cursor.Object, entryKeys.name, entryKeys.example) {
		day := []located{doc.text(entryKeys.name)}
		e.keys, e.values["from"], e.values["to"] = []string{"from", "to"}, day, day
		return e
	}
	doc.object(entryKeys, func(key string) {
		switch e.keys = append(e.keys, key); key {
		case "crossable":
			e.nonCrossable = !doc.boolean(key)
		case "cycle":
			e.cycle = doc.integer(key)
		case "days":
			e.values[key] = doc.days()
		case "hours", "only", "except":
			e.values[key] = doc.texts(key)
		default:
			e.values[key] = []located{doc.text(key)}
		}
	})
	return e
}

// days is like texts, but the days of a rotation may be numbers.
func (doc *document) days() (days []located) {
	const form = "days such as mon-fri or 1-4, or a list of them"
	day := func() {
		if at, ok := doc.expect(cursor.Text|cursor.Number, "days", form); ok {
			days = append(days, located{string(doc.cursor.Scalar()), at})
		}
	}
	if doc.peek(cursor.List, cursor.Text|cursor.Number, "days", form) {
		doc.list("days", day)
	} else {
		day()
	}
	return days
}
