package timeline

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func TestCrewPausesByItsJointCalendar(t *testing.T) {
	for seed := range uint64(100) {
		c := oracle.Random(seed)
		whole := harness.Compile(t, c, compile.Options{})
		for _, members := range c.Crews() {
			var want []dag.Interval
			for date := c.Low; date <= c.Up; date++ {
				if c.Crew(members...).Free(date) {
					want = append(want, dag.Interval{Low: date, Up: date})
				}
			}
			want = dag.Merge(want)
			task := compile.Task{Crew: &compile.Crew{Members: members}, Start: c.Low, End: c.Up + 1}
			for _, drawn := range [][]int64{members, members[:1]} {
				shown := harness.Compile(t, c, compile.Options{Machines: drawn})
				plan, err := NewPlan(shown, Options{Tasks: []compile.Task{task}, Whole: whole})
				require.NoError(t, err)
				require.Len(t, plan.Rows, len(drawn))
				for _, row := range plan.Rows {
					require.Len(t, row.Lanes, 1)
					require.ElementsMatch(t, want, row.Lanes[0][0].Worked, "seed %d, crew %v", seed, members)
				}
			}
		}
	}
}

func TestOverlappingBarsGetLanes(t *testing.T) {
	result := harness.Compile(t, oracle.Catalog(), compile.Options{Machines: []int64{3}})
	plan, err := NewPlan(result, Options{Tasks: []compile.Task{
		{Name: "c", Machine: 3, Start: 5, End: 7},
		{Name: "a", Machine: 3, Start: 1, End: 5},
		{Name: "b", Machine: 3, Start: 4, End: 6},
		{Name: "mark", Machine: 3, Start: 5, End: 5},
		{Name: "elsewhere", Machine: 1, Start: 1, End: 2},
		{Name: "later", Machine: 3, Start: 20, End: 22},
	}})
	require.NoError(t, err)
	lanes := make([][]string, len(plan.Rows[0].Lanes))
	for i, lane := range plan.Rows[0].Lanes {
		for _, bar := range lane {
			lanes[i] = append(lanes[i], bar.Name)
		}
	}
	assert.Equal(t, [][]string{{"a", "mark", "c"}, {"b"}}, lanes)
}

func TestNamesCoverOnlyStops(t *testing.T) {
	machine := compile.Machine{
		Periods: []compile.Period{{Low: 1, Up: 3}, {Low: 6, Up: 9}},
		Reasons: []compile.Reason{{Low: 8, Up: 8, Name: "fair"}, {Low: 2, Up: 7, Name: "fair"}, {Low: 4, Up: 5, Name: "worked through"}},
	}
	want := []compile.Reason{{Low: 2, Up: 3, Name: "fair"}, {Low: 6, Up: 8, Name: "fair"}}
	assert.Equal(t, want, namedStops(machine.Timetable(), dag.Interval{Up: 20}))
}

func TestWindowKeepsTheColoursOfJobs(t *testing.T) {
	tasks := []compile.Task{
		{Job: "early", Machine: 3, Start: 1, End: 2},
		{Job: "late", Machine: 3, Start: 7, End: 8},
		{Job: "late", Machine: 4, Start: 8, End: 9},
	}
	whole, err := NewPlan(harness.Compile(t, oracle.Catalog(), compile.Options{}), Options{Tasks: tasks})
	require.NoError(t, err)
	assert.NotEqual(t, whole.Bars[0].Paint, whole.Bars[1].Paint)
	assert.Equal(t, whole.Bars[1].Paint, whole.Bars[2].Paint)

	window := compile.Options{Horizon: &dag.Interval{Low: 5, Up: 9}}
	part, err := NewPlan(harness.Compile(t, oracle.Catalog(), window), Options{Tasks: tasks})
	require.NoError(t, err)
	assert.Equal(t, whole.Jobs[1:], part.Jobs)
}
