package prolog_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func runProlog(t *testing.T, module, goal string) string {
	t.Helper()
	stdout, stderr := harness.Prolog.Run(t, harness.Folder(t, map[string]string{
		"calendar.pl": module,
		"main.pl":     harness.Read(t, harness.Path("testdata", "solvers", "case.pl")) + ":- use_module(calendar).\nmain :- " + goal + ".\n",
	}), "-g", "main", "-t", "halt", "main.pl")
	assert.Empty(t, stderr)
	return stdout
}

// The reading of case/3 takes only numbers, so there the labelling comes first.
func viaProlog(dialect string) conformance.Solver {
	return func(t *testing.T, result *compile.Result, options emit.Options, b conformance.Box) (starts, ends [][3]int64) {
		options.Dialect = dialect
		search := map[string]string{"swi": "call(P, M, V, R), label([M, V, R])", "sicstus": "label([M, V, R]), call(P, M, V, R)"}[dialect]
		got := conformance.PrintedTuples(runProlog(t, conformance.Write(t, "prolog", result, options), fmt.Sprintf(
			`forall((member(P, [calendar_start, calendar_end]), M in %d .. %d, V in %d .. %d, R in %d .. %d, %s), format("tuple ~w ~w ~w ~w~n", [P, M, V, R]))`,
			b[0][0], b[0][1], b[1][0], b[1][1], b[2][0], b[2][1], search)))
		return got["calendar_start"], got["calendar_end"]
	}
}

func TestSWIPrunesBeforeLabelling(t *testing.T) {
	t.Parallel()
	c := oracle.Catalog()
	c.Up = 1e15
	assert.Equal(t, "1..4\n1..2\\/4\n6..7 9..10\n1\\/3..5\\/8..1000000000000000\n", runProlog(t, conformance.Emitted(t, "prolog", c, emit.Options{Prefix: "shift"}), `
		shift_start(M, V, R), fd_dom(M, A), print(A), nl,
		V #= 3, R #> 3, fd_dom(M, B), print(B), nl,
		shift_end(1, W, S), W #> 5, S #< 11, fd_dom(W, C), fd_dom(S, D), format("~p ~p~n", [C, D]),
		shift_start(1, _, T), fd_dom(T, E), print(E), nl`))
}

func TestConformance(t *testing.T) {
	t.Parallel()
	t.Run("swi", func(t *testing.T) { conformance.Run(t, viaProlog("swi")) })
	t.Run("sicstus emulated", func(t *testing.T) { conformance.Run(t, viaProlog("sicstus")) })
}
