// Package intervals searches and joins lists of intervals. A list is normal
// when it is sorted and no interval is empty or touches the next, as [dag.Merge]
// leaves it.
package intervals

import (
	"sort"

	"github.com/caldag/caldag/dag"
)

// Union returns the values in either of two normal lists. It may return one of them.
func Union(a, b []dag.Interval) []dag.Interval {
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 {
		return a
	}
	union := make([]dag.Interval, 0, len(a)+len(b))
	for len(a)+len(b) > 0 {
		if len(a) == 0 || len(b) > 0 && b[0].Low < a[0].Low {
			a, b = b, a
		}
		union = dag.Append(union, a[0])
		a = a[1:]
	}
	return union
}

// Search returns the index of the first interval of a normal list that does not
// end before value.
func Search(list []dag.Interval, value int64) int {
	return sort.Search(len(list), func(i int) bool { return list[i].Up >= value })
}

// Overlapping returns the part of a normal list whose intervals meet window.
func Overlapping(list []dag.Interval, window dag.Interval) []dag.Interval {
	if window.Low > window.Up {
		return nil
	}
	list = list[Search(list, window.Low):]
	beyond := sort.Search(len(list), func(i int) bool { return list[i].Low > window.Up })
	return list[:beyond]
}

// First returns the first interval of a normal list that meets window.
func First(list []dag.Interval, window dag.Interval) (dag.Interval, bool) {
	meeting := Overlapping(list, window)
	if len(meeting) == 0 {
		return dag.Interval{}, false
	}
	return meeting[0], true
}

// Add returns a + b, or the nearest value that an int64 holds.
func Add(a, b int64) int64 {
	return dag.Interval{Low: a, Up: a}.Shift(b).Low
}

// Intersection returns the values in both of two normal lists. It is quick if the first is short.
func Intersection(a, b []dag.Interval) []dag.Interval {
	var both []dag.Interval
	for _, window := range a {
		for _, interval := range Overlapping(b, window) {
			both = append(both, interval.Intersect(window))
		}
	}
	return both
}

// Difference returns the values of a normal list that are not in another.
func Difference(a, b []dag.Interval) []dag.Interval {
	var rest []dag.Interval
	for _, interval := range a {
		rest = append(rest, dag.Complement(b, interval)...)
	}
	return rest
}

// FloorDiv rounds down. The divisor is positive.
func FloorDiv(a, b int64) int64 {
	quotient := a / b
	if a%b < 0 {
		quotient--
	}
	return quotient
}

// CeilDiv rounds up. The divisor is positive.
func CeilDiv(a, b int64) int64 { return -FloorDiv(-a, b) }
