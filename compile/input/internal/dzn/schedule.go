package dzn

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
)

// A field is part of a task, with the names that its variable may have, best first.
type field struct {
	names []string
	set   func(e *entry, value string) error
}

// An entry is one position in the arrays.
type entry struct {
	compile.Task
	virtualStart, virtualEnd *int64
	finder                   *compile.Finder
}

var (
	machine = &field{[]string{"machine", "machines", "m"}, func(e *entry, value string) (err error) {
		e.Machine, err = e.finder.Machine(unquote(value))
		return err
	}}
	start = &field{[]string{"start", "starts", "rs"}, integer(func(e *entry, n int64) { e.Start = n })}
	end   = &field{[]string{"end", "ends", "re", "finish"}, integer(func(e *entry, n int64) { e.End = n })}
	work  = &field{[]string{"work", "works", "w"}, integer(func(e *entry, n int64) { e.Work = n })}

	fields = []*field{
		start, end, machine, work,
		{[]string{"vs"}, integer(func(e *entry, n int64) { e.virtualStart = &n })},
		{[]string{"ve"}, integer(func(e *entry, n int64) { e.virtualEnd = &n })},
		{[]string{"name", "names"}, func(e *entry, value string) error { e.Name = unquote(value); return nil }},
		{[]string{"job", "jobs"}, func(e *entry, value string) error { e.Job = unquote(value); return nil }},
		{[]string{"resumable"}, func(e *entry, value string) error {
			resumable, err := sheet.Bool("the value", value)
			e.NonResumable = !resumable
			return err
		}},
	}
)

func integer(set func(*entry, int64)) func(*entry, string) error {
	return func(e *entry, value string) error {
		n, err := sheet.Integer("the value", value)
		set(e, n)
		return err
	}
}

func unquote(value string) string {
	text, err := strconv.Unquote(value)
	if err != nil {
		return strings.Trim(value, `"'`)
	}
	return text
}

// absent is the value of an optional variable that does not occur.
const absent = "<>"

// Read returns a task for each position of the arrays machine, start and end. Where
// vs and ve are printed, each task has its two instants as well.
func Read(file *source.File, calendar *compile.Calendar, warn func(string)) (orders.Plan, error) {
	var plan orders.Plan
	printed, err := findFields(file, len(calendar.Machines) > 1)
	if err != nil {
		return plan, err
	}
	_, hasWork := printed[work]
	if !hasWork {
		warn(file.Name + ": MiniZinc printed no work, so each task's is derived from its dates; to have it checked, make it a variable named work")
	}
	finder := compile.NewFinder(calendar.Machines)
	for i := range printed[start].values {
		e := entry{Task: compile.Task{Machine: calendar.Machines[0].ID}, finder: finder}
		err := e.fill(file, printed, i)
		if errors.Is(err, errAbsent) {
			continue
		}
		if err != nil {
			return plan, err
		}
		plan.Tasks = append(plan.Tasks, e.Task)
		plan.Origins = append(plan.Origins, orders.Origin{WithoutWork: !hasWork})
		if e.virtualStart != nil {
			plan.Instants = append(plan.Instants, compile.Instant{Machine: e.Machine, Virtual: *e.virtualStart, Real: e.Start})
		}
		if e.virtualEnd != nil {
			plan.Instants = append(plan.Instants, compile.Instant{Machine: e.Machine, Virtual: *e.virtualEnd, Real: e.End, End: true})
		}
	}
	return plan, nil
}

var errAbsent = errors.New("the task does not occur")

func (e *entry) fill(file *source.File, printed map[*field]variable, i int) error {
	for _, f := range fields {
		v, found := printed[f]
		if !found {
			continue
		}
		if v.values[i] == absent {
			return errAbsent
		}
		if err := f.set(e, v.values[i]); err != nil {
			return file.ErrorOnLine(v.line, "item %d of %s: %w", i+1, v.name, err)
		}
	}
	return nil
}

// findFields returns the variable of each field that is printed. They have one length.
func findFields(file *source.File, needsMachine bool) (map[*field]variable, error) {
	variables, err := variablesOf(file)
	if err != nil {
		return nil, err
	}
	printed := map[*field]variable{}
	for _, f := range fields {
		v, found := f.among(variables)
		switch {
		case !found && (f == start || f == end || f == machine && needsMachine):
			return nil, file.ErrorOnLine(0, "%w", f.missing(variables))
		case found && f != start && len(v.values) != len(printed[start].values):
			return nil, file.ErrorOnLine(v.line, "%s has %d values and %s has %d; print one of each for every task, or rename it",
				v.name, len(v.values), printed[start].name, len(printed[start].values))
		case found:
			printed[f] = v
		}
	}
	return printed, nil
}

func (f *field) among(variables []variable) (variable, bool) {
	for _, name := range f.names {
		i := slices.IndexFunc(variables, func(v variable) bool { return strings.EqualFold(v.name, name) })
		if i >= 0 {
			return variables[i], true
		}
	}
	return variable{}, false
}

func (f *field) missing(variables []variable) error {
	var names []string
	for _, v := range variables {
		names = append(names, v.name)
	}
	return fmt.Errorf("MiniZinc printed %.200s, but no variable named %s; rename yours, "+
		`mark machine, start and end with ::add_to_output, or add an output item that prints {"tasks": [...]}`,
		cmp.Or(strings.Join(names, ", "), "nothing"), strings.Join(f.names, " or "))
}
