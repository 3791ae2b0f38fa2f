package compile_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/harness"
)

func compiled(b *testing.B, calendar *compile.Calendar, options compile.Options) *compile.Result {
	b.Helper()
	result, err := compile.Compile(calendar, options)
	require.NoError(b, err)
	return result
}

func BenchmarkCompile(b *testing.B) {
	for fleet := harness.Fleet(1000, 1000, 1); b.Loop(); {
		compiled(b, fleet, compile.Options{})
	}
}

func BenchmarkCompileWithSpan(b *testing.B) {
	for fleet := harness.Fleet(1000, 1000, 1); b.Loop(); {
		compiled(b, fleet, compile.Options{Span: new(int64(2500))})
	}
}

func BenchmarkReduce(b *testing.B) {
	for start := compiled(b, harness.Fleet(1000, 1000, 1), compile.Options{}).Start; b.Loop(); {
		start.Reduce()
	}
}

// Two equal calendars of 100,000 periods on a horizon of 10^14 are compiled and compared.
func BenchmarkCompare(b *testing.B) {
	for first, second := harness.Fleet(1, 100_000, 1e6), harness.Fleet(1, 100_000, 1e6); b.Loop(); {
		x, y := compiled(b, first, compile.Options{}), compiled(b, second, compile.Options{})
		require.EqualValues(b, 1e14, x.Horizon.Up)
		require.Nil(b, dag.Compare(x.Start, y.Start))
		require.Nil(b, dag.Compare(x.End, y.End))
	}
}

// ratedFleet has a slow run and an option between each two periods.
func ratedFleet() *compile.Calendar {
	fleet := harness.Fleet(100, 1000, 1)
	for i := range fleet.Machines {
		m := &fleet.Machines[i]
		for _, period := range m.Periods {
			m.Rates = append(m.Rates, compile.Rate{Low: period.Up + 20, Up: period.Up + 100, Percent: 60})
			m.Options = append(m.Options, compile.Option{Low: period.Up + 1, Up: period.Up + 10})
		}
	}
	return fleet
}

func BenchmarkCompileWithRates(b *testing.B) {
	for fleet := ratedFleet(); b.Loop(); {
		compiled(b, fleet, compile.Options{})
	}
}

// 90,000 tasks with setups share a pool of ten, under rates.
func BenchmarkCheckWithStaff(b *testing.B) {
	result := compiled(b, ratedFleet(), compile.Options{})
	var tasks []compile.Task
	for id := int64(11); id <= 100; id++ {
		for start := int64(0); start < result.Horizon.Up; start += 1000 {
			task := compile.Task{Machine: id, Start: start, Work: 50, Staff: staff(1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10)}
			task.Setup = compile.Setup{Length: 5, Kind: compile.WorkingSetup}
			task.End, _ = result.EndOf(task)
			tasks = append(tasks, task)
		}
	}
	for b.Loop() {
		require.NotEmpty(b, result.Check(nil, tasks))
	}
}
