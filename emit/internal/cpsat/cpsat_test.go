package cpsat_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// runCPSAT runs statements that may call enumerate_all of testdata/solvers/cpsat.py.
func runCPSAT(t *testing.T, module string, statements ...string) map[string][][3]int64 {
	t.Helper()
	stdout, stderr := harness.ORTools.Run(t, harness.Folder(t, map[string]string{
		"calendars.py": module,
		"main.py":      harness.Read(t, harness.Path("testdata", "solvers", "cpsat.py")) + strings.Join(statements, "\n"),
	}), "-W", "error::SyntaxWarning", "main.py")
	assert.Empty(t, stderr)
	return conformance.PrintedTuples(stdout)
}

func enumerate(key string, b conformance.Box, call string) string {
	return fmt.Sprintf("enumerate_all(%q, %s, lambda model, m, x, y: %s)", key, strings.ReplaceAll(fmt.Sprint(b), " ", ","), call)
}

func viaCPSAT(t *testing.T, result *compile.Result, options emit.Options, b conformance.Box) (starts, ends [][3]int64) {
	got := runCPSAT(t, conformance.Write(t, "cpsat", result, options), enumerate("start", b, "add_start(model, m, x, y)"), enumerate("end", b, "add_end(model, m, x, y)"))
	return got["start"], got["end"]
}

func TestCPSATTasks(t *testing.T) {
	t.Parallel()
	for _, c := range oracle.Conformance() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			var statements []string
			want := map[string][][3]int64{}
			ask := func(b conformance.Box, arguments string, tuples [][3]int64) {
				key := strings.ReplaceAll(fmt.Sprint(arguments, b), " ", "")
				statements = append(statements, enumerate(key, b, "add_task(model, m, "+arguments+")"))
				want[key], _ = b.Split(tuples)
			}
			for resumable, word := range map[bool]string{true: "True", false: "False"} {
				for _, work := range []int64{0, 1, 3, 7} {
					ask(conformance.Around(c), fmt.Sprintf("%d, x, y, %s", work, word), c.Tasks(oracle.Work(work), resumable))
				}
				ask(conformance.Around(c), "{k: (k * k + 1) % 5 for k in range(-9, 9)}, x, y, "+word, c.Tasks(conformance.Varied, resumable))
			}
			small := conformance.Box{{1, 2}, {2, 7}, {3, 8}}
			_, anything := small.Split(nil)
			ask(small, "2, x, y, present=literal(model, True)", c.Tasks(oracle.Work(2), true))
			ask(small, "2, x, y, present=~literal(model, True)", anything)
			ask(small, "2, x, y, present=False", anything)
			ask(conformance.Around(c), "{1: 2}, x, y", c.Tasks(func(id int64) int64 { return map[bool]int64{true: 2, false: -1}[id == 1] }, true))

			got := runCPSAT(t, conformance.Emitted(t, "cpsat", c, emit.Options{}), statements...)
			for key, tuples := range want {
				assert.Equal(t, fmt.Sprint(tuples), fmt.Sprint(got[key]), key)
			}
		})
	}
}

func TestCPSATNoOverlapWithAFixedTask(t *testing.T) {
	t.Parallel()
	got := runCPSAT(t, conformance.Emitted(t, "cpsat", oracle.Catalog(), emit.Options{}), enumerate("all", conformance.Box{{1, 1}, {1, 9}, {1, 9}},
		"(add_start(model, 1, 4, 5), add_no_overlap(model, [add_task(model, 1, 2, 5, 9), add_task(model, m, 1, x, y)]))"))
	assert.Equal(t, [][3]int64{{1, 1, 2}, {1, 3, 4}, {1, 4, 5}}, got["all"])
}

func TestCPSATModuleIsCleanPython(t *testing.T) {
	t.Parallel()
	dir := harness.Folder(t, map[string]string{
		"ends.py":  conformance.Emitted(t, "cpsat", oracle.CatalogScheduling(), emit.Options{DAG: "end", Source: conformance.Hostile}),
		"never.py": conformance.Emitted(t, "cpsat", oracle.Conformance()[2], emit.Options{}),
	})
	harness.ORTools.Require(t)
	harness.Ruff.Run(t, dir, "-m", "ruff", "check", ".")
	harness.Mypy.Run(t, dir, "-m", "mypy", "--strict", ".")
}

func TestConformance(t *testing.T) {
	conformance.Run(t, viaCPSAT)
}
