package orders

import (
	"cmp"
	"slices"

	"github.com/caldag/caldag/compile"
)

// A Verdict is a judged plan. Its tasks are the plan's, each named with its job and
// completed with what the book says of its work, family and setup.
type Verdict struct {
	Plan

	// Violations are in the order of the plan. A step that it lacks comes last, with
	// the Field "orders" and the Index of its job.
	Violations []compile.Violation

	// Jobs has an item for each job of the book. Lateness is no violation.
	Jobs []Outcome
}

// An Outcome says when a job is done.
type Outcome struct {
	Job
	End  *int64 // nil if the plan lacks one of its steps
	Late int64  // the dates by which it misses its due date
}

// Judge checks a plan against a calendar and, unless book is nil, against the orders.
func Judge(calendar *compile.Result, plan Plan, book *Book) Verdict {
	j := judge{calendar: cmp.Or(calendar, &compile.Result{}), book: book, Verdict: Verdict{Plan: plan}}
	j.Tasks = slices.Clone(plan.Tasks)
	if book != nil {
		j.match()
	}
	j.nameTasks()
	if book != nil {
		j.checkJobs()
	}
	ofOrders := j.Violations
	j.Violations = slices.Concat(j.withRows(j.checkCalendar()), ofOrders)
	fields := []string{"bought", "instants", "tasks", "orders"}
	slices.SortStableFunc(j.Violations, func(a, b compile.Violation) int {
		return cmp.Or(cmp.Compare(slices.Index(fields, a.Field), slices.Index(fields, b.Field)), cmp.Compare(a.Index, b.Index))
	})
	return j.Verdict
}

// A judge is a verdict in the making.
type judge struct {
	Verdict
	calendar *compile.Result
	book     *Book

	// doing lists, by job and step, the tasks that claim to be that step.
	doing [][][]int
}

// nameTasks leaves a schedule's names alone if each already tells its task apart.
func (j *judge) nameTasks() {
	names := map[string]bool{}
	isSheet := j.origin(0).Row > 0
	for _, task := range j.Tasks {
		names[task.Name] = true
	}
	if j.book == nil && !isSheet && (len(names) == len(j.Tasks) || names[""]) {
		return
	}
	for i, task := range j.Tasks {
		j.Tasks[i].Name = fullName(task.Job, task.Name)
	}
}

// withRows adds the row of the other task in a conflict, which may be the one that was moved.
func (j *judge) withRows(violations []compile.Violation) []compile.Violation {
	for i, violation := range violations {
		if violation.HasOther && j.origin(violation.Other).Row > 0 {
			violations[i].Reason += "; the other task is on " + j.Place(violation.Other)
		}
	}
	return violations
}

// Tardiness returns the sum of each job's lateness times its weight. It is exact up
// to 2^53.
func (v Verdict) Tardiness() float64 {
	var sum float64
	for _, job := range v.Jobs {
		sum += float64(job.Weight) * float64(job.Late)
	}
	return sum
}

// Makespan returns the date at which the last task ends, or 0 if there is none.
func (v Verdict) Makespan() int64 {
	if len(v.Tasks) == 0 {
		return 0
	}
	return slices.MaxFunc(v.Tasks, func(a, b compile.Task) int { return cmp.Compare(a.End, b.End) }).End
}

// A Part is what a verdict says of some machines.
type Part struct {
	Instants, Tasks []int // positions in the plan
	Violations      []compile.Violation
}

// Part returns what concerns some machines, or all if there are none. The others have
// still had their say, as members of a crew or as staff.
func (v Verdict) Part(machines []int64) Part {
	chosen := map[int64]bool{}
	for _, id := range machines {
		chosen[id] = true
	}
	hasChosen := func(ids ...int64) bool {
		return len(machines) == 0 || slices.ContainsFunc(ids, func(id int64) bool { return chosen[id] })
	}
	var part Part
	for i, instant := range v.Instants {
		if hasChosen(instant.Machine) {
			part.Instants = append(part.Instants, i)
		}
	}
	for i, task := range v.Tasks {
		if hasChosen(involved(task)...) {
			part.Tasks = append(part.Tasks, i)
		}
	}
	for _, violation := range v.Violations {
		if hasChosen(v.concerned(violation)...) {
			part.Violations = append(part.Violations, violation)
		}
	}
	return part
}

// concerned returns the machines that a violation is about.
func (v Verdict) concerned(violation compile.Violation) []int64 {
	switch violation.Field {
	case "instants":
		return []int64{v.Instants[violation.Index].Machine}
	case "bought":
		return []int64{v.Bought[violation.Index].Machine}
	case "tasks":
		return involved(v.Tasks[violation.Index])
	}
	var ids []int64
	for _, step := range v.Jobs[violation.Index].Steps {
		for _, way := range step.Ways {
			ids = append(ids, way.Machines...)
		}
	}
	return ids
}

// involved returns a task's machines and its staff.
func involved(task compile.Task) []int64 {
	ids := slices.Clone(task.Machines())
	for _, pool := range task.Pools() {
		ids = append(ids, pool.Machines...)
	}
	return ids
}
