package minizinc_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func miniZincEncodings() []string {
	formats := emit.Formats()
	return formats[slices.IndexFunc(formats, func(f emit.Format) bool { return f.Name == "minizinc" })].Encodings
}

func TestMiniZincInstants(t *testing.T) {
	t.Parallel()
	for _, encoding := range miniZincEncodings() {
		t.Run(encoding, func(t *testing.T) {
			t.Parallel()
			var b batch
			for i, c := range oracle.Conformance() {
				prefix := b.library(t, c, encoding)
				domains := conformance.Around(c)
				for flag, name := range []string{"start", "end"} {
					constraint := prefix + "_" + name + "(X, Y, Z)"
					tuples := c.Instants(int64(flag))
					whole := fmt.Sprintf("%s([X], [Y], [Z], [%d])", prefix, flag)
					if i == flag {
						b.askInEveryContext(constraint, domains, tuples)
						b.ask(reified(whole), domains, tuples)
					}
					b.ask(whole, domains, tuples)
					b.ask(constraint, conformance.Box{{1, 2}, {2, 12}, {0, 8}}, tuples)
				}
			}
			b.run(t)
		})
	}
}

// workArray is varied work in MiniZinc.
const workArray = "array1d(-9..9, [(k * k + 1) mod 5 | k in -9..9])"

// lastArgument leaves resumable out where that means the same.
func lastArgument(resumable bool) string {
	if resumable {
		return ""
	}
	return ", false"
}

func TestMiniZincTasks(t *testing.T) {
	t.Parallel()
	for _, resumable := range []bool{true, false} {
		t.Run(fmt.Sprint("resumable ", resumable), func(t *testing.T) {
			t.Parallel()
			var b batch
			for i, c := range oracle.Conformance() {
				prefix := b.library(t, c, "")
				domains := conformance.Around(c)
				task := func(work string) string {
					return fmt.Sprintf("%s_task(X, %s, Y, Z%s)", prefix, work, lastArgument(resumable))
				}
				for _, work := range []int64{0, 1, 3, 7} {
					b.ask(task(fmt.Sprint(work)), domains, c.Tasks(oracle.Work(work), resumable))
				}
				tuples := c.Tasks(conformance.Varied, resumable)
				b.ask(task("2"), conformance.Box{{1, 2}, {2, 12}, {0, 8}}, c.Tasks(oracle.Work(2), resumable))
				b.ask("FREE -> "+task("3"), domains, c.Tasks(oracle.Work(3), resumable))
				for _, work := range []string{workArray, workArray + "[X]"} {
					if i == 0 {
						b.askInEveryContext(task(work), conformance.Box{{2, 5}, {0, 6}, {1, 8}}, tuples)
					}
					b.ask(task(work), domains, tuples)
					b.ask(reified(task(work)), domains, tuples)
				}
			}
			b.run(t)
		})
	}
}

// These are too many stretches for spans. Every solution costs a pass over the whole batch,
// so their many tuples have a batch of their own.
func TestTasksOverManyStops(t *testing.T) {
	t.Parallel()
	var b batch
	c := conformance.ManyStops()
	prefix := b.library(t, c, "")
	for _, resumable := range []bool{true, false} {
		task := func(work string) string {
			return fmt.Sprintf("%s_task(X, %s, Y, Z%s)", prefix, work, lastArgument(resumable))
		}
		b.ask(task(workArray), conformance.Around(c), c.Tasks(conformance.Varied, resumable))
		b.ask("FREE -> "+task("3"), conformance.Around(c), c.Tasks(oracle.Work(3), resumable))
	}
	b.run(t)
}

// Work that is a variable takes the form of a long horizon, even on a few dates.
func TestTasksByLimits(t *testing.T) {
	t.Parallel()
	var b batch
	work := func(id int64) int64 { return 1 + id*id%3 }
	for seed := range uint64(8) {
		c := oracle.Random(seed)
		prefix := b.library(t, c, "")
		for _, resumable := range []bool{true, false} {
			task := fmt.Sprintf("%s_task(X, array1d(-9..9, [1 + k * k mod 3 | k in -9..9])[X], Y, Z%s)", prefix, lastArgument(resumable))
			b.ask(task, conformance.Around(c), c.Tasks(work, resumable))
		}
	}
	b.run(t)
}

func TestMiniZincSingleModels(t *testing.T) {
	t.Parallel()
	catalog := oracle.Catalog()
	never := oracle.Conformance()[2]
	const free = `var int: m; var int: x; var int: y; output ["tuple all \(m) \(x) \(y)\n"];`
	cases := map[string]struct {
		calendar   oracle.Calendar
		constraint string
		want       [][3]int64
	}{
		"unbounded start":  {calendar: catalog, constraint: "calendar_start(m, x, y)", want: catalog.Instants(0)},
		"unbounded task":   {calendar: catalog, constraint: "calendar_task(m, 3, x, y)", want: catalog.Tasks(oracle.Work(3), true)},
		"fixed arguments":  {calendar: catalog, constraint: `calendar_task(1, 3, 3, 6) /\ calendar_task(4, 5, 2, y) /\ calendar_end(4, x, y) /\ m = 4`, want: [][3]int64{{4, 7, 9}}},
		"ruled out":        {calendar: catalog, constraint: "calendar_task(m, [-1, -1, 8, -1], x, y)", want: [][3]int64{{3, 1, 9}}},
		"no start at all":  {calendar: never, constraint: "calendar_start(m, x, y)"},
		"no task at all":   {calendar: never, constraint: "calendar_task(m, 1, x, y)"},
		"too much work":    {calendar: catalog, constraint: "calendar_task(m, 9, x, y)"},
		"with no instants": {calendar: catalog, constraint: `calendar([], [], [], []) /\ [m, x, y] = [1, 2, 3]`, want: [][3]int64{{1, 2, 3}}},
	}
	for name, c := range cases {
		solvers := []harness.Tool{harness.Gecode}
		if strings.HasPrefix(name, "unbounded") || name == "no task at all" {
			solvers = append(solvers, harness.Chuffed) // it is slow to start
		}
		for _, solver := range solvers {
			t.Run(name+"/"+solver.Name, func(t *testing.T) {
				t.Parallel()
				stdout, _ := solver.Run(t, harness.Folder(t, map[string]string{
					"calendar.mzn": conformance.Emitted(t, "minizinc", c.calendar, emit.Options{}),
					"model.mzn":    `include "calendar.mzn"; ` + free + " constraint " + c.constraint + ";",
				}), "--all-solutions", "model.mzn")
				assert.Regexp(t, "==========|UNSATISFIABLE", stdout)
				assert.Equal(t, c.want, conformance.PrintedTuples(stdout)["all"])
			})
		}
	}
}

func viaMiniZinc(t *testing.T, result *compile.Result, options emit.Options, b conformance.Box) (starts, ends [][3]int64) {
	dir := harness.Folder(t, map[string]string{
		"calendar.mzn": conformance.Write(t, "minizinc", result, options),
		"model.mzn": fmt.Sprintf(`include "calendar.mzn"; int: f; var %d..%d: m; var %d..%d: v; var %d..%d: r;
			constraint calendar([m], [v], [r], [f]); output ["tuple \(f) \(m) \(v) \(r)\n"];`, b[0][0], b[0][1], b[1][0], b[1][1], b[2][0], b[2][1]),
	})
	list := func(flag string) [][3]int64 {
		stdout, _ := harness.Gecode.Run(t, dir, "--all-solutions", "-D", "f = "+flag, "model.mzn")
		return conformance.PrintedTuples(stdout)[flag]
	}
	return list("0"), list("1")
}

func TestConformance(t *testing.T) {
	conformance.Run(t, viaMiniZinc)
}
