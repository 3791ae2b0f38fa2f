package verify

import (
	"fmt"
	"regexp"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// A Subject is a predicate, with the relation that it should state.
type Subject struct {
	Predicate string
	Relation  compile.Relation
	Work      int64 // of a task
}

// Instants returns the predicate PREFIX_start(m, v, r) or PREFIX_end(m, v, r).
func Instants(prefix string, relation compile.Relation) Subject {
	return Subject{Predicate: prefix + "_" + relation.String(), Relation: relation}
}

// Tasks returns the predicate PREFIX_task(m, work, rs, re), for one work.
func Tasks(prefix string, work int64) Subject {
	return Subject{Predicate: prefix + "_task", Relation: compile.Spans, Work: work}
}

// IsTask reports whether the subject's tuples are (m, rs, re).
func (s Subject) IsTask() bool { return s.Relation == compile.Spans }

func (s Subject) String() string {
	if s.IsTask() {
		return fmt.Sprintf("%s with work %d", s.Predicate, s.Work)
	}
	return s.Predicate
}

// Describe puts a tuple in words.
func (s Subject) Describe(tuple dag.Tuple, clock *compile.Clock) string {
	text := s.Relation.Describe(tuple, clock)
	if s.IsTask() {
		return fmt.Sprintf("%s with work %d", text, s.Work)
	}
	return text
}

// Explain says why a tuple is wrong, as the command check would.
func (s Subject) Explain(tuple dag.Tuple, result *compile.Result) error {
	if s.IsTask() {
		return result.CheckTask(compile.Task{Machine: tuple[0], Start: tuple[1], End: tuple[2], Work: s.Work})
	}
	return result.CheckTuple(s.Relation, tuple)
}

var identifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

func (s Subject) rightTuples(result *compile.Result) (*dag.DAG, error) {
	if !identifier.MatchString(s.Predicate) {
		return nil, fmt.Errorf("%q is not a MiniZinc name; give --prefix a letter, then letters, digits and underscores", s.Predicate)
	}
	if s.IsTask() {
		return result.SpanDAG(s.Work)
	}
	return result.DAG(s.Relation), nil
}

// tuple returns the DAG's tuple for a date of a region, and the other date.
func (s Subject) tuple(machine, date, other int64) dag.Tuple {
	if s.IsTask() {
		return dag.Tuple{machine, date, other}
	}
	return dag.Tuple{machine, other, date}
}
