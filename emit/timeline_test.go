package emit_test

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit"
)

var painters = []func(io.Writer, *compile.Result, emit.TimelineOptions) error{emit.Timeline, emit.TimelinePage}

func TestTimelineRefusesWhatItCannotDraw(t *testing.T) {
	machines := []compile.Timetable{{ID: 1}}
	for want, result := range map[string]*compile.Result{
		"no result":             nil,
		"no machines":           {},
		"ends before it begins": {Machines: machines, Horizon: dag.Interval{Low: 2, Up: 1}},
		"beyond ±10^15":         {Machines: machines, Horizon: dag.Interval{Low: math.MinInt64, Up: math.MaxInt64}},
	} {
		for _, draw := range painters {
			var out strings.Builder
			require.ErrorContains(t, draw(&out, result, emit.TimelineOptions{}), want)
			assert.Empty(t, out.String())
		}
	}
}

func TestTimelineDrawsLiterals(t *testing.T) {
	minutes, err := compile.ParseClock("2027-01-01", "1m", "Europe/Berlin")
	require.NoError(t, err)
	machines := []compile.Timetable{
		{ID: 2, Name: "saw", Crossable: []dag.Interval{{Low: 7, Up: 8}, {Low: 2, Up: 3}, {Low: 3, Up: 1}, {Low: 3, Up: 7}}},
		{ID: 1, NonCrossable: []dag.Interval{{Low: math.MinInt64, Up: math.MaxInt64}}, Reasons: []compile.Reason{{Low: 9, Up: 0, Name: "none"}}},
	}
	options := emit.TimelineOptions{
		Tasks: []compile.Task{
			{Name: "plank", Machine: 2, Start: 0, End: 5, Work: 3},
			{Machine: 2, Start: math.MinInt64, End: math.MaxInt64},
			{Machine: 2, Start: math.MaxInt64, End: math.MinInt64},
			{Machine: 2, Start: math.MinInt64, End: math.MinInt64},
			{Machine: 9},
			{Crew: &compile.Crew{}},
			{Job: "a", Machine: 2, Start: 9, End: 10, Setup: compile.Setup{Length: math.MaxInt64, Kind: compile.WorkingSetup}},
			{Job: "b", Machine: 1, Start: math.MinInt64, End: 10, Setup: compile.Setup{Length: 5, Kind: -1}},
			{Job: "c", Machine: 2, Start: 1, End: math.MaxInt64, Staff: &compile.Staff{Pools: []compile.Pool{{Machines: []int64{2}, Count: 1}}}},
			{Machine: 2, End: 5, Staff: &compile.Staff{Pools: []compile.Pool{{}, {Machines: []int64{9}, Count: -1}}}},
			{Crew: &compile.Crew{Members: []int64{1, 1, 9}}, End: 3},
		},
		Instants:   []compile.Instant{{Machine: 9, End: true}},
		Violations: []compile.Violation{{Field: "tasks", Index: 99}, {Field: "other"}, {Field: "tasks", Other: -1, HasOther: true}},
		Bought:     []compile.Purchase{{Machine: 9}, {Machine: 2, Start: math.MaxInt64, End: math.MinInt64}},
		Due:        map[string]int64{"a": math.MinInt64, "b": math.MaxInt64, "c": 0, "": 1},
	}
	for _, clock := range []*compile.Clock{nil, {}, minutes} {
		for i, up := range []int64{0, 9, 500, compile.MaxValue} {
			options.Whole = []*compile.Result{{}, nil}[i%2]
			for _, draw := range painters {
				var out strings.Builder
				result := &compile.Result{Machines: machines, Clock: clock, Horizon: dag.Interval{Up: up}}
				require.NoError(t, draw(&out, result, options))
				assert.Contains(t, out.String(), "saw")
				assert.Contains(t, out.String(), "plank")
				assert.NotRegexp(t, `"-?(NaN|\+?Inf)"|width="-`, out.String())
			}
		}
	}
}
