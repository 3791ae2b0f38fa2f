package minizinc_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// workingTimes lists (machine, date, free dates of the horizon before it) around the horizon.
func workingTimes(c oracle.Calendar) (tuples [][3]int64) {
	for _, m := range c.Machines {
		var free int64
		for date := c.Low - 3; date <= c.Up+3; date++ {
			tuples = append(tuples, [3]int64{m.ID, date, free})
			if c.Low <= date && date <= c.Up && m.Free(date) {
				free++
			}
		}
	}
	return tuples
}

func TestWorkingTime(t *testing.T) {
	t.Parallel()
	var b batch
	for i, c := range []oracle.Calendar{oracle.Conformance()[1], oracle.Conformance()[2], oracle.Rated()[0]} {
		prefix := b.library(t, c, "")
		domains := conformance.Box{conformance.Around(c)[0], {c.Low - 3, c.Up + 3}, {0, c.Up - c.Low + 1}}
		constraint := "(Z = " + prefix + "_working_time(X, Y))"
		if i == 1 {
			b.askInEveryContext(constraint, domains, workingTimes(c))
		}
		b.ask(constraint, domains, workingTimes(c))
		b.ask(reified(constraint), domains, workingTimes(c))
		const onFixedValues = `exists(k in %[1]s_machines, date in %d..%d)(X = k /\ Y = date /\ Z = %[1]s_working_time(k, date))`
		b.ask(fmt.Sprintf(onFixedValues, prefix, c.Low-3, c.Up+3), domains, workingTimes(c))
	}
	b.run(t)
}

// Three shifts after a Saturday in week 26, which begins at 262080, are over on Wednesday at 14:00.
func TestALagInWorkingTimeNeedsNoSearch(t *testing.T) {
	t.Parallel()
	const model = `include "calendar.mzn"; var calendar_horizon: a; var calendar_horizon: b;
		constraint calendar_working_time(1, b) >= calendar_working_time(1, a) + 3 * 480;
		solve :: seq_search([int_search([abs(a - 260000)], input_order, indomain_min), int_search([b], input_order, indomain_min)]) satisfy;
		output [show(b)];`
	library := conformance.Emitted(t, "minizinc", yearOfShifts(), emit.Options{})
	stdout, _ := harness.Gecode.Run(t, harness.Folder(t, map[string]string{"calendar.mzn": library, "model.mzn": model}), "--statistics", "model.mzn")
	assert.Contains(t, stdout, fmt.Sprintf("\n%d\n", 262080+2*1440+14*60))
	assert.Contains(t, stdout, "failures=0\n")
}
