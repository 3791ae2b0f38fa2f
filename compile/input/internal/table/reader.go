package table

import (
	"cmp"
	"slices"
	"strings"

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

// A rowKind is what rows must share to be one entry.
type rowKind struct {
	nonCrossable, closes, optional bool
	rate                           int64
}

// newReader looks at all dates and times first, to learn how they are spelled.
func (t *Table) newReader(frame *dated.Frame) *reader {
	r := &reader{Table: t, frame: frame, zones: map[*ledger.Column]wall.Zone{}, units: map[*ledger.Column]string{}, weekdays: map[*ledger.Column]weekdays{}, groups: map[ledger.Role][]*ledger.Column{}}
	r.entryOf = map[rowKind]*dated.Entry{}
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
	var kind rowKind
	if rule := r.ruleFor(&kind); rule != "" {
		r.row.Skip(rule)
		return nil
	}
	times, err := r.layout.times(c)
	if err != nil {
		return err
	}
	r.label(times, c, kind.closes)
	size := len(times.Spans) + len(times.Patterns)
	if err := r.readKind(&kind); err != nil && size > 0 {
		return err
	}
	if size == 0 {
		return nil
	}
	// Each optional row is bought by itself, so it has an entry of its own.
	if r.entryOf[kind] == nil || kind.optional {
		r.entryOf[kind] = &dated.Entry{NonCrossable: kind.nonCrossable, Closes: kind.closes, Rate: kind.rate, Optional: kind.optional}
		r.entries = append(r.entries, r.entryOf[kind])
	}
	r.entryOf[kind].Add(times, owners)
	return r.keep(size * max(1, len(owners)))
}

// Finish reports what only the whole sheet shows.
func (r *reader) Finish() error {
	if doubt := r.decimals.Doubt(); doubt != "" {
		r.Warnf(0, "%s", doubt)
	}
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

// ruleFor returns the rule by which a status or a flag leaves the row out, or "". In a
// list of work, a row that is not available closes its time.
func (r *reader) ruleFor(kind *rowKind) string {
	state := wordOf(r.row.Peek(r.Column(status)))
	if standsWords.Has(state) {
		r.row.Take(status)
	}
	if cancelledWords.Has(state) || !r.flag(r.Column(active), true) || r.flag(r.Column(cancelled), false) {
		return "cancelled"
	}
	isStop := r.list == Stops
	saysOpen, saysClosed := false, false
	for _, c := range slices.Concat(r.groups[open], r.groups[closed]) {
		isOpen := r.flag(c, (c.Role == open) != isStop) == (c.Role == open)
		saysOpen, saysClosed = saysOpen || isOpen, saysClosed || !isOpen
	}
	switch {
	case isStop && saysOpen && !saysClosed:
		return "working time"
	case saysClosed && r.list > Work:
		return "not available"
	}
	kind.closes = saysClosed && r.list == Work
	return ""
}

// flag reads yes or no. An empty cell is no among ticks alone, and otherwise says nothing.
func (r *reader) flag(c *ledger.Column, otherwise bool) bool {
	if c == nil {
		return otherwise
	}
	yes, found := typed.Mark(r.row.Peek(c))
	switch {
	case found:
		r.row.Use(c)
		return yes
	case r.row.Peek(c) != "":
	case r.holdsOnly(isYes, c):
		return false
	case c.Role != cancelled && c.Role != optional && r.filled[c.Index] > 0:
		r.row.WarnOncef("column %q is empty, so the row counts; write yes or no", c.Name())
	}
	return otherwise
}

// readKind reads whether the row is crossable, optional, or has a rate.
func (r *reader) readKind(kind *rowKind) (err error) {
	if kind.closes {
		r.row.Take(rate)
	}
	if !kind.closes && (r.list == Work || r.list == Overtime || isNo(r.row.Peek(r.Column(optional)))) {
		kind.optional = r.flag(r.Column(optional), false)
	}
	kind.nonCrossable, err = r.isNonCrossable(r.row, r.nonCrossable)
	column := r.Column(rate)
	text := r.row.Peek(column)
	if err != nil || text == "" || kind.closes || r.list == Stops && r.request.Machines != nil {
		return err
	}
	if r.list == Stops && strings.Trim(text, "0% ") == "" {
		r.row.Use(column)
		return nil
	}
	kind.rate, err = typed.ParseRate(text)
	isMeant := column.Rank == ledger.Chosen || slices.Contains(column.Words, "rate") && isNumber(strings.Trim(text, "-% "))
	if err != nil && !isMeant {
		return nil
	}
	if (r.list == Stops || kind.rate == 1) && !strings.Contains(text+column.Note, "%") {
		r.row.WarnOncef("the row is read as work at a rate of %s%%; write the %% if that is right, and otherwise add ignore: [%s]", text, column.Key())
	}
	r.row.Use(column)
	return err
}

// label names the times. A name or a remark that says against its list gets a warning.
func (r *reader) label(times dated.Times, c cells, closes bool) {
	column := cmp.Or(r.Column(name), r.Column(shift))
	text := strings.Clone(r.row.Peek(column)) // so that the rest of the row can be freed
	if !typed.MentionsTime(text) {
		r.row.Take(name)
	}
	if r.list == Stops || typed.HoursIn(c.shift.text) == "" {
		r.row.Take(shift)
	}
	for i := range times.Spans {
		times.Spans[i].Name = cmp.Or(times.Spans[i].Name, text)
	}
	for _, p := range times.Patterns {
		p.Name = text
	}
	if len(times.Spans)+len(times.Patterns) == 0 || closes {
		return
	}
	for _, role := range []ledger.Role{name, ledger.Remark, ledger.Group} {
		for _, column := range r.groups[role] {
			if doubt := r.doubtOf(r.row.Peek(column), c); doubt != "" {
				r.row.Warnf("the row says %.40q, but %s; if the reading is right, reword it or add ignore: [%s]", r.row.Peek(column), doubt, column.Key())
			}
		}
	}
}

func (r *reader) doubtOf(text string, c cells) string {
	words := ledger.Split(text)
	for i, word := range words[:max(1, len(words))-1] {
		words = append(words, word+words[i+1])
	}
	isWholeDay := c.onOneDay && c.fromTime.isEmpty() && c.hours.isEmpty() && c.duration.isEmpty()
	switch {
	case len(words) == 0:
	case cancelledWords.Has(words[0]):
		return `it counts; delete it, or say so in a column "Status"`
	case r.list == Stops && extraWorkWords.HasAny(words):
		return `it is read as a stop; to add working time, move it to a sheet under "overtime" in a YAML calendar`
	case (r.list == Work || r.list == Overtime) && (offWords.Has(wordOf(text)) || breakWords.HasAny(words) && len(words) <= 3):
		return `it is read as working time, and adds nothing where other rows cover it; to make it a stop, give it "no" in a column "Available"`
	case isWholeDay && partOfDayWords.HasAny(words):
		return "it is read as the whole day; give its hours"
	}
	return ""
}

// wordOf joins the words of a cell, so that "Day off" is one.
func wordOf(text string) string {
	if text == "" {
		return ""
	}
	return strings.Join(ledger.Split(text), "")
}
