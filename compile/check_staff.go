package compile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/caldag/caldag/dag"
)

// A roster is a pool with what a schedule asks of it.
type roster struct {
	pool  pool
	first int // the position of the first task that needs it
	uses  []use
}

// checkStaff judges what no task shows by itself: how the pools relate to each other
// and to the tasks' machines, and their load.
func (r *Result) checkStaff(tasks []Task) []Violation {
	var violations []Violation
	var rosters []*roster
	rosterOf := map[int64]*roster{} // by member
	for i, task := range tasks {
		if task.Staff == nil {
			continue
		}
		w, err := r.workforce(task)
		if err != nil {
			continue // CheckTask says so
		}
		for _, need := range w.needs {
			known := firstRoster(rosterOf, need.pool)
			if known == nil {
				known = &roster{pool: need.pool, first: i}
				rosters = append(rosters, known)
				for _, member := range need.pool {
					rosterOf[member.ID] = known
				}
			}
			if !known.pool.equals(need.pool) {
				violations = append(violations, clash(i, known.first, fmt.Sprintf(
					"%v shares members with %v, which task %s needs; two pools must be equal or disjoint",
					need.pool, known.pool, nameOf(tasks, known.first))))
				continue
			}
			known.uses = append(known.uses, w.uses(need, task, i)...)
		}
	}
	if len(rosters) > 0 {
		violations = append(violations, r.tasksOfStaff(tasks, rosterOf)...)
	}
	for _, known := range rosters {
		violations = append(violations, r.overloads(tasks, known)...)
	}
	return violations
}

func firstRoster(rosterOf map[int64]*roster, members pool) *roster {
	for _, member := range members {
		if known := rosterOf[member.ID]; known != nil {
			return known
		}
	}
	return nil
}

// tasksOfStaff blames each task that holds a member of a pool.
func (r *Result) tasksOfStaff(tasks []Task, rosterOf map[int64]*roster) []Violation {
	var violations []Violation
	for i, task := range tasks {
		for _, id := range task.Machines() {
			known := rosterOf[id]
			if known == nil || !task.holdsMachines() {
				continue
			}
			violations = append(violations, clash(i, known.first, fmt.Sprintf(
				"machine %v is in %v, which task %s needs as staff; a member of a pool has no task of its own",
				r.named(id), known.pool, nameOf(tasks, known.first))))
		}
	}
	return violations
}

// overloads blames the task that started last, among those at work when the pool has
// too few. It blames a task once.
func (r *Result) overloads(tasks []Task, known *roster) []Violation {
	waiting := known.uses
	slices.SortStableFunc(waiting, func(a, b use) int { return cmp.Compare(a.Low, b.Low) })
	used := dag.Interval{Low: countable.Up, Up: countable.Low}
	for _, u := range waiting {
		used = dag.Interval{Low: min(used.Low, u.Low), Up: max(used.Up, u.Up)}
	}
	byStart := func(a, b use) int {
		return cmp.Or(cmp.Compare(tasks[a.task].Start, tasks[b.task].Start), cmp.Compare(a.task, b.task))
	}
	var violations []Violation
	var working []use
	blamed := map[int]bool{}
	for _, load := range known.pool.loads(waiting, used) {
		if load.Used <= load.Free {
			continue
		}
		for len(waiting) > 0 && waiting[0].Low <= load.Low {
			working = append(working, waiting[0])
			waiting = waiting[1:]
		}
		working = slices.DeleteFunc(working, func(u use) bool { return u.Up < load.Low })
		late := slices.MaxFunc(working, byStart)
		if !blamed[late.task] {
			blamed[late.task] = true
			violations = append(violations, r.overload(tasks, known.pool, load, late, working))
		}
	}
	return violations
}

// overload has others to name, since a task pauses where it alone is too much.
func (r *Result) overload(tasks []Task, members pool, load Load, late use, working []use) Violation {
	var others []int
	for _, u := range working {
		load.Up = min(load.Up, u.Up)
		if u.task != late.task {
			others = append(others, u.task)
		}
	}
	names := describeSome(others, func(other int) string { return nameOf(tasks, other) })
	rivals := "task " + names + " needs"
	if len(others) > 1 {
		rivals = "tasks " + names + " need"
	}
	return clash(late.task, others[0], fmt.Sprintf("on %s, %v has %d free, but it needs %d while %s %d",
		r.Clock.DescribePeriod(load.Interval), members, load.Free, late.count, rivals, load.Used-late.count))
}
