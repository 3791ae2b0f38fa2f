package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/equiv"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit"
)

var equivFlags = equiv.Terms{Horizon: "--horizon", Relations: "--dag", Tasks: "--tasks", Clock: "--from, --zone and --unit"}

func equivCommand(c *console, flags *pflag.FlagSet) action {
	options := equiv.Options{Terms: equivFlags}
	asJSON := flags.Bool("json", false, "print the verdict as JSON")
	flags.BoolVar(&options.Tasks, "tasks", false, "also require the same tasks of every work, so that non-crossable periods count")
	choice := flags.String("dag", "", "`WHICH` to compare: start, end, both or progress (default: all that the files hold)")
	l := newLoader(c, flags)
	l.takeMachines(flags)

	return func(files []string) error {
		var err error
		options.Relations, err = parseCompared(*choice)
		if err != nil {
			return err
		}
		a, err := l.side(files[0])
		if err != nil {
			return err
		}
		b, err := l.side(files[1])
		if err != nil {
			return err
		}
		verdict, err := l.compare(a, b, options)
		if err != nil {
			return err
		}
		for _, warning := range verdict.Warnings {
			c.warn(warning)
		}
		if *asJSON {
			ofTasks := options.Tasks || a.listsTasks || b.listsTasks
			err = c.printJSON(newEquivReport(verdict, ofTasks, c.warnings))
		} else {
			c.printf("%v\n", verdict)
		}
		if err == nil && verdict.Witness != nil {
			return errNo
		}
		return err
	}
}

// parseCompared returns the relations that --dag names, or nil for no choice.
func parseCompared(choice string) ([]compile.Relation, error) {
	switch choice {
	case "":
		return nil, nil
	case compile.Progress.String():
		return []compile.Relation{compile.Progress}, nil
	}
	return parseRelations(choice)
}

func (l *loader) compare(a, b sideFile, options equiv.Options) (equiv.Verdict, error) {
	if l.hasDateFlags() && !a.takesDateFlags && !b.takesDateFlags {
		return equiv.Verdict{}, errNotDated
	}
	var err error
	options.Horizon, err = l.window(cmp.Or(a.clock, b.clock))
	if err != nil {
		return equiv.Verdict{}, err
	}
	if l.machines != "" {
		options.Machines, err = compile.NewFinder(eitherMachines(a, b)).Machines(l.machines)
		if err != nil {
			return equiv.Verdict{}, fmt.Errorf("--machines: %w", err)
		}
	}
	l.stage("comparing")
	verdict, err := equiv.Compare(a.Side, b.Side, options)
	return verdict, withHorizonHint(err)
}

// A sideFile is one of the two files, with what the flags need to know of it.
type sideFile struct {
	equiv.Side
	clock          *compile.Clock
	machines       []compile.Machine // their ids and names
	takesDateFlags bool
	listsTasks     bool
}

func (l *loader) side(path string) (sideFile, error) {
	file, err := l.open(path)
	if err != nil {
		return sideFile{}, err
	}
	if input.HasTaskTuples(file) {
		spans, err := input.ReadTaskTuples(file)
		machines := machinesIn(slices.Collect(maps.Values(spans))...)
		return sideFile{Side: equiv.TaskTuples(file.Name, spans), machines: machines, listsTasks: true}, err
	}
	switch input.KindOf(file) {
	case input.KindCompiled:
		result, err := emit.ReadJSON(file)
		if err != nil {
			return sideFile{}, err
		}
		return sideFile{Side: equiv.Compiled(file.Name, result), clock: result.Clock, machines: machinesOf(result)}, nil
	case input.KindTuples:
		start, end, err := input.ReadTuples(file)
		return sideFile{Side: equiv.Tuples(file.Name, start, end), machines: machinesIn(start, end)}, err
	}
	calendar, err := l.read(file)
	if err != nil {
		return sideFile{}, err
	}
	side := equiv.Calendar(file.Name, calendar)
	return sideFile{Side: side, clock: calendar.Clock, machines: calendar.Machines, takesDateFlags: calendar.Clock != nil}, nil
}

func machinesOf(result *compile.Result) []compile.Machine {
	if len(result.Machines) == 0 {
		return machinesIn(result.Start, result.End, result.Progress)
	}
	machines := make([]compile.Machine, len(result.Machines))
	for i, t := range result.Machines {
		machines[i] = compile.Machine{ID: t.ID, Name: t.Name}
	}
	return machines
}

// eitherMachines returns A's machines, and those of B that add an id or a name.
func eitherMachines(a, b sideFile) []compile.Machine {
	names := map[int64]string{}
	for _, machine := range slices.Concat(a.machines, b.machines) {
		names[machine.ID] = cmp.Or(names[machine.ID], machine.Name)
	}
	machines := make([]compile.Machine, 0, len(names))
	for id, name := range names {
		machines = append(machines, compile.Machine{ID: id, Name: name})
	}
	return machines
}

// machinesIn returns the ids at the roots of some DAGs, up to the limit on machines.
func machinesIn(dags ...*dag.DAG) []compile.Machine {
	var keys []dag.Interval
	for _, d := range dags {
		for key := range d.Arcs(d.Root()) {
			keys = append(keys, key.Interval)
		}
	}
	var machines []compile.Machine
	for _, ids := range dag.Merge(keys) {
		for id := ids.Low; id <= ids.Up && len(machines) < compile.MaxMachines; id++ {
			machines = append(machines, compile.Machine{ID: id})
		}
	}
	return machines
}

type equivReport struct {
	Equivalent bool         `json:"equivalent"`
	Witness    *jsonWitness `json:"witness,omitzero"`
	Warnings   []string     `json:"warnings,omitempty"`
}

// A jsonWitness has a virtual and a real date, a real date and its progress or, for a
// task or an option, a start and an end.
type jsonWitness struct {
	DAG      string `json:"dag"`
	Machine  int64  `json:"machine"`
	Virtual  *int64 `json:"virtual,omitzero"`
	Real     *int64 `json:"real,omitzero"`
	Start    *int64 `json:"start,omitzero"`
	End      *int64 `json:"end,omitzero"`
	Work     *int64 `json:"work,omitzero"`
	Progress *int64 `json:"progress,omitzero"`
	Bought   bool   `json:"bought,omitzero"`
	In       string `json:"in"`
	Time     string `json:"time,omitzero"`
}

func newEquivReport(verdict equiv.Verdict, ofTasks bool, warnings []string) equivReport {
	witness := verdict.Witness
	if witness == nil {
		return equivReport{Equivalent: true, Warnings: warnings}
	}
	w := &jsonWitness{DAG: witness.Relation.String(), Machine: witness.Tuple[0], Bought: witness.NeedsOptions, In: "B", Time: witness.Time}
	if witness.InA {
		w.In = "A"
	}
	if witness.IsOption {
		w.DAG = "option"
	}
	second, third := &witness.Tuple[1], &witness.Tuple[2]
	switch {
	case witness.IsOption || witness.Relation == compile.Spans:
		w.Start, w.End = second, third
	case witness.Relation == compile.Progress:
		w.Real, w.Progress = second, third
	default:
		w.Virtual, w.Real = second, third
	}
	if witness.Relation == compile.Spans && ofTasks {
		w.Work = &witness.Work
	}
	return equivReport{Witness: w, Warnings: warnings}
}
