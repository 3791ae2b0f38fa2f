package compile_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/harness"
)

var allInt64 = dag.Interval{Low: math.MinInt64, Up: math.MaxInt64}

func TestNoMethodPanics(t *testing.T) {
	days, err := compile.ParseClock("2027-03-22", "999d", "Europe/Berlin")
	require.NoError(t, err)
	seconds, err := compile.ParseClock("2027-03-22", "1s", "UTC")
	require.NoError(t, err)
	literal := compile.Timetable{ID: 1, Crossable: []dag.Interval{{Low: 5, Up: 6}, allInt64, {Low: 1}}}
	arguments := []any{
		compile.Task{Machine: 1, End: 1, Work: math.MaxInt64},
		compile.Task{Crew: crewOf(1, 2), End: 1, Work: dag.MaxValue},
		compile.Task{Machine: 1, Start: math.MinInt64, End: math.MaxInt64, Work: 1},
		[]compile.Task{{Start: 1, End: 3, Crew: crewOf(1, 1)}, {Machine: 1, Start: 2, End: 3}},
		compile.Instant{Machine: 1, Virtual: math.MaxInt64, Real: math.MinInt64, End: true},
		compile.Spans, compile.Relation(-1), literal, days, &compile.Clock{},
		time.Unix(math.MaxInt64, 0), time.Unix(math.MinInt64, 0),
	}
	for _, receiver := range []any{
		(*compile.Calendar)(nil), &compile.Calendar{}, compile.Task{}, compile.Relation(9), compile.Spans,
		(*compile.Clock)(nil), &compile.Clock{}, days, seconds,
		(*compile.Finder)(nil), &compile.Finder{}, compile.NewFinder(nil),
		compile.Machine{Periods: []compile.Period{{Low: math.MinInt64, Up: math.MaxInt64}}}, compile.Timetable{}, literal,
		(*compile.Result)(nil), &compile.Result{}, mustCompile(t, pressAndAnn()),
		&compile.Result{Horizon: allInt64, Clock: &compile.Clock{}, Machines: []compile.Timetable{literal}, Start: &dag.DAG{}},
	} {
		harness.CallEveryMethod(t, receiver, arguments...)
	}
}

func TestCompileRefusesWhatWasNeverMade(t *testing.T) {
	_, err := compile.Compile(nil, compile.Options{})
	assert.ErrorContains(t, err, "the calendar is nil")

	calendar := pressAndAnn()
	calendar.Clock = &compile.Clock{}
	_, err = compile.Compile(calendar, compile.Options{})
	assert.ErrorContains(t, err, "clock: the clock has no origin and no unit")

	_, err = compile.Compile(&compile.Calendar{Machines: make([]compile.Machine, compile.MaxMachines+1)}, compile.Options{})
	assert.ErrorContains(t, err, "more than 1 million machines")
}

func TestATimetableLiteralIsMerged(t *testing.T) {
	literal := compile.Timetable{Crossable: []dag.Interval{{Low: 7, Up: 7}, {Low: 2, Up: 2}, {Low: 6, Up: 6}}}
	virtual, ok := literal.Virtual(8, false)
	assert.True(t, ok)
	assert.EqualValues(t, 5, virtual)
	assert.EqualValues(t, 6, literal.Real(5, true))
	assert.Len(t, literal.Stretches(dag.Interval{Low: 1, Up: 9}), 3)
	assert.EqualValues(t, 7, literal.Crossable[0].Low, "the caller's slice stays as it was")
	assert.EqualValues(t, int64(math.MaxInt64), literal.Real(math.MaxInt64-1, false))
}

func TestTimeNeverWrapsAround(t *testing.T) {
	for _, unit := range []string{"1s", "23h", "1d", "999d"} {
		clock, err := compile.ParseClock("2027-03-22", unit, "Europe/Berlin")
		require.NoError(t, err)
		dates := []int64{math.MinInt64, -1 << 61, -compile.MaxValue, -1e9, 0, 1e9, compile.MaxValue, 1 << 61, math.MaxInt64}
		for i := 1; i < len(dates); i++ {
			assert.False(t, clock.Time(dates[i]).Before(clock.Time(dates[i-1])), "%s, date %d", unit, dates[i])
		}
		date, exact := clock.Date(time.Unix(math.MinInt64, 0))
		assert.Negative(t, date)
		assert.False(t, exact)
		assert.NotContains(t, clock.DescribeLength(math.MaxInt64), "-")
	}
}

func TestZoneNames(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	require.NoError(t, err)
	for location, want := range map[*time.Location]string{
		berlin:                                "Europe/Berlin",
		time.UTC:                              "UTC",
		time.FixedZone("", 0):                 "UTC",
		time.FixedZone("CET", 3600):           "+01:00", // the real CET has summer time
		time.FixedZone("UTC", 19800):          "+05:30",
		time.FixedZone("Europe/Berlin", -100): "-000140",
	} {
		clock, err := compile.NewClock(time.Date(2027, 1, 4, 6, 0, 0, 0, location), "1d")
		require.NoError(t, err)
		name, err := clock.Zone()
		assert.NoError(t, err)
		assert.Equal(t, want, name)
	}
}
