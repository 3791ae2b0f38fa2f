package compile

import (
	"fmt"
	"strings"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// CheckInstant returns nil if the instant holds. Otherwise the error says why
// not, and which dates would be right. As in the catalog, the horizon plays no
// part, except that a calendar with a clock says nothing of dates outside it.
func (r *Result) CheckInstant(instant Instant) error {
	members, err := r.crew([]int64{instant.Machine})
	if err != nil {
		return err
	}
	if r.Clock != nil && !r.Horizon.Contains(instant.Real) {
		return r.outsideHorizon(instant.Real)
	}
	t := members[0]
	virtual, available := t.Virtual(instant.Real, instant.End)
	if available && virtual == instant.Virtual {
		return nil
	}
	role := Starts
	if instant.End {
		role = Ends
	}
	rightDate := t.Real(instant.Virtual, instant.End)
	remedy := fmt.Sprintf("virtual %v %d is real date %s", role, instant.Virtual, r.Clock.Describe(rightDate))
	if available {
		return fmt.Errorf("on machine %v, real %v %s is virtual date %d, not %d; %s",
			t, role, r.Clock.Describe(instant.Real), virtual, instant.Virtual, remedy)
	}
	cause := r.checkFree(r.workers(members), instant.Real, instant.End, crossablePeriods)
	return fmt.Errorf("%w; %s", cause, remedy)
}

// CheckFree returns nil if a task could start, or end, at the instant's real date.
// Unlike [Result.CheckInstant], it sees non-crossable periods and ignores the
// virtual date.
func (r *Result) CheckFree(instant Instant) error {
	members, err := r.crew([]int64{instant.Machine})
	if err != nil {
		return err
	}
	return r.checkFree(r.workers(members), instant.Real, instant.End, crossablePeriods, nonCrossablePeriods)
}

// checkFree fails if a start or an end at date needs a date in a period of those kinds.
func (r *Result) checkFree(members crew, date int64, end bool, kinds ...periodKind) error {
	worked := dag.Interval{Low: date, Up: date}.Shift(-lag(end))
	cause, stopped := members.firstStop(worked, kinds...)
	if !stopped {
		return nil
	}
	unavailable := r.describeStop(cause, worked)
	if end {
		return fmt.Errorf("%s, so no task ends at %s: an end is the date after the last date worked", unavailable, r.Clock.Describe(date))
	}
	return fmt.Errorf("%s, so no task starts at %s", unavailable, r.Clock.Describe(date))
}

// describeStop names the member, the period, and its reasons on the dates that matter.
func (r *Result) describeStop(s stop, dates dag.Interval) string {
	return fmt.Sprintf("machine %v is unavailable on %s%s", s.member, r.Clock.DescribePeriod(s.period), s.member.closedFor(dates))
}

func (r *Result) outsideHorizon(date int64) error {
	return fmt.Errorf("date %s is outside the horizon %s", r.Clock.Describe(date), r.Clock.DescribeHorizon(r.Horizon))
}

// CheckTask returns nil if the task fits the horizon and the calendar of its machine
// or crew. Otherwise the error says why not, and names the member and the stop.
func (r *Result) CheckTask(task Task) error {
	members, err := r.crew(task.Machines())
	if err != nil {
		return err
	}
	members = r.workers(members)
	for _, date := range []int64{task.Start, task.End} {
		if !r.Horizon.Contains(date) {
			return r.outsideHorizon(date)
		}
	}
	switch {
	case task.Work < 0:
		return fmt.Errorf("work %d is negative", task.Work)
	case task.Work > dag.MaxValue:
		return fmt.Errorf("work %w", beyondMaxValue(task.Work))
	case task.Work == 0:
		return r.checkMilestone(members, task)
	}
	return r.checkWork(members, task)
}

func (r *Result) checkWork(members crew, task Task) error {
	if err := r.checkFree(members, task.Start, false, crossablePeriods, nonCrossablePeriods); err != nil {
		return err
	}
	end := members.end(task.Start, task.Work)
	occupied := dag.Interval{Low: task.Start, Up: end - 1}
	work := func() string { return fmt.Sprintf("work %d from %s", task.Work, r.Clock.Describe(task.Start)) }

	cause, stopped := members.firstStop(occupied, nonCrossablePeriods)
	if stopped {
		return fmt.Errorf("%s runs into the non-crossable period %s", work(), r.describeObstacle(cause))
	}
	cause, stopped = members.firstStop(occupied, crossablePeriods)
	if stopped && task.NonResumable {
		return fmt.Errorf("it is not resumable, and %s runs into the period %s", work(), r.describeObstacle(cause))
	}
	if end != task.End {
		return fmt.Errorf("on %v, %s ends at %s, not %s%s",
			members, work(), r.Clock.Describe(end), r.Clock.Describe(task.End), r.describePauses(members, occupied))
	}
	return nil
}

func (r *Result) describeObstacle(s stop) string {
	return fmt.Sprintf("%s of machine %v%s", r.Clock.DescribePeriod(s.period), s.member, s.member.closedFor(s.period))
}

// describePauses returns a clause for each member that makes a task pause. For a lone
// machine it adds nothing, unless it can name a stop.
func (r *Result) describePauses(members crew, occupied dag.Interval) string {
	const most = 3
	var text strings.Builder
	for _, member := range members {
		pauses := intervals.Overlapping(member.Crossable, occupied)
		closedFor := member.closedFor(occupied)
		if len(pauses) == 0 || len(members) == 1 && closedFor == "" {
			continue
		}
		var shown []string
		for _, pause := range pauses[:min(len(pauses), most)] {
			shown = append(shown, r.Clock.DescribePeriod(pause))
		}
		if len(pauses) > most {
			shown = append(shown, fmt.Sprintf("%d more", len(pauses)-most))
		}
		fmt.Fprintf(&text, "; machine %v is unavailable on %s%s", member, enumerate(shown), closedFor)
	}
	return text.String()
}

func (r *Result) checkMilestone(members crew, task Task) error {
	start := r.Clock.Describe(task.Start)
	if task.End != task.Start {
		return fmt.Errorf("a task of no work ends at its start %s, not at %s", start, r.Clock.Describe(task.End))
	}
	at := dag.Interval{Low: task.Start, Up: task.Start}
	before := at.Shift(-1)
	stopAt, stoppedAt := members.firstStop(at, crossablePeriods, nonCrossablePeriods)
	stopBefore, stoppedBefore := members.firstStop(before, crossablePeriods, nonCrossablePeriods)
	if !stoppedAt || !stoppedBefore {
		return nil
	}
	const rule = "a task of no work needs one of the two"
	if len(members) == 1 {
		closedFor := members[0].closedFor(dag.Interval{Low: before.Low, Up: at.Up})
		return fmt.Errorf("%v is unavailable both at %s and just before%s; %s", members, start, closedFor, rule)
	}
	causes := r.describeStop(stopAt, at)
	earlier := r.describeStop(stopBefore, before)
	if earlier != causes {
		causes = earlier + ", and " + causes
	}
	return fmt.Errorf("%s, so the crew is unavailable both at %s and just before; %s", causes, start, rule)
}
