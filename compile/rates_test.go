package compile_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func ratedCalendars(seeds uint64) []oracle.Calendar {
	calendars := oracle.Rated()
	for seed := range seeds {
		calendars = append(calendars, oracle.RandomRated(seed))
	}
	return calendars
}

func randomRules(rng *rand.Rand) oracle.Rules {
	return oracle.Rules{MaxPause: rng.Int64N(6) - 1, MinRun: rng.Int64N(6) - 1}
}

// holding lists the (machine, start, end) at which CheckTask accepts a task.
func holding(result *compile.Result, task compile.Task, id int64) (tuples [][3]int64) {
	for task.Start = result.Horizon.Low; task.Start <= result.Horizon.Up; task.Start++ {
		end, err := result.EndOf(task)
		if err != nil {
			end = task.Start + task.Work
		}
		for task.End = end - 1; task.End <= end+1; task.End++ {
			if result.CheckTask(task) == nil {
				tuples = append(tuples, [3]int64{id, task.Start, task.End})
			}
		}
	}
	return tuples
}

func TestSpansAndChecksFollowRatesAndPauseRules(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i, c := range ratedCalendars(300) {
		work := rng.Int64N(9)
		rules := randomRules(rng)
		restated := harness.PauseRules(rules)
		result := harness.Compile(t, c, compile.Options{Span: &work, MaxPause: restated.MaxPause, MinRun: restated.MinRun, Reduce: i%2 == 0})
		want := c.RuledTasks(oracle.Work(work), rules)
		label := fmt.Sprint(c.Name, ", work ", work, ", rules ", rules)
		require.Equal(t, want, harness.Tuples(result.Span), label)
		require.Equal(t, c.Instants(0), harness.Tuples(result.Start), label)
		require.NoError(t, result.CheckDAGs(), label)

		var checked [][3]int64
		for _, m := range result.Machines {
			task := compile.Task{Machine: m.ID, Work: work, MaxPause: restated.MaxPause, MinRun: restated.MinRun}
			checked = append(checked, holding(result, task, m.ID)...)
		}
		require.Equal(t, want, checked, label)
	}
}

func TestCrewsWorkAtTheirLowestRate(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, c := range ratedCalendars(300) {
		crews := c.Crews()
		members := crews[rng.IntN(len(crews))]
		work := rng.Int64N(6)
		rules := randomRules(rng)
		restated := harness.PauseRules(rules)
		var want [][3]int64
		for _, task := range c.RuledCrewTasks(members, work, rules) {
			want = append(want, [3]int64{members[0], task[0], task[1]})
		}
		label := fmt.Sprint(c.Name, ", crew ", members, ", work ", work, ", rules ", rules)
		joint := harness.Compile(t, c, compile.Options{Crew: members, Span: &work, MaxPause: restated.MaxPause, MinRun: restated.MinRun})
		require.Equal(t, want, harness.Tuples(joint.Span), label)
		task := compile.Task{Crew: &compile.Crew{Members: members}, Work: work, MaxPause: restated.MaxPause, MinRun: restated.MinRun}
		require.Equal(t, want, holding(harness.Compile(t, c, compile.Options{}), task, members[0]), label)
	}
}

func TestProgressSumsTheRates(t *testing.T) {
	for _, c := range ratedCalendars(150) {
		result := harness.Compile(t, c, compile.Options{Progress: true})
		want := c.Progress()
		require.Equal(t, want, harness.Walk(harness.Nodes(result.Progress)), c.Name)
		require.Equal(t, want, harness.Tuples(result.Progress.Reduce()), c.Name)
		for _, tuple := range want {
			require.NoError(t, result.CheckTuple(compile.Progress, tuple), c.Name)
		}
		require.Error(t, result.CheckTuple(compile.Progress, dag.Tuple{want[0][0], c.Low, 1}))
	}
}

func TestBuyingOpensOptions(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for _, c := range ratedCalendars(200) {
		result := harness.Compile(t, c, compile.Options{})
		c.Machines = slices.Clone(c.Machines)
		for range 2 { // the second round buys from what the first has left
			var bought []compile.Purchase
			for i, m := range c.Machines {
				for _, option := range m.Options {
					requireFrees(t, result, m, option)
					if rng.IntN(2) == 0 {
						bought = append(bought, compile.Purchase{Machine: m.ID, Start: option.Low, End: option.Up + 1})
						c.Machines[i] = c.Machines[i].Buy(option.Low)
					}
				}
			}
			var err error
			result, err = result.Buy(bought)
			require.NoError(t, err)
			spans, err := result.SpanDAG(3)
			require.NoError(t, err)
			require.Equal(t, c.Tasks(oracle.Work(3), true), harness.Tuples(spans), c.Name)
			require.Equal(t, c.Instants(1), harness.Tuples(result.End), c.Name)
		}
	}
}

func requireFrees(t *testing.T, result *compile.Result, m oracle.Machine, option oracle.Option) {
	t.Helper()
	var want []dag.Interval
	for date := option.Low; date <= option.Up; date++ {
		if m.Buy(option.Low).Free(date) {
			want = dag.Append(want, dag.Interval{Low: date, Up: date})
		}
	}
	timetable, _ := result.Machine(m.ID)
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(timetable.Frees(compile.Option(option))))
}

func oneRated(horizon dag.Interval, rates ...compile.Rate) *compile.Calendar {
	return &compile.Calendar{Horizon: &horizon, Machines: []compile.Machine{{ID: 1, Rates: rates}}}
}

func TestKnownEndsUnderRates(t *testing.T) {
	horizon := dag.Interval{Up: 20}
	broken := oneRated(horizon, compile.Rate{Up: 5, Percent: 60})
	broken.Machines[0].Periods = []compile.Period{{Low: 2, Up: 3}}
	for calendar, tasks := range map[*compile.Calendar][][3]int64{ // work, start, end
		oneRated(horizon, compile.Rate{Up: 20, Percent: 60}):  {{1, 0, 2}, {2, 0, 4}, {3, 0, 5}},
		oneRated(horizon, compile.Rate{Up: 20, Percent: 150}): {{3, 0, 2}, {4, 0, 3}},
		broken: {{1, 0, 2}, {1, 1, 5}, {1, 4, 6}, {1, 5, 7}, {1, 6, 7}},
	} {
		result, err := compile.Compile(calendar, compile.Options{})
		require.NoError(t, err)
		for _, task := range tasks {
			end, err := result.EndOf(compile.Task{Machine: 1, Work: task[0], Start: task[1]})
			require.NoError(t, err)
			assert.Equal(t, task[2], end, task)
		}
	}
}

func TestRatesCostTheirChangesOrAreRefusedByName(t *testing.T) {
	const far = compile.MaxValue
	night := oneRated(dag.Interval{Up: far}, compile.Rate{Low: 1e9, Up: 2e9, Percent: 60})
	result, err := compile.Compile(night, compile.Options{Span: new(int64(1000))})
	require.NoError(t, err)
	assert.Equal(t, 6, result.Progress.NumNodes())
	assert.Less(t, result.Span.NumNodes(), 1400)
	assert.NoError(t, result.CheckTask(compile.Task{Machine: 1, Work: 1e14, End: 1e14 + 4e8 + 1}))
	_, err = result.SpanDAG(1e8)
	assert.ErrorContains(t, err, "more than 5 million paths; use the progress DAG")
	assert.ErrorContains(t, result.CheckTask(compile.Task{Machine: 1, Work: 1e17}), "beyond ±10^15")

	fast := oneRated(dag.Interval{Low: -far, Up: far}, compile.Rate{Low: -far, Up: far, Percent: 1000})
	_, err = compile.Compile(fast, compile.Options{})
	assert.ErrorContains(t, err, "the progress of machine 1 would overflow")

	slow, err := compile.Compile(oneRated(*fast.Horizon, compile.Rate{Low: -far, Up: far, Percent: 1}), compile.Options{Span: new(int64(far))})
	require.NoError(t, err)
	assert.Zero(t, slow.Span.Count().Sign())
	assert.ErrorContains(t, slow.CheckTask(compile.Task{Machine: 1, Work: far}), "ends at 1990000000000001, not 0")
}

func TestClassesSeeRatesAndOptionsButNotNamesOfRates(t *testing.T) {
	stop := []compile.Period{{Low: 4, Up: 5}}
	result, err := compile.Compile(&compile.Calendar{Horizon: &dag.Interval{Up: 9}, Machines: []compile.Machine{
		{ID: 1, Periods: stop},
		{ID: 2, Periods: stop, Rates: []compile.Rate{{Low: 4, Up: 5, Percent: 60}, {Up: 2, Percent: 100}}},
		{ID: 3, Periods: stop, Rates: []compile.Rate{{Up: 3, Percent: 60}}},
		{ID: 4, Periods: stop, Rates: []compile.Rate{{Up: 1, Percent: 60, Name: "a"}, {Low: 2, Up: 4, Percent: 60, Name: "b"}}},
		{ID: 5, Periods: stop},
		{ID: 6, Options: []compile.Option{{Low: 4, Up: 5}}},
	}}, compile.Options{})
	require.NoError(t, err)
	assert.Equal(t, "[1..2 3..4 5..5 6..6]", fmt.Sprint(result.Classes))
	assert.Len(t, slices.Collect(result.Start.Arcs(result.Start.Root())), 1, "starts see neither")
	rated, _ := result.FirstRated()
	assert.EqualValues(t, 3, rated.ID)
	optional, _ := result.FirstOption()
	assert.EqualValues(t, 6, optional.ID)
}

func TestWrongRatesOptionsAndRulesAreRefused(t *testing.T) {
	for want, change := range map[string]func(*compile.Machine, *compile.Task){
		"rate 0: 0% is no rate":    func(m *compile.Machine, _ *compile.Task) { m.Rates = []compile.Rate{{}} },
		"rate 0: 1001% is no rate": func(m *compile.Machine, _ *compile.Task) { m.Rates = []compile.Rate{{Percent: 1001}} },
		"option 0: low 1 is above": func(m *compile.Machine, _ *compile.Task) { m.Options = []compile.Option{{Low: 1}} },
		"options 0..2 and 2..3 overlap": func(m *compile.Machine, _ *compile.Task) {
			m.Options = []compile.Option{{Low: 2, Up: 3}, {Up: 2}}
		},
		"max_pause is -1":        func(_ *compile.Machine, t *compile.Task) { t.MaxPause = new(int64(-1)) },
		"min_run is -1":          func(_ *compile.Machine, t *compile.Task) { t.MinRun = -1 },
		"length -1 is negative":  func(_ *compile.Machine, t *compile.Task) { t.Setup.Length = -1 },
		"setup is on machine 7":  func(_ *compile.Machine, t *compile.Task) { t.Setup.Machine = new(int64(7)) },
		"but is not exclusive":   func(_ *compile.Machine, t *compile.Task) { t.Setup.Length, t.NonExclusive = 1, true },
		"needs 2 of a pool of 1": func(_ *compile.Machine, t *compile.Task) { t.Staff = staff(2, 0) },
		"pool of staff twice":    func(_ *compile.Machine, t *compile.Task) { t.Staff = staff(1, 0, 0) },
		"there is no machine 7":  func(_ *compile.Machine, t *compile.Task) { t.Staff = staff(1, 7) },
	} {
		calendar := &compile.Calendar{Machines: make([]compile.Machine, 1), Tasks: make([]compile.Task, 1)}
		change(&calendar.Machines[0], &calendar.Tasks[0])
		assert.ErrorContains(t, calendar.Validate(), want)
	}
	_, err := compile.Compile(oneRated(dag.Interval{}), compile.Options{MinRun: 2})
	assert.ErrorContains(t, err, "give its work too")
}
