package equiv

import (
	"fmt"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// A Side is one of the two formulations. Its name is for messages. Make one with
// [Calendar], [Compiled], [Tuples] or [TaskTuples]; comparing does not change what it
// was made of.
type Side struct {
	name     string
	kind     kind
	calendar *compile.Calendar
	result   *compile.Result
	spans    *map[int64]*dag.DAG // by work; a pointer keeps sides comparable
}

type kind int

const (
	calendarKind kind = iota
	compiledKind
	tuplesKind
	tasksKind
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

// TaskTuples returns a side that has the span DAGs of some works and nothing else, such
// as what input.ReadTaskTuples gives. Only those works are compared.
func TaskTuples(name string, spans map[int64]*dag.DAG) Side {
	return Side{name: name, kind: tasksKind, result: &compile.Result{}, spans: &spans}
}

// An operand is a side with its DAGs, cut to the machines and dates that are compared.
type operand struct {
	*compile.Result // its own copy
	side            Side
	letter          string
	spans           map[int64]*dag.DAG // of a table of tasks
}

func (o *operand) String() string { return fmt.Sprintf("%s (%s)", o.letter, o.side.name) }

// isTable reports a side that lists tuples, and so has no horizon.
func (o *operand) isTable() bool { return o.side.kind == tuplesKind || o.side.kind == tasksKind }

func (o *operand) hasPeriods() bool { return len(o.Machines) > 0 }

// trustPeriods returns an error if a compiled side's DAGs contradict its periods.
func (o *operand) trustPeriods(purpose string) error {
	if o.side.kind != compiledKind {
		return nil
	}
	if err := o.side.result.CheckDAGs(); err != nil {
		return fmt.Errorf("%s: no verdict on %s, since %w; compile the calendar again", o.side.name, purpose, err)
	}
	return nil
}

func (c *comparison) prepare(a, b Side) error {
	// A calendar gets a span DAG if the other side has one to compare it with.
	options := compile.Options{Horizon: c.Horizon}
	for _, side := range []Side{a, b} {
		if side.result.DAG(compile.Spans) != nil && c.Horizon == nil && !c.Tasks {
			options.Span = &side.result.SpanWork
			options.MaxPause = side.result.SpanRules.MaxPause
			options.MinRun = side.result.SpanRules.MinRun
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
	o := &operand{letter: letter, side: side}
	var err error
	options.Machines, err = c.chosenMachines(side)
	if err != nil {
		return nil, err
	}
	switch side.kind {
	case calendarKind:
		o.Result, err = compile.Compile(side.calendar, options)
	case tasksKind:
		o.Result = &compile.Result{}
		o.spans, err = c.narrowTasks(*side.spans)
	default:
		o.Result, err = c.narrow(side, options.Machines)
	}
	if err != nil {
		return nil, err
	}
	if c.Tasks && !o.hasPeriods() && side.kind != tasksKind {
		return nil, fmt.Errorf("it has no periods, so it does not tell which tasks hold; give a calendar, or leave out %s", c.Terms.Tasks)
	}
	for _, warning := range o.Warnings {
		c.warnf("%s: %s", side.name, warning)
	}
	return o, nil
}

// machines returns the ids and names of a side that has periods.
func (s Side) machines() []compile.Machine {
	if s.calendar != nil {
		return s.calendar.Machines
	}
	if s.result == nil {
		return nil
	}
	machines := make([]compile.Machine, len(s.result.Machines))
	for i, t := range s.result.Machines {
		machines[i] = compile.Machine{ID: t.ID, Name: t.Name}
	}
	return machines
}
