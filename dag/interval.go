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
	return Interval{Low: max(i.Low, other.Low), Up: min(i.Up, other.Up)}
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
		merged = Append(merged, interval)
	}
	return merged
}

// Append adds to a merged list an interval that begins no earlier than its last, and
// joins the two if they touch. An empty interval adds nothing.
func Append(merged []Interval, next Interval) []Interval {
	if next.Low > next.Up {
		return merged
	}
	last := len(merged) - 1
	if last >= 0 && add(merged[last].Up, 1) >= next.Low {
		merged[last].Up = max(merged[last].Up, next.Up)
		return merged
	}
	return append(merged, next)
}

// Complement returns the values of window that are not in a merged list. Its time
// follows the intervals that meet window.
func Complement(merged []Interval, window Interval) []Interval {
	if window.Low > window.Up {
		return nil
	}
	from := sort.Search(len(merged), func(i int) bool { return merged[i].Up >= window.Low })
	to := sort.Search(len(merged), func(i int) bool { return merged[i].Low > window.Up })
	meeting := merged[from:max(from, to)]
	gaps := make([]Interval, 0, len(meeting)+1)
	for _, interval := range meeting {
		if interval.Low > window.Low {
			gaps = append(gaps, Interval{Low: window.Low, Up: interval.Low - 1})
		}
		if interval.Up >= window.Up {
			return gaps
		}
		window.Low = interval.Up + 1
	}
	return Append(gaps, window)
}

var (
	everything = Interval{Low: -MaxValue, Up: MaxValue}
	nothing    = Interval{Low: 1, Up: 0}
)

// floorDiv rounds down. The divisor is positive.
func floorDiv(a, b int64) int64 {
	quotient := a / b
	if a%b < 0 {
		quotient--
	}
	return quotient
}

func byLow(a, b arc) int { return cmp.Compare(a.Low, b.Low) }

func point(value int64) Interval { return Interval{Low: value, Up: value} }

// find returns the arc that admits value.
func find(arcs []arc, value int64) (arc, bool) {
	i := sort.Search(len(arcs), func(i int) bool { return arcs[i].Up >= value })
	if i == len(arcs) || arcs[i].Low > value {
		return arc{}, false
	}
	return arcs[i], true
}
