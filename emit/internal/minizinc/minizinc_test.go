package minizinc_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// A query is a constraint on X, Y and Z, with the tuples that it must admit.
type query struct {
	constraint string
	domains    conformance.Box
	want       [][3]int64
}

// A batch asks many queries in one run, since MiniZinc is slow to start. In each
// solution one query is free, and the others sit on their first tuple.
type batch struct {
	libraries map[string]string
	queries   []query
}

// library includes a calendar under a prefix of its own, and returns that.
func (b *batch) library(t *testing.T, c oracle.Calendar, encoding string) string {
	prefix := "c" + strconv.Itoa(len(b.libraries))
	if b.libraries == nil {
		b.libraries = map[string]string{}
	}
	b.libraries[prefix+".mzn"] = conformance.Emitted(t, "minizinc", c, emit.Options{Encoding: encoding, Prefix: prefix})
	return prefix
}

func (b *batch) ask(constraint string, domains conformance.Box, tuples [][3]int64) {
	in, _ := domains.Split(tuples)
	b.queries = append(b.queries, query{constraint, domains, in})
}

// askInEveryContext also puts the constraint under ->, <-> and not.
func (b *batch) askInEveryContext(constraint string, domains conformance.Box, tuples [][3]int64) {
	in, others := domains.Split(tuples)
	b.ask(constraint, domains, tuples)
	b.ask("FREE -> "+constraint, domains, tuples)
	b.ask(reified(constraint), domains, tuples)
	b.ask("not "+constraint, domains, others)
	// While its condition is false, a constraint must leave its variables alone.
	b.queries = append(b.queries, query{"not FREE -> " + constraint, domains, append(in, others...)})
}

func reified(constraint string) string { return "FREE <-> (FREE /\\ " + constraint + ")" }

func (b *batch) run(t *testing.T) {
	for _, solver := range []harness.Tool{harness.Gecode, harness.Chuffed} {
		t.Run(solver.Name, func(t *testing.T) {
			t.Parallel()
			solver.Require(t)
			files := maps.Clone(b.libraries)
			files["model.mzn"] = b.model()
			stdout, stderr := solver.Run(t, harness.Folder(t, files), "--all-solutions", "model.mzn")
			require.Contains(t, stdout, "==========")
			assert.Empty(t, ownWarnings(stderr))
			got := conformance.PrintedTuples(stdout)
			for i, q := range b.queries {
				want := slices.Clone(q.want)
				conformance.SortTuples(want)
				assert.Equal(t, fmt.Sprint(want), fmt.Sprint(got[strconv.Itoa(i)]), "query %d: %s", i, q.constraint)
			}
		})
	}
}

// ownWarnings leaves out the warning that Debian's MiniZinc gives for every model.
func ownWarnings(stderr string) string {
	var own strings.Builder
	for line := range strings.Lines(stderr) {
		if strings.TrimSpace(line) != "" && !strings.Contains(line, `"count.mzn"`) {
			own.WriteString(line)
		}
	}
	return own.String()
}

func (b *batch) model() string {
	var model strings.Builder
	for _, name := range slices.Sorted(maps.Keys(b.libraries)) {
		fmt.Fprintf(&model, "include %q;\n", name)
	}
	fmt.Fprintf(&model, "var 0..%d: free;\n", len(b.queries)-1)
	var variables []string
	for i, q := range b.queries {
		x, y, z, free := fmt.Sprint("x", i), fmt.Sprint("y", i), fmt.Sprint("z", i), fmt.Sprintf("(free = %d)", i)
		constraint := strings.NewReplacer("X", x, "Y", y, "Z", z, "FREE", free).Replace(q.constraint)
		rest := [3]int64{q.domains[0][0], q.domains[1][0], q.domains[2][0]}
		if len(q.want) > 0 {
			rest = q.want[0]
		} else {
			// At the top level it would leave the other queries no solution.
			constraint = free + " -> (" + constraint + ")"
		}
		for k, name := range []string{x, y, z} {
			fmt.Fprintf(&model, "var %d..%d: %s;\nconstraint %s \\/ %s = %d;\n", q.domains[k][0], q.domains[k][1], name, free, name, rest[k])
		}
		fmt.Fprintf(&model, "constraint %s;\n", constraint)
		variables = append(variables, x, y, z)
	}
	fmt.Fprintf(&model, `array[int] of var int: all = [%s];
array[1..3] of var int: shown = [all[3 * free + k] | k in 1..3];
solve :: int_search([free] ++ all, input_order, indomain_min) satisfy;
output ["tuple \(free) \(shown[1]) \(shown[2]) \(shown[3])\n"];`, strings.Join(variables, ", "))
	return model.String()
}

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
				prefix, domains := b.library(t, c, encoding), conformance.Around(c)
				for flag, name := range []string{"start", "end"} {
					constraint, tuples := prefix+"_"+name+"(X, Y, Z)", c.Instants(int64(flag))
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

func TestMiniZincTasks(t *testing.T) {
	t.Parallel()
	for _, resumable := range []bool{true, false} {
		t.Run(fmt.Sprint("resumable ", resumable), func(t *testing.T) {
			t.Parallel()
			var b batch
			for i, c := range append(oracle.Conformance(), conformance.ManyStops()) {
				prefix, domains := b.library(t, c, ""), conformance.Around(c)
				task := func(work string) string {
					return fmt.Sprintf("%s_task(X, %s, Y, Z%s)", prefix, work, map[bool]string{false: ", false"}[resumable])
				}
				for _, work := range []int64{0, 1, 3, 7} {
					b.ask(task(fmt.Sprint(work)), domains, c.Tasks(oracle.Work(work), resumable))
				}
				tuples := c.Tasks(conformance.Varied, resumable)
				b.ask(task("2"), conformance.Box{{1, 2}, {2, 12}, {0, 8}}, c.Tasks(oracle.Work(2), resumable))
				b.ask("FREE -> "+task("3"), domains, c.Tasks(oracle.Work(3), resumable))
				for _, work := range []string{workArray, workArray + "[X]"} {
					if i == 0 {
						b.askInEveryContext(task(work), domains, tuples)
					}
					b.ask(task(work), domains, tuples)
					b.ask(reified(task(work)), domains, tuples)
				}
			}
			b.run(t)
		})
	}
}

func TestMiniZincSingleModels(t *testing.T) {
	t.Parallel()
	catalog, never := oracle.Catalog(), oracle.Conformance()[2]
	const free = `var int: m; var int: x; var int: y; output ["tuple all \(m) \(x) \(y)\n"];`
	for name, c := range map[string]struct {
		calendar   oracle.Calendar
		constraint string
		want       [][3]int64
	}{
		"unbounded start":  {catalog, "calendar_start(m, x, y)", catalog.Instants(0)},
		"unbounded task":   {catalog, "calendar_task(m, 3, x, y)", catalog.Tasks(oracle.Work(3), true)},
		"fixed arguments":  {catalog, `calendar_task(1, 3, 3, 6) /\ calendar_task(4, 5, 2, y) /\ calendar_end(4, x, y) /\ m = 4`, [][3]int64{{4, 7, 9}}},
		"ruled out":        {catalog, "calendar_task(m, [-1, -1, 8, -1], x, y)", [][3]int64{{3, 1, 9}}},
		"no start at all":  {never, "calendar_start(m, x, y)", nil},
		"no task at all":   {never, "calendar_task(m, 1, x, y)", nil},
		"too much work":    {catalog, "calendar_task(m, 9, x, y)", nil},
		"with no instants": {catalog, `calendar([], [], [], []) /\ [m, x, y] = [1, 2, 3]`, [][3]int64{{1, 2, 3}}},
	} {
		for _, solver := range []harness.Tool{harness.Gecode, harness.Chuffed} {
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
