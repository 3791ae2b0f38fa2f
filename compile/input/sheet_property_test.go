package input_test

import (
	encoding "encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
)

const (
	quartersPerDay = 96
	quarter        = 15 * time.Minute
)

var rosterMachines = []string{"saw", "kiln"}

// A turn is a machine's shift on one day of the week, in quarters of an hour from that
// day's midnight. It is off if it has no length.
type turn struct {
	machine, day, from, to int
}

func (s turn) isOff() bool { return s.from == s.to }

// randomTurns has a day off and a day of work for each machine. No shift meets the
// next, or reaches past Sunday.
func randomTurns(rng *rand.Rand) (turns []turn) {
	for machine := range rosterMachines {
		off := rng.IntN(7)
		for day := range 7 {
			s := turn{machine: machine, day: day}
			switch {
			case day == off:
			case day < 6 && rng.IntN(4) == 0:
				s.from, s.to = 80+rng.IntN(12), quartersPerDay+1+rng.IntN(18)
			default:
				s.from, s.to = 20+rng.IntN(20), 53+rng.IntN(30)
			}
			turns = append(turns, s)
		}
	}
	return turns
}

// quartersOf marks with # each quarter of the week that a machine's turns cover.
func quartersOf(turns []turn) (marks []string) {
	for machine := range rosterMachines {
		week := []byte(strings.Repeat(".", 7*quartersPerDay))
		for _, s := range turns {
			for q := s.from; q < s.to && s.machine == machine; q++ {
				week[s.day*quartersPerDay+q] = '#'
			}
		}
		marks = append(marks, string(week))
	}
	return marks
}

// A spelling is one author's habits.
type spelling struct {
	machine, date, day, start, end, hours, duration, shift, off string
	dateLayout, timeLayout, dash, yes, no                       string
	weekdays                                                    []string
	delimiter                                                   rune
}

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func randomSpelling(rng *rand.Rand) spelling {
	words := strings.Split(pick(rng,
		"Machine|Date|Day|Start|End|Hours|Duration (min)|Shift|OFF|Mon Tue Wed Thu Fri Sat Sun",
		"asset_id|date|dayofweek|time_in|time_out|working_hours|Minutes|shift_code|closed|Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
		"Work Centre|DATE|Weekday|Available from|Available to|Opening hours|Elapsed (min)|Shift name|day off|Mo Tu We Th Fr Sa Su",
		"Maschine|Datum|Wochentag|Schichtbeginn|Schichtende|Arbeitszeit|Dauer [Minuten]|Schicht|frei|Mo Di Mi Do Fr Sa So",
		"Máquina|Fecha|Día|Hora inicio|Hora fin|Horario|Duración (min)|Turno|libre|lunes martes miércoles jueves viernes sábado domingo",
		"Équipement|Date|Jour|Heure de début|Heure de fin|Horaires|Durée (min)|Shift|repos|lun. mar. mer. jeu. ven. sam. dim.",
	), "|")
	marks := pick(rng, [2]string{"x", ""}, [2]string{"1", "0"}, [2]string{"1.0", "0.0"}, [2]string{"✅", "❌"}, [2]string{"Y", "N"}, [2]string{"TRUE", "FALSE"})
	return spelling{
		machine: words[0], date: words[1], day: words[2], start: words[3], end: words[4], hours: words[5], duration: words[6], shift: words[7],
		off: pick(rng, words[8], ""), weekdays: strings.Fields(words[9]), yes: marks[0], no: marks[1],
		dateLayout: pick(rng, "2006-01-02", "02.01.2006", "2 Jan 2006", "Mon, January 2, 2006", "2006/01/02"),
		timeLayout: pick(rng, "15:04", "15:04:05", "3:04 PM", "3:04pm", "15h04"),
		dash:       pick(rng, "-", " – ", " to "),
		delimiter:  pick(rng, ',', ';', '\t', '|'),
	}
}

// list is one that the headings do not speak against.
func (p spelling) list(rng *rand.Rand) string {
	if p.start == "time_in" || p.start == "Available from" {
		return "work"
	}
	return pick(rng, "work", "closed")
}

func inMay(day, quarters int) time.Time {
	return time.Date(2027, time.May, 3+day, 0, 0, 0, 0, time.UTC).Add(time.Duration(quarters) * quarter)
}

func (p spelling) dateOf(day, quarters int) string { return inMay(day, quarters).Format(p.dateLayout) }

func (p spelling) clock(s turn, quarters int) string {
	if s.isOff() {
		return p.off
	}
	return inMay(0, quarters).Format(p.timeLayout)
}

func (p spelling) stamp(s turn, quarters int) string {
	return p.dateOf(s.day, quarters) + " " + p.clock(s, quarters)
}

func (p spelling) rangeOf(s turn) string {
	if s.isOff() {
		return p.off
	}
	return p.clock(s, s.from) + p.dash + p.clock(s, s.to)
}

func (p spelling) mark(yes bool) string {
	if yes {
		return p.yes
	}
	return p.no
}

// A form writes turns as the rows of one layout.
type form struct {
	name, layout string
	header       []string
	row          func(turn) []string // the cells after the machine's
	hasDaysOff   bool                // which only a list of work can have
	isGrid       bool                // the cells of a machine's turns share a row
}

func codeOf(s turn) string {
	if s.isOff() {
		return "Z"
	}
	return fmt.Sprintf("%c%c", 'A'+s.machine, 'A'+s.day)
}

func (p spelling) forms() []form {
	var dates, sides []string
	for day, name := range p.weekdays {
		dates = append(dates, p.dateOf(day, 0))
		sides = append(sides, name+" start", name+" end")
	}
	minutes := func(s turn) string { return fmt.Sprint(15 * (s.to - s.from)) }
	times := func(s turn) []string { return []string{p.clock(s, s.from), p.clock(s, s.to)} }
	ranges := func(s turn) []string { return []string{p.rangeOf(s)} }
	onDate := func(cells func(turn) []string) func(turn) []string {
		return func(s turn) []string { return append([]string{dates[s.day]}, cells(s)...) }
	}
	onDay := func(cells func(turn) []string) func(turn) []string {
		return func(s turn) []string { return append([]string{p.weekdays[s.day]}, cells(s)...) }
	}
	codes := func(s turn) []string { return []string{codeOf(s)} }
	return []form{
		{name: "two ends", layout: "log of stops", header: []string{p.start, p.end, "Status", "Ticket", "Notes"}, row: func(s turn) []string {
			return []string{p.stamp(s, s.from), p.stamp(s, s.to), "approved", "T-1", "as agreed"}
		}},
		{name: "start and duration", layout: "log of stops", header: []string{p.start, p.duration}, row: func(s turn) []string {
			return []string{p.stamp(s, s.from), minutes(s)}
		}},
		{name: "dates and times apart", layout: "log of stops", header: []string{"Start date", "Start time", "End date", "End time", p.duration}, row: func(s turn) []string {
			return []string{dates[s.day], p.clock(s, s.from), p.dateOf(s.day, s.to), p.clock(s, s.to), minutes(s)}
		}},
		{name: "date and times", layout: "dates down", header: []string{p.date, p.start, p.end}, row: onDate(times), hasDaysOff: true},
		{name: "date and range", layout: "dates down", header: []string{p.date, p.hours}, row: onDate(ranges), hasDaysOff: true},
		{name: "date and code", layout: "dates down", header: []string{p.date, p.shift}, row: onDate(codes), hasDaysOff: true},
		{name: "date and break", layout: "dates down", header: []string{p.date, p.day, p.start, p.end, "Break"}, row: func(s turn) []string {
			return []string{dates[s.day], p.weekdays[s.day], p.clock(s, s.from-3), p.clock(s, s.to), p.rangeOf(turn{from: s.from - 3, to: s.from})}
		}},
		{name: "weekday and times", layout: "week of shifts", header: []string{p.day, p.start, p.end}, row: onDay(times), hasDaysOff: true},
		{name: "weekday and range", layout: "week of shifts", header: []string{p.day, p.hours}, row: onDay(ranges), hasDaysOff: true},
		{name: "number and shift", layout: "week of shifts", header: []string{p.day, p.shift, "Week"}, row: func(s turn) []string {
			return []string{fmt.Sprint((s.day+1)%7 + 1), "Turn (" + p.rangeOf(s) + ")", "18"}
		}},
		{name: "ticks", layout: "week of shifts", header: append([]string{p.start, p.end}, p.weekdays...), row: func(s turn) []string {
			cells := times(s)
			for day := range 7 {
				cells = append(cells, p.mark(day == s.day))
			}
			return cells
		}},
		{name: "weekdays across", layout: "week of shifts", header: p.weekdays, row: ranges, isGrid: true},
		{name: "starts and ends across", layout: "week of shifts", header: sides, row: times, isGrid: true},
		{name: "dates across", layout: "dates across", header: dates, row: ranges, isGrid: true},
		{name: "codes across", layout: "dates across", header: dates, row: codes, isGrid: true},
	}
}

func (f form) write(p spelling, turns []turn, list string) [][]string {
	rows := [][]string{append([]string{p.machine}, f.header...)}
	for _, s := range turns {
		switch {
		case f.isGrid && s.day > 0:
			rows[len(rows)-1] = append(rows[len(rows)-1], f.row(s)...)
		case f.isGrid || !s.isOff() || f.hasDaysOff && list == "work":
			rows = append(rows, append([]string{rosterMachines[s.machine]}, f.row(s)...))
		}
	}
	return rows
}

func asCSV(t *testing.T, rows [][]string, delimiter rune) string {
	var text strings.Builder
	writer := encoding.NewWriter(&text)
	writer.Comma = delimiter
	require.NoError(t, writer.WriteAll(rows))
	return text.String()
}

func asWorkbook(t *testing.T, rows [][]string) string {
	return workbook(t, func(b *book) {
		for y, row := range rows {
			require.NoError(t, b.SetSheetRow("Sheet1", fmt.Sprintf("A%d", y+1), &row))
		}
	})
}

// rosterIn names a sheet in a list of a calendar that both machines follow.
func rosterIn(list, text string, turns []turn) *reading {
	codes := map[string]string{}
	for _, s := range turns {
		codes[codeOf(s)] = spelling{off: "off", timeLayout: "15:04", dash: "-"}.rangeOf(s)
	}
	var pairs []string
	for code, hours := range codes {
		pairs = append(pairs, fmt.Sprintf("%s: %q", code, hours))
	}
	return &reading{
		name: "a.yaml",
		text: "time: {from: 2027-05-03, to: 2027-05-09, unit: 15m}\nmachines: [{name: saw, calendars: c}, {name: kiln, calendars: c}]\n" +
			"calendars: {c: {" + list + ": [{csv: a.csv, day-one: sun, codes: {" + strings.Join(pairs, ", ") + "}}]}}",
		others: map[string]string{"a.csv": text},
	}
}

// coveredBy is like quartersOf, for what the product reads as the rows of a list.
func coveredBy(t *testing.T, r *reading, list string) (marks []string) {
	result := r.result(t)
	free, stopped := "#", "."
	if list == "closed" {
		free, stopped = stopped, free
	}
	for _, m := range result.Machines {
		week := slices.Repeat([]string{stopped}, 7*quartersPerDay)
		for _, stretch := range m.Stretches(result.WorkingDates()) {
			for q := stretch.Low; q <= stretch.Up; q++ {
				week[q] = free
			}
		}
		marks = append(marks, strings.Join(week, ""))
	}
	return marks
}

func TestOneCalendarInEveryLayoutAndSpelling(t *testing.T) {
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 22))
		turns, p := randomTurns(rng), randomSpelling(rng)
		for _, f := range p.forms() {
			list := p.list(rng)
			rows := f.write(p, turns, list)
			text := pick(rng, "", "Roster for May\n\n") + asCSV(t, rows, p.delimiter)
			about := fmt.Sprintf("seed %d, %s, as %s:\n%s", seed, f.name, list, text)
			if rng.IntN(10) == 0 {
				text = asWorkbook(t, rows)
			}
			r := rosterIn(list, text, turns)
			var layout string
			r.options.Reading = func(read input.Reading) { layout = read.Layout }
			_, err := r.calendar()
			require.NoError(t, err, about)
			require.Equal(t, quartersOf(turns), coveredBy(t, r, list), about)
			require.Empty(t, r.warnings, about)
			require.Equal(t, f.layout, layout, about)
		}
	}
}

// strangers are cells that say something else than any cell of a roster does.
var strangers = []string{"12:15", "04:45-05:00", "2027-05-13", "2027-05-05 12:15", "Sat-Sun", "lathe", "13", "half", "?", "cancelled", "no", "12 x"}

// isCovered states the rules of docs/sheets.md by which a changed cell may have no effect.
func isCovered(p spelling, f form, rows [][]string, y, x int, was string) bool {
	heading, now := rows[0][x], rows[y][x]
	isOff := func(cell string) bool { return slices.Contains([]string{"", "no", "Z", p.off, p.no}, cell) }
	switch {
	case y == 0:
		return now == "no" // which heads numbers of rows or tickets
	case heading == "Ticket":
		return true
	case heading == "Notes":
		return !strings.Contains(now, ":")
	case isOff(was) && isOff(now):
		return true
	}
	return f.hasDaysOff && x == 1 && isOff(rows[y][2]) // another day is off, as all are that have no hours
}

func TestEveryCellCounts(t *testing.T) {
	for seed := range uint64(6) {
		rng := rand.New(rand.NewPCG(seed, 23))
		turns, p := randomTurns(rng), randomSpelling(rng)
		for _, f := range p.forms() {
			list := p.list(rng)
			for range 10 {
				rows := f.write(p, turns, list)
				y := rng.IntN(len(rows))
				x := rng.IntN(len(rows[y]))
				was := rows[y][x]
				rows[y][x] = pick(rng, strangers...)
				r := rosterIn(list, asCSV(t, rows, p.delimiter), turns)
				_, err := r.calendar()
				if err != nil || len(r.warnings) > 0 || rows[y][x] == was || isCovered(p, f, rows, y, x, was) {
					continue
				}
				assert.NotEqual(t, quartersOf(turns), coveredBy(t, r, list), "seed %d, %s, as %s: row %d has %q for %q:\n%s",
					seed, f.name, list, y+1, rows[y][x], was, r.others["a.csv"])
			}
		}
	}
}
