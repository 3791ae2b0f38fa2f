package cpsat_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

var modelsPerCalendar = flag.Int("models", 16, "seeded models to solve on each calendar")

// busyCalendar has four machines that stop every few dates, some of them not crossably.
func busyCalendar(seed uint64) oracle.Calendar {
	rng := rand.New(rand.NewPCG(seed, 0))
	c := oracle.Calendar{Low: rng.Int64N(20) - 10, Up: 50 + rng.Int64N(30)}
	for _, id := range []int64{1, 2, 4, 5} {
		machine := oracle.Machine{ID: id, Name: fmt.Sprint("m", id)}
		for low := c.Low - 3 + rng.Int64N(6); low < c.Up; low += 4 + rng.Int64N(9) {
			machine.Periods = append(machine.Periods, oracle.Period{Low: low, Up: low + rng.Int64N(4), NonCrossable: rng.IntN(6) == 0})
		}
		c.Machines = append(c.Machines, machine)
	}
	return c
}

// withScripts returns a folder that holds some modules, and the scripts of testdata.
func withScripts(t *testing.T, modules map[string]string) string {
	t.Helper()
	scripts, err := filepath.Glob(filepath.Join("testdata", "*.py"))
	require.NoError(t, err)
	files := maps.Clone(modules)
	for _, script := range scripts {
		files[filepath.Base(script)] = harness.Read(t, script)
	}
	return harness.Folder(t, files)
}

func TestShopAgreesWithTheWholeCalendar(t *testing.T) {
	onEachVersion(t, func(t *testing.T, python harness.Tool) {
		calendars := 3
		if python.Name == harness.OldestORTools.Name {
			calendars = 1 // the versions differ in their constraints, not in their calendars
		}
		for seed := range calendars {
			t.Run(fmt.Sprint("calendar ", seed), func(t *testing.T) {
				t.Parallel()
				c := busyCalendar(uint64(seed))
				dir := withScripts(t, map[string]string{"calendars.py": conformance.Emitted(t, "cpsat", c, emit.Options{})})
				first := seed * *modelsPerCalendar
				schedules, _ := python.Run(t, dir, "models.py", fmt.Sprint(first), fmt.Sprint(first+*modelsPerCalendar-1))
				require.Greater(t, strings.Count(schedules, "\n"), *modelsPerCalendar, "most models should be feasible")
				for schedule := range strings.Lines(schedules) {
					checkSchedule(t, c, schedule)
				}
			})
		}
	})
}

// checkSchedule reads and judges a schedule as caldag check does, and asks the oracle too.
func checkSchedule(t *testing.T, c oracle.Calendar, schedule string) {
	t.Helper()
	read, err := input.ReadSchedule(&source.File{Name: "schedule.json", Text: []byte(schedule)}, harness.Calendar(c))
	require.NoError(t, err, schedule)
	assert.Empty(t, harness.Compile(t, c, compile.Options{}).Check(nil, read.Tasks), schedule)
	for _, task := range read.Tasks {
		assert.True(t, c.Crew(task.Machines()...).Task(task.Work, task.Start, task.End, !task.NonResumable), schedule)
	}
}

const plantYear = `
time: {from: 2027-01-04, to: 2028-01-02, unit: 1m, zone: Europe/Berlin}
machines:
  - {id: 1, name: lathe, work: [{days: mon-fri, hours: "06:00-14:00"}]}
  - {id: 2, work: [{days: mon-fri, hours: ["06:00-12:00", "13:00-22:00"]}]}
  - {id: 3, work: [{days: mon-sat, hours: "08:00-17:00"}]}
  - {id: 4}
`

func TestUsage(t *testing.T) {
	calendar, err := input.Read(&source.File{Name: "year.yaml", Text: []byte(plantYear)}, input.Options{})
	require.NoError(t, err)
	calendar.Machines[1].Name = "mill \"B\"\n\\"
	calendar.Machines[2].Name = "twin"
	calendar.Machines[3].Name = "twin"
	year, err := compile.Compile(calendar, compile.Options{})
	require.NoError(t, err)
	onEachVersion(t, func(t *testing.T, python harness.Tool) {
		t.Parallel()
		python.Run(t, withScripts(t, map[string]string{
			"year.py":  conformance.Write(t, "cpsat", year, emit.Options{}),
			"small.py": conformance.Emitted(t, "cpsat", oracle.Catalog(), emit.Options{}),
			"other.py": conformance.Emitted(t, "cpsat", oracle.Catalog(), emit.Options{}),
		}), "usage.py")
	})
}

func TestFalseProofsAreLoud(t *testing.T) {
	t.Parallel()
	c := oracle.Calendar{Up: 100, Machines: []oracle.Machine{{ID: 1, Periods: []oracle.Period{{Low: 10, Up: 19}}}}}
	dir := withScripts(t, map[string]string{"calendars.py": conformance.Emitted(t, "cpsat", c, emit.Options{})})
	harness.ORTools.Run(t, dir, "faults.py")
}

func TestOrderBooksGetSchedulesThatHold(t *testing.T) {
	t.Parallel()
	calendar, err := input.Read(&source.File{Name: "year.yaml", Text: []byte(plantYear)}, input.Options{})
	require.NoError(t, err)
	year, err := compile.Compile(calendar, compile.Options{})
	require.NoError(t, err)
	dir := withScripts(t, map[string]string{"year.py": conformance.Write(t, "cpsat", year, emit.Options{})})
	schedules, _ := harness.ORTools.Run(t, dir, "books.py")
	var sizes []int
	for schedule := range strings.Lines(schedules) {
		read, err := input.ReadSchedule(&source.File{Name: "schedule.json", Text: []byte(schedule)}, calendar)
		require.NoError(t, err)
		assert.Empty(t, year.Check(nil, read.Tasks))
		sizes = append(sizes, len(read.Tasks))
	}
	assert.Equal(t, []int{24, 24, 24, 24, 24, 200}, sizes)
}
