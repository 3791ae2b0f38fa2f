package dagtest_test

import (
	"fmt"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/dag/dagtest"
)

// A printer stands in for the *testing.T of a real test.
type printer struct{}

func (printer) Helper() {}

func (printer) Errorf(format string, args ...any) { fmt.Printf(format+"\n", args...) }

// lunch compiles one machine over the dates 8..18.
func lunch(periods ...compile.Period) *compile.Result {
	result, err := compile.Compile(&compile.Calendar{
		Horizon:  &dag.Interval{Low: 8, Up: 18},
		Machines: []compile.Machine{{ID: 1, Periods: periods}},
	}, compile.Options{})
	if err != nil {
		panic(err)
	}
	return result
}

func ExampleEquivalent() {
	var t printer
	whole := lunch(compile.Period{Low: 12, Up: 13})
	inParts := lunch(compile.Period{Low: 13, Up: 13}, compile.Period{Low: 12, Up: 12})
	short := lunch(compile.Period{Low: 13, Up: 13})

	fmt.Println(dagtest.Equivalent(t, whole.Start, inParts.Start))
	dagtest.Equivalent(t, whole.Start, short.Start)
	// Output:
	// true
	// the DAGs differ: got admits m=1 vs=12 rs=12, and want does not
}

func ExampleMatchesHorizon() {
	var t printer
	result := lunch(compile.Period{Low: 13, Up: 13})
	handWritten := func(_, v, r int64) bool { return r < 13 && v == r || r > 13 && v == r-1 }

	fmt.Println(dagtest.MatchesHorizon(t, result.Start, result.Classes, result.Horizon, handWritten))
	dagtest.MatchesHorizon(t, result.End, result.Classes, result.Horizon, handWritten) // ends are not starts
	// Output:
	// true
	// the function refuses m=1 ve=13 re=13, which the DAG admits
}
