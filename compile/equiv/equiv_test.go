package equiv_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/equiv"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// withOneMorePeriod adds a period, most often a non-crossable one, to the first machine.
func withOneMorePeriod(c oracle.Calendar, rng *rand.Rand) oracle.Calendar {
	date := c.Low - 2 + rng.Int64N(c.Up-c.Low+4)
	period := oracle.Period{Low: date, Up: date, NonCrossable: rng.IntN(5) > 0}
	c.Machines = slices.Clone(c.Machines)
	c.Machines[0].Periods = append(slices.Clone(c.Machines[0].Periods), period)
	return c
}

func sameInstants(a, b oracle.Calendar) bool {
	return slices.Equal(a.Instants(0), b.Instants(0)) && slices.Equal(a.Instants(1), b.Instants(1))
}

func sameTasks(a, b oracle.Calendar) bool {
	for work := range a.Up - a.Low + 2 {
		for _, resumable := range []bool{true, false} {
			if !slices.Equal(a.Tasks(oracle.Work(work), resumable), b.Tasks(oracle.Work(work), resumable)) {
				return false
			}
		}
	}
	return true
}

func TestVerdictsAgreeWithTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	witnessWorks := map[int64]bool{}
	for seed := range uint64(400) {
		a := oracle.Random(seed)
		a.Machines = a.Machines[:1]
		b := withOneMorePeriod(a, rng)
		sideA := equiv.Calendar("a", harness.Calendar(a))
		sideB := equiv.Compiled("b", harness.Compile(t, b, compile.Options{}))
		var options equiv.Options
		if seed%2 == 0 {
			a.Low = min(a.Low+2, a.Up)
			b.Low = a.Low
			options.Horizon = &dag.Interval{Low: a.Low, Up: a.Up}
		}
		plain, err := equiv.Compare(sideA, sideB, options)
		require.NoError(t, err)
		require.Equal(t, sameInstants(a, b), plain.Witness == nil, "seed %d: %v", seed, plain)

		options.Tasks = true
		verdict, err := equiv.Compare(sideA, sideB, options)
		require.NoError(t, err)
		require.Equal(t, sameInstants(a, b) && sameTasks(a, b), verdict.Witness == nil, "seed %d: %v", seed, verdict)
		require.NotContains(t, verdict.String(), "<nil>")

		w := verdict.Witness
		if w != nil && w.Relation == compile.Spans {
			require.Equal(t, w.InA, a.Machines[0].Task(w.Work, w.Tuple[1], w.Tuple[2], true), "seed %d", seed)
			require.Equal(t, !w.InA, b.Machines[0].Task(w.Work, w.Tuple[1], w.Tuple[2], true), "seed %d", seed)
			require.Contains(t, plain.Warnings[len(plain.Warnings)-1], "Options.Tasks compares", "seed %d", seed)
			witnessWorks[w.Work] = true
		}
	}
	assert.Len(t, witnessWorks, 3, "each of the three works should have been needed")
}

func TestNoVerdict(t *testing.T) {
	result := harness.Compile(t, oracle.Catalog(), compile.Options{})
	compiled := equiv.Compiled("c", result)
	tuples := equiv.Tuples("t", result.Start, result.End)
	edited := *result
	edited.Machines = harness.Compile(t, oracle.CatalogScheduling(), compile.Options{Machines: []int64{1}}).Machines
	within := func(low, up int64) equiv.Options { return equiv.Options{Horizon: &dag.Interval{Low: low, Up: up}} }

	for _, c := range []struct {
		side    equiv.Side
		options equiv.Options
		want    string
	}{
		{side: compiled, options: within(100, 200), want: "compiled for the horizon 1..9, which does not cover 100..200"},
		{side: compiled, options: within(5, 10), want: "does not cover 5..10; keep Options.Horizon within it"},
		{side: compiled, options: within(5, 4), want: "ends before it begins"},
		{side: tuples, options: within(100, 200), want: "neither t nor t has a tuple to compare"},
		{side: tuples, options: equiv.Options{Tasks: true}, want: "t: it has no periods"},
		{side: equiv.Compiled("e", &edited), options: equiv.Options{Tasks: true}, want: "the periods contradict the start DAG"},
		{side: compiled, options: equiv.Options{Relations: []compile.Relation{compile.Spans}}, want: "takes starts and ends"},
		{side: equiv.Side{}, want: "the calendar is nil"},
		{side: equiv.Compiled("n", nil), want: "neither a start nor an end DAG"},
		{side: equiv.Tuples("z", &dag.DAG{}, nil), want: "its start DAG has no nodes"},
	} {
		_, err := equiv.Compare(c.side, c.side, c.options)
		require.ErrorContains(t, err, c.want)
		assert.NotContains(t, err.Error(), "--")
	}
}

func TestWarnsOfWhatEqualNumbersHide(t *testing.T) {
	side := func(zone string, names ...string) equiv.Side {
		clock, err := compile.ParseClock("2027-01-04", "1d", zone)
		require.NoError(t, err)
		machines := []compile.Machine{{ID: 1, Name: names[0]}, {ID: 2, Name: names[1]}}
		return equiv.Calendar(zone, &compile.Calendar{Horizon: &dag.Interval{Up: 365}, Clock: clock, Machines: machines})
	}
	verdict, err := equiv.Compare(side("Europe/Berlin", "lathe", "mill"), side("Africa/Lagos", "mill", "lathe"), equiv.Options{})
	require.NoError(t, err)
	assert.Nil(t, verdict.Witness)
	require.Len(t, verdict.Warnings, 2)
	assert.Contains(t, verdict.Warnings[0], "dates are compared as numbers")
	assert.Contains(t, verdict.Warnings[1], `"lathe" is machine 1 in A and machine 2 in B`)
}
