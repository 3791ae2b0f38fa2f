package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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

// CheckTask returns nil if the task fits the horizon, its pause rules, and the calendar
// of its machine or crew and of its staff, in which options are closed. Otherwise the
// error says why not, and names the member and the stop.
func (r *Result) CheckTask(task Task) error {
	w, err := r.workforce(task)
	if err != nil {
		return err
	}
	for _, date := range []int64{task.Start, task.End} {
		if !r.Horizon.Contains(date) {
			return r.outsideHorizon(date)
		}
	}
	if err := cmp.Or(w.validateWork(task.Start, task.Work), task.pauseRules().validate(), validateSetup(task)); err != nil {
		return err
	}
	if err := r.checkDates(w, task); err != nil {
		return cmp.Or(r.unbought(w, task), err)
	}
	return nil
}

func (r *Result) checkDates(w workforce, task Task) error {
	if task.Work == 0 {
		return r.checkMilestone(w, task)
	}
	end, err := r.reach(w, task)
	if err != nil {
		return err
	}
	right := task
	right.End = end
	if task.NonResumable {
		if err := r.checkUnbroken(w, right); err != nil {
			return err
		}
	}
	if end != task.End {
		return fmt.Errorf("on %v, %s ends at %s, not %s%s%s", w.members, r.describeWork(task), r.Clock.Describe(end),
			r.Clock.Describe(task.End), r.describePauses(w, right.occupied()), r.describeRates(w, right.occupied()))
	}
	return r.checkPauseRules(w, task)
}

// reach returns the end of a task that has some work.
func (r *Result) reach(w workforce, task Task) (int64, error) {
	if err := r.checkFree(w.members, task.Start, false, crossablePeriods, nonCrossablePeriods); err != nil {
		return 0, err
	}
	shortages := r.describeShortages(w, dag.Interval{Low: task.Start, Up: task.Start})
	if shortages != "" {
		return 0, fmt.Errorf("it has no staff to start at %s%s", r.Clock.Describe(task.Start), shortages)
	}
	task.End = w.end(task.Start, task.Work)
	cause, stopped := w.members.firstStop(task.occupied(), nonCrossablePeriods)
	if stopped {
		return 0, fmt.Errorf("%s runs into the non-crossable period %s", r.describeWork(task), r.describeObstacle(cause))
	}
	return task.End, nil
}

func (r *Result) describeWork(task Task) string {
	return fmt.Sprintf("work %d from %s", task.Work, r.Clock.Describe(task.Start))
}

func (r *Result) describeObstacle(s stop) string {
	return fmt.Sprintf("%s of machine %v%s", r.Clock.DescribePeriod(s.period), s.member, s.member.closedFor(s.period))
}

// describeRates returns a clause for each member that has a rate on some dates.
func (r *Result) describeRates(w workforce, dates dag.Interval) string {
	describe := func(rate Rate) string {
		text := fmt.Sprintf("at %d%% on %s", rate.Percent, r.Clock.DescribePeriod(rate.dates()))
		if rate.Name != "" {
			text += " for " + oneLine(rate.Name)
		}
		return text
	}
	var text strings.Builder
	for _, member := range w.members {
		isClosed := func(rate Rate) bool { return !member.hasFreeDate(rate.dates().Intersect(dates)) }
		rates := slices.DeleteFunc(slices.Clone(member.ratesOn(dates)), isClosed)
		if len(rates) > 0 {
			fmt.Fprintf(&text, "; machine %v works %s", member, describeSome(rates, describe))
		}
	}
	return text.String()
}

func (r *Result) checkMilestone(w workforce, task Task) error {
	members := w.members
	start := r.Clock.Describe(task.Start)
	if task.End != task.Start {
		return fmt.Errorf("a task of no work ends at its start %s, not at %s", start, r.Clock.Describe(task.End))
	}
	at := dag.Interval{Low: task.Start, Up: task.Start}
	before := at.Shift(-1)
	stopAt, stoppedAt := members.firstStop(at, crossablePeriods, nonCrossablePeriods)
	stopBefore, stoppedBefore := members.firstStop(before, crossablePeriods, nonCrossablePeriods)
	const rule = "a task of no work needs one of the two"
	both := dag.Interval{Low: before.Low, Up: at.Up}
	if len(w.needs) > 0 && (!stoppedAt || !stoppedBefore) && len(w.worked(both)) == 0 {
		return fmt.Errorf("it can work neither at %s nor just before%s; %s", start, r.describePauses(w, both), rule)
	}
	if !stoppedAt || !stoppedBefore {
		return nil
	}
	if len(members) == 1 {
		closedFor := members[0].closedFor(both)
		return fmt.Errorf("%v is unavailable both at %s and just before%s; %s", members, start, closedFor, rule)
	}
	causes := r.describeStop(stopAt, at)
	earlier := r.describeStop(stopBefore, before)
	if earlier != causes {
		causes = earlier + ", and " + causes
	}
	return fmt.Errorf("%s, so the crew is unavailable both at %s and just before; %s", causes, start, rule)
}
