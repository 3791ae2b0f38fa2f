package minizinc_test

import (
	"fmt"
	"io"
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

var someRules = []oracle.Rules{
	oracle.NoRules,
	{MaxPause: 0, MinRun: -1},
	{MaxPause: 1, MinRun: 0},
	{MaxPause: -1, MinRun: 2},
	{MaxPause: 2, MinRun: 3},
}

func ruled(prefix, predicate, before string, rules oracle.Rules) string {
	return fmt.Sprintf("%s_%s(%s, Y, Z, %d, %d)", prefix, predicate, before, rules.MaxPause, rules.MinRun)
}

// askOfTasks asks for the tasks of one machine, with work that is fixed and that is a variable.
func (b *batch) askOfTasks(prefix string, c oracle.Calendar, work int64, rules oracle.Rules) {
	domains := conformance.Around(c)
	b.ask(ruled(prefix, "task", fmt.Sprint("X, ", work), rules), domains, c.RuledTasks(oracle.Work(work), rules))
	b.ask(ruled(prefix, "task", "X, "+workArray+"[X]", rules), domains, c.RuledTasks(conformance.Varied, rules))
}

// askOfCrews asks for the tasks of every crew of three machines, and of a fixed crew of two.
func (b *batch) askOfCrews(prefix string, c oracle.Calendar, work int64, rules oracle.Rules) {
	c.Machines = c.Machines[:min(3, len(c.Machines))]
	p := poolOf(c)
	tuples := conformance.RuledCrewTuples(c, p, c.Crews(), work, rules)
	everyone := int64(1)<<len(p) - 1
	fixed := min(everyone, 3)
	dates := [2]int64{c.Low - 1, c.Up + 1}
	task := func(crew any) string {
		return ruled(prefix, "crew_task", fmt.Sprint(p.listed(fmt.Sprint(crew)), ", ", work), rules)
	}
	b.ask(task("X"), conformance.Box{{0, everyone}, dates, dates}, tuples)
	b.ask(task(fixed), conformance.Box{{fixed, fixed}, dates, dates}, tuples)
}

func TestRatesAndPauseRules(t *testing.T) {
	t.Parallel()
	var b batch
	weekly := oracle.Conformance()[4]
	for i, c := range append(oracle.Rated(), weekly) {
		prefix := b.library(t, c, "")
		for j, rules := range someRules {
			work := int64(1 + (i+j)%5)
			if i == 0 || (i+j)%2 == 0 {
				b.askOfTasks(prefix, c, work, rules)
				b.askOfCrews(prefix, c, work, rules)
			}
		}
	}
	b.run(t)
}

func TestRatesAndPauseRulesInEveryContext(t *testing.T) {
	t.Parallel()
	var b batch
	c := oracle.Rated()[0]
	c.Up = 8
	c.Machines = c.Machines[:2]
	prefix := b.library(t, c, "")
	rules := oracle.Rules{MaxPause: 2, MinRun: 2}
	starts := [2]int64{0, 5}
	ends := [2]int64{4, 9}
	domains := conformance.Box{{1, 3}, starts, ends}
	b.askInEveryContext(prefix+"_task(X, 3, Y, Z)", domains, c.Tasks(oracle.Work(3), true))
	b.ask(reified(ruled(prefix, "task", "X, "+workArray, rules)), domains, c.RuledTasks(conformance.Varied, rules))
	b.askInEveryContext(ruled(prefix, "task", "X, "+workArray+"[X]", rules), domains, c.RuledTasks(conformance.Varied, rules))
	p := poolOf(c)
	crews := conformance.RuledCrewTuples(c, p, c.Crews(), 1, rules)
	b.askInEveryContext(ruled(prefix, "crew_task", p.indexed("X")+", 1", rules), domains, crews)
	b.askInEveryContext(ruled(prefix, "crew_task", p.indexed("3")+", 1", rules), conformance.Box{{3, 3}, starts, ends}, crews)
	b.run(t)
}

func TestRatesAndPauseRulesOnFixedValues(t *testing.T) {
	t.Parallel()
	c := oracle.Rated()[0]
	model := `include "calendar.mzn";`
	for i, rules := range someRules {
		const tuples = `output ["tuple %s%d \(X) \(Y) \(Z)\n" | X in 0..%d, Y in -1..17, Z in Y..min(17, Y + 9) where %s];`
		model += fmt.Sprintf(tuples, "task", i, 5, ruled("calendar", "task", "X, 2", rules))
		model += fmt.Sprintf(tuples, "crew", i, 0, ruled("calendar", "crew_task", "[true, true], 2", rules))
	}
	files := map[string]string{"calendar.mzn": conformance.Emitted(t, "minizinc", c, emit.Options{}), "model.mzn": model}
	onBothVersions(t, files, func(t *testing.T, got map[string][][3]int64) {
		for i, rules := range someRules {
			assert.Equal(t, c.RuledTasks(oracle.Work(2), rules), got[fmt.Sprint("task", i)], rules)
			var crew [][3]int64
			for _, dates := range c.RuledCrewTasks([]int64{1, 2}, 2, rules) {
				crew = append(crew, [3]int64{0, dates[0], dates[1]})
			}
			assert.Equal(t, crew, got[fmt.Sprint("crew", i)], rules)
		}
	})
}

// The hours count from Monday 00:00.
func TestShiftsWithRatesAndPauseRules(t *testing.T) {
	t.Parallel()
	week := func(open ...[2]int64) oracle.Machine {
		machine := oracle.Machine{ID: 1}
		var closedSince int64
		for day := range int64(5) {
			for _, hours := range open {
				machine.Periods = append(machine.Periods, oracle.Period{Low: closedSince, Up: 24*day + hours[0] - 1})
				closedSince = 24*day + hours[1]
			}
		}
		machine.Periods = append(machine.Periods, oracle.Period{Low: closedSince, Up: 168})
		return machine
	}
	office := week([2]int64{8, 12}, [2]int64{13, 17})
	slow := week([2]int64{6, 22})
	slow.Rates = []oracle.Rate{{Low: 14, Up: 21, Percent: 50}}
	const apart = `forall(a, b in 1..3 where a < b)(re[a] <= rs[b] \/ re[b] <= rs[a])`
	const chain = `re[1] <= rs[2] /\ re[2] <= rs[3]`
	for _, c := range []struct {
		machine           oracle.Machine
		work, rules, also string
		makespan          int
	}{
		{machine: office, work: "5, 3, 5", rules: "-1, 2", also: apart, makespan: 40},
		{machine: office, work: "5, 3, 5", rules: "-1, -1", also: apart, makespan: 38},
		{machine: office, work: "1, 8, 10", rules: "[-1, 1, -1][t], -1", also: chain, makespan: 82},
		{machine: slow, work: "11, 0, 0", rules: "-1, -1", also: "true", makespan: 20},
	} {
		model := fmt.Sprintf(`include "calendar.mzn"; array[1..3] of var calendar_horizon: rs; array[1..3] of var calendar_horizon: re;
			constraint forall(t in 1..3)(calendar_task(1, [%s][t], rs[t], re[t], %s)) /\ %s;
			solve minimize max(re); output ["makespan \(max(re))\n"];`, c.work, c.rules, c.also)
		library := conformance.Emitted(t, "minizinc", oracle.Calendar{Up: 168, Machines: []oracle.Machine{c.machine}}, emit.Options{})
		stdout, _ := harness.Gecode.Run(t, harness.Folder(t, map[string]string{"calendar.mzn": library, "model.mzn": model}), "model.mzn")
		assert.Contains(t, stdout, fmt.Sprintf("makespan %d\n----------\n==========", c.makespan))
	}
}

func TestWhatStartsAndEndsMissIsSaid(t *testing.T) {
	var warnings []string
	options := emit.Options{Warn: func(text string) { warnings = append(warnings, text) }}
	library := conformance.Emitted(t, "minizinc", oracle.Rated()[0], options)
	assert.Contains(t, strings.Join(warnings, "\n"), "machine 1 has rates, which starts and ends do not see; use calendar_task")
	assert.Contains(t, strings.Join(warnings, "\n"), "machine 5 has options, which this format sees as closed")
	assert.Contains(t, library, "% Options count as closed here.")
	assert.NotContains(t, conformance.Emitted(t, "minizinc", oracle.Catalog(), emit.Options{}), "calendar_rates")
}

func TestProgressThatWouldOverflowIsRefused(t *testing.T) {
	write := func(up, percent int64) (warnings string, err error) {
		c := oracle.Calendar{Up: up, Machines: []oracle.Machine{{ID: 1, Rates: []oracle.Rate{{Low: 0, Up: 9, Percent: percent}}}}}
		options := emit.Options{Warn: func(text string) { warnings += text }}
		err = emit.Write(io.Discard, "minizinc", harness.Compile(t, c, compile.Options{}), options)
		return warnings, err
	}
	_, err := write(30_000_000, 33)
	require.ErrorContains(t, err, "too large for Gecode (up to 2147483646); use a coarser unit, a shorter horizon or rounder rates")
	warnings, err := write(30_000_000, 35)
	require.NoError(t, err)
	assert.Contains(t, warnings, "too large for Chuffed")
	warnings, err = write(30_000_000, 60)
	require.NoError(t, err)
	assert.NotContains(t, warnings, "too large")
}
