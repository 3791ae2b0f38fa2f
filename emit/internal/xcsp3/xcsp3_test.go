package xcsp3_test

import (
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
	ace   = xcsp3Solver{"ace/ACE-*.jar", []string{"-s=all", "-xe", "-xc=false", "-ev"}}
	choco = xcsp3Solver{"choco/choco-parsers-*.jar", []string{"-a", "-p", "1"}}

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

func viaXCSP3(s xcsp3Solver, encoding string) conformance.Solver {
	return func(t *testing.T, result *compile.Result, options emit.Options, _ conformance.Box) (starts, ends [][3]int64) {
		list := func(name string) (tuples [][3]int64) {
			options.DAG, options.Encoding = name, encoding
			for _, values := range s.solutions(t, conformance.Write(t, "xcsp3", result, options)) {
				tuples = append(tuples, conformance.ParseTuple(values[:3]))
			}
			conformance.SortTuples(tuples)
			return tuples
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
	for encoding, s := range map[string]xcsp3Solver{"table": ace, "mdd": choco} {
		assert.Len(t, s.solutions(t, conformance.Emitted(t, "xcsp3", c, emit.Options{Encoding: encoding, Tasks: 2})), perTask*perTask, encoding)
	}
}

func TestConformance(t *testing.T) {
	t.Parallel()
	t.Run("ace table", func(t *testing.T) { conformance.Run(t, viaXCSP3(ace, "table")) })
	t.Run("ace points", func(t *testing.T) { conformance.Run(t, viaXCSP3(ace, "points")) })
	t.Run("ace mdd", func(t *testing.T) { conformance.Run(t, viaXCSP3(ace, "mdd")) })
	t.Run("choco points", func(t *testing.T) { conformance.Run(t, viaXCSP3(choco, "points")) })
	t.Run("choco mdd", func(t *testing.T) { conformance.Run(t, viaXCSP3(choco, "mdd")) })
}
