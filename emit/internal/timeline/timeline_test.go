package timeline_test

import (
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

func timeline(t *testing.T, result *compile.Result, tasks ...compile.Task) string {
	t.Helper()
	var svg strings.Builder
	require.NoError(t, emit.Timeline(&svg, result, emit.TimelineOptions{Source: conformance.Hostile, Tasks: tasks, Violations: result.Check(nil, tasks)}))
	return svg.String()
}

func TestShortTimelineIsAGrid(t *testing.T) {
	result := harness.Compile(t, oracle.CatalogScheduling(), compile.Options{Machines: []int64{2}})
	result.Machines[0].Name = conformance.Hostile
	svg := timeline(t, result,
		compile.Task{Name: "<a>", Machine: 2, Start: 5, End: 9, Work: 2}, compile.Task{Name: conformance.Hostile, Machine: 2, Start: 9, End: 10, Work: 2})
	assert.Contains(t, strings.Join(conformance.Texts(t, svg), " "), " 1 2 3 4 5 6 7 <a> ", "the virtual dates, then the first task")
	for class, want := range map[string]int{"non-crossable": 1, "task": 1, "wrong": 1, "worked": 3} {
		assert.Equal(t, want, strings.Count(svg, `class="`+class+`"`), class)
	}
}

func TestLongTimelineHasAnAxis(t *testing.T) {
	short, _ := compile.Compile(harness.Fleet(2, 50, 1), compile.Options{})
	long, _ := compile.Compile(harness.Fleet(2, 50, 1e9), compile.Options{})
	assert.Less(t, len(timeline(t, long)), len(timeline(t, short))*5/4)
	assert.Subset(t, conformance.Texts(t, timeline(t, short)), []string{"0", "5000"})

	short.Clock, _ = compile.ParseClock("2027-01-01", "10m", "Europe/Berlin")
	assert.Subset(t, conformance.Texts(t, timeline(t, short, compile.Task{Name: "shaft", Machine: 1, Start: 0, End: 1, Work: 1})), []string{"Feb 2027", "Nov 2027", "shaft"})
}
