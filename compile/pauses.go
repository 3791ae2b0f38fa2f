package compile

import (
	"fmt"
	"strings"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// PauseRules limit how a task pauses. Its pauses are the maximal runs of its dates that
// are not free, and its runs are those that are. The zero value has no rule.
type PauseRules struct {
	MaxPause *int64 // if not nil, no pause is longer; 0 is the same as not resumable
	MinRun   int64  // if the task pauses at all, none of its runs is shorter
}

// Equal reports whether two sets of rules say the same.
func (p PauseRules) Equal(other PauseRules) bool {
	return p.longestPause() == other.longestPause() && max(p.MinRun, 1) == max(other.MinRun, 1)
}

func (p PauseRules) longestPause() int64 {
	if p.MaxPause == nil {
		return countable.Len()
	}
	return *p.MaxPause
}

func (p PauseRules) validate() error {
	switch {
	case p.MaxPause != nil && (*p.MaxPause < 0 || *p.MaxPause > MaxValue):
		return fmt.Errorf("max_pause is %d; use a number from 0 to 10^15, or leave it out", *p.MaxPause)
	case p.MinRun < 0 || p.MinRun > MaxValue:
		return fmt.Errorf("min_run is %d; use a number from 0 to 10^15, or leave it out", p.MinRun)
	}
	return nil
}

func (t Task) pauseRules() PauseRules { return PauseRules{MaxPause: t.MaxPause, MinRun: t.MinRun} }

// checkUnbroken judges a task that is not resumable.
func (r *Result) checkUnbroken(w workforce, task Task) error {
	cause, stopped := w.members.firstStop(task.occupied(), crossablePeriods)
	if stopped {
		return fmt.Errorf("it is not resumable, and %s runs into the period %s", r.describeWork(task), r.describeObstacle(cause))
	}
	shortages := r.describeShortages(w, task.occupied())
	if shortages != "" {
		return fmt.Errorf("it is not resumable, and %s would have to pause%s", r.describeWork(task), shortages)
	}
	return nil
}

// checkPauseRules judges a task that has the right start and end.
func (r *Result) checkPauseRules(w workforce, task Task) error {
	rules := task.pauseRules()
	if rules.Equal(PauseRules{}) {
		return nil
	}
	runs := w.worked(task.occupied())
	pauses := dag.Complement(runs, task.occupied())
	for _, pause := range pauses {
		if pause.Len() > rules.longestPause() {
			return fmt.Errorf("its pause on %s lasts %s, longer than its max_pause of %s%s", r.Clock.DescribePeriod(pause),
				r.Clock.DescribeLength(pause.Len()), r.Clock.DescribeLength(rules.longestPause()), r.describePauses(w, pause))
		}
	}
	for i, run := range runs {
		if len(pauses) == 0 || run.Len() >= rules.MinRun {
			continue
		}
		side := "after"
		if i == 0 {
			side = "before"
		}
		pause := pauses[max(i-1, 0)]
		return fmt.Errorf("its run on %s, %s the pause on %s, lasts %s, shorter than its min_run of %s%s",
			r.Clock.DescribePeriod(run), side, r.Clock.DescribePeriod(pause),
			r.Clock.DescribeLength(run.Len()), r.Clock.DescribeLength(rules.MinRun), r.describePauses(w, pause))
	}
	return nil
}

// describePauses returns a clause for each member and each pool that makes a task pause.
// For a lone machine it adds nothing, unless it can name a stop.
func (r *Result) describePauses(w workforce, dates dag.Interval) string {
	var text strings.Builder
	for _, member := range w.members {
		pauses := intervals.Overlapping(member.Crossable, dates)
		closedFor := member.closedFor(dates)
		if len(pauses) == 0 || len(w.members)+len(w.needs) == 1 && closedFor == "" {
			continue
		}
		fmt.Fprintf(&text, "; machine %v is unavailable on %s%s", member, r.describePeriods(pauses), closedFor)
	}
	return text.String() + r.describeShortages(w, dates)
}

// describeShortages returns a clause for each pool that is short on some dates.
func (r *Result) describeShortages(w workforce, dates dag.Interval) string {
	var text strings.Builder
	for _, need := range w.needs {
		short := need.shortages(dates)
		if len(short) > 0 && !need.again {
			fmt.Fprintf(&text, "; %v has fewer than %d free on %s", need.pool, need.count, r.describePeriods(short))
		}
	}
	return text.String()
}

func (r *Result) describePeriods(periods []dag.Interval) string {
	return describeSome(periods, r.Clock.DescribePeriod)
}
