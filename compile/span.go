package compile

import (
	"fmt"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/dag"
)

// MaxSlidingPaths bounds the paths that rates add to a span DAG. Where a task starts at
// one rate and ends at another, nearly each start has a length of its own.
const MaxSlidingPaths = 5_000_000

// SpanDAG builds the span DAG of a resumable task with the given work, from the
// result's machines and horizon.
func (r *Result) SpanDAG(work int64) (*dag.DAG, error) { return r.SpanDAGWith(work, PauseRules{}) }

// SpanDAGWith is like [Result.SpanDAG] for a task that has pause rules.
func (r *Result) SpanDAGWith(work int64, rules PauseRules) (*dag.DAG, error) {
	classes, err := r.workClasses()
	if err != nil {
		return nil, err
	}
	if work < 0 || work > MaxValue {
		return nil, fmt.Errorf("the span's work is %d; use a number from 0 to 10^15", work)
	}
	if err := rules.validate(); err != nil {
		return nil, fmt.Errorf("the span's %w", err)
	}
	s := slider{work: work, rules: rules}
	branches := make([]dag.Branch, len(classes))
	for i, c := range classes {
		branches[i].Keys = []dag.Interval{c.ids}
		if work == 0 {
			branches[i].Segments = c.timetable.milestoneSegments(r.Horizon)
			continue
		}
		branches[i].Segments, err = s.segments(c.timetable, r.workedDates())
		if err != nil {
			return nil, err
		}
	}
	return dag.FromBranches(Spans.variables(), branches)
}

// A slider finds the starts of a task, as maximal intervals with the same elapsed time.
type slider struct {
	work  int64
	rules PauseRules

	sliding int64 // paths that rates have added so far
	meter   memory.Meter
	needed  int64 // the work, in the unit of the legs' progress
	legs    []leg
	found   []dag.Segment
}

// A leg is a run of one rate, within a stretch of free dates.
type leg struct {
	dag.Interval
	rate, progress int64
	stretch        *Stretch
}

// progressAt returns the progress before a date of the leg, or before the one after it.
func (l *leg) progressAt(date int64) int64 { return l.progress + l.rate*(date-l.Low) }

// lastDateUpTo returns the last date before which the leg's line has at most some progress.
func (l *leg) lastDateUpTo(progress int64) int64 {
	if l.rate == 1 {
		return l.Low + progress - l.progress
	}
	return l.Low + intervals.FloorDiv(progress-l.progress, l.rate)
}

func (s *slider) segments(t Timetable, window dag.Interval) ([]dag.Segment, error) {
	// Without rates, progress counts whole dates, which spares every division.
	unit := int64(FullRate)
	if len(t.Rates) == 0 {
		unit = 1
	} else if err := validateValues(window.Low, window.Up); err != nil {
		return nil, invalidField("horizon", err)
	}
	s.needed = s.work * unit
	stretches := t.Stretches(window)
	s.found = make([]dag.Segment, 0, 2*len(stretches)) // at one rate, a stop cuts the starts twice
	for len(stretches) > 0 {
		chain := 1
		for chain < len(stretches) && s.mayPause(stretches[chain-1], stretches[chain]) {
			chain++
		}
		s.setLegs(t, stretches[:chain])
		if err := s.slide(); err != nil {
			return nil, err
		}
		stretches = stretches[chain:]
	}
	return s.found, nil
}

// mayPause reports whether the task can go on from one stretch to the next.
func (s *slider) mayPause(from, to Stretch) bool {
	pause := to.Low - from.Up - 1
	return to.Resumes && pause <= s.rules.longestPause() && min(from.Len(), to.Len()) >= s.rules.MinRun
}

func (s *slider) setLegs(t Timetable, chain []Stretch) {
	s.legs = s.legs[:0]
	var progress int64
	add := func(dates dag.Interval, rate int64, stretch *Stretch) {
		s.legs = append(s.legs, leg{Interval: dates, rate: rate, progress: progress, stretch: stretch})
		progress += rate * dates.Len()
	}
	for i := range chain {
		stretch := &chain[i]
		if len(t.Rates) == 0 {
			add(stretch.Interval, 1, stretch)
			continue
		}
		for _, rate := range t.everyRate(stretch.Interval) {
			add(rate.dates(), rate.Percent, stretch)
		}
	}
}

// slide moves the task along legs that it may pause between. One cursor follows its
// first date and one its last, so the time follows the legs and the paths.
func (s *slider) slide() error {
	var i, j int
	for i < len(s.legs) && j < len(s.legs) {
		first := &s.legs[i]
		last := &s.legs[j]
		starts := first.Interval
		earliestLast := last.Low
		if first.stretch != last.stretch {
			starts.Up = min(starts.Up, first.stretch.Up+1-s.rules.MinRun)
			earliestLast = min(max(earliestLast, last.stretch.Low+s.rules.MinRun-1), last.Up+1)
		}
		endingInLast := dag.Interval{
			Low: first.lastDateUpTo(last.progressAt(earliestLast)-s.needed) + 1,
			Up:  first.lastDateUpTo(last.progressAt(last.Up+1) - s.needed),
		}
		starts = starts.Intersect(endingInLast)
		switch {
		case starts.Low > starts.Up:
		case first.rate == last.rate:
			s.add(starts, s.elapsed(starts.Low, first, last))
		default:
			if err := s.addSliding(starts, first, last); err != nil {
				return err
			}
		}
		if first.Up <= endingInLast.Up {
			i++
		} else {
			j++
		}
	}
	return nil
}

// elapsed returns the length of the task from a start in the first leg, if its work ends
// in the last.
func (s *slider) elapsed(start int64, first, last *leg) int64 {
	return last.lastDateUpTo(first.progressAt(start)+s.needed-1) + 1 - start
}

// addSliding adds such starts where the two legs differ in rate.
func (s *slider) addSliding(starts dag.Interval, first, last *leg) error {
	change := s.elapsed(starts.Up, first, last) - s.elapsed(starts.Low, first, last)
	if err := s.afford(min(starts.Len(), max(change, -change)+1)); err != nil {
		return err
	}
	// The elapsed time only grows, or only shrinks, so each value has one interval.
	for starts.Low <= starts.Up {
		length := s.elapsed(starts.Low, first, last)
		// What is lost of the last date changes by the difference of the rates with
		// each start. The length changes when that leaves 0..rate-1.
		lost := last.progressAt(starts.Low+length) - first.progressAt(starts.Low) - s.needed
		var further int64
		if first.rate > last.rate {
			further = lost / (first.rate - last.rate)
		} else {
			further = (last.rate - 1 - lost) / (last.rate - first.rate)
		}
		same := dag.Interval{Low: starts.Low, Up: min(starts.Low+further, starts.Up)}
		s.add(same, length)
		starts.Low = same.Up + 1
	}
	return nil
}

func (s *slider) add(starts dag.Interval, elapsed int64) {
	if len(s.found) > 0 {
		last := &s.found[len(s.found)-1]
		if last.Up+1 == starts.Low && last.Offset == elapsed {
			last.Up = starts.Up
			return
		}
	}
	s.found = append(s.found, dag.Segment{Interval: starts, Offset: elapsed})
}

// afford refuses paths before they are made.
func (s *slider) afford(paths int64) error {
	s.sliding += paths
	if s.sliding > MaxSlidingPaths {
		return fmt.Errorf("under these rates, the span DAG of work %d has more than 5 million paths; "+
			"use the progress DAG, a coarser unit or a shorter horizon", s.work)
	}
	return s.meter.Add(paths, memory.PeriodInDAG)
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
