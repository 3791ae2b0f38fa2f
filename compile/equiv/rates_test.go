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

// firstMachine returns a rated calendar with one machine, and a copy to change.
func firstMachine(seed uint64) (a, b oracle.Calendar) {
	a = oracle.RandomRated(seed)
	a.Machines = a.Machines[:1]
	b = a
	b.Machines = slices.Clone(a.Machines)
	return a, b
}

func compare(t *testing.T, a, b oracle.Calendar, options equiv.Options) equiv.Verdict {
	t.Helper()
	compiled := equiv.Compiled("b", harness.Compile(t, b, compile.Options{}))
	verdict, err := equiv.Compare(equiv.Calendar("a", harness.Calendar(a)), compiled, options)
	require.NoError(t, err, a.Name)
	require.NotContains(t, verdict.String(), "<nil>")
	return verdict
}

// withinHorizon drops the options that reach outside the horizon.
func withinHorizon(c oracle.Calendar) []oracle.Option {
	return slices.DeleteFunc(slices.Clone(c.Machines[0].Options), func(o oracle.Option) bool { return o.Low < c.Low || o.Up > c.Up })
}

func allBought(c oracle.Calendar) oracle.Calendar {
	c.Machines = slices.Clone(c.Machines)
	c.Machines[0].Options = nil
	return c
}

func TestAnyChangeOfRateHasAWitness(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	outcomes := map[string]int{}
	for seed := range uint64(400) {
		a, b := firstMachine(seed)
		a.Machines[0].Options = withinHorizon(a)
		b.Machines[0].Options = a.Machines[0].Options
		date := a.Low + rng.Int64N(a.Up-a.Low+1)
		b.Machines[0].Rates = append(slices.Clone(a.Machines[0].Rates), oracle.Rate{Low: date, Up: date, Percent: 70})
		var options equiv.Options
		if seed%2 == 0 && len(a.Machines[0].Options) == 0 {
			options.Horizon = &dag.Interval{Low: min(a.Low+2, a.Up), Up: a.Up}
		}
		w := compare(t, a, b, options).Witness
		if options.Horizon != nil {
			a.Low, b.Low = options.Horizon.Low, options.Horizon.Low
		}
		same := slices.Equal(allBought(a).Progress(), allBought(b).Progress())
		require.Equal(t, same, w == nil, "seed %d", seed)
		switch {
		case w == nil:
			outcomes["same"]++
			continue
		case w.NeedsOptions:
			outcomes["once bought"]++
			a, b = allBought(a), allBought(b)
		default:
			outcomes["different"]++
		}
		require.Equal(t, compile.Progress, w.Relation)
		require.Equal(t, date+1, w.Tuple[1])
		require.Equal(t, w.InA, slices.Contains(a.Progress(), [3]int64(w.Tuple)), "seed %d", seed)
		require.Equal(t, !w.InA, slices.Contains(b.Progress(), [3]int64(w.Tuple)), "seed %d", seed)
	}
	assert.Len(t, outcomes, 3)
}

// Only whether a stop can be crossed differs, which progress does not show.
func TestTasksUnderRatesAgreeWithTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	percents := []int64{1, 7, 30, 60, 100, 150, 340, 1000}
	var same, beyondTwo int
	for range 300 {
		a := oracle.Calendar{Low: 0, Up: 7, Machines: []oracle.Machine{{ID: 1}}}
		for date := range a.Up {
			a.Machines[0].Rates = append(a.Machines[0].Rates, oracle.Rate{Low: date, Up: date, Percent: percents[rng.IntN(len(percents))]})
		}
		date := 1 + rng.Int64N(5)
		a.Machines[0].Periods = []oracle.Period{{Low: date, Up: date}}
		b := a
		b.Machines = slices.Clone(a.Machines)
		b.Machines[0].Periods = []oracle.Period{{Low: date, Up: date}, {Low: date, Up: date, NonCrossable: true}}

		want := true
		for work := range int64(71) {
			want = want && slices.Equal(a.Tasks(oracle.Work(work), true), b.Tasks(oracle.Work(work), true))
		}
		w := compare(t, a, b, equiv.Options{Tasks: true}).Witness
		require.Equal(t, want, w == nil, "%v", a)
		if w == nil {
			same++
			continue
		}
		require.True(t, a.Machines[0].Task(w.Work, w.Tuple[1], w.Tuple[2], true))
		require.False(t, b.Machines[0].Task(w.Work, w.Tuple[1], w.Tuple[2], true))
		if w.Work > 2 {
			beyondTwo++
		}
	}
	assert.Positive(t, same)
	assert.Positive(t, beyondTwo)
}

func TestOptionsAreComparedByWhatTheyFree(t *testing.T) {
	calendar := func(periods []oracle.Period, options ...oracle.Option) oracle.Calendar {
		return oracle.Calendar{Low: 0, Up: 12, Machines: []oracle.Machine{{ID: 1, Periods: periods, Options: options}}}
	}
	saturday := oracle.Option{Low: 8, Up: 9}
	offered := calendar(nil, saturday)
	for want, other := range map[string]oracle.Calendar{
		"it has no option on those dates":    calendar([]oracle.Period{{Low: 8, Up: 9}}),
		"its option there runs from 8 to 9":  calendar(nil, oracle.Option{Low: 8, Up: 8}, oracle.Option{Low: 9, Up: 9}),
		"its option there frees other dates": calendar([]oracle.Period{{Low: 9, Up: 9}}, saturday),
	} {
		verdict := compare(t, offered, other, equiv.Options{})
		assert.Contains(t, verdict.String(), "A (a) has an option on machine 1 from 8 to 10\nB (b) does not: "+want)
		assert.Equal(t, &equiv.Witness{Witness: dag.Witness{Tuple: dag.Tuple{1, 8, 10}, InA: true}, IsOption: true}, verdict.Witness)
		assert.NotNil(t, compare(t, other, offered, equiv.Options{}).Witness)
	}
	renamed := calendar(nil, oracle.Option{Low: 8, Up: 9, Name: "saturday"}, oracle.Option{Low: 20, Up: 21})
	assert.Equal(t, "equivalent: both admit the same 11 start tuples and 11 end tuples, and the same options", compare(t, offered, renamed, equiv.Options{}).String())
}

func TestTablesOfTasksAgreeWithTheDefinition(t *testing.T) {
	for seed := range uint64(60) {
		c := oracle.RandomRated(seed)
		work := int64(seed % 4)
		var tasks []dag.Tuple
		for _, task := range c.Tasks(oracle.Work(work), true) {
			tasks = append(tasks, task)
		}
		if len(tasks) < 2 {
			continue
		}
		judge := func(tasks []dag.Tuple) *equiv.Witness {
			spans, err := dag.FromTuples([3]string{"m", "rs", "re"}, tasks)
			require.NoError(t, err)
			table := equiv.TaskTuples("b", map[int64]*dag.DAG{work: spans})
			verdict, err := equiv.Compare(equiv.Calendar("a", harness.Calendar(c)), table, equiv.Options{})
			require.NoError(t, err)
			return verdict.Witness
		}
		require.Nil(t, judge(tasks), "seed %d", seed)
		i := int(seed) % len(tasks)
		want := &equiv.Witness{Witness: dag.Witness{Tuple: tasks[i], InA: true}, Relation: compile.Spans, Work: work}
		tasks[i][2]++
		require.Equal(t, want, judge(tasks), "seed %d", seed)
	}
}
