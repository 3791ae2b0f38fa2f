package input_test

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// A reading is a file, with the files that it may name and what came of reading it.
type reading struct {
	name, text string
	options    input.Options
	others     map[string]string
	warnings   []string
}

func (r *reading) calendar() (*compile.Calendar, error) {
	options := r.options
	options.Warn = func(warning string) { r.warnings = append(r.warnings, warning) }
	options.Open = func(path string) (*source.File, error) {
		if text, found := r.others[path]; found {
			return source.Read(path, strings.NewReader(text))
		}
		return nil, &source.Error{File: path, Reason: fs.ErrNotExist.Error()}
	}
	file, err := source.Read(r.name, strings.NewReader(r.text))
	if err != nil {
		return nil, err
	}
	return input.Read(file, options)
}

func (r *reading) result(t testing.TB) *compile.Result {
	t.Helper()
	calendar, err := r.calendar()
	require.NoError(t, err, "%.2000s", r.text)
	result, err := compile.Compile(calendar, compile.Options{})
	require.NoError(t, err)
	r.warnings = append(r.warnings, result.Warnings...)
	return result
}

func read(t testing.TB, name, text string) *compile.Result {
	t.Helper()
	return (&reading{name: name, text: text}).result(t)
}

// timetables sums up every machine.
func timetables(result *compile.Result) string {
	var lines []string
	for _, m := range result.Machines {
		lines = append(lines, fmt.Sprint(m, m.Crossable, m.NonCrossable))
	}
	return strings.Join(lines, "\n")
}

func workingTime(result *compile.Result) (dates int64) {
	for _, stretch := range result.Machines[0].Stretches(result.WorkingDates()) {
		dates += stretch.Len()
	}
	return dates
}

// inClockTime writes each run of dates as its first moment and the one after its last.
func inClockTime(result *compile.Result, runs []dag.Interval) (lines []string) {
	for _, run := range runs {
		lines = append(lines, result.Clock.Format(run.Low)+" / "+result.Clock.Format(run.Up+1))
	}
	return lines
}

// stopsOf lists the stops of all machines within the horizon, with their names.
// Those that are not crossable begin with "!".
func stopsOf(result *compile.Result) string {
	var machines []string
	for _, m := range result.Machines {
		var stops []string
		list := func(mark string, runs []dag.Interval) {
			for _, run := range runs {
				run = run.Intersect(result.WorkingDates())
				if run.Len() > 0 {
					stops = append(stops, strings.TrimSpace(mark+inDays(result, run)+" "+strings.Join(m.ReasonsFor(run), "+")))
				}
			}
		}
		list("", m.Crossable)
		list("!", m.NonCrossable)
		machines = append(machines, strings.Join(stops, ", "))
	}
	return strings.Join(machines, " | ")
}

// shiftsOf is like stopsOf for the working time.
func shiftsOf(result *compile.Result) string {
	var machines []string
	for _, m := range result.Machines {
		var shifts []string
		for _, stretch := range m.Stretches(result.WorkingDates()) {
			shifts = append(shifts, inDays(result, stretch.Interval))
		}
		machines = append(machines, strings.Join(shifts, ", "))
	}
	return strings.Join(machines, " | ")
}

// inDays writes a run of dates in one week, as in "Tue 10:00-Tue 14:00".
func inDays(result *compile.Result, run dag.Interval) string {
	return result.Clock.Time(run.Low).Format("Mon 15:04-") + result.Clock.Time(run.Up+1).Format("Mon 15:04")
}

// assertWarnings demands one warning for each text, which it must contain.
func assertWarnings(t *testing.T, warnings []string, want ...string) {
	t.Helper()
	require.Len(t, warnings, len(want))
	for i, text := range want {
		assert.Contains(t, warnings[i], text)
	}
}

// week runs from Monday, 3 May 2027, to Sunday.
var week = input.Options{From: "2027-05-03", To: "2027-05-09", Unit: "30m"}

const weekInYAML = "time: {from: 2027-05-03, to: 2027-05-09, unit: 30m}\n"

// feed wraps events, each given as properties between bars, in a calendar.
func feed(events ...string) string {
	text := "BEGIN:VCALENDAR|VERSION:2.0|"
	for _, event := range events {
		if strings.HasPrefix(event, "BEGIN:") {
			text += event + "|"
		} else {
			text += "BEGIN:VEVENT|" + event + "|END:VEVENT|"
		}
	}
	return strings.ReplaceAll(text+"END:VCALENDAR|", "|", "\r\n")
}

var spring = input.Options{From: "2027-03-22", To: "2027-04-11", Unit: "30m", Zone: "Europe/Berlin"}
