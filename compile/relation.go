package compile

import (
	"fmt"

	"github.com/caldag/caldag/dag"
)

// A Relation names one of the DAGs of a [Result].
type Relation int

// The relations, in the order in which files list them.
const (
	Starts Relation = iota
	Ends
	Spans
	Progress
)

// String returns "start", "end", "span" or "progress", as files and flags write it.
func (r Relation) String() string {
	switch r {
	case Starts:
		return "start"
	case Ends:
		return "end"
	case Spans:
		return "span"
	case Progress:
		return "progress"
	}
	return "unknown"
}

func (r Relation) variables() [3]string {
	switch r {
	case Starts:
		return [3]string{"m", "vs", "rs"}
	case Ends:
		return [3]string{"m", "ve", "re"}
	case Progress:
		return [3]string{"m", "r", "p"}
	}
	return [3]string{"m", "rs", "re"}
}

// realDate returns the latest real date of a tuple.
func (r Relation) realDate(tuple dag.Tuple) int64 {
	if r == Progress {
		return tuple[1]
	}
	return tuple[2]
}

// Describe puts a tuple of the relation in words. The clock may be nil.
func (r Relation) Describe(tuple dag.Tuple, clock *Clock) string {
	if r == Spans {
		return fmt.Sprintf("a task on machine %d from %s to %s", tuple[0], clock.Describe(tuple[1]), clock.Describe(tuple[2]))
	}
	if r == Progress {
		return fmt.Sprintf("progress %d on machine %d at %s", tuple[2], tuple[0], clock.Describe(tuple[1]))
	}
	instant := "a start"
	if r == Ends {
		instant = "an end"
	}
	return fmt.Sprintf("%s on machine %d at virtual date %d, real date %s", instant, tuple[0], tuple[1], clock.Describe(tuple[2]))
}

// CheckTuple is [Result.CheckInstant] for a tuple of starts or ends, and
// [Result.CheckTask] for one of spans, which has SpanWork and SpanRules. A tuple of
// progress must have the sum of the rates.
func (r *Result) CheckTuple(relation Relation, tuple dag.Tuple) error {
	if r != nil && relation == Spans {
		return r.CheckTask(Task{
			Machine: tuple[0], Start: tuple[1], End: tuple[2],
			Work: r.SpanWork, MaxPause: r.SpanRules.MaxPause, MinRun: r.SpanRules.MinRun,
		})
	}
	if relation == Progress {
		return r.checkProgress(tuple[0], tuple[1], tuple[2])
	}
	return r.CheckInstant(Instant{Machine: tuple[0], Virtual: tuple[1], Real: tuple[2], End: relation == Ends})
}

// DAG returns the DAG of a relation, or nil if the result lacks it.
func (r *Result) DAG(relation Relation) *dag.DAG {
	if r == nil {
		return nil
	}
	switch relation {
	case Starts:
		return r.Start
	case Ends:
		return r.End
	case Spans:
		return r.Span
	case Progress:
		return r.Progress
	}
	return nil
}
