package equiv

import (
	"cmp"
	"fmt"

	"github.com/caldag/caldag/compile"
)

// sides returns the operand that has the witness, and the one that has not.
func (c *comparison) sides(witness *Witness) (admits, refuses *operand) {
	if witness.InA {
		return c.a, c.b
	}
	return c.b, c.a
}

func (c *comparison) different(witness *Witness) Verdict {
	admits, refuses := c.sides(witness)
	clock := cmp.Or(admits.Clock, refuses.Clock)
	if clock != nil {
		witness.Time = clock.Format(witness.lastDate())
	}
	tuple := witness.Relation.Describe(witness.Tuple, clock)
	if witness.Relation == compile.Spans && (c.Tasks || c.listsTasks()) {
		tuple += fmt.Sprintf(" with work %d", witness.Work)
	}
	condition := ""
	if witness.NeedsOptions {
		condition = " once the options are bought"
	}
	text := fmt.Sprintf("different%s: %v admits %s\n%v does not: %s", condition, admits, tuple, refuses, c.explainAbsence(refuses, witness))
	return Verdict{Witness: witness, Warnings: c.warnings, text: text}
}

func (w *Witness) lastDate() int64 {
	if w.Relation == compile.Progress {
		return w.Tuple[1]
	}
	return w.Tuple[2]
}

// explainAbsence says why a side lacks the witness: by its periods where they decided
// that, and otherwise by what its DAG has instead.
func (c *comparison) explainAbsence(o *operand, witness *Witness) string {
	tuple := witness.Tuple
	isSpan := witness.Relation == compile.Spans
	switch {
	case !o.isTable() && !o.Horizon.Contains(witness.lastDate()):
		return "that date lies outside its horizon " + o.Clock.DescribeHorizon(o.Horizon)
	case witness.Relation == compile.Progress:
		return c.explainRate(witness)
	case o.side.kind == tasksKind:
		return explainUnlisted(o, witness)
	case isSpan && (c.Tasks || c.listsTasks()):
		task := compile.Task{Machine: tuple[0], Start: tuple[1], End: tuple[2], Work: witness.Work}
		return fmt.Sprint(o.CheckTask(task))
	case o.side.kind == calendarKind || witness.NeedsOptions:
		return fmt.Sprint(o.CheckTuple(witness.Relation, tuple))
	case isSpan:
		return "its span DAG has no such path"
	}
	return c.explainByDAG(o, witness)
}

// explainRate looks at the date before the witness. That is the first to differ, since
// the witness is the smallest.
func (c *comparison) explainRate(witness *Witness) string {
	admits, refuses := c.sides(witness)
	machine, date := witness.Tuple[0], witness.Tuple[1]-1
	before, hasBefore := refuses.Progress.Forward(machine, date)
	after, hasAfter := refuses.Progress.Forward(machine, date+1)
	if !hasBefore || !hasAfter {
		return "its progress DAG has no such path"
	}
	return fmt.Sprintf("on date %s it %s, where %s %s", refuses.Clock.Describe(date),
		describeRate(after-before), admits.letter, describeRate(witness.Tuple[2]-before))
}

func describeRate(percent int64) string {
	if percent == 0 {
		return "does not work"
	}
	return fmt.Sprintf("works at %d%%", percent)
}

func explainUnlisted(o *operand, witness *Witness) string {
	spans := o.spans[witness.Work]
	if spans == nil {
		return "it lists no task of that work"
	}
	end, found := spans.Forward(witness.Tuple[0], witness.Tuple[1])
	if found {
		return fmt.Sprintf("it ends that work from that start at %d", end)
	}
	return "it lists no task of that work from that start"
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
