package table

import (
	"cmp"
	"slices"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// A reader does for each row what all layouts with clock times share: it finds the
// machines, lets the layout say when, and files those times by their kind.
type reader struct {
	*Table
	layout       layout
	layoutName   string
	list         List
	nonCrossable bool

	frame    *dated.Frame
	dates    *typed.Dates
	decimals typed.Decimals
	zones    map[*ledger.Column]wall.Zone // of columns such as "Start (UTC)"
	units    map[*ledger.Column]string
	weekdays map[*ledger.Column]weekdays
	groups   map[ledger.Role][]*ledger.Column // of the roles that several columns can have

	weeklyRows, datedRows int

	row      *ledger.Row
	declared roster
	entries  []*dated.Entry
	entryOf  map[rowKind]*dated.Entry
	unknown  unknownCodes
}

// newReader looks at all dates and times first, to learn how they are spelled.
func (t *Table) newReader(frame *dated.Frame) *reader {
	r := &reader{
		Table:    t,
		frame:    frame,
		zones:    map[*ledger.Column]wall.Zone{},
		units:    map[*ledger.Column]string{},
		weekdays: map[*ledger.Column]weekdays{},
		groups:   map[ledger.Role][]*ledger.Column{},
		entryOf:  map[rowKind]*dated.Entry{},
	}
	r.readHeadings()
	dates := t.All(from, fromTime, to, toTime, date, days)
	times := t.All(from, fromTime, to, toTime, pauseFrom, pauseTo, hours, pause, ofWeekday, ofDate, ofMachine)
	t.Scan(func(row sheet.Row) {
		for _, c := range dates {
			r.dates.Observe(row.Cell(c.Index))
		}
		for _, c := range times {
			// A lone number under "Hours" is a duration.
			if r.units[c] == "" || !isNumber(row.Cell(c.Index)) {
				r.decimals.Observe(row.Cell(c.Index))
			}
		}
	})
	r.layoutName, r.layout = r.chooseLayout()
	return r
}

// readHeadings uses what brackets say: a zone, a unit, decimal hours, or an order of dates.
func (r *reader) readHeadings() {
	order := r.request.DateOrder
	for _, c := range r.Columns {
		r.groups[c.Role] = append(r.groups[c.Role], c)
		r.weekdays[c] = weekdaysOf(c)
	}
	for _, c := range r.All(from, fromTime, to, toTime, date, days, hours, ofDate) {
		shown, _ := typed.OrderIn(c.Note)
		order = cmp.Or(order, shown)
		if zone := typed.ZoneIn(c.Note); zone != nil {
			r.zones[c], c.NoteIsUsed = zone, true
		}
		if c.Role != hours && slices.Contains(ledger.Split(c.Note), "decimal") {
			r.decimals.Declared, c.NoteIsUsed = true, true
		}
	}
	for _, c := range r.All(duration, hours, days, pause, ofWeekday) {
		r.units[c] = c.Unit()
	}
	r.dates, _ = typed.NewDates(order) // the request is valid
	for _, c := range r.groups[ofDate] {
		r.dates.Observe(c.Bare())
	}
}

// Read makes the reader a [ledger.Layout].
func (r *reader) Read(row *ledger.Row) error {
	r.row = row
	c := r.sortCells(row.Row)
	r.use(c.echoes...)
	for _, column := range r.groups[ofMachine] {
		c.hours = cellAt(row.Row, column)
		if err := r.readFor(column.Heading, c); err != nil {
			return err
		}
	}
	if r.Has(ofMachine) {
		return nil
	}
	if r.Has(ofDate) && repeatsWeekdays(row, r.groups[ofDate]) {
		row.Skip("weekdays of the dates")
		return nil
	}
	return r.readFor(row.Take(machine), c)
}

func (r *reader) readFor(machines string, c cells) error {
	owners, err := r.ownersOf(machines)
	if err != nil {
		return err
	}
	rule, closes := r.ruleFor()
	if rule != "" {
		r.row.Skip(rule)
		return nil
	}
	times, err := r.layout.times(c)
	if err != nil {
		return err
	}
	r.label(times, c)
	size := len(times.Spans) + len(times.Patterns)
	kind, err := r.kindOfRow(closes)
	if size == 0 {
		return nil
	}
	if err != nil {
		return err
	}
	if !closes {
		r.checkRemarks(c)
	}
	// Each optional row is bought by itself, so it has an entry of its own.
	if r.entryOf[kind] == nil || kind.optional {
		r.entryOf[kind] = &dated.Entry{NonCrossable: kind.nonCrossable, Closes: kind.closes, Rate: kind.rate, Optional: kind.optional}
		r.entries = append(r.entries, r.entryOf[kind])
	}
	if kind.optional {
		r.entryOf[kind].Row = r.row.Line
	}
	r.entryOf[kind].Add(times, owners)
	return r.keep(size * max(1, len(owners)))
}

// Finish reports what only the whole sheet shows.
func (r *reader) Finish() error {
	if doubt := r.decimals.Doubt(); doubt != "" {
		r.Warnf(0, "%s", doubt)
	}
	r.checkTitles()
	return r.reportCodes()
}

// ownersOf returns the machines that a cell names, or none for all.
func (r *reader) ownersOf(cell string) ([]int64, error) {
	directory := r.request.Machines
	switch {
	case !r.Has(machine, ofMachine):
		return nil, r.checkNoMachine()
	case (cell == "*" || directory == nil || !directory.hasName(cell)) && isForAll(r.row, cell):
		return nil, nil
	case directory != nil:
		return directory.find(cell)
	}
	m, err := r.declared.add(cell)
	if err != nil {
		return nil, err
	}
	return []int64{m.ID}, nil
}

// checkNoMachine keeps a row that names a machine from counting for all.
func (r *reader) checkNoMachine() error {
	for _, c := range r.Columns {
		cell := r.row.Peek(c)
		if r.request.Machines != nil && mayNameMachines(c) && r.request.Machines.hasName(cell) {
			return r.unclear(guess{machine: c}, "column %q holds the machine %q, but is not known to name machines", c.Name(), cell)
		}
	}
	return nil
}
