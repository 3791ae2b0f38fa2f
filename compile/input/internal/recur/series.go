package recur

import (
	"iter"
	"slices"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/wall"
)

// Bounds place a rule in time.
type Bounds struct {
	Start  wall.Time
	AllDay bool
	Until  wall.Time // the last time that the rule's UNTIL admits
	Limit  wall.Time // nothing later will be asked for
}

// A Series is the times that a rule gives. Its start is one only if the rule matches it.
type Series struct {
	rule   Rule // with what it leaves open taken from the start
	bounds Bounds
	end    wall.Time
	anchor int64 // the period from which INTERVAL counts

	// offsets are the seconds at which occurrences begin: in each day, or for a
	// frequency under a day, in each period.
	offsets      []int64
	timesByPhase map[int64][]int64
}

// Series applies the rule to a start.
func (r *Rule) Series(bounds Bounds) (*Series, error) {
	if bounds.AllDay && r.frequency < daily {
		return nil, forbid("FREQ=" + frequencyNames[r.frequency] + " on an all-day event")
	}
	s := &Series{rule: *r, bounds: bounds, end: bounds.Until}
	s.completeDays()
	s.completeTimes()
	s.anchor = s.periodOf(dayNumber(bounds.Start))
	if len(r.weeks) > 0 && !s.MatchesStart() {
		// The start lies in no week of the rule, so its calendar year is all that it gives.
		s.anchor = int64(bounds.Start.UTC().Year())
	}
	if r.count > 0 {
		s.applyCount()
	}
	return s, nil
}

// End returns a time after which nothing occurs. If that lies past the limit, it may
// be later than need be.
func (s *Series) End() wall.Time { return s.end }

// MatchesStart reports whether the start is one of the rule's times.
func (s *Series) MatchesStart() bool { return s.Count(s.bounds.Start, s.bounds.Start) > 0 }

// Between yields in order the times from one to another, both included.
func (s *Series) Between(from, to wall.Time) iter.Seq[wall.Time] {
	return func(yield func(wall.Time) bool) {
		for midnight, times := range s.days(from, to) {
			for _, second := range times {
				if !yield(midnight + wall.Time(second)) {
					return
				}
			}
		}
	}
}

// Count returns how many times Between yields, at a cost that follows the days.
func (s *Series) Count(from, to wall.Time) (count int64) {
	for _, times := range s.days(from, to) {
		count += int64(len(times))
	}
	return count
}

// days yields each day's midnight with the seconds after it at which something occurs.
// The seconds are valid until the next day is yielded.
func (s *Series) days(from, to wall.Time) iter.Seq2[wall.Time, []int64] {
	from = max(from, s.bounds.Start)
	to = min(to, s.end)
	return func(yield func(wall.Time, []int64) bool) {
		if from > to {
			return
		}
		for day, times := range s.wholeDays(dayNumber(from), dayNumber(to)) {
			midnight := wall.Time(day * wall.Day)
			first, _ := slices.BinarySearch(times, int64(from-midnight))
			after, _ := slices.BinarySearch(times, int64(to-midnight)+1)
			if first < after && !yield(midnight, times[first:after]) {
				return
			}
		}
	}
}

// wholeDays is like days for the periods that meet a range of day numbers.
func (s *Series) wholeDays(first, last int64) iter.Seq2[int64, []int64] {
	step := s.rule.interval
	if s.rule.frequency < daily {
		step = 1 // timesOn minds the interval
	}
	return func(yield func(int64, []int64) bool) {
		var days []int64
		period := s.periodOf(first)
		period += floorMod(s.anchor-period, step)
		for ; s.firstDayOf(period) <= last; period += step {
			days = s.appendDays(days[:0], period)
			if !s.yieldPeriod(days, yield) {
				return
			}
		}
	}
}

func (s *Series) yieldPeriod(days []int64, yield func(int64, []int64) bool) bool {
	if len(s.rule.positions) == 0 || s.rule.frequency < daily {
		for _, day := range days {
			if !yield(day, s.timesOn(day)) {
				return false
			}
		}
		return true
	}
	perDay := len(s.offsets)
	for _, i := range chosen(s.rule.positions, len(days)*perDay) {
		second := i % perDay
		if !yield(days[i/perDay], s.offsets[second:second+1]) {
			return false
		}
	}
	return true
}

// chosen returns in order the indexes that BYSETPOS picks from a set of some size.
func chosen(positions []int, size int) (indexes []int) {
	for _, position := range positions {
		index := position - 1
		if position < 0 {
			index = size + position
		}
		if index >= 0 && index < size {
			indexes = append(indexes, index)
		}
	}
	slices.Sort(indexes)
	return slices.Compact(indexes)
}

func floorMod(a, b int64) int64 { return a - intervals.FloorDiv(a, b)*b }
