package input

import (
	"slices"

	"github.com/caldag/caldag/compile/input/internal/cursor"
)

var (
	timeShape = &shape{
		name:    "time",
		example: `an object such as {"from": "2027-03-22", "to": "2027-04-04", "unit": "15m"}`,
		keys:    []string{"from", "to", "unit", "zone"},
		meant:   map[string]string{"start": "from", "begin": "from", "end": "to", "until": "to", "step": "unit", "resolution": "unit", "tz": "zone"},
	}
	calendarShape = &shape{
		name:    "a calendar",
		example: `an object with the lists "work", "closed", "overtime" or "rates"`,
		keys:    []string{"work", "closed", "overtime", "rates", "zone"},
		meant:   meantLists,
	}
	meantLists = map[string]string{
		"shifts": "work", "hours": "work", "open": "work", "available": "work", "extra": "overtime",
		"speed": "rates", "efficiency": "rates", "intensity": "rates", "options": "overtime", "tz": "zone",
		"stops": "closed", "breaks": "closed", "downtime": "closed", "maintenance": "closed", "holidays": "closed", "unavailable": "closed",
	}
	// commonKeys go with every kind of entry.
	commonKeys = []string{"name", "zone", "shifts", "crossable", "rate", "optional"}
	entryShape = &shape{
		name:    "an entry",
		example: `a date, or an object such as {"days": "mon-fri", "hours": "06:00-14:00"}`,
		keys: slices.Concat(
			[]string{"from", "to", "days", "hours", "weeks", "cycle", "start", "every", "holidays", "bridge", "ics", "only", "except", "csv", "xlsx"},
			sheetKeys,
			[]string{"date-order"},
			commonKeys,
		),
		meant: map[string]string{
			"reason": "name", "description": "name", "summary": "name", "title": "name", "label": "name", "note": "name", "comment": "name",
			"begin": "from", "date": "from", "on": "from", "end": "to", "until": "to", "time": "hours", "times": "hours",
			"yearly": "every", "repeat": "every", "country": "holidays", "region": "holidays", "excel": "xlsx", "workbook": "xlsx",
			"tab": "sheet", "ical": "ics", "exclude": "except", "include": "only",
			"speed": "rate", "efficiency": "rate", "intensity": "rate", "percent": "rate", "tz": "zone",
		},
	}
)

// datedParts is what a document says in clock time, as written.
type datedParts struct {
	time       map[string]located
	named      []*writtenCalendar
	byName     map[string]*writtenCalendar
	ofMachines map[int]*writtenCalendar // by index
	entries    []*entry                 // of all lists, in order
}

func (p *datedParts) isDated() bool { return p.time != nil || p.byName != nil || p.ofMachines != nil }

// A writtenCalendar is a named calendar, or what a machine says of itself.
type writtenCalendar struct {
	name    located
	uses    []located // a machine works when all of these do
	shifts  []located // and any of these
	zone    located
	hasWork bool
	entries []*entry
}

// A listKind tells which list an entry stands in.
type listKind int

const (
	workList listKind = iota
	closedList
	overtimeList
	ratesList
)

// An entry is an item of a list, as written.
type entry struct {
	at   cursor.Position
	list listKind

	alone        bool // it is text, not an object; then it has only "from"
	fields       []field
	cycle        int64
	rate         int64 // 0 if it has none
	nonCrossable bool
	optional     bool
	sheetChoices
}

// A field is a key of an entry, with its texts.
type field struct {
	key    string
	at     cursor.Position
	values []located
}

func (e *entry) field(key string) (field, bool) {
	for _, f := range e.fields {
		if f.key == key {
			return f, true
		}
	}
	return field{at: e.at}, false
}

func (e *entry) has(key string) bool {
	_, found := e.field(key)
	return found
}

func (e *entry) values(key string) []located {
	f, _ := e.field(key)
	return f.values
}

// value returns the first text of a key. If there is none, it still has a place.
func (e *entry) value(key string) located {
	f, _ := e.field(key)
	if len(f.values) == 0 {
		return located{at: f.at}
	}
	return f.values[0]
}

func (e *entry) texts(key string) []string {
	var texts []string
	for _, value := range e.values(key) {
		texts = append(texts, value.text)
	}
	return texts
}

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
	doc.object(timeShape, func(key string) { doc.time[key] = doc.text(key) })
}

func (doc *document) namedCalendars() {
	doc.byName = map[string]*writtenCalendar{}
	_, ok := doc.expect(cursor.Object, "calendars", `an object that gives each calendar a name, such as {"site": {"closed": []}}`)
	if !ok {
		return
	}
	doc.cursor.Enter()
	for doc.more() {
		c := &writtenCalendar{name: doc.text("a calendar's name")}
		if doc.byName[c.name.text] != nil {
			doc.failf(c.name.at, "calendar %q is repeated; keep one", c.name.text)
		}
		doc.named = append(doc.named, c)
		doc.byName[c.name.text] = c
		doc.object(calendarShape, func(key string) { doc.calendarField(c, key) })
	}
}

func (doc *document) calendarField(c *writtenCalendar, key string) {
	var list listKind
	switch key {
	case "calendars":
		c.uses = doc.texts(key)
		return
	case "shifts":
		c.shifts = doc.scalars(cursor.Text, key, `names of calendars; hours go under "work"`)
		return
	case "zone":
		c.zone = doc.text(key)
		return
	case "rates":
		list = ratesList
	case "work":
		list = workList
		c.hasWork = true
	case "closed":
		list = closedList
	default:
		list = overtimeList
	}
	doc.list(key, func() { doc.addEntry(c, doc.entry(list)) })
}

func (doc *document) addEntry(c *writtenCalendar, e *entry) {
	c.entries = append(c.entries, e)
	doc.entries = append(doc.entries, e)
}

func (doc *document) entry(list listKind) *entry {
	e := &entry{at: doc.cursor.Position(), list: list}
	if doc.peek(cursor.Text, cursor.Object, entryShape.name, entryShape.example) {
		e.alone = true
		e.fields = []field{{key: "from", at: e.at, values: []located{doc.text(entryShape.name)}}}
		return e
	}
	doc.object(entryShape, func(key string) { doc.entryField(e, key) })
	return e
}

func (doc *document) entryField(e *entry, key string) {
	f := field{key: key, at: doc.cursor.Position()}
	isFilter := key == "only" || key == "except"
	if doc.cursor.Kind()&cursor.Blank != 0 && !isFilter {
		doc.failf(f.at, "%q has no value; give it one, or remove the key", key)
	}
	f.values = doc.entryValues(e, key)
	e.fields = append(e.fields, f)
}

// entryValues returns the texts of a key, or puts another kind of value in the entry.
func (doc *document) entryValues(e *entry, key string) []located {
	if slices.Contains(sheetKeys, key) {
		return doc.sheetValues(e, key)
	}
	switch key {
	case "crossable":
		e.nonCrossable = !doc.boolean(key)
	case "optional":
		e.optional = doc.boolean(key)
	case "rate":
		return []located{doc.rate(e)}
	case "weeks":
		return doc.scalars(cursor.Text|cursor.Number, key, "odd, even or week numbers such as 18-20, or a list of them")
	case "bridge":
		return doc.scalars(cursor.Text, key, "mon, fri, or a list of both")
	case "cycle":
		e.cycle = doc.integer(key)
	case "days":
		return doc.scalars(cursor.Text|cursor.Number, key, "days such as mon-fri or 1-4, or a list of them")
	case "hours", "every", "holidays", "only", "except":
		return doc.texts(key)
	case "name":
		return []located{doc.scalar(cursor.Text|cursor.Number, key, "text or a number")}
	default:
		return []located{doc.text(key)}
	}
	return nil
}
