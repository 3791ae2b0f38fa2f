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

func staff(count int64, machines ...int64) *compile.Staff {
	return &compile.Staff{Pools: []compile.Pool{{Machines: machines, Count: count}}}
}

// plant has a press with a lunch break, a night and an evening to buy, a slow oven,
// and two operators whose shifts overlap on 6..7.
func plant(t *testing.T) *compile.Result {
	t.Helper()
	result, err := compile.Compile(&compile.Calendar{Horizon: &dag.Interval{Up: 40}, Machines: []compile.Machine{
		{
			ID: 1, Name: "press", Periods: []compile.Period{{Low: 4, Up: 4}, {Low: 12, Up: 19}},
			Options: []compile.Option{{Low: 10, Up: 11, Name: "evening"}, {Low: 30, Up: 31}},
		},
		{ID: 2, Name: "oven", Rates: []compile.Rate{{Low: 20, Up: 29, Percent: 50, Name: "night"}}},
		{ID: 7, Periods: []compile.Period{{Low: 8, Up: 19}}},
		{ID: 8, Periods: []compile.Period{{Up: 5}, {Low: 14, Up: 19, NonCrossable: true}}},
	}}, compile.Options{})
	require.NoError(t, err)
	return result
}

func TestABrokenScheduleForEachRule(t *testing.T) {
	press := func(start, end, work int64) compile.Task {
		return compile.Task{Machine: 1, Start: start, End: end, Work: work}
	}
	with := func(task compile.Task, change func(*compile.Task)) compile.Task {
		change(&task)
		return task
	}
	setUp := func(task compile.Task, length int64, kind compile.SetupKind) compile.Task {
		task.Setup = compile.Setup{Length: length, Kind: kind}
		return task
	}
	staffed := func(machine, start, end, work int64, needs *compile.Staff) compile.Task {
		return compile.Task{Machine: machine, Start: start, End: end, Work: work, Staff: needs}
	}
	first := compile.Task{Name: "a", Family: "steel", Machine: 1, End: 3, Work: 3}
	either := staff(1, 7, 8)
	for want, tasks := range map[string][]compile.Task{
		`on machine 2 ("oven"), work 2 from 20 ends at 24, not 22; machine 2 ("oven") works at 50% on 20..29 for night`: {
			{Machine: 2, Start: 20, End: 22, Work: 2}},
		`its pause on 10..19 lasts 10, longer than its max_pause of 1; machine 1 ("press") is unavailable on 10..19, where the option "evening" is not bought`: {
			with(press(3, 21, 7), func(t *compile.Task) { t.MaxPause = new(int64(1)) })},
		`its run on 3..3, before the pause on 4..4, lasts 1, shorter than its min_run of 2`: {
			with(press(3, 7, 3), func(t *compile.Task) { t.MinRun = 2 })},
		`its run on 5..5, after the pause on 4..4, lasts 1, shorter than its min_run of 2`: {
			with(press(2, 6, 3), func(t *compile.Task) { t.MinRun = 2 })},
		`it uses the option "evening" on 10..11 of machine 1 ("press"), which is not bought; buy it, or move the task`: {press(9, 11, 2)},
		`it uses the option 30..31 of machine 1 ("press"), which is not bought; buy it, or move the task`:              {press(29, 33, 4)},
		`it uses the options "evening" on 10..11 of machine 1 ("press") and 30..31 of machine 1 ("press"), which are not bought; buy them, or move the task`: {
			press(9, 33, 16)},
		`its elapsed setup on machine 1 ("press") takes 2, but the dates between the horizon's beginning at 0 and its start at 1 come to 1`: {
			setUp(press(1, 2, 1), 2, compile.ElapsedSetup)},
		`its working setup on machine 1 ("press") takes 2, but the free dates between the end of task "a", of family "steel", at 3 and its start at 5 come to 1`: {
			first, setUp(press(5, 6, 1), 2, compile.WorkingSetup)},
		`its attached setup on machine 1 ("press") takes 2 just before its start at 6, but machine 1 ("press") is unavailable on 4..4`: {
			first, setUp(press(6, 7, 1), 2, compile.AttachedSetup)},
		`it overlaps task "a" on machine 1 ("press"): it starts at 2, and that task ends at 3`: {
			first, with(press(1, 2, 1), func(t *compile.Task) { t.NonExclusive = true }), press(2, 3, 1)},
		`it has no staff to start at 15; the pool of machines 7 and 8 has fewer than 1 free on 15..15`: {staffed(2, 15, 16, 1, either)},
		`on machine 2 ("oven"), work 2 from 7 ends at 22, not 9; the pool of machines 7 and 8 has fewer than 2 free on 8..19; machine 2 ("oven") works at 50% on 20..29 for night`: {
			staffed(2, 7, 9, 2, staff(2, 7, 8))},
		`it is not resumable, and work 2 from 13 would have to pause; the pool of machines 7 and 8 has fewer than 1 free on 14..19`: {
			with(staffed(2, 13, 22, 2, either), func(t *compile.Task) { t.NonResumable = true })},
		`on 8..8, the pool of machines 7 and 8 has 1 free, but it needs 1 while task number 1 needs 1`: {
			staffed(1, 5, 10, 5, either), staffed(2, 6, 9, 3, either)},
		`the pool of machine 7 shares members with the pool of machines 7 and 8, which task number 1 needs; two pools must be equal or disjoint`: {
			staffed(1, 0, 1, 1, either), staffed(2, 2, 3, 1, staff(1, 7))},
		`machine 8 is in the pool of machines 7 and 8, which task number 1 needs as staff; a member of a pool has no task of its own`: {
			staffed(1, 0, 1, 1, either), {Machine: 8, Start: 6, End: 7, Work: 1}},
	} {
		violations := plant(t).Check(nil, tasks)
		if assert.Len(t, violations, 1, want) {
			assert.Equal(t, want, violations[0].Reason)
			assert.Equal(t, len(tasks)-1, violations[0].Index, want)
			assert.Equal(t, len(tasks) > 1, violations[0].HasOther, want)
		}
	}
}

func TestABoughtOptionIsOpenForEveryTask(t *testing.T) {
	result := plant(t)
	evening := []compile.Purchase{{Machine: 1, Start: 10, End: 12}}
	assert.Empty(t, result.CheckSchedule(nil, []compile.Task{{Machine: 1, Start: 9, End: 11, Work: 2}}, evening))
	assert.Len(t, result.CheckSchedule(nil, []compile.Task{{Machine: 1, Start: 9, End: 21, Work: 2}}, evening), 1)

	half := []compile.Purchase{{Machine: 1, Start: 10, End: 11}}
	const reason = `machine 1 ("press") has no option from 10 to 11; an option is bought whole, such as the one from 10 to 12`
	assert.Equal(t, []compile.Violation{{Field: "bought", Reason: reason}}, result.CheckSchedule(nil, nil, half))
	_, err := result.Buy(half)
	assert.EqualError(t, err, "bought[0]: "+reason)
}

func TestPausesNameTheirCauses(t *testing.T) {
	result := plant(t)
	task := compile.Task{Machine: 1, Start: 3, End: 22, Staff: staff(1, 7)}
	assert.Equal(t, []compile.Pause{
		{Interval: dag.Interval{Low: 4, Up: 4}, Machines: []int64{1}},
		{Interval: dag.Interval{Low: 8, Up: 19}, Machines: []int64{1}, Pools: []int{0}},
	}, result.Pauses(task))
	work, err := result.WorkOf(task)
	require.NoError(t, err)
	assert.EqualValues(t, 6, work)

	press, _ := result.Machine(1)
	assert.Equal(t, "8..20", press.SetupDates(compile.Setup{Length: 3, Kind: compile.WorkingSetup}, 21).String())
	assert.Equal(t, "18..20", press.SetupDates(compile.Setup{Length: 3}, 21).String())
}

// A drawn task is stated both for the product and for the oracle.
type drawn struct {
	compile.Task
	rules  oracle.Rules
	seenAs oracle.Machine // its crew with its staff
	needs  int
}

// draw returns a task that mostly holds by itself, so that the other rules decide.
func draw(rng *rand.Rand, c oracle.Calendar, pool []oracle.Machine) drawn {
	members := [][]int64{{1}, {1}, {2}, {1, 2}}[rng.IntN(4)]
	d := drawn{rules: oracle.NoRules, seenAs: c.Crew(members...), needs: rng.IntN(3)}
	d.Crew = &compile.Crew{Members: members}
	d.Work = rng.Int64N(4)
	d.seenAs = d.seenAs.WithStaff(pool, d.needs)
	if d.needs > 0 {
		d.Staff = staff(int64(d.needs), 8, 7)
	}
	if rng.IntN(3) == 0 {
		d.rules = randomRules(rng)
		d.MaxPause = harness.PauseRules(d.rules).MaxPause
		d.MinRun = max(d.rules.MinRun, 0)
	}
	d.NonExclusive = rng.IntN(3) == 0
	if !d.NonExclusive {
		d.Setup = compile.Setup{Length: rng.Int64N(3), Kind: compile.SetupKind(rng.IntN(3))}
		if rng.IntN(3) == 0 {
			d.Setup.Machine = &members[0]
		}
	}
	for range 6 {
		d.Start = rng.Int64N(c.Up)
		for d.End = d.Start; d.End < c.Up; d.End++ {
			if d.seenAs.Task(d.Work, d.Start, d.End, true) {
				return d
			}
		}
	}
	return d
}

func (d drawn) holds(id int64) bool {
	return d.End > d.Start && !d.NonExclusive && slices.Contains(d.Crew.Members, id)
}

// fault names the first rule that a schedule breaks, date by date.
func fault(c oracle.Calendar, pool []oracle.Machine, tasks []drawn) string {
	for _, d := range tasks {
		if !d.seenAs.Task(d.Work, d.Start, d.End, true) || !d.seenAs.Obeys(d.rules, d.Start, d.End) {
			return "task"
		}
	}
	for _, id := range []int64{1, 2} {
		held := slices.DeleteFunc(slices.Clone(tasks), func(d drawn) bool { return !d.holds(id) })
		slices.SortFunc(held, func(a, b drawn) int { return int(a.Start - b.Start) })
		idle := c.Low
		for _, d := range held {
			if d.Start < idle {
				return "overlap"
			}
			applies := d.Setup.Machine == nil || *d.Setup.Machine == id
			if applies && !c.Machine(id).SetupFits(d.Setup.Kind.String(), d.Setup.Length, idle, d.Start) {
				return d.Setup.Kind.String()
			}
			idle = d.End
		}
	}
	for date := c.Low; date <= c.Up; date++ {
		if used(tasks, date) > oracle.OnShift(pool, date) {
			return "staff"
		}
	}
	return "none"
}

func used(tasks []drawn, date int64) (count int) {
	for _, d := range tasks {
		if d.Start <= date && date < d.End && d.seenAs.Free(date) {
			count += d.needs
		}
	}
	return count
}

func TestSchedulesAreJudgedAsByTheOracle(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	faults := map[string]int{}
	for seed := range uint64(2000) {
		c := oracle.Calendar{Up: 24}
		for i, id := range []int64{1, 2, 7, 8} {
			m := oracle.RandomRated(4*seed + uint64(i)).Machines[0]
			m.ID = id
			c.Machines = append(c.Machines, m)
		}
		result := harness.Compile(t, c, compile.Options{})
		var bought []compile.Purchase
		for i, m := range c.Machines {
			if len(m.Options) > 0 && rng.IntN(2) == 0 {
				bought = append(bought, compile.Purchase{Machine: m.ID, Start: m.Options[0].Low, End: m.Options[0].Up + 1})
				c.Machines[i] = m.Buy(m.Options[0].Low)
			}
		}
		pool := c.Machines[2:]
		var schedule []drawn
		var tasks []compile.Task
		for range 3 {
			d := draw(rng, c, pool)
			schedule = append(schedule, d)
			tasks = append(tasks, d.Task)
		}
		want := fault(c, pool, schedule)
		faults[want]++
		violations := result.CheckSchedule(nil, tasks, bought)
		require.Equal(t, want == "none", len(violations) == 0, "seed %d: the oracle says %s, and check %v", seed, want, violations)

		opened, err := result.Buy(bought)
		require.NoError(t, err)
		loads, err := opened.PoolLoad([]int64{7, 8}, tasks, opened.Horizon)
		require.NoError(t, err)
		date := c.Low
		for _, load := range loads {
			for ; date <= load.Up; date++ {
				if load.Free != int64(oracle.OnShift(pool, date)) || load.Used != int64(used(schedule, date)) || !load.Contains(date) {
					t.Fatalf("seed %d: the load %+v is wrong on %d", seed, load, date)
				}
			}
		}
		require.Equal(t, c.Up+1, date)
	}
	for _, rule := range []string{"none", "task", "overlap", "elapsed", "working", "attached", "staff"} {
		assert.Greater(t, faults[rule], 20, fmt.Sprint(rule, " in ", faults))
	}
}
