package minizinc_test

import (
	"fmt"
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

// Stating each machine's virtual dates twice would make it four times the constraints.
func TestASecondMachineAboutDoublesATask(t *testing.T) {
	t.Parallel()
	c := yearOfShifts()
	second := oracle.Machine{ID: 2, Periods: c.Machines[0].Periods[1:]}
	c.Machines = append(c.Machines, second)
	library := conformance.Emitted(t, "minizinc", c, emit.Options{})
	constraints := func(machines int) int {
		model := fmt.Sprintf(`include "calendar.mzn"; var 1..%d: m; var calendar_horizon: rs; var calendar_horizon: re;
			constraint calendar_task(m, [300, 400], rs, re); solve satisfy;`, machines)
		dir := harness.Folder(t, map[string]string{"calendar.mzn": library, "model.mzn": model})
		flat, _ := harness.Gecode.Run(t, dir, "--compile", "--output-fzn-to-stdout", "model.mzn")
		return strings.Count(flat, "\nconstraint ")
	}
	assert.Less(t, constraints(2), 3*constraints(1))
}

// Beyond 64 paths, virtual dates are stated in blocks.
func TestManyPaths(t *testing.T) {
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
	}
	b.run(t)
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
