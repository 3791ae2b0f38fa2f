package minizinc_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// yearOfShifts works from 6:00 to 14:00 on weekdays, in minutes.
func yearOfShifts() oracle.Calendar {
	const day = 24 * 60
	machine := oracle.Machine{ID: 1}
	closedSince := int64(0)
	for date := range int64(364) {
		if date%7 < 5 {
			machine.Periods = append(machine.Periods, oracle.Period{Low: closedSince, Up: date*day + 6*60 - 1})
			closedSince = date*day + 14*60
		}
	}
	machine.Periods = append(machine.Periods, oracle.Period{Low: closedSince, Up: 364 * day})
	return oracle.Calendar{Up: 364 * day, Machines: []oracle.Machine{machine}}
}

// With exact bounds the first value tried is right, wherever in the year it lies.
func TestChainsNeedNoSearch(t *testing.T) {
	t.Parallel()
	library := conformance.Emitted(t, "minizinc", yearOfShifts(), emit.Options{})
	// Week 26 begins at 262080. Four tasks of 300 fill two shifts and half of a third.
	const (
		late  = "constraint re[4] <= 262080; solve :: int_search(rs, input_order, indomain_max) satisfy; output [show(rs[1])];"
		early = "constraint rs[1] >= 262080; solve :: int_search(reverse(re), input_order, indomain_min) satisfy; output [show(re[4])];"
	)
	answers := map[string]int{late: 262080 - 5*1440 + 600, early: 262080 + 2*1440 + 600}
	placements := []string{
		"calendar_task(1, 300, rs[t], re[t])",
		"calendar_crew_task([true], 300, rs[t], re[t])",
		`let { var calendar_horizon: v } in calendar_start(1, v, rs[t]) /\ calendar_end(1, v + 300, re[t])`,
	}
	for _, placed := range placements {
		for goal, want := range answers {
			model := `include "calendar.mzn"; array[1..4] of var calendar_horizon: rs; array[1..4] of var calendar_horizon: re;
				constraint forall(t in 1..4)(` + placed + `); constraint forall(t in 1..3)(re[t] <= rs[t + 1]);`
			// A sum keeps the deadline and the release date out of the domains that the library sees.
			goal = strings.Replace(goal, "262080", "sum(half)", 1) + "array[1..2] of var 0..131040: half; constraint sum(half) = 262080;"
			dir := harness.Folder(t, map[string]string{"calendar.mzn": library, "model.mzn": model + goal})
			stdout, _ := harness.Gecode.Run(t, dir, "--statistics", "--time-limit", "60000", "model.mzn")
			assert.Contains(t, stdout, fmt.Sprintf("\n%d\n", want), placed)
			assert.Contains(t, stdout, "failures=0\n", placed)
		}
	}
}

// The second machine is the slower one, and cannot pause over a stop just before the deadline.
func TestLateStartNeedsNoSearchForTheMachine(t *testing.T) {
	t.Parallel()
	const deadline = 262080
	c := yearOfShifts()
	nonStop := oracle.Machine{ID: 2, Periods: []oracle.Period{{Low: deadline - 5000, Up: deadline - 100, NonCrossable: true}}}
	c.Machines = append(c.Machines, nonStop)
	library := conformance.Emitted(t, "minizinc", c, emit.Options{})
	// Friday's shift ends at 258600. With no pause a shift holds only one task of 300.
	answers := map[bool]int{true: 258600 - 1440 - 120, false: 258600 - 1440 - 300}
	for resumable, want := range answers {
		model := fmt.Sprintf(`include "calendar.mzn"; array[1..2] of var 1..2: m;
			array[1..2] of var calendar_horizon: rs; array[1..2] of var calendar_horizon: re;
			constraint forall(t in 1..2)(calendar_task(m[t], [300, 900], rs[t], re[t], %t));
			constraint re[1] <= rs[2] /\ re[2] <= %d;
			solve :: int_search(rs, input_order, indomain_max) satisfy; output [show(rs[1])];`, resumable, deadline)
		dir := harness.Folder(t, map[string]string{"calendar.mzn": library, "model.mzn": model})
		stdout, _ := harness.Gecode.Run(t, dir, "--statistics", "--time-limit", "60000", "model.mzn")
		assert.Contains(t, stdout, fmt.Sprintf("\n%d\n", want), resumable)
		assert.Contains(t, stdout, "failures=0\n", resumable)
	}
}

// A task adds a fixed number of constraints for each doubling of the stretches, and no table.
func TestTasksShareTheirTables(t *testing.T) {
	t.Parallel()
	library := conformance.Emitted(t, "minizinc", yearOfShifts(), emit.Options{})
	for _, placed := range []string{"calendar_task(1, 300 + t, rs[t], re[t])", "calendar_start(1, re[t], rs[t])"} {
		flatten := func(tasks int) string {
			model := fmt.Sprintf(`include "calendar.mzn"; array[1..%d] of var calendar_horizon: rs; array[1..%[1]d] of var calendar_horizon: re;
				constraint forall(t in 1..%[1]d)(rs[t] >= t /\ %s); solve satisfy;`, tasks, placed)
			dir := harness.Folder(t, map[string]string{"calendar.mzn": library, "model.mzn": model})
			flat, _ := harness.Gecode.Run(t, dir, "--compile", "--output-fzn-to-stdout", "model.mzn")
			return flat
		}
		one := flatten(1)
		three := flatten(3)
		assert.Less(t, strings.Count(three, "\nconstraint "), 3*125, placed)
		longArray := regexp.MustCompile(`array \[1\.\.\d\d+\]`)
		assert.Len(t, longArray.FindAllString(three, -1), len(longArray.FindAllString(one, -1)), placed)
	}
}

// Beyond 64 ranges, or where their sum would overflow, dates are counted on a ladder.
func TestLadders(t *testing.T) {
	t.Parallel()
	c := oracle.Calendar{Low: -20, Up: 400, Machines: []oracle.Machine{{ID: 1}, {ID: 3}}}
	for i := range int64(70) {
		low := 6*i - 18
		c.Machines[0].Periods = append(c.Machines[0].Periods, oracle.Period{Low: low, Up: low + i*i%5})
	}
	var b batch
	prefix := b.library(t, c, "table")
	domains := conformance.Box{{1, 3}, {-21, 401}, {-21, 401}}
	b.queries = []query{
		{constraint: prefix + "_start(X, Y, Z)", domains: domains, want: c.Instants(0)},
		{constraint: prefix + "_end(X, Y, Z)", domains: domains, want: c.Instants(1)},
		{constraint: prefix + "_task(X, [9, -1, -1], Y, Z)", domains: domains, want: oracle.Calendar{Low: c.Low, Up: c.Up, Machines: c.Machines[:1]}.Tasks(oracle.Work(9), true)},
	}
	const far = 300_000_000
	late := oracle.Calendar{Low: far, Up: far + 20, Machines: []oracle.Machine{{ID: 1}, {ID: 2}}}
	for i, date := range []int64{2, 5, 6, 9, 13, 15, 18} {
		machine := &late.Machines[min(i%4, 1)]
		machine.Periods = append(machine.Periods, oracle.Period{Low: far + date, Up: far + date})
	}
	prefix = b.library(t, late, "table")
	b.ask(prefix+"_end(X, Y, Z)", conformance.Around(late), late.Instants(1))
	b.ask(reified(prefix+"_task(X, 4, Y, Z)"), conformance.Around(late), late.Tasks(oracle.Work(4), true))
	b.run(t)
}

// A ladder would lift these dates beyond what Chuffed holds.
func TestAVeryLongStop(t *testing.T) {
	t.Parallel()
	const far = 200_000_000
	stops := []oracle.Period{{Low: 2, Up: 2}, {Low: 4, Up: far - 1}, {Low: far + 1, Up: far + 1}}
	c := oracle.Calendar{Up: far + 3, Machines: []oracle.Machine{{ID: 1, Periods: stops}}}
	files := map[string]string{
		"calendar.mzn": conformance.Emitted(t, "minizinc", c, emit.Options{}),
		"model.mzn": `include "calendar.mzn"; var calendar_horizon: v; var calendar_horizon: rs; var calendar_horizon: re;
			constraint calendar_task(1, 2, rs, re, 1000000000, -1) /\ calendar_start(1, v, rs);
			output ["tuple all \(v) \(rs) \(re)\n"];`,
	}
	onBothVersions(t, files, func(t *testing.T, got map[string][][3]int64) {
		assert.Equal(t, [][3]int64{{0, 0, 2}, {1, 1, 4}, {2, 3, far + 1}, {3, far, far + 3}}, got["all"])
	})
}

func TestAVirtualBoundPassesBeforeTheMachineIsChosen(t *testing.T) {
	t.Parallel()
	c := yearOfShifts()
	c.Machines = append(c.Machines, oracle.Machine{ID: 2, Periods: c.Machines[0].Periods[1:]})
	// Machine 2 also has the first six hours. 130 shifts lie before week 26, which begins at 262080.
	const model = `include "calendar.mzn"; var 1..2: m; var calendar_horizon: v; var calendar_horizon: r;
		array[1..2] of var 0..40000: half; constraint sum(half) = 130 * 480 + 400 /\ v >= sum(half) /\ calendar_start(m, v, r);
		solve :: int_search(half ++ [r], input_order, indomain_min) satisfy; output [show(r)];`
	dir := harness.Folder(t, map[string]string{"calendar.mzn": conformance.Emitted(t, "minizinc", c, emit.Options{}), "model.mzn": model})
	stdout, _ := harness.Gecode.Run(t, dir, "--statistics", "model.mzn")
	assert.Contains(t, stdout, fmt.Sprintf("\n%d\n", 262080+360+40))
	assert.Contains(t, stdout, "failures=0\n")
}

func TestFarApartIDs(t *testing.T) {
	t.Parallel()
	c := oracle.CatalogScheduling()
	for i, id := range []int64{-7, 1001, 2_000_000, 400_000_000} {
		c.Machines[i].ID = id
	}
	files := map[string]string{}
	var calls []call
	for _, encoding := range miniZincEncodings() {
		prefix := "by_" + encoding
		files[prefix+".mzn"] = conformance.Emitted(t, "minizinc", c, emit.Options{Encoding: encoding, Prefix: prefix})
		calls = append(calls, call{text: prefix + "_end(M, X, Y)", want: c.Instants(1)})
	}
	tasks := c.Tasks(oracle.Work(2), true)
	for _, work := range []string{"2", "[-7, 1001, 2000000, 400000000], [2, 2, 2, 2]", "2 + (X > Y)"} {
		calls = append(calls, call{text: "by_table_task(M, " + work + ", X, Y)", want: tasks})
	}
	var model strings.Builder
	for name := range files {
		fmt.Fprintf(&model, "include %q;\n", name)
	}
	fmt.Fprintf(&model, "var 0..%d: free;\n", len(calls)-1)
	for i, call := range calls {
		m, x, y := fmt.Sprint("m", i), fmt.Sprint("x", i), fmt.Sprint("y", i)
		rest := call.want[0]
		fmt.Fprintf(&model, "var -9..400000009: %s; var 0..11: %s; var 0..11: %s; constraint %s;\n", m, x, y, call.on(m, x, y))
		fmt.Fprintf(&model, "constraint free = %d \\/ (%s <= %d /\\ %s = %d /\\ %s = %d);\n", i, m, rest[0], x, rest[1], y, rest[2])
		fmt.Fprintf(&model, `output [if fix(free) = %d then "tuple %d \(%s) \(%s) \(%s)\n" else "" endif];`, i, i, m, x, y)
	}
	files["model.mzn"] = model.String()
	onBothVersions(t, files, func(t *testing.T, got map[string][][3]int64) {
		for i, call := range calls {
			assert.Equal(t, call.want, got[fmt.Sprint(i)], call.text)
		}
	})
}

// MiniZinc 2.10 failed on a year's model, now and then, when it reused an array with no name.
func TestRememberedArraysAreNamed(t *testing.T) {
	library := conformance.Emitted(t, "minizinc", oracle.Rated()[0], emit.Options{})
	functions := regexp.MustCompile(`(?m)^function array\[int\] of var .*\n(  .*\n)*`).FindAllString(library, -1)
	assert.NotEmpty(t, functions)
	for _, function := range functions {
		assert.Regexp(t, `:: no_cse|calendar_(column|share|share_sets|progress_before)\(`, function)
	}
}
