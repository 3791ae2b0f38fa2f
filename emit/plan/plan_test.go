package plan_test

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/plan"
)

var names = []string{
	"=rail", "+1", "-x", "@home", "'=quoted", "'plain", "# 12", "% 5", "a", "b", "a + b", "a|b", "C++", "007", "2", "1e3",
	"Total", "Job", `say "hi", twice`, "two\nlines", "x;y", "Größe 日本", "_x0041_", "2027-03-22", "TRUE", "<b>&amp;",
}

var writers = map[string]func(io.Writer, *compile.Calendar, []compile.Task) error{
	"plan.csv": plan.WriteCSV,
	"plan.xlsx": func(w io.Writer, calendar *compile.Calendar, tasks []compile.Task) error {
		return plan.WriteWorkbook(w, calendar, tasks, []orders.Outcome{{Job: orders.Job{Name: "a"}}})
	},
}

func clockOf(t *testing.T, origin, unit, zone string) *compile.Clock {
	clock, err := compile.ParseClock(origin, unit, zone)
	require.NoError(t, err)
	return clock
}

func TestPlansReadBackExactly(t *testing.T) {
	machines := []compile.Machine{{ID: -3}, {ID: 100, Name: "twin"}, {ID: 101, Name: "twin"}}
	for i, name := range names {
		machines = append(machines, compile.Machine{ID: int64(i + 1), Name: name})
	}
	for _, clock := range []*compile.Clock{
		nil,
		clockOf(t, "2027-10-31", "15m", "Europe/Berlin"), // each of these crosses a clock change
		clockOf(t, "2027-11-07", "10m", "America/New_York"),
		clockOf(t, "2027-03-28 01:50", "45s", "Europe/Berlin"),
		clockOf(t, "2027-03-20", "1d", "Europe/Berlin"),
		clockOf(t, "1899-12-20", "12h", "UTC"),
	} {
		calendar := &compile.Calendar{Machines: machines, Clock: clock, Horizon: &dag.Interval{Low: 0, Up: 100}}
		random := rand.New(rand.NewPCG(1, 2))
		var tasks []compile.Task
		for i, machine := range machines {
			task := compile.Task{Job: names[i%len(names)], Name: names[random.IntN(len(names))], Start: int64(i), End: int64(i + 2), Work: int64(i)}
			crew := task
			task.Machine = machine.ID
			crew.Crew = &compile.Crew{Members: []int64{machine.ID, machines[(i+1)%len(machines)].ID}}
			tasks = append(tasks, task, crew)
		}
		for name, write := range writers {
			var text bytes.Buffer
			require.NoError(t, write(&text, calendar, tasks))
			read, err := input.ReadPlan(&source.File{Name: name, Text: text.Bytes()}, calendar, input.Options{Strict: true})
			require.NoError(t, err, "%s, %v", name, clock)
			assert.Equal(t, tasks, read.Tasks, "%s, %v", name, clock)
		}
	}
}

func TestCellsAreTextAndDates(t *testing.T) {
	calendar := &compile.Calendar{Machines: []compile.Machine{{ID: 1, Name: "@saw"}}, Clock: clockOf(t, "2027-10-31", "30m", "Europe/Berlin")}
	tasks := []compile.Task{{Job: "=rail", Name: "cut", Machine: 1, Start: 0, End: 7, Work: 7}}

	var text bytes.Buffer
	require.NoError(t, plan.WriteCSV(&text, calendar, tasks))
	assert.Equal(t, "Job,Step,Machine,Start,End,Work\n'=rail,cut,'@saw,2027-10-31 00:00,2027-10-31 02:30+01:00,3h30m\n", text.String())

	text.Reset()
	late := orders.Outcome{Job: orders.Job{Name: "=rail", Due: new(int64(1))}, End: new(int64(3)), Late: 2}
	require.NoError(t, plan.WriteWorkbook(&text, calendar, tasks, []orders.Outcome{late}))
	book, err := excelize.OpenReader(&text)
	require.NoError(t, err)
	raw, err := book.GetRows("Plan", excelize.Options{RawCellValue: true})
	require.NoError(t, err)
	assert.Equal(t, []string{"=rail", "cut", "@saw", "46691", "2027-10-31 02:30+01:00", "3h30m"}, raw[1])
	formula, err := book.GetCellFormula("Plan", "A2")
	require.NoError(t, err)
	assert.Empty(t, formula)
	shown, err := book.GetRows("Jobs")
	require.NoError(t, err)
	assert.Equal(t, []string{"=rail", "2027-10-31 01:30", "2027-10-31 00:30", "1h"}, shown[1])
}
