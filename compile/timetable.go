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
// Make one with [Machine.Timetable], and do not change its slices.
type Timetable struct {
	ID   int64
	Name string

	// Each list is sorted, and no interval touches the next.
	Crossable, NonCrossable []dag.Interval

	// Reasons are the machine's, in any order. They may overlap.
	Reasons []Reason

	// skipped[i] is the number of dates in Crossable[:i+1].
	skipped []int64
}

// Timetable merges the machine's periods.
func (m Machine) Timetable() Timetable {
	t := Timetable{ID: m.ID, Name: m.Name, Reasons: m.Reasons, Crossable: make([]dag.Interval, 0, len(m.Periods))}
	for _, period := range m.Periods {
		interval := dag.Interval{Low: period.Low, Up: period.Up}
		if period.NonCrossable {
			t.NonCrossable = append(t.NonCrossable, interval)
		} else {
			t.Crossable = append(t.Crossable, interval)
		}
	}
	t.Crossable, t.NonCrossable = dag.Merge(t.Crossable), dag.Merge(t.NonCrossable)
	t.skipped = make([]int64, len(t.Crossable))
	for i, period := range t.Crossable {
		t.skipped[i] = t.skippedBy(i) + period.Len()
	}
	return t
}

// String returns the id, followed by the quoted name if there is one.
func (t Timetable) String() string {
	if t.Name == "" {
		return strconv.FormatInt(t.ID, 10)
	}
	return fmt.Sprintf("%d (%q)", t.ID, t.Name)
}

// ReasonsFor returns the distinct names of the stops that meet some dates.
func (t Timetable) ReasonsFor(dates dag.Interval) []string {
	var names []string
	for _, reason := range t.Reasons {
		meets := reason.Low <= dates.Up && reason.Up >= dates.Low
		if meets && !slices.Contains(names, reason.Name) {
			names = append(names, reason.Name)
		}
	}
	return names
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
	worked := date - lag(end)
	i := intervals.Search(t.Crossable, worked)
	if i < len(t.Crossable) && t.Crossable[i].Contains(worked) {
		return t.Crossable[i].Low - t.skippedBy(i), false
	}
	return date - t.skippedBy(i), true
}

// Real returns the real date of a start, or of an end, at a virtual date.
func (t Timetable) Real(virtual int64, end bool) int64 {
	passed := sort.Search(len(t.Crossable), func(i int) bool {
		return t.Crossable[i].Low-t.skippedBy(i) > virtual-lag(end)
	})
	return virtual + t.skippedBy(passed)
}

// segments returns the paths of the start or end DAG below this machine.
func (t Timetable) segments(horizon dag.Interval, end bool) []dag.Segment {
	available := intervals.Complement(t.Crossable, horizon.Shift(-lag(end)))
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
	nonCrossable := intervals.Overlapping(t.NonCrossable, window)
	free := intervals.Complement(intervals.Union(intervals.Overlapping(t.Crossable, window), nonCrossable), window)
	stretches := make([]Stretch, len(free))
	passed := intervals.Search(t.Crossable, window.Low)
	for i, dates := range free {
		resumes := i > 0
		for ; len(nonCrossable) > 0 && nonCrossable[0].Low < dates.Low; nonCrossable = nonCrossable[1:] {
			resumes = false
		}
		passed = t.periodsBefore(dates.Low, passed)
		stretches[i] = Stretch{dates, t.skippedBy(passed), resumes}
	}
	return stretches
}

func sameCrossable(a, b Timetable) bool { return equalLists(a.Crossable, b.Crossable) }

func samePeriods(a, b Timetable) bool {
	return sameCrossable(a, b) && equalLists(a.NonCrossable, b.NonCrossable)
}

// equalLists is quick for machines that share their periods.
func equalLists(a, b []dag.Interval) bool {
	return len(a) > 0 && len(a) == len(b) && &a[0] == &b[0] || slices.Equal(a, b)
}
