package equiv_test

import (
	"fmt"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/equiv"
	"github.com/caldag/caldag/dag"
)

func oneMachine(periods ...compile.Period) *compile.Calendar {
	return &compile.Calendar{
		Horizon:  &dag.Interval{Low: 1, Up: 9},
		Machines: []compile.Machine{{ID: 1, Periods: periods}},
	}
}

func ExampleCompare() {
	open := equiv.Calendar("open", oneMachine())
	serviced := equiv.Calendar("serviced", oneMachine(compile.Period{Low: 4, Up: 5, NonCrossable: true}))

	verdict, err := equiv.Compare(open, serviced, equiv.Options{Tasks: true})
	if err != nil {
		panic(err) // there is no verdict
	}
	fmt.Println(verdict.Witness == nil)
	fmt.Println(verdict)
	// Output:
	// false
	// different: A (open) admits a task on machine 1 from 4 to 5 with work 1
	// B (serviced) does not: machine 1 is unavailable on 4..5, so no task starts at 4
}
