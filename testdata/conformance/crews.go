package conformance

import (
	"slices"

	"github.com/caldag/caldag/testdata/oracle"
)

// CrewTuples lists every (crew's number, start, end) of the given crews. Bit i of
// the number says whether the crew has ids[i].
func CrewTuples(c oracle.Calendar, ids []int64, crews [][]int64, work int64, resumable bool) (tuples [][3]int64) {
	for _, members := range crews {
		var number int64
		for _, member := range members {
			number += 1 << slices.Index(ids, member)
		}
		for _, dates := range c.CrewTasks(members, work, resumable) {
			tuples = append(tuples, [3]int64{number, dates[0], dates[1]})
		}
	}
	return tuples
}
