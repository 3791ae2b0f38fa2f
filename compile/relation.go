package compile

import "github.com/caldag/caldag/dag"

// A Relation names one of the DAGs of a [Result].
type Relation int

// The relations, in the order in which files list them.
const (
	Starts Relation = iota
	Ends
	Spans
)

// String returns "start", "end" or "span", as files and flags write it.
func (r Relation) String() string {
	switch r {
	case Starts:
		return "start"
	case Ends:
		return "end"
	case Spans:
		return "span"
	}
	return "unknown"
}

// DAG returns the DAG of a relation, or nil if the result lacks it.
func (r *Result) DAG(relation Relation) *dag.DAG {
	switch relation {
	case Starts:
		return r.Start
	case Ends:
		return r.End
	case Spans:
		return r.Span
	}
	return nil
}
