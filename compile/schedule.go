package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// A Violation is an instant, a task or a purchase that does not hold.
type Violation struct {
	Field  string // "instants", "tasks" or "bought"
	Index  int    // position in that list
	Reason string

	// If HasOther is set, Other is the position of a task that this one clashes with.
	Other    int
	HasOther bool
}

// clash blames a task for what it does to another, or to itself.
func clash(task, other int, reason string) Violation {
	violation := Violation{Field: "tasks", Index: task, Reason: reason}
	if other != task {
		violation.Other = other
		violation.HasOther = true
	}
	return violation
}

// Check is [Result.CheckSchedule] with nothing bought.
func (r *Result) Check(instants []Instant, tasks []Task) []Violation {
	return r.CheckSchedule(instants, tasks, nil)
}

// CheckSchedule judges instants and a finished schedule, and returns what is wrong in
// the order given. Beyond [Result.CheckTask], tasks that hold the same machine must
// not overlap, pauses included, and must leave room for their setups; a task of no work
// occupies no date. A pool must have enough staff for all tasks that work at once.
//
// The tasks may use the bought options. Instants know no options, like the DAGs.
func (r *Result) CheckSchedule(instants []Instant, tasks []Task, bought []Purchase) []Violation {
	var ofInstants, ofTasks []Violation
	for i, instant := range instants {
		if err := r.CheckInstant(instant); err != nil {
			ofInstants = append(ofInstants, Violation{Field: "instants", Index: i, Reason: err.Error()})
		}
	}
	opened, ofPurchases := r.open(bought)
	for i, task := range tasks {
		if err := opened.CheckTask(task); err != nil {
			ofTasks = append(ofTasks, Violation{Field: "tasks", Index: i, Reason: err.Error()})
		}
	}
	ofTasks = append(ofTasks, opened.checkSequences(tasks)...)
	ofTasks = append(ofTasks, opened.checkStaff(tasks)...)
	slices.SortStableFunc(ofTasks, func(a, b Violation) int { return cmp.Compare(a.Index, b.Index) })
	return slices.Concat(ofInstants, ofTasks, ofPurchases)
}

func (t Task) holdsMachines() bool { return t.End > t.Start && !t.NonExclusive }

// checkSequences blames each task that starts while an earlier one still holds one of
// its machines, or too early for its setup.
func (r *Result) checkSequences(tasks []Task) []Violation {
	var order []int
	for i, task := range tasks {
		if task.holdsMachines() {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(tasks[a].Start, tasks[b].Start) })

	var violations []Violation
	endsLast := map[int64]int{}
	for _, i := range order {
		for _, id := range tasks[i].Machines() {
			before, found := endsLast[id]
			if !found {
				before = i
			}
			if err := r.checkSuccession(tasks, before, i, id); err != nil {
				violations = append(violations, clash(i, before, err.Error()))
			}
			if !found || tasks[i].End > tasks[before].End {
				endsLast[id] = i
			}
		}
	}
	return violations
}

// checkSuccession judges two tasks on one machine. The first of all follows itself.
func (r *Result) checkSuccession(tasks []Task, before, next int, id int64) error {
	earlier := &tasks[before]
	task := &tasks[next]
	switch {
	case before != next && earlier.End > task.Start:
		clock := r.clock()
		return fmt.Errorf("it overlaps task %s on machine %v: it starts at %s, and that task ends at %s",
			nameOf(tasks, before), r.named(id), clock.Describe(task.Start), clock.Describe(earlier.End))
	case task.Setup.Length == 0 || r == nil:
		return nil
	case before == next:
		return r.checkSetup(*task, id, r.Horizon.Low, "the horizon's beginning")
	}
	after := "the end of task " + nameOf(tasks, before)
	if earlier.Family != "" {
		after += fmt.Sprintf(", of family %q,", earlier.Family)
	}
	return r.checkSetup(*task, id, earlier.End, after)
}

// nameOf returns a task's quoted name, or its number.
func nameOf(tasks []Task, position int) string {
	if tasks[position].Name == "" {
		return "number " + strconv.Itoa(position+1)
	}
	return strconv.Quote(tasks[position].Name)
}

// named returns a machine's id with its name, if the result has one for it.
func (r *Result) named(id int64) string {
	machine, _ := r.Machine(id)
	machine.ID = id
	return machine.String()
}

// clock lets a nil result, which has no machine, be checked like any other.
func (r *Result) clock() *Clock {
	if r == nil {
		return nil
	}
	return r.Clock
}
