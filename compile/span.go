package compile

import (
	"github.com/caldag/caldag/dag"
)

// spanSegments returns the starts of a resumable task, as maximal intervals
// with the same elapsed time.
func (t Timetable) spanSegments(horizon dag.Interval, work int64) []dag.Segment {
	if work == 0 {
		return t.milestoneSegments(horizon)
	}
	stretches := t.Stretches(dag.Interval{Low: horizon.Low, Up: horizon.Up - 1})
	var segments []dag.Segment
	for len(stretches) > 0 {
		chain := 1
		for chain < len(stretches) && stretches[chain].Resumes {
			chain++
		}
		segments = appendSpans(segments, stretches[:chain], work)
		stretches = stretches[chain:]
	}
	return segments
}

// appendSpans slides a task along stretches that it may pause between. One
// cursor follows its first date and one its last, so the time is linear.
func appendSpans(segments []dag.Segment, chain []Stretch, work int64) []dag.Segment {
	var first, last int
	for first < len(chain) && last < len(chain) {
		elapsed := work + chain[last].Offset - chain[first].Offset
		endingInLast := chain[last].Shift(1 - elapsed)
		starts := chain[first].Intersect(endingInLast)
		if starts.Len() > 0 {
			segments = append(segments, dag.Segment{Interval: starts, Offset: elapsed})
		}
		if chain[first].Up <= endingInLast.Up {
			first++
		} else {
			last++
		}
	}
	return segments
}

// A task of no work sits on a free date or just after one.
func (t Timetable) milestoneSegments(horizon dag.Interval) []dag.Segment {
	var dates []dag.Interval
	for _, stretch := range t.Stretches(dag.Interval{Low: horizon.Low - 1, Up: horizon.Up}) {
		onOrAfter := dag.Interval{Low: stretch.Low, Up: stretch.Up + 1}
		dates = dag.Append(dates, onOrAfter.Intersect(horizon))
	}
	segments := make([]dag.Segment, len(dates))
	for i, interval := range dates {
		segments[i].Interval = interval
	}
	return segments
}
