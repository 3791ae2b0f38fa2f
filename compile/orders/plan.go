package orders

import (
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
)

// A Plan is a schedule, with what is known of where its tasks came from. A task
// stands for the step whose name it has, in the job that it names.
type Plan struct {
	Instants []compile.Instant
	Tasks    []compile.Task
	Bought   []compile.Purchase

	// Origins is nil, or has an item for each task.
	Origins []Origin
}

// An Origin tells how a task was written.
type Origin struct {
	Row         int  // in a sheet, or 0
	WithoutWork bool // so its work was derived from its dates
}

// PlanOf returns the schedule that a calendar holds.
func PlanOf(calendar *compile.Calendar) Plan {
	return Plan{Instants: calendar.Instants, Tasks: calendar.Tasks, Bought: calendar.Bought}
}

// In returns a copy of a calendar with the plan as its schedule. It shares their slices.
func (p Plan) In(calendar *compile.Calendar) *compile.Calendar {
	scheduled := *calendar
	scheduled.Machines = slices.Clip(calendar.Machines)
	scheduled.Instants = p.Instants
	scheduled.Tasks = p.Tasks
	scheduled.Bought = p.Bought
	return &scheduled
}

// Place returns how a person finds a task: "row 7" in a sheet, or else "task 6".
func (p Plan) Place(task int) string {
	if row := p.origin(task).Row; row > 0 {
		return fmt.Sprintf("row %d", row)
	}
	return fmt.Sprintf("task %d", task+1)
}

func (p Plan) origin(task int) Origin {
	if task < len(p.Origins) {
		return p.Origins[task]
	}
	return Origin{}
}

// fullName puts the job before the name of a step, unless that begins with it.
func fullName(job, step string) string {
	switch {
	case step == "":
		return job
	case job == "" || step == job || strings.HasPrefix(step, job+" "):
		return step
	}
	return job + " " + step
}
