package xcsp3_test

import (
	"fmt"
	"io"
	"regexp"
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

// An xcsp3Solver is a jar of pycsp3's, with the flags that print every solution.
type xcsp3Solver struct {
	jar   string
	flags []string
}

var (
	ace   = xcsp3Solver{jar: "ace/ACE-*.jar", flags: []string{"-s=all", "-xe", "-xc=false", "-ev"}}
	choco = xcsp3Solver{jar: "choco/choco-parsers-*.jar", flags: []string{"-a", "-p", "1"}}

	instantiation = regexp.MustCompile(`(?s)<instantiation([^>]*)>.*?<values>(.*?)</values>`)
)

// solutions returns the values of each solution, in the order of declaration.
func (s xcsp3Solver) solutions(t *testing.T, instance string) (values [][]string) {
	t.Helper()
	stdout, _ := harness.Java.Run(t, harness.Folder(t, map[string]string{"calendar.xml": instance}),
		append([]string{"-XX:TieredStopAtLevel=1", "-jar", harness.Jar(t, s.jar), "calendar.xml"}, s.flags...)...)
	require.Regexp(t, `s (UN)?SATISFIABLE`, stdout)
	seen := map[string]bool{}
	for _, match := range instantiation.FindAllStringSubmatch(stdout, -1) {
		// Both print the last solution again, under the id that it had.
		if !seen[match[1]] {
			values = append(values, strings.Fields(match[2]))
		}
		seen[match[1]] = true
	}
	return values
}

// tuples returns in order the first three values of each solution.
func (s xcsp3Solver) tuples(t *testing.T, instance string) (tuples [][3]int64) {
	t.Helper()
	for _, values := range s.solutions(t, instance) {
		tuples = append(tuples, conformance.ParseTuple(values[:3]))
	}
	conformance.SortTuples(tuples)
	return tuples
}

func viaXCSP3(s xcsp3Solver, encoding string) conformance.Solver {
	return func(t *testing.T, result *compile.Result, options emit.Options, _ conformance.Box) (starts, ends [][3]int64) {
		list := func(name string) [][3]int64 {
			options.DAG = name
			options.Encoding = encoding
			return s.tuples(t, conformance.Write(t, "xcsp3", result, options))
		}
		return list("start"), list("end")
	}
}

func TestXCSP3TasksCanBeCounted(t *testing.T) {
	t.Parallel()
	c := oracle.Calendar{Low: 1, Up: 4, Machines: []oracle.Machine{{ID: 1, Periods: []oracle.Period{{Low: 2, Up: 3}}}, {ID: 3, Periods: []oracle.Period{{Low: 1, Up: 2}}}}}
	perTask := 0
	for _, start := range c.Instants(0) {
		for _, end := range c.Instants(1) {
			if start[0] == end[0] {
				perTask++
			}
		}
	}
	for encoding, s := range map[string]xcsp3Solver{"table": ace, "mdd": choco, "plain": choco} {
		assert.Len(t, s.solutions(t, conformance.Emitted(t, "xcsp3", c, emit.Options{Encoding: encoding, Tasks: 2})), perTask*perTask, encoding)
	}
}

func spanInstance(t *testing.T, c oracle.Calendar, work int64, options emit.Options) string {
	t.Helper()
	return conformance.Write(t, "xcsp3", harness.Compile(t, c, compile.Options{Span: &work, Reduce: work%2 == 1}), options)
}

// A JVM is slow to start, so each pair of solver and encoding gets one calendar.
func TestSpans(t *testing.T) {
	t.Parallel()
	calendars := oracle.Conformance()
	for _, c := range []struct {
		solver   xcsp3Solver
		encoding string
		calendar oracle.Calendar
		work     int64
	}{
		{solver: ace, encoding: "table", calendar: oracle.Rated()[0], work: 3},
		{solver: ace, encoding: "table", calendar: calendars[1], work: 0},
		{solver: ace, encoding: "table", calendar: calendars[0], work: 99},
		{solver: ace, encoding: "plain", calendar: calendars[1], work: 2},
		{solver: ace, encoding: "mdd", calendar: calendars[4], work: 5},
		{solver: choco, encoding: "plain", calendar: calendars[4], work: 4},
		{solver: choco, encoding: "points", calendar: calendars[1], work: 1},
	} {
		instance := spanInstance(t, c.calendar, c.work, emit.Options{Encoding: c.encoding})
		assert.Equal(t, c.calendar.Tasks(oracle.Work(c.work), true), c.solver.tuples(t, instance), "%s, work %d", c.encoding, c.work)
	}
}

// One process reads all the instances, since CPMpy is slow to import.
func TestCPMpyAndPyCSP3(t *testing.T) {
	t.Parallel()
	instances := map[string]string{}
	want := map[string][][3]int64{}
	add := func(instance string, tuples [][3]int64) {
		name := fmt.Sprint(len(instances), ".xml")
		instances[name] = instance
		if len(tuples) > 0 {
			want[name] = tuples
		}
	}
	for _, c := range oracle.Conformance() {
		for _, encoding := range []string{"plain", "points", "mdd"} {
			options := emit.Options{Encoding: encoding, Source: conformance.Hostile}
			for _, work := range []int64{0, 3} {
				add(spanInstance(t, c, work, options), c.Tasks(oracle.Work(work), true))
			}
			for flagend, name := range []string{"start", "end"} {
				options.DAG = name
				add(conformance.Emitted(t, "xcsp3", c, options), c.Instants(int64(flagend)))
			}
		}
	}
	rules := oracle.Rules{MaxPause: 1, MinRun: 2}
	for _, c := range oracle.Rated() {
		ruled := harness.Compile(t, c, compile.Options{Span: new(int64(4)), MaxPause: &rules.MaxPause, MinRun: rules.MinRun})
		add(conformance.Write(t, "xcsp3", ruled, emit.Options{Encoding: "plain"}), c.RuledTasks(oracle.Work(4), rules))
	}
	stdout, _ := harness.CPMpy.Run(t, harness.Folder(t, instances), harness.Path("testdata", "solvers", "xcsp3.py"))
	got := conformance.PrintedTuples(stdout)
	for name, instance := range instances {
		assert.Equal(t, want[name], got[name], instance)
	}
}

func TestPlainSizeFollowsThePeriods(t *testing.T) {
	c := oracle.Catalog()
	c.Up = 1e9
	assert.Less(t, len(conformance.Emitted(t, "xcsp3", c, emit.Options{Encoding: "plain"})), 3000)
}

func TestNonCrossablePeriodsAreNotIgnoredSilently(t *testing.T) {
	var warnings []string
	options := emit.Options{Warn: func(warning string) { warnings = append(warnings, warning) }}
	conformance.Emitted(t, "xcsp3", oracle.Catalog(), options)
	spanInstance(t, oracle.CatalogScheduling(), 3, options)
	assert.Empty(t, warnings)
	assert.Contains(t, conformance.Emitted(t, "xcsp3", oracle.CatalogScheduling(), options), "Starts and ends do not see non-crossable periods")
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0], "machine 2 has non-crossable periods")
}

func TestRefusals(t *testing.T) {
	withSpan := harness.Compile(t, oracle.Catalog(), compile.Options{Span: new(int64(3))})
	assert.ErrorContains(t, emit.Write(io.Discard, "xcsp3", withSpan, emit.Options{DAG: "start"}), "a span takes the place of starts and ends")

	fleet := harness.Fleet(1, 1000, 1)
	for id := range int64(2500) {
		fleet.Machines = append(fleet.Machines, compile.Machine{ID: id + 2, Periods: fleet.Machines[0].Periods})
	}
	result, err := compile.Compile(fleet, compile.Options{})
	require.NoError(t, err)
	assert.ErrorContains(t, emit.Write(io.Discard, "xcsp3", result, emit.Options{Encoding: "plain"}), "the limit is 5 million")
}

func TestConformance(t *testing.T) {
	t.Parallel()
	t.Run("ace table", func(t *testing.T) { conformance.Run(t, viaXCSP3(ace, "table")) })
	t.Run("ace points", func(t *testing.T) { conformance.Run(t, viaXCSP3(ace, "points")) })
	t.Run("ace mdd", func(t *testing.T) { conformance.Run(t, viaXCSP3(ace, "mdd")) })
	t.Run("choco points", func(t *testing.T) { conformance.Run(t, viaXCSP3(choco, "points")) })
	t.Run("choco mdd", func(t *testing.T) { conformance.Run(t, viaXCSP3(choco, "mdd")) })
}
