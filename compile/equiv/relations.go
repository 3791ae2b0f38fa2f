package equiv

import (
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
)

// commonRelations returns the DAGs to compare, and sees that both operands hold them.
func (c *comparison) commonRelations() ([]compile.Relation, error) {
	relations, err := c.instantRelations()
	if err != nil {
		return nil, err
	}
	withProgress, err := c.comparesProgress()
	if err != nil {
		return nil, err
	}
	if withProgress {
		relations = append(relations, compile.Progress)
	}
	if len(relations) == 0 {
		return nil, fmt.Errorf("no verdict: %s and %s have no DAG in common; compile both with the same DAGs", c.a.side.name, c.b.side.name)
	}
	if c.comparesSpans() {
		relations = append(relations, compile.Spans)
	}
	return relations, nil
}

// instantRelations refuses to leave out a start or an end DAG that only one side has,
// unless the options say so.
func (c *comparison) instantRelations() ([]compile.Relation, error) {
	chosen := len(c.Relations) > 0
	wanted := c.Relations
	if !chosen {
		wanted = []compile.Relation{compile.Starts, compile.Ends}
	}
	var relations []compile.Relation
	for _, relation := range wanted {
		inA := c.a.DAG(relation) != nil
		inB := c.b.DAG(relation) != nil
		switch {
		case relation == compile.Progress:
		case relation != compile.Starts && relation != compile.Ends:
			return nil, fmt.Errorf("%s takes starts and ends, or progress; to compare tasks, use %s", c.Terms.Relations, c.Terms.Tasks)
		case inA && inB:
			relations = append(relations, relation)
		case inA:
			return nil, c.lacks(c.b, relation)
		case inB || chosen:
			return nil, c.lacks(c.a, relation)
		}
	}
	return relations, nil
}

func (c *comparison) lacks(o *operand, relation compile.Relation) error {
	return fmt.Errorf("%s has no %v DAG; compile it with both, or compare the other one with %s", o.side.name, relation, c.Terms.Relations)
}

// comparesProgress reports whether rates count. If so, it builds what is missing of
// the progress DAGs.
func (c *comparison) comparesProgress() (bool, error) {
	isAsked := slices.Contains(c.Relations, compile.Progress)
	if !isAsked && !c.a.hasRates() && !c.b.hasRates() {
		return false, nil
	}
	if !isAsked && len(c.Relations) > 0 && !c.Tasks {
		c.warnf("rates are not compared, since starts and ends do not show them; leave out %s", c.Terms.Relations)
		return false, nil
	}
	for _, o := range []*operand{c.a, c.b} {
		switch {
		case o.Progress != nil || o.hasPeriods():
		case isAsked:
			return false, fmt.Errorf("%s has neither a progress DAG nor periods; give a calendar", o.side.name)
		default:
			c.warnf("rates are not compared, since %s has only starts and ends, which do not show them", o.side.name)
			return false, nil
		}
	}
	for _, o := range []*operand{c.a, c.b} {
		if err := o.buildProgress(); err != nil {
			return false, err
		}
	}
	return true, nil
}

func (o *operand) hasRates() bool {
	return o.Progress != nil || slices.ContainsFunc(o.Machines, func(t compile.Timetable) bool { return len(t.Rates) > 0 })
}

func (o *operand) buildProgress() error {
	if o.Progress != nil {
		return nil
	}
	err := o.trustPeriods("rates")
	if err != nil {
		return err
	}
	o.Progress, err = o.ProgressDAG()
	if err != nil {
		return fmt.Errorf("%s: %w", o.side.name, err)
	}
	return nil
}

// comparesSpans reports whether the span DAGs that the sides hold count.
func (c *comparison) comparesSpans() bool {
	if len(c.Relations) > 0 || c.Tasks || c.a.Span == nil && c.b.Span == nil {
		return false
	}
	if c.a.Span == nil || c.b.Span == nil || c.a.SpanWork != c.b.SpanWork || c.Horizon != nil {
		c.warnf("span DAGs are not compared; that takes the same work on both sides, and no %s", c.Terms.Horizon)
		return false
	}
	if !c.a.SpanRules.Equal(c.b.SpanRules) {
		c.warnf("span DAGs are not compared; that takes the same pause rules on both sides")
		return false
	}
	return true
}
