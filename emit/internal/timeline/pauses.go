package timeline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// A Pause is dates on which a bar does no work.
type Pause struct {
	dag.Interval
	Cause string // who stops and why, as in "press, ann: Easter Monday"
}

// An explainer finds the causes of pauses in the whole calendar, so that they do not
// depend on the part that is drawn.
type explainer struct {
	whole   *compile.Result
	unnamed string                   // what to say of a stop that has no name
	named   map[int64][]dag.Interval // by machine, the dates that have a name
}

func (p *Plan) addPauses(whole *compile.Result) {
	e := explainer{whole: whole, unnamed: "unavailable", named: map[int64][]dag.Interval{}}
	if p.Clock != nil {
		e.unnamed = "outside working time"
	}
	for _, bar := range p.Bars {
		if !bar.Shown || bar.End == bar.Start {
			continue
		}
		var paused []dag.Interval
		for _, pause := range whole.Pauses(knownPart(bar, whole)) {
			paused = append(paused, pause.Interval)
			bar.Pauses = append(bar.Pauses, Pause{Interval: pause.Interval, Cause: e.cause(bar, pause)})
		}
		bar.Worked = dag.Complement(paused, bar.Occupied())
	}
}

// knownPart returns a bar's task without the members that the result lacks.
func knownPart(bar *Bar, whole *compile.Result) compile.Task {
	task := bar.Task
	task.Crew = &compile.Crew{}
	for _, member := range bar.Members {
		if _, found := whole.Machine(member.ID); found {
			task.Crew.Members = append(task.Crew.Members, member.ID)
		}
	}
	return task
}

// cause names together the members that stop for the same reasons.
func (e explainer) cause(bar *Bar, pause compile.Pause) string {
	var distinct []string
	stopping := map[string][]string{}
	for _, id := range pause.Machines {
		reasons := e.reasons(id, pause.Interval)
		if stopping[reasons] == nil {
			distinct = append(distinct, reasons)
		}
		stopping[reasons] = append(stopping[reasons], machineName(id, e.whole))
	}
	var clauses []string
	for _, reasons := range distinct {
		clauses = append(clauses, strings.Join(stopping[reasons], ", ")+": "+reasons)
	}
	for _, pool := range pause.Pools {
		clauses = append(clauses, "too few of "+poolName(bar.Pools()[pool].Machines, e.whole)+" on shift")
	}
	return strings.Join(clauses, "; ")
}

// reasons says why a machine stops on some of the dates.
func (e explainer) reasons(id int64, dates dag.Interval) string {
	machine, _ := e.whole.Machine(id)
	var reasons []string
	add := func(reason string) {
		if !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	hasUnnamed := false
	for _, stop := range stopsIn(machine, dates) {
		for _, name := range machine.ReasonsFor(stop) {
			add(name)
		}
		hasUnnamed = hasUnnamed || len(dag.Complement(Meeting(e.namedDates(machine), stop), stop)) > 0
	}
	if hasUnnamed {
		add(e.unnamed)
	}
	for _, option := range meeting(machine.Options, dates, datesOfOption) {
		if len(Meeting(machine.Frees(option), dates)) > 0 {
			add(cmp.Or(option.Name, "an option") + " not bought")
		}
	}
	return strings.Join(reasons, ", ")
}

func (e explainer) namedDates(machine compile.Timetable) []dag.Interval {
	named, known := e.named[machine.ID]
	if known {
		return named
	}
	for _, reason := range machine.Reasons {
		if reason.Name != "" {
			named = append(named, dag.Interval{Low: reason.Low, Up: reason.Up})
		}
	}
	for _, option := range machine.Options {
		named = append(named, machine.Frees(option)...)
	}
	e.named[machine.ID] = dag.Merge(named)
	return e.named[machine.ID]
}
