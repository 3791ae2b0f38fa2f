// Package equiv decides whether two formulations of a calendar have the same starts,
// ends, rates, options and tasks. Its verdict is the one that caldag equiv prints.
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

	// Machines are the ids to compare. Empty compares all.
	Machines []int64

	// Relations are the ones to compare, of compile.Starts, compile.Ends and
	// compile.Progress. Naming any leaves out the sides' options.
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

	// IsOption marks a tuple that is the machine, start and end of an option, as in a
	// compile.Purchase. Relation means nothing then.
	IsOption bool

	// NeedsOptions marks a difference that shows only once the options are bought.
	NeedsOptions bool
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
	if c.listsTasks() {
		return c.compareListedTasks()
	}
	relations, err := c.commonRelations()
	if err != nil {
		return Verdict{}, err
	}
	c.warnOfHorizons()
	c.warnOfClocks()
	c.warnOfNames(b)

	witness, err := c.firstDifference(relations)
	if err != nil {
		return Verdict{}, err
	}
	c.warnOfNonCrossable(relations, witness)
	if witness != nil {
		return c.different(witness), nil
	}
	if c.comparesOptions() {
		return c.compareOptions(relations)
	}
	c.warnOfClosedOptions()
	return c.equivalent(relations)
}

func (c *comparison) firstDifference(relations []compile.Relation) (*Witness, error) {
	witness := c.compareDAGs(relations)
	if witness != nil || !c.Tasks {
		return witness, nil
	}
	return c.compareTasks()
}

func (c *comparison) compareDAGs(relations []compile.Relation) *Witness {
	for _, relation := range relations {
		a := c.known(c.a.DAG(relation), relation, c.a.SpanWork)
		b := c.known(c.b.DAG(relation), relation, c.a.SpanWork)
		difference := dag.Compare(a, b)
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

// KnownDates returns the dates at which a calendar tells whether a tuple of a relation
// holds; work is that of a span. They are the horizon, but for one case. An end, and
// a task of no work, depend on the date before, and a calendar with a clock says
// nothing of the date before 0.
func KnownDates(result *compile.Result, relation compile.Relation, work int64) dag.Interval {
	if result == nil {
		return dag.Interval{Low: 1, Up: 0}
	}
	known := result.Horizon
	looksBack := relation == compile.Ends || relation == compile.Spans && work == 0
	if looksBack && result.Clock != nil && known.Low == 0 {
		known.Low++
	}
	return known
}

// known drops the tuples of which a calendar says nothing, if it meets a table.
func (c *comparison) known(d *dag.DAG, relation compile.Relation, work int64) *dag.DAG {
	calendar := c.a
	if calendar.isTable() {
		calendar = c.b
	}
	known := KnownDates(calendar.Result, relation, work)
	if c.a.isTable() == c.b.isTable() || known == calendar.Horizon {
		return d
	}
	unknown := dag.Complement([]dag.Interval{known}, calendar.Horizon)
	return keep(d, lastLayer, dag.Complement(unknown, anyValue))
}

func (c *comparison) equivalent(relations []compile.Relation) (Verdict, error) {
	var shared []string
	empty := true
	for _, relation := range relations {
		count := c.known(c.a.DAG(relation), relation, c.a.SpanWork).Count()
		empty = empty && count.Sign() == 0
		shared = append(shared, fmt.Sprintf("%v %v tuples", count, relation))
	}
	// A calendar can say that nothing holds. A table may just not reach that far.
	if empty && c.a.isTable() && c.b.isTable() {
		return Verdict{}, fmt.Errorf("no verdict: neither %s nor %s has a tuple to compare; choose dates and relations that they list", c.a.side.name, c.b.side.name)
	}
	text := "equivalent: both admit the same " + enumerate(shared)
	if c.comparesOptions() {
		text += ", and the same options"
	}
	if c.Tasks {
		text += ", and the same tasks of every work"
	}
	return Verdict{Warnings: c.warnings, text: text}, nil
}

// enumerate joins words as in "a, b and c".
func enumerate(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
