package oracle

import "slices"

// Crew returns one machine that stands for the members at work together. It has all
// their periods, so a date is free when it is free on every member, and non-crossable
// when it is so on any. Its rate and its id are the lowest of theirs.
func (c Calendar) Crew(members ...int64) Machine {
	crew := Machine{ID: slices.Min(members)}
	for _, m := range c.Machines {
		if slices.Contains(members, m.ID) {
			crew.Periods = append(crew.Periods, m.Periods...)
			crew.Options = append(crew.Options, m.Options...)
			crew.members = append(crew.members, m)
		}
	}
	return crew
}

// CrewTasks lists in order every (start, end) of a task of the members.
func (c Calendar) CrewTasks(members []int64, work int64, resumable bool) [][2]int64 {
	alone := Calendar{Low: c.Low, Up: c.Up, Machines: []Machine{c.Crew(members...)}}
	var pairs [][2]int64
	for _, task := range alone.Tasks(Work(work), resumable) {
		pairs = append(pairs, [2]int64{task[1], task[2]})
	}
	return pairs
}

// Crews lists every non-empty set of the machines, each as ascending ids.
func (c Calendar) Crews() [][]int64 {
	sets := [][]int64{nil}
	for _, m := range c.byID() {
		for _, set := range sets {
			sets = append(sets, append(slices.Clone(set), m.ID))
		}
	}
	return sets[1:]
}
