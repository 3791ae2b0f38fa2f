package conformance

import (
	"slices"

	"github.com/caldag/caldag/testdata/oracle"
)

// CrewTuples lists every (crew's number, start, end) of the given crews. Bit i of
// the number says whether the crew has ids[i].
func CrewTuples(c oracle.Calendar, ids []int64, crews [][]int64, work int64, resumable bool) [][3]int64 {
	rules := oracle.NoRules
	if !resumable {
		rules.MaxPause = 0
	}
	return RuledCrewTuples(c, ids, crews, work, rules)
}

// RuledCrewTuples is like CrewTuples for a task with pause rules.
func RuledCrewTuples(c oracle.Calendar, ids []int64, crews [][]int64, work int64, rules oracle.Rules) (tuples [][3]int64) {
	for _, members := range crews {
		var number int64
		for _, member := range members {
			number += 1 << slices.Index(ids, member)
		}
		for _, dates := range c.RuledCrewTasks(members, work, rules) {
			tuples = append(tuples, [3]int64{number, dates[0], dates[1]})
		}
	}
	return tuples
}
