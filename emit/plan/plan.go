// Package plan writes a schedule as a sheet that people edit and input.ReadPlan reads
// back. It stands apart from package emit, which needs no library for workbooks.
package plan

import (
	"encoding/csv"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile"
)

var headings = []string{"Job", "Step", "Machine", "Start", "End", "Work"}

// WriteCSV writes a row for each task, with its job, name, machines, dates and work.
// A name that a spreadsheet would run as a formula gets an apostrophe before it.
func WriteCSV(w io.Writer, calendar *compile.Calendar, tasks []compile.Task) error {
	names := newNames(calendar.Machines)
	rows := [][]string{headings}
	for _, task := range tasks {
		rows = append(rows, []string{
			guard(task.Job, formula),
			guard(task.Name, formula),
			guard(names.of(task.Machines()), formula),
			formatDate(calendar.Clock, task.Start),
			formatDate(calendar.Clock, task.End),
			calendar.Clock.FormatLength(task.Work),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// The reader skips a row that begins as a comment does, and drops one apostrophe from
// a name that looks guarded. So those need a guard even in a workbook.
var (
	formula = regexp.MustCompile(`^'*(?:[=+\-@]|[#%] )`)
	guarded = regexp.MustCompile(`^'+[=+\-@]|^'*[#%] `)
)

func guard(name string, risky *regexp.Regexp) string {
	if risky.MatchString(name) {
		return "'" + name
	}
	return name
}

// formatDate always gives the time of day, since an end that is only a date would
// include that day.
func formatDate(clock *compile.Clock, date int64) string {
	text := clock.Format(date)
	if clock != nil && !strings.Contains(text, ":") {
		return text + " 00:00"
	}
	return text
}

// names writes machines so that they read back as the same ones.
type names struct {
	finder *compile.Finder
	byID   map[int64]string
}

func newNames(machines []compile.Machine) names {
	n := names{finder: compile.NewFinder(machines), byID: map[int64]string{}}
	for _, machine := range machines {
		id, err := n.finder.Machine(strings.TrimSpace(machine.Name))
		if err == nil && id == machine.ID {
			n.byID[id] = machine.Name
		}
	}
	return n
}

// of falls back on the id of a machine whose name is missing, shared or misleading.
func (n names) of(ids []int64) string {
	members := make([]string, len(ids))
	numbers := make([]string, len(ids))
	for i, id := range ids {
		numbers[i] = strconv.FormatInt(id, 10)
		members[i] = n.byID[id]
		if members[i] == "" || len(ids) > 1 && strings.ContainsAny(members[i], "+|") {
			members[i] = numbers[i]
		}
	}
	text := strings.Join(members, " + ")
	if _, err := n.finder.Machine(text); err == nil && len(ids) > 1 {
		return strings.Join(numbers, " + ") // one machine has the crew's name
	}
	return text
}
