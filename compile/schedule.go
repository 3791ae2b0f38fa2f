package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// A Violation is an instant or a task that does not hold.
type Violation struct {
	Field  string // "instants" or "tasks"
	Index  int    // position in that list
	Reason string
}

// Check judges instants and a finished schedule, and returns what is wrong in
// the order given. Tasks that hold the same machine must not overlap, pauses
// included; a task of no work occupies no date.
func (r *Result) Check(instants []Instant, tasks []Task) []Violation {
	var ofInstants, ofTasks []Violation
	for i, instant := range instants {
		if err := r.CheckInstant(instant); err != nil {
			ofInstants = append(ofInstants, Violation{Field: "instants", Index: i, Reason: err.Error()})
		}
	}
	for i, task := range tasks {
		if err := r.CheckTask(task); err != nil {
			ofTasks = append(ofTasks, Violation{Field: "tasks", Index: i, Reason: err.Error()})
		}
	}
	ofTasks = append(ofTasks, r.overlaps(tasks)...)
	slices.SortStableFunc(ofTasks, func(a, b Violation) int { return cmp.Compare(a.Index, b.Index) })
	return append(ofInstants, ofTasks...)
}

// overlaps blames each task that starts while an earlier one still holds one of its
// machines.
func (r *Result) overlaps(tasks []Task) []Violation {
	var order []int
	for i, task := range tasks {
		if task.End > task.Start {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(tasks[a].Start, tasks[b].Start) })

	var violations []Violation
	endsLast := map[int64]int{}
	for _, i := range order {
		for _, id := range tasks[i].Machines() {
			running, found := endsLast[id]
			if found && running != i && tasks[running].End > tasks[i].Start {
				reason := r.describeOverlap(tasks, i, running, id)
				violations = append(violations, Violation{Field: "tasks", Index: i, Reason: reason})
			}
			if !found || tasks[i].End > tasks[running].End {
				endsLast[id] = i
			}
		}
	}
	return violations
}

func (r *Result) describeOverlap(tasks []Task, late, running int, id int64) string {
	other := "number " + strconv.Itoa(running+1)
	if tasks[running].Name != "" {
		other = strconv.Quote(tasks[running].Name)
	}
	// Where a task has several machines, the name tells which of them is meant.
	shared := Timetable{ID: id}
	if len(tasks[late].Machines()) > 1 || len(tasks[running].Machines()) > 1 {
		member, _ := r.Machine(id)
		shared.Name = member.Name
	}
	clock := r.clock()
	return fmt.Sprintf("it overlaps task %s on machine %v: it starts at %s, and that task ends at %s",
		other, shared, clock.Describe(tasks[late].Start), clock.Describe(tasks[running].End))
}

// clock lets a nil result, which has no machine, be checked like any other.
func (r *Result) clock() *Clock {
	if r == nil {
		return nil
	}
	return r.Clock
}
