// Package equiv decides whether two formulations of a calendar admit the same starts,
// ends and tasks. Its verdict is the one that the command caldag equiv prints.
package equiv

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// Options adjusts [Compare]. The zero value compares all the DAGs that both sides hold.
type Options struct {
	// Horizon is the real dates to compare. A side that was compiled must cover them.
	Horizon *dag.Interval

	// Relations are the ones to compare, of compile.Starts and compile.Ends.
	Relations []compile.Relation

	// Tasks also requires the same tasks of every work, so non-crossable periods count.
	Tasks bool

	Terms Terms
}

// Terms are what the reader of a message calls the options, for a remedy that names
// one. An empty term is the option's name in Go.
type Terms struct {
	Horizon, Relations, Tasks string
	Clock                     string // what sets a calendar's origin, zone and unit
}

func (t Terms) withDefaults() Terms {
	return Terms{
		Horizon:   cmp.Or(t.Horizon, "Options.Horizon"),
		Relations: cmp.Or(t.Relations, "Options.Relations"),
		Tasks:     cmp.Or(t.Tasks, "Options.Tasks"),
		Clock:     cmp.Or(t.Clock, "both one origin, zone and unit"),
	}
}

// A Verdict is the outcome of a comparison.
type Verdict struct {
	Witness  *Witness // nil if the sides are equivalent
	Warnings []string // what the verdict does not show, or may show misleadingly

	text string
}

// String gives the verdict in words: what both sides admit, or why one of them
// refuses the witness.
func (v Verdict) String() string { return v.text }

// A Witness is the smallest tuple of a relation that only one side admits.
type Witness struct {
	dag.Witness
	Relation compile.Relation
	Work     int64  // of the task, if the relation is compile.Spans
	Time     string // the clock time of the tuple's last date, if a side has a clock
}

// A comparison is one call of Compare.
type comparison struct {
	Options
	a, b     *operand
	warnings []string
}

// Compare judges two sides. Its cost follows their periods and arcs, not the length
// of the horizon. An error means that there is no verdict.
func Compare(a, b Side, options Options) (Verdict, error) {
	options.Terms = options.Terms.withDefaults()
	c := &comparison{Options: options}
	if err := c.prepare(a, b); err != nil {
		return Verdict{}, err
	}
	relations, err := c.commonRelations()
	if err != nil {
		return Verdict{}, err
	}
	c.warnOfHorizons()
	c.warnOfClocks()
	c.warnOfNames()

	witness := c.compareDAGs(relations)
	if witness == nil && c.Tasks {
		witness, err = c.compareTasks()
		if err != nil {
			return Verdict{}, err
		}
	}
	c.warnOfNonCrossable(relations, witness)
	if witness != nil {
		return c.different(witness), nil
	}
	return c.equivalent(relations)
}

func (c *comparison) compareDAGs(relations []compile.Relation) *Witness {
	for _, relation := range relations {
		difference := dag.Compare(c.a.DAG(relation), c.b.DAG(relation))
		if difference == nil {
			continue
		}
		witness := &Witness{Witness: *difference, Relation: relation}
		if relation == compile.Spans {
			witness.Work = c.a.SpanWork
		}
		return witness
	}
	return nil
}

// compareTasks needs only three works. Tasks of work 1 show the free dates, and those
// of work 2 show over which stops a task can pause. That settles every greater work,
// resumable or not. Work 0 also shows the dates at the horizon's edges.
func (c *comparison) compareTasks() (*Witness, error) {
	for _, side := range []*operand{c.a, c.b} {
		if side.contradiction != nil {
			return nil, fmt.Errorf("%s: no verdict on tasks, since %w; compile the calendar again", side.name, side.contradiction)
		}
	}
	for _, work := range []int64{1, 2, 0} {
		spansA, err := c.a.SpanDAG(work)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.a.name, err)
		}
		spansB, err := c.b.SpanDAG(work)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.b.name, err)
		}
		difference := dag.Compare(spansA, spansB)
		if difference != nil {
			return &Witness{Witness: *difference, Relation: compile.Spans, Work: work}, nil
		}
	}
	return nil, nil
}

func (c *comparison) equivalent(relations []compile.Relation) (Verdict, error) {
	var shared []string
	empty := true
	for _, relation := range relations {
		count := c.a.DAG(relation).Count()
		empty = empty && count.Sign() == 0
		shared = append(shared, fmt.Sprintf("%v %v tuples", count, relation))
	}
	// A calendar can say that nothing holds. A table may just not reach that far.
	if empty && c.a.kind == tuplesKind && c.b.kind == tuplesKind {
		return Verdict{}, fmt.Errorf("no verdict: neither %s nor %s has a tuple to compare; choose dates and relations that they list", c.a.name, c.b.name)
	}
	text := "equivalent: both admit the same " + strings.Join(shared, " and ")
	if c.Tasks {
		text += ", and the same tasks of every work"
	}
	return Verdict{Warnings: c.warnings, text: text}, nil
}
