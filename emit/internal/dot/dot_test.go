package dot_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func TestGraphvizRendersEveryArc(t *testing.T) {
	t.Parallel()
	const name = `<b>"Fräse" \N &amp; --> */`
	for i, c := range oracle.Conformance() {
		result := harness.Compile(t, c, compile.Options{Span: new(int64(2)), Reduce: i%2 == 1})
		result.Machines[0].Name = name
		dir := harness.Folder(t, map[string]string{"a.dot": conformance.Write(t, "dot", result, emit.Options{Source: conformance.Hostile})})
		svg, warnings := harness.Dot.Run(t, dir, "-Tsvg", "a.dot")
		assert.Empty(t, warnings, c.Name)
		texts := conformance.Texts(t, svg)
		labels := regexp.MustCompile(`(?m)^-?\d+\.\.-?\d+$`).FindAllString(strings.Join(texts, "\n"), -1)
		assert.Len(t, labels, result.Start.NumArcs()+result.End.NumArcs()+result.Span.NumArcs(), c.Name)
		if i == 0 {
			assert.Subset(t, texts, []string{name, "machine", "start DAG", "rs = vs + 3", "re = ve + 2", "re = rs + 4", "true"})
		}
	}
}

func TestProgressShowsItsSlopes(t *testing.T) {
	t.Parallel()
	result := harness.Compile(t, oracle.Rated()[0], compile.Options{Machines: []int64{1}, Span: new(int64(2)), MinRun: 2})
	assert.Subset(t, layOut(t, result, emit.Options{DAG: "progress"}).texts,
		[]string{"progress DAG", "span DAG for work 2, min_run 2", "p = 60 * r + 0", "p = 120", "p = 60 * r - 120", "p = 150 * r - 1010"})
}

// A layout is what Graphviz makes of a result. Lengths are in inches.
type layout struct {
	width, height float64
	nodes         map[string][]position // by label, in order of the DAG
	texts         []string
}

type position struct{ x, y float64 }

func layOut(t *testing.T, result *compile.Result, options emit.Options) layout {
	t.Helper()
	dir := harness.Folder(t, map[string]string{"a.dot": conformance.Write(t, "dot", result, options)})
	_, warnings := harness.Dot.Run(t, dir, "-Tplain", "-Tsvg", "-O", "a.dot")
	assert.Empty(t, warnings)
	l := layout{nodes: map[string][]position{}, texts: conformance.Texts(t, harness.Read(t, dir, "a.dot.svg"))}
	number := func(text string) float64 {
		value, err := strconv.ParseFloat(text, 64)
		require.NoError(t, err)
		return value
	}
	for line := range strings.Lines(harness.Read(t, dir, "a.dot.plain")) {
		fields := strings.Fields(line)
		switch fields[0] {
		case "graph":
			l.width = number(fields[2])
			l.height = number(fields[3])
		case "node":
			l.nodes[fields[6]] = append(l.nodes[fields[6]], position{x: number(fields[2]), y: number(fields[3])})
		}
	}
	return l
}

func TestCatalogRunsFromTheTopDown(t *testing.T) {
	t.Parallel()
	l := layOut(t, harness.Compile(t, oracle.Catalog(), compile.Options{}), emit.Options{})
	assert.Greater(t, l.nodes["m"][0].y, l.nodes["vs"][0].y)
	for _, node := range l.nodes["rs"] {
		assert.Equal(t, l.nodes["rs"][0].y, node.y)
	}
}

func TestManyPathsReadDownwards(t *testing.T) {
	t.Parallel()
	file, err := source.Open(harness.Path("docs", "examples", "factory.yaml"))
	require.NoError(t, err)
	for _, to := range []string{"2027-04-04", "2027-06-20"} {
		calendar, err := input.Read(file, input.Options{To: to})
		require.NoError(t, err)
		result, err := compile.Compile(calendar, compile.Options{})
		require.NoError(t, err)

		l := layOut(t, result, emit.Options{})
		assert.Less(t, l.width, 12.0)
		assert.Subset(t, l.texts, []string{"Mon 2027-03-22 06:00 to 11:45", "Mon 2027-03-22 22:00 to Tue 2027-03-23 05:45"})
		starts := l.nodes["rs"]
		require.Greater(t, len(starts), 30)
		for i := 1; i < len(starts); i++ {
			require.Equal(t, starts[0].x, starts[i].x)
			require.Less(t, starts[i].y, starts[i-1].y-0.5, "paths come in order, and apart")
		}
	}
}

func TestListTellsWhereSharedNodesLead(t *testing.T) {
	t.Parallel()
	var periods []compile.Period
	for day := range int64(12) {
		periods = append(periods, compile.Period{Low: 10 * day, Up: 10*day + 2})
	}
	calendar := &compile.Calendar{
		Horizon:  &dag.Interval{Up: 120},
		Machines: []compile.Machine{{ID: 1, Periods: periods}, {ID: 3, Periods: periods[:11]}, {ID: 5, Periods: periods}},
	}
	result, err := compile.Compile(calendar, compile.Options{Reduce: true})
	require.NoError(t, err)
	l := layOut(t, result, emit.Options{DAG: "start"})
	assert.Len(t, l.nodes["vs"], 2)
	assert.Subset(t, l.texts, []string{"as for 1..1", "as above:"})
	assert.Equal(t, 2, strings.Count(fmt.Sprintln(l.texts), "rs = vs + 6 "), "once on its arc, and once for machine 3")
}
