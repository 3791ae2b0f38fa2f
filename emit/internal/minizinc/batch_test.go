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
	b.queries = append(b.queries, query{constraint: constraint, domains: domains, want: in})
}

// askInEveryContext also puts the constraint under ->, <-> and not.
func (b *batch) askInEveryContext(constraint string, domains conformance.Box, tuples [][3]int64) {
	in, others := domains.Split(tuples)
	b.ask(constraint, domains, tuples)
	b.ask("FREE -> "+constraint, domains, tuples)
	b.ask(reified(constraint), domains, tuples)
	b.ask("not "+constraint, domains, others)
	// While its condition is false, a constraint must leave its variables alone.
	b.queries = append(b.queries, query{constraint: "not FREE -> " + constraint, domains: domains, want: append(in, others...)})
}

func reified(constraint string) string { return "FREE <-> (FREE /\\ " + constraint + ")" }

func (b *batch) run(t *testing.T) {
	files := maps.Clone(b.libraries)
	files["model.mzn"] = b.model()
	onBothVersions(t, files, func(t *testing.T, got map[string][][3]int64) {
		for i, q := range b.queries {
			want := slices.Clone(q.want)
			conformance.SortTuples(want)
			assert.Equal(t, fmt.Sprint(want), fmt.Sprint(got[strconv.Itoa(i)]), "query %d: %s", i, q.constraint)
		}
	})
}

// onBothVersions lists every solution of model.mzn, which must give no warning.
func onBothVersions(t *testing.T, files map[string]string, check func(t *testing.T, printed map[string][][3]int64)) {
	for _, solver := range []harness.Tool{harness.Gecode, harness.Chuffed} {
		t.Run(solver.Name, func(t *testing.T) {
			t.Parallel()
			stdout, stderr := solver.Run(t, harness.Folder(t, files), "--all-solutions", "model.mzn")
			require.Contains(t, stdout, "==========")
			assert.Empty(t, ownWarnings(stderr))
			check(t, conformance.PrintedTuples(stdout))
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
		x, y, z := fmt.Sprint("x", i), fmt.Sprint("y", i), fmt.Sprint("z", i)
		free := fmt.Sprintf("(free = %d)", i)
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
