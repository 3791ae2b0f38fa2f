package orders

import (
	"slices"

	"github.com/caldag/caldag/compile"
)

// checkCalendar applies the calendar's rules, with the setups that the book asks for.
// A task can state one setup, and the members of a crew may need several, so there is
// a check for each.
func (j *judge) checkCalendar() []compile.Violation {
	violations := j.calendar.CheckSchedule(j.Instants, j.Tasks, j.Bought)
	if j.book == nil || len(j.book.Setups) == 0 {
		return violations
	}
	needed := j.neededSetups()
	known := map[compile.Violation]bool{}
	for _, violation := range violations {
		known[violation] = true
	}
	for turn := 0; ; turn++ {
		tasks, found := withSetups(j.Tasks, needed, turn)
		if !found {
			break
		}
		for _, violation := range j.calendar.CheckSchedule(nil, tasks, j.Bought) {
			if !known[violation] {
				known[violation] = true
				violations = append(violations, violation)
			}
		}
	}
	j.Tasks, _ = withSetups(j.Tasks, needed, 0)
	return violations
}

// neededSetups returns, for each task, the setups of those of its machines that need one.
func (j *judge) neededSetups() [][]compile.Setup {
	var working []int
	for i, task := range j.Tasks {
		if task.Work > 0 && !task.NonExclusive {
			working = append(working, i)
		}
	}
	slices.SortStableFunc(working, j.byDates)

	needed := make([][]compile.Setup, len(j.Tasks))
	last := map[int64]string{} // the family on each machine that has had a task
	for _, i := range working {
		task := j.Tasks[i]
		for _, id := range task.Machines() {
			from, used := last[id]
			last[id] = task.Family
			setup := compile.Setup{Length: j.book.Setups.Time(id, from, task.Family), Kind: compile.WorkingSetup}
			if setup.Length == 0 || used && from == "" {
				continue
			}
			if task.Crew != nil {
				setup.Machine = &id
			}
			needed[i] = append(needed[i], setup)
		}
	}
	return needed
}

// withSetups returns a copy of the tasks in which each has its setup of that turn,
// and reports whether any has one.
func withSetups(tasks []compile.Task, needed [][]compile.Setup, turn int) (set []compile.Task, found bool) {
	set = slices.Clone(tasks)
	for i, setups := range needed {
		if turn < len(setups) {
			set[i].Setup = setups[turn]
			found = true
		}
	}
	return set, found
}
