package equiv

import (
	"errors"
	"fmt"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// A Side is one of the two formulations. Its name is for messages. Make one with
// [Calendar], [Compiled] or [Tuples]; comparing does not change what it was made of.
type Side struct {
	name     string
	kind     kind
	calendar *compile.Calendar
	result   *compile.Result
}

type kind int

const (
	calendarKind kind = iota
	compiledKind
	tuplesKind
)

// Calendar returns a side that is compiled for the comparison.
func Calendar(name string, calendar *compile.Calendar) Side {
	return Side{name: name, kind: calendarKind, calendar: calendar}
}

// Compiled returns a side that is known only within its horizon, such as what
// emit.ReadJSON gives.
func Compiled(name string, result *compile.Result) Side {
	return Side{name: name, kind: compiledKind, result: result}
}

// Tuples returns a side that has starts and ends, and neither periods nor a horizon,
// such as what input.ReadTuples gives. One of the DAGs may be nil.
func Tuples(name string, start, end *dag.DAG) Side {
	return Side{name: name, kind: tuplesKind, result: &compile.Result{Start: start, End: end}}
}

// spanWork returns the work of the side's span DAG, if it has one.
func (s Side) spanWork() (work int64, found bool) {
	if s.result.DAG(compile.Spans) == nil {
		return 0, false
	}
	return s.result.SpanWork, true
}

// An operand is a side with its DAGs, cut to the dates that are compared.
type operand struct {
	*compile.Result
	letter, name  string
	kind          kind
	contradiction error // between a compiled side's periods and its DAGs
}

func (o *operand) String() string { return fmt.Sprintf("%s (%s)", o.letter, o.name) }

func (c *comparison) prepare(a, b Side) error {
	// A calendar gets a span DAG if the other side has one to compare it with.
	options := compile.Options{Horizon: c.Horizon}
	for _, side := range []Side{a, b} {
		work, found := side.spanWork()
		if found && c.Horizon == nil && !c.Tasks {
			options.Span = &work
		}
	}
	var err error
	c.a, err = c.operand("A", a, options)
	if err != nil {
		return fmt.Errorf("%s: %w", a.name, err)
	}
	c.b, err = c.operand("B", b, options)
	if err != nil {
		return fmt.Errorf("%s: %w", b.name, err)
	}
	return nil
}

func (c *comparison) operand(letter string, side Side, options compile.Options) (*operand, error) {
	o := &operand{letter: letter, name: side.name, kind: side.kind}
	var err error
	if side.kind == calendarKind {
		o.Result, err = compile.Compile(side.calendar, options)
	} else {
		o.Result, err = c.narrow(side)
	}
	if err != nil {
		return nil, err
	}
	if c.Tasks && len(o.Machines) == 0 {
		return nil, fmt.Errorf("it has no periods, so it does not tell which tasks hold; give a calendar, or leave out %s", c.Terms.Tasks)
	}
	if c.Tasks && side.kind == compiledKind {
		o.contradiction = side.result.CheckDAGs()
	}
	for _, warning := range o.Warnings {
		c.warnf("%s: %s", side.name, warning)
	}
	return o, nil
}

// narrow returns the side's result with the starts and ends of the options' horizon.
func (c *comparison) narrow(side Side) (*compile.Result, error) {
	for _, relation := range []compile.Relation{compile.Starts, compile.Ends, compile.Spans} {
		d := side.result.DAG(relation)
		if d != nil && d.NumNodes() == 0 {
			return nil, fmt.Errorf("its %v DAG has no nodes; make it with package dag or compile", relation)
		}
	}
	if side.result.DAG(compile.Starts) == nil && side.result.DAG(compile.Ends) == nil {
		return nil, errors.New("it has neither a start nor an end DAG")
	}
	if c.Horizon == nil {
		return side.result, nil
	}
	if err := c.requireCover(side); err != nil {
		return nil, err
	}
	narrowed := *side.result
	narrowed.Horizon = *c.Horizon
	if narrowed.Start != nil {
		narrowed.Start = narrowed.Start.Restrict(*c.Horizon)
	}
	if narrowed.End != nil {
		narrowed.End = narrowed.End.Restrict(*c.Horizon)
	}
	return &narrowed, nil
}

// requireCover refuses dates beyond a compiled side's horizon. Its DAGs admit nothing
// there, whatever the calendar does.
func (c *comparison) requireCover(side Side) error {
	window := *c.Horizon
	if window.Len() == 0 {
		return fmt.Errorf("the horizon %v ends before it begins; swap its ends", window)
	}
	covered := side.result.Horizon
	if side.kind == tuplesKind || window.Intersect(covered) == window {
		return nil
	}
	clock := side.result.Clock
	return fmt.Errorf("no verdict: it was compiled for the horizon %s, which does not cover %s; keep %s within it, or compile it for those dates",
		clock.DescribeHorizon(covered), clock.DescribeHorizon(window), c.Terms.Horizon)
}

// commonRelations returns the DAGs to compare. It refuses to leave out a start or an
// end DAG that only one side has, unless the options say so.
func (c *comparison) commonRelations() ([]compile.Relation, error) {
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
		case relation != compile.Starts && relation != compile.Ends:
			return nil, fmt.Errorf("%s takes starts and ends; to compare tasks, use %s", c.Terms.Relations, c.Terms.Tasks)
		case inA && inB:
			relations = append(relations, relation)
		case inA:
			return nil, c.lacks(c.b, relation)
		case inB || chosen:
			return nil, c.lacks(c.a, relation)
		}
	}
	if chosen || c.Tasks || c.a.Span == nil && c.b.Span == nil {
		return relations, nil
	}
	if c.a.Span == nil || c.b.Span == nil || c.a.SpanWork != c.b.SpanWork || c.Horizon != nil {
		c.warnf("span DAGs are not compared; that takes the same work on both sides, and no %s", c.Terms.Horizon)
		return relations, nil
	}
	return append(relations, compile.Spans), nil
}

func (c *comparison) lacks(side *operand, relation compile.Relation) error {
	return fmt.Errorf("%s has no %v DAG; compile it with both, or compare the other one with %s", side.name, relation, c.Terms.Relations)
}
