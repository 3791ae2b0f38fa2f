package compile

import (
	"fmt"
	"slices"
	"sort"
	"strconv"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// A Timetable is a machine with its periods merged. Its methods know no horizon.
// Make one with [Machine.Timetable], and do not change its slices. A literal works
// too, but every call merges its periods anew.
type Timetable struct {
	ID   int64
	Name string

	// Each list is sorted, and no interval touches the next. Options count as closed.
	Crossable, NonCrossable []dag.Interval

	// Reasons are the machine's, in any order. They may overlap.
	Reasons []Reason

	// Rates are sorted and disjoint. They cover only dates that are free, or that an
	// option frees, and none is [FullRate].
	Rates []Rate

	// Options are those not yet bought, sorted.
	Options []Option

	// skipped[i] is the number of dates in Crossable[:i+1]. It is nil in a literal.
	skipped []int64

	reasons   *reasonIndex
	remainder *remainder // nil if there is none
}

// Timetable merges the machine's periods. It cuts them off at ±[dag.MaxValue].
func (m Machine) Timetable() Timetable {
	t := m.mergeDates()
	t.ID = m.ID
	t.Name = m.Name
	t.Reasons = m.Reasons
	t.reasons = indexReasons(m.Reasons)
	return t
}

// mergeDates returns the part of the timetable that machines can share.
func (m Machine) mergeDates() Timetable {
	t := mergePeriods(m.Periods)
	if len(m.Rates) > 0 {
		t.Rates = settleRates(m.Rates, intervals.Union(t.Crossable, t.NonCrossable))
	}
	return t.withOptions(m.Options)
}

func mergePeriods(periods []Period) Timetable {
	crossable := make([]dag.Interval, 0, len(periods))
	var nonCrossable []dag.Interval
	for _, period := range periods {
		dates := dag.Interval{Low: period.Low, Up: period.Up}
		if period.NonCrossable {
			nonCrossable = append(nonCrossable, dates)
		} else {
			crossable = append(crossable, dates)
		}
	}
	return newTimetable(crossable, nonCrossable)
}

// countable is the dates whose number an int64 can hold, with room to add to it.
var countable = dag.Interval{Low: -dag.MaxValue, Up: dag.MaxValue}

// newTimetable merges both lists in place.
func newTimetable(crossable, nonCrossable []dag.Interval) Timetable {
	t := Timetable{Crossable: mergeCountable(crossable), NonCrossable: mergeCountable(nonCrossable)}
	t.skipped = make([]int64, len(t.Crossable))
	for i, period := range t.Crossable {
		t.skipped[i] = t.skippedBy(i) + period.Len()
	}
	return t
}

func mergeCountable(periods []dag.Interval) []dag.Interval {
	for i, period := range periods {
		periods[i] = period.Intersect(countable)
	}
	return slices.Clip(dag.Merge(periods))
}

// merged returns t itself, unless it is a literal, which has yet to be merged.
func (t Timetable) merged() Timetable {
	if t.skipped != nil && len(t.skipped) == len(t.Crossable) {
		return t
	}
	t = t.withPeriods(slices.Clone(t.Crossable), slices.Clone(t.NonCrossable))
	// A literal's options are closed already, and nothing else lies within them.
	if len(t.Rates) > 0 {
		closed := intervals.Difference(intervals.Union(t.Crossable, t.NonCrossable), optionDates(t.Options))
		t.Rates = settleRates(t.Rates, closed)
	}
	if len(t.Options) > 0 {
		t.Options = sortedOptions(t.Options)
	}
	return t
}

// withPeriods replaces the periods by two lists, which it merges in place.
func (t Timetable) withPeriods(crossable, nonCrossable []dag.Interval) Timetable {
	periods := newTimetable(crossable, nonCrossable)
	t.Crossable = periods.Crossable
	t.NonCrossable = periods.NonCrossable
	t.skipped = periods.skipped
	return t
}

// String returns the id, followed by the quoted name if there is one.
func (t Timetable) String() string {
	if t.Name == "" {
		return strconv.FormatInt(t.ID, 10)
	}
	return fmt.Sprintf("%d (%q)", t.ID, t.Name)
}

// skippedBy returns the number of dates in the first n crossable periods.
func (t Timetable) skippedBy(n int) int64 {
	if n == 0 {
		return 0
	}
	return t.skipped[n-1]
}

// An end is the date after the last date worked. So an end at (v, r) holds
// exactly when a start at (v-1, r-1) does, and lag is all that tells them apart.
func lag(end bool) int64 {
	if end {
		return 1
	}
	return 0
}

// Virtual returns the virtual date of a start, or of an end, at a real date.
// If a crossable period rules that date out, it reports false, with the virtual
// date at which that period holds time still.
func (t Timetable) Virtual(date int64, end bool) (virtual int64, ok bool) {
	t = t.merged()
	worked := intervals.Add(date, -lag(end))
	i := intervals.Search(t.Crossable, worked)
	if i < len(t.Crossable) && t.Crossable[i].Contains(worked) {
		return t.Crossable[i].Low - t.skippedBy(i), false
	}
	return date - t.skippedBy(i), true
}

// Real returns the real date of a start, or of an end, at a virtual date. A date
// that an int64 cannot hold becomes the largest that it can.
func (t Timetable) Real(virtual int64, end bool) int64 {
	t = t.merged()
	worked := intervals.Add(virtual, -lag(end))
	passed := sort.Search(len(t.Crossable), func(i int) bool {
		return t.Crossable[i].Low-t.skippedBy(i) > worked
	})
	return intervals.Add(virtual, t.skippedBy(passed))
}

// segments returns the paths of the start or end DAG below this machine.
func (t Timetable) segments(horizon dag.Interval, end bool) []dag.Segment {
	available := dag.Complement(t.Crossable, horizon.Shift(-lag(end)))
	segments := make([]dag.Segment, len(available))
	passed := 0
	for i, dates := range available {
		passed = t.periodsBefore(dates.Low, passed)
		offset := t.skippedBy(passed)
		segments[i] = dag.Segment{Interval: dates.Shift(lag(end) - offset), Offset: offset}
	}
	return segments
}

// periodsBefore counts the crossable periods that end before date, given that
// the first known of them do.
func (t Timetable) periodsBefore(date int64, known int) int {
	for known < len(t.Crossable) && t.Crossable[known].Up < date {
		known++
	}
	return known
}

// A Stretch is a maximal run of free dates: dates in no period of either kind.
type Stretch struct {
	dag.Interval
	Offset  int64 // real date minus virtual date
	Resumes bool  // whether a task can pause from the previous stretch to this one
}

// Stretches returns the free dates of window, in ascending order.
func (t Timetable) Stretches(window dag.Interval) []Stretch {
	t = t.merged()
	nonCrossable := intervals.Overlapping(t.NonCrossable, window)
	unavailable := intervals.Union(intervals.Overlapping(t.Crossable, window), nonCrossable)
	free := dag.Complement(unavailable, window)
	stretches := make([]Stretch, len(free))
	passed := intervals.Search(t.Crossable, window.Low)
	for i, dates := range free {
		resumes := i > 0
		for len(nonCrossable) > 0 && nonCrossable[0].Low < dates.Low {
			resumes = false
			nonCrossable = nonCrossable[1:]
		}
		passed = t.periodsBefore(dates.Low, passed)
		stretches[i] = Stretch{Interval: dates, Offset: t.skippedBy(passed), Resumes: resumes}
	}
	return stretches
}

// hasFreeDate stops at the first free date of window, without listing the rest.
func (t Timetable) hasFreeDate(window dag.Interval) bool {
	alone := crew{t}
	for window.Low <= window.Up {
		cause, stopped := alone.firstStop(dag.Interval{Low: window.Low, Up: window.Low}, crossablePeriods, nonCrossablePeriods)
		if !stopped {
			return true
		}
		window.Low = cause.period.Up + 1
	}
	return false
}

// SamePeriods reports whether two timetables have the same periods of both kinds.
func (t Timetable) SamePeriods(other Timetable) bool {
	t = t.merged()
	other = other.merged()
	return t.sameCrossable(other) && equalLists(t.NonCrossable, other.NonCrossable)
}

func (t Timetable) sameCrossable(other Timetable) bool {
	return equalLists(t.Crossable, other.Crossable)
}

// sameWork reports whether every task takes the same dates on both timetables.
func (t Timetable) sameWork(other Timetable) bool { return t.SamePeriods(other) && t.SameRates(other) }

// sameClass reports whether two timetables can share an entry of [Result.Classes].
func (t Timetable) sameClass(other Timetable) bool {
	return t.sameCrossable(other) && t.SameRates(other) && equalLists(t.Options, other.Options) && t.SameOptions(other)
}

// equalLists is quick for machines that share their periods.
func equalLists[T comparable](a, b []T) bool {
	return identify(a) == identify(b) || slices.Equal(a, b)
}
