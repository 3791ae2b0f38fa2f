package cpsat_test

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// A survey asks many questions of one module in one run, since Python is slow to start.
type survey struct {
	statements []string
	want       map[string][][3]int64
}

// enumeration is a statement that prints the values of m, x and y for which a call holds.
func enumeration(key string, b conformance.Box, call string, inShop bool) string {
	domains := strings.ReplaceAll(fmt.Sprint(b), " ", ",")
	return fmt.Sprintf("enumerate_all(%q, %s, lambda model, shop, m, x, y: %s, %s)", key, domains, call, pythonBool(inShop))
}

func pythonBool(value bool) string {
	if value {
		return "True"
	}
	return "False"
}

func (s *survey) ask(b conformance.Box, call string, inShop bool, tuples [][3]int64) {
	key := strings.ReplaceAll(fmt.Sprint(len(s.statements), ":", call, b, inShop), " ", "")
	s.statements = append(s.statements, enumeration(key, b, call, inShop))
	if s.want == nil {
		s.want = map[string][][3]int64{}
	}
	s.want[key], _ = b.Split(tuples)
}

// askOfTask asks both the function and Shop.
func (s *survey) askOfTask(b conformance.Box, arguments string, tuples [][3]int64) {
	s.ask(b, "add_task(model, m, "+arguments+")", false, tuples)
	s.ask(b, "shop.add_task(m, "+arguments+")", true, tuples)
}

func (s *survey) run(t *testing.T, python harness.Tool, c oracle.Calendar) {
	got := runStatements(t, python, conformance.Emitted(t, "cpsat", c, emit.Options{}), s.statements...)
	for key, tuples := range s.want {
		assert.Equal(t, fmt.Sprint(tuples), fmt.Sprint(got[key]), key)
	}
}

func runStatements(t *testing.T, python harness.Tool, module string, statements ...string) map[string][][3]int64 {
	t.Helper()
	dir := harness.Folder(t, map[string]string{
		"calendars.py": module,
		"tuples.py":    harness.Read(t, "testdata", "tuples.py"),
		"main.py":      "from tuples import *\nfrom calendars import *\n" + strings.Join(statements, "\n"),
	})
	stdout, stderr := python.Run(t, dir, "-W", "error::SyntaxWarning", "-W", "ignore::UserWarning", "main.py")
	assert.Empty(t, stderr)
	return conformance.PrintedTuples(stdout)
}

// onEachVersion runs a test with the newest ortools and with the oldest that is supported.
func onEachVersion(t *testing.T, test func(t *testing.T, python harness.Tool)) {
	t.Parallel()
	for _, python := range []harness.Tool{harness.ORTools, harness.OldestORTools} {
		t.Run(python.Name, func(t *testing.T) { test(t, python) })
	}
}

func TestConformance(t *testing.T) {
	onEachVersion(t, func(t *testing.T, python harness.Tool) {
		conformance.Run(t, func(t *testing.T, result *compile.Result, options emit.Options, b conformance.Box) (starts, ends [][3]int64) {
			got := runStatements(t, python, conformance.Write(t, "cpsat", result, options),
				enumeration("start", b, "add_start(model, m, x, y)", false),
				enumeration("end", b, "add_end(model, m + 0, x + m - m, 2 * y - y)", false))
			return got["start"], got["end"]
		})
	})
}

func TestTasks(t *testing.T) {
	onEachVersion(t, func(t *testing.T, python harness.Tool) {
		for _, c := range oracle.Conformance() {
			t.Run(c.Name, func(t *testing.T) {
				t.Parallel()
				taskSurvey(c).run(t, python, c)
			})
		}
	})
}

func taskSurvey(c oracle.Calendar) *survey {
	var s survey
	var works []string
	for _, machine := range c.Machines {
		works = append(works, fmt.Sprintf("%d: %d", machine.ID, conformance.Varied(machine.ID)))
	}
	around := conformance.Around(c)
	for _, resumable := range []bool{true, false} {
		for _, work := range []int64{0, 1, 3, 7} {
			s.askOfTask(around, fmt.Sprintf("%d, x, y, %s", work, pythonBool(resumable)), c.Tasks(oracle.Work(work), resumable))
		}
		mapping := "{" + strings.Join(works, ", ") + "}"
		s.askOfTask(around, mapping+", x, y, "+pythonBool(resumable), c.Tasks(conformance.Varied, resumable))
	}

	small := conformance.Box{{1, 2}, {2, 7}, {3, 8}}
	_, anything := small.Split(nil)
	s.askOfTask(small, "2, x, y, present=literal(model, True)", c.Tasks(oracle.Work(2), true))
	s.askOfTask(small, "2, x, y, present=~literal(model, True)", anything)
	s.askOfTask(small, "2, x, y, present=False", anything)

	first := oracle.Calendar{Low: c.Low, Up: c.Up, Machines: c.Machines[:1]}
	s.askOfTask(around, fmt.Sprintf("{%d: 2}, x, y", c.Machines[0].ID), first.Tasks(oracle.Work(2), true))

	var shifted [][3]int64
	for _, task := range c.Tasks(oracle.Work(2), true) {
		shifted = append(shifted, [3]int64{task[0], task[1] - 1, task[2] - task[1]})
	}
	s.askOfTask(conformance.Box{around[0], around[1], {0, 9}}, "2, x + 1, x + y + 1", shifted)
	return &s
}

func TestNoOverlapWithAFixedTask(t *testing.T) {
	t.Parallel()
	var s survey
	box := conformance.Box{{1, 1}, {1, 9}, {1, 9}}
	want := [][3]int64{{1, 1, 2}, {1, 3, 4}, {1, 4, 5}}
	s.ask(box, "add_no_overlap(model, [add_task(model, 1, 2, 5, 9), add_task(model, m, 1, x, y)])", false, want)
	s.ask(box, "add_no_overlap(model, [add_crew_task(model, [([1, 3], 2)], 2, 5, 9), add_task(model, m, 1, x, y)])", false, want)
	s.ask(box, "(shop.add_task(1, 2, 5, 9), shop.add_task(m, 1, x, y))", true, want)
	s.ask(box, "(shop.add_crew_task([([1, 3], 2)], 2, 5, 9), shop.add_task(m, 1, x, y))", true, want)
	s.run(t, harness.ORTools, oracle.Catalog())
}

func TestEarliest(t *testing.T) {
	t.Parallel()
	for _, c := range oracle.Conformance() {
		var s survey
		s.want = map[string][][3]int64{}
		for _, resumable := range []bool{true, false} {
			for _, work := range []int64{0, 1, 4} {
				for _, machine := range c.Machines {
					key := fmt.Sprintf("%d/%d/%t", machine.ID, work, resumable)
					s.statements = append(s.statements, fmt.Sprintf(
						"[print('tuple', %q, d, *found) for d in range(%d, %d) if (found := earliest(%d, %d, d, %s))]",
						key, c.Low-2, c.Up+3, machine.ID, work, pythonBool(resumable)))
					s.want[key] = firstTasks(c.Low-2, c.CrewTasks([]int64{machine.ID}, work, resumable))
				}
			}
		}
		s.run(t, harness.ORTools, c)
	}
}

// firstTasks pairs each date from a first one on with the next task, while there is one.
func firstTasks(date int64, tasks [][2]int64) (tuples [][3]int64) {
	for _, task := range tasks {
		for ; date <= task[0]; date++ {
			tuples = append(tuples, [3]int64{date, task[0], task[1]})
		}
	}
	return tuples
}

func TestDatetimesAreTheClocks(t *testing.T) {
	t.Parallel()
	var statements []string
	modules := map[string]string{}
	for i, c := range [][3]string{
		{"2027-10-30 22:00", "30m", "Europe/Berlin"},
		{"2027-03-20", "1d", "Europe/Berlin"},
		{"2027-08-30", "2d", "America/Santiago"}, // its clocks skip midnight
		{"2027-01-01 06:00", "90s", "+05:30"},
		{"2027-01-01", "1h", "UTC"},
	} {
		clock, err := compile.ParseClock(c[0], c[1], c[2])
		require.NoError(t, err)
		result := harness.Compile(t, oracle.Catalog(), compile.Options{})
		result.Clock = clock
		name := fmt.Sprint("clock", i)
		modules[name+".py"] = conformance.Write(t, "cpsat", result, emit.Options{})
		statements = append(statements, "import "+name+" as c")
		for date := int64(-2); date < 20; date++ {
			moment := clock.Time(date).Format("2006-01-02T15:04:05-07:00")
			statements = append(statements,
				fmt.Sprintf("assert c.to_datetime(%d).isoformat() == %q, c.to_datetime(%[1]d)", date, moment),
				fmt.Sprintf("assert c.from_datetime(c.to_datetime(%d)) == %[1]d", date))
		}
	}
	harness.ORTools.Run(t, harness.Folder(t, modules), "-c", strings.Join(statements, "\n"))
}

func TestModuleIsCleanPython(t *testing.T) {
	t.Parallel()
	named := harness.Compile(t, oracle.CatalogScheduling(), compile.Options{})
	named.Machines[0].Name = conformance.Hostile
	dir := harness.Folder(t, map[string]string{
		"ends.py":  conformance.Write(t, "cpsat", named, emit.Options{DAG: "end", Source: conformance.Hostile}),
		"never.py": conformance.Emitted(t, "cpsat", oracle.Conformance()[2], emit.Options{}),
	})
	harness.ORTools.Require(t)
	harness.Ruff.Run(t, dir, "-m", "ruff", "check", ".")
	harness.Mypy.Run(t, dir, "-m", "mypy", "--strict", ".")
}

// Most models use no start or end, so the module warns at their call, and the compiler does not.
func TestWhatInstantsDoNotSeeIsNoted(t *testing.T) {
	t.Parallel()
	options := emit.Options{Warn: func(warning string) { t.Error(warning) }}
	dir := harness.Folder(t, map[string]string{
		"plain.py":  conformance.Emitted(t, "cpsat", oracle.Catalog(), options),
		"walled.py": conformance.Emitted(t, "cpsat", oracle.CatalogScheduling(), options),
		"main.py": `import plain, walled
from ortools.sat.python.cp_model import CpModel
plain.add_start(CpModel(), 1, 1, 1)
walled.add_task(CpModel(), 1, 1, 1, 2)
walled.add_start(CpModel(), 1, 1, 1)
walled.add_end(CpModel(), 1, 1, 1)
`,
	})
	_, stderr := harness.ORTools.Run(t, dir, "main.py")
	warned := regexp.MustCompile(`(main.py:\d): \w*Warning: .*do not see non-crossable periods`).FindAllStringSubmatch(stderr, -1)
	require.Len(t, warned, 2, stderr)
	assert.Equal(t, []string{"main.py:5", "main.py:6"}, []string{warned[0][1], warned[1][1]})
}

func TestDatesThatOverflowUnderARateAreRefused(t *testing.T) {
	calendar := &compile.Calendar{Horizon: &dag.Interval{Up: compile.MaxValue}, Machines: []compile.Machine{{ID: 1}}}
	write := func() error {
		result, err := compile.Compile(calendar, compile.Options{})
		require.NoError(t, err)
		return emit.Write(io.Discard, "cpsat", result, emit.Options{})
	}
	require.NoError(t, write())
	calendar.Machines[0].Rates = []compile.Rate{{Low: 1, Up: 2, Percent: 50}}
	assert.ErrorContains(t, write(), "would overflow in CP-SAT")
}
