package prolog_test

import (
	"fmt"
	"maps"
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

func runProlog(t *testing.T, module, goal string) string {
	t.Helper()
	return runModules(t, map[string]string{"calendar": module}, goal)
}

// runModules loads modules, given by the names of their files, and runs a goal.
func runModules(t *testing.T, modules map[string]string, goal string) string {
	t.Helper()
	files := map[string]string{}
	program := harness.Read(t, harness.Path("testdata", "solvers", "case.pl"))
	for _, name := range slices.Sorted(maps.Keys(modules)) {
		files[name+".pl"] = modules[name]
		program += ":- use_module(" + name + ").\n"
	}
	files["main.pl"] = program + "main :- " + goal + ".\n"
	stdout, stderr := harness.Prolog.Run(t, harness.Folder(t, files), "-g", "main", "-t", "halt", "main.pl")
	assert.Empty(t, stderr)
	return stdout
}

var dialects = []string{"swi", "sicstus"}

// everyTuple is a goal that prints the tuples of a constraint over M, X and Y within a box.
// The constraint is posted first, on variables without domains.
func everyTuple(key, constraint string, b conformance.Box) string {
	return fmt.Sprintf(`forall((%s, M in %d .. %d, X in %d .. %d, Y in %d .. %d, label([M, X, Y])), format("tuple %s ~w ~w ~w~n", [M, X, Y]))`,
		constraint, b[0][0], b[0][1], b[1][0], b[1][1], b[2][0], b[2][1], key)
}

func viaProlog(dialect string) conformance.Solver {
	return func(t *testing.T, result *compile.Result, options emit.Options, b conformance.Box) (starts, ends [][3]int64) {
		options.Dialect = dialect
		goal := everyTuple("start", "calendar_start(M, X, Y)", b) + ", " + everyTuple("end", "calendar_end(M, X, Y)", b)
		got := conformance.PrintedTuples(runProlog(t, conformance.Write(t, "prolog", result, options), goal))
		return got["start"], got["end"]
	}
}

func TestTasks(t *testing.T) {
	t.Parallel()
	for _, dialect := range dialects {
		for _, c := range slices.Concat(oracle.Conformance(), oracle.Rated()) {
			t.Run(dialect+" "+c.Name, func(t *testing.T) {
				t.Parallel()
				box := conformance.Around(c)
				want := map[string][][3]int64{}
				var goals []string
				for _, work := range []int64{-1, 0, 1, 2, 4, 7} {
					for ending, resumable := range map[string]bool{"": true, ", false": false} {
						key := fmt.Sprintf("%d,%t", work, resumable)
						goals = append(goals, everyTuple(key, fmt.Sprintf("calendar_task(M, %d, X, Y%s)", work, ending), box))
						if tasks := c.Tasks(oracle.Work(work), resumable); len(tasks) > 0 {
							want[key] = tasks
						}
					}
				}
				module := conformance.Emitted(t, "prolog", c, emit.Options{Dialect: dialect})
				assert.Equal(t, want, conformance.PrintedTuples(runProlog(t, module, strings.Join(goals, ", "))))
			})
		}
	}
}

func TestTasksNeedKnownWork(t *testing.T) {
	t.Parallel()
	for _, dialect := range dialects {
		module := conformance.Emitted(t, "prolog", oracle.Catalog(), emit.Options{Dialect: dialect})
		assert.Equal(t, "instantiation_error\ntype_error(integer,two)\ntype_error(boolean,yes)\n", runProlog(t, module, `
			forall(member(Work-Resumable, [_-true, two-true, 2-yes]),
			       catch(calendar_task(_, Work, _, _, Resumable), error(Error, _), (print(Error), nl)))`), dialect)
	}
}

// With a second module loaded, clpfd has a choice between their propagators.
func TestCallsLeaveNoChoicePoints(t *testing.T) {
	t.Parallel()
	for _, dialect := range dialects {
		first := conformance.Emitted(t, "prolog", oracle.Catalog(), emit.Options{Dialect: dialect})
		second := conformance.Emitted(t, "prolog", oracle.Catalog(), emit.Options{Dialect: dialect, Prefix: "other"})
		got := runModules(t, map[string]string{"calendar": first, "other": second}, `
			forall(member(Goal, [
			           calendar_start(1, 2, 3), calendar_end(4, 7, 9), other_start(3, 1, 1),
			           calendar_task(1, 3, 3, 6), calendar_task(3, 0, 2, 2), other_task(1, 3, 3, 6, false),
			           calendar_start(_, _, _), calendar_task(_, 2, _, _), (calendar_task(1, 3, S, _), S = 3)]),
			       (call_cleanup(Goal, Done = true), ( Done == true -> write(d) ; write(Goal) )))`)
		assert.Equal(t, "ddddddddd", got, dialect)
	}
}

func TestPrefixesThatPrologHasTaken(t *testing.T) {
	t.Parallel()
	for _, dialect := range dialects {
		modules := map[string]string{}
		goals := []string{"use_module(library(assoc))", "use_module(library(record))", "machine:machine_start(1, 2, 3)"}
		for _, prefix := range []string{"lists", "user", "system", "clpfd", "assoc", "error", "table", "dynamic", "in", "mod", "prolog", "record", "machine"} {
			modules["of_"+prefix] = conformance.Emitted(t, "prolog", oracle.Catalog(), emit.Options{Dialect: dialect, Prefix: prefix})
			goals = append(goals, fmt.Sprintf(`%s_start(1, 2, 3), \+ %[1]s_end(1, 2, 3), %[1]s_task(1, 3, 3, 6)`, prefix))
		}
		assert.Equal(t, "ok", runModules(t, modules, strings.Join(goals, ", ")+", write(ok)"), dialect)
	}
}

func TestNonCrossablePeriodsAreNotIgnoredSilently(t *testing.T) {
	for _, dialect := range dialects {
		var warnings []string
		options := emit.Options{Dialect: dialect, Prefix: "shift", Warn: func(warning string) { warnings = append(warnings, warning) }}
		conformance.Emitted(t, "prolog", oracle.Catalog(), options)
		assert.Empty(t, warnings)
		module := conformance.Emitted(t, "prolog", oracle.CatalogScheduling(), options)
		assert.Contains(t, module, "% Starts and ends do not see non-crossable periods; use shift_task.")
		assert.Equal(t, []string{"machine 2 has non-crossable periods, which starts and ends do not see; use shift_task"}, warnings)
	}
}

func TestSWIPrunesTasksOnAnyHorizon(t *testing.T) {
	t.Parallel()
	c := oracle.CatalogScheduling()
	c.Up = 1e15
	assert.Equal(t, "1..3\\/9..999999999999997\n1\\/3\n", runProlog(t, conformance.Emitted(t, "prolog", c, emit.Options{}), `
		calendar_task(3, 3, S, _), fd_dom(S, A), print(A), nl,
		calendar_task(M, 3, 3, 6, false), fd_dom(M, B), print(B), nl`))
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
