package equiv

import (
	"cmp"
	"fmt"

	"github.com/caldag/caldag/compile"
)

func (c *comparison) different(witness *Witness) Verdict {
	admits, refuses := c.a, c.b
	if !witness.InA {
		admits, refuses = refuses, admits
	}
	clock := cmp.Or(admits.Clock, refuses.Clock)
	if clock != nil {
		witness.Time = clock.Format(witness.Tuple[2])
	}
	tuple := witness.Relation.Describe(witness.Tuple, clock)
	if c.Tasks && witness.Relation == compile.Spans {
		tuple += fmt.Sprintf(" with work %d", witness.Work)
	}
	text := fmt.Sprintf("different: %v admits %s\n%v does not: %s", admits, tuple, refuses, c.explainAbsence(refuses, witness))
	return Verdict{Witness: witness, Warnings: c.warnings, text: text}
}

// explainAbsence says why a side lacks the witness: by its periods where they decided
// that, and otherwise by what its DAG has instead.
func (c *comparison) explainAbsence(side *operand, witness *Witness) string {
	tuple := witness.Tuple
	isSpan := witness.Relation == compile.Spans
	switch {
	case side.kind != tuplesKind && !side.Horizon.Contains(tuple[2]):
		return "that date lies outside its horizon " + side.Clock.DescribeHorizon(side.Horizon)
	case isSpan && c.Tasks:
		task := compile.Task{Machine: tuple[0], Start: tuple[1], End: tuple[2], Work: witness.Work}
		return fmt.Sprint(side.CheckTask(task))
	case side.kind == calendarKind:
		return fmt.Sprint(side.CheckTuple(witness.Relation, tuple))
	case isSpan:
		return "its span DAG has no such path"
	}
	return c.explainByDAG(side, witness)
}

func (c *comparison) explainByDAG(side *operand, witness *Witness) string {
	relation := witness.Relation
	tuple := witness.Tuple
	d := side.DAG(relation)
	date, found := d.Forward(tuple[0], tuple[1])
	if found {
		return fmt.Sprintf("it pairs virtual %v %d with real date %s", relation, tuple[1], side.Clock.Describe(date))
	}
	virtual, found := d.Backward(tuple[0], tuple[2])
	if found {
		return fmt.Sprintf("it pairs real %v %s with virtual date %d", relation, side.Clock.Describe(tuple[2]), virtual)
	}
	if d.Count().Sign() == 0 {
		return fmt.Sprintf("it has no %v at all; %s compares starts or ends alone", relation, c.Terms.Relations)
	}
	return fmt.Sprintf("it has no %v on that machine at either date", relation)
}
