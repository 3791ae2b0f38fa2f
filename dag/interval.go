package dag

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strconv"
)

// An Interval is the integers from Low to Up, both included.
// It is empty when Low > Up.
type Interval struct {
	Low, Up int64
}

// Contains reports whether value lies in the interval.
func (i Interval) Contains(value int64) bool { return i.Low <= value && value <= i.Up }

// Len returns the number of integers in the interval, or [math.MaxInt64] if there
// are more than that.
func (i Interval) Len() int64 {
	if i.Low > i.Up {
		return 0
	}
	distance := uint64(i.Up) - uint64(i.Low)
	return int64(min(distance, math.MaxInt64-1)) + 1
}

// Intersect returns the integers that lie in both intervals.
func (i Interval) Intersect(other Interval) Interval {
	return Interval{max(i.Low, other.Low), min(i.Up, other.Up)}
}

// Shift returns the interval moved up by distance. An end that would leave the
// range of an int64 stops at its edge.
func (i Interval) Shift(distance int64) Interval {
	return Interval{Low: add(i.Low, distance), Up: add(i.Up, distance)}
}

func add(a, b int64) int64 {
	sum := a + b
	switch {
	case b > 0 && sum < a:
		return math.MaxInt64
	case b < 0 && sum > a:
		return math.MinInt64
	}
	return sum
}

// String returns the interval as "low..up".
func (i Interval) String() string {
	return strconv.FormatInt(i.Low, 10) + ".." + strconv.FormatInt(i.Up, 10)
}

// Merge sorts intervals in place, joins those that touch or overlap, and drops the
// empty ones. It returns the shortened slice.
func Merge(intervals []Interval) []Interval {
	slices.SortFunc(intervals, func(a, b Interval) int { return cmp.Compare(a.Low, b.Low) })
	merged := intervals[:0]
	for _, interval := range intervals {
		if interval.Low <= interval.Up {
			merged = appendJoined(merged, interval)
		}
	}
	return merged
}

var everything = Interval{-MaxValue, MaxValue}

func byLow(a, b arc) int { return cmp.Compare(a.Low, b.Low) }

func point(value int64) Interval { return Interval{value, value} }

// appendJoined appends next, which begins no earlier than the last interval,
// and joins the two if they touch.
func appendJoined(intervals []Interval, next Interval) []Interval {
	if last := len(intervals) - 1; last >= 0 && intervals[last].Up+1 >= next.Low {
		intervals[last].Up = max(intervals[last].Up, next.Up)
		return intervals
	}
	return append(intervals, next)
}

// find returns the arc that admits value.
func find(arcs []arc, value int64) (arc, bool) {
	i := sort.Search(len(arcs), func(i int) bool { return arcs[i].Up >= value })
	if i == len(arcs) || arcs[i].Low > value {
		return arc{}, false
	}
	return arcs[i], true
}
