package compile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/dag"
)

// Options adjusts [Compile]. The zero value gives the catalog's two DAGs.
type Options struct {
	Horizon  *dag.Interval // replaces the calendar's horizon
	Machines []int64       // the ids to keep; empty keeps all
	Reduce   bool          // makes each DAG canonical and minimal
	Span     *int64        // adds the span DAG of a resumable task with this work

	// MaxPause and MinRun are the [PauseRules] of that task. They need a Span.
	MaxPause *int64
	MinRun   int64

	// Progress adds the progress DAG even if no machine has rates.
	Progress bool

	// Crew replaces the machines by one, the [Result.Joint] calendar of these ids.
	// It does not go with Machines.
	Crew []int64
}

// A Result is a compiled calendar.
type Result struct {
	Horizon  dag.Interval
	Clock    *Clock      // nil for plain integer dates
	Machines []Timetable // sorted by id

	// Classes are the maximal runs of consecutive ids with equal crossable periods,
	// rates and options.
	Classes []dag.Interval

	Start *dag.DAG // over (m, vs, rs)
	End   *dag.DAG // over (m, ve, re)

	Span      *dag.DAG // over (m, rs, re); nil unless asked for
	SpanWork  int64
	SpanRules PauseRules

	// Progress is over (m, r, p), where p is the sum of the rates of the horizon's free
	// dates before r. It is nil unless a machine has rates, or it was asked for.
	Progress *dag.DAG

	// Warnings are for the user: a derived horizon, machines that never work.
	Warnings []string

	members crew // of the one machine, if that is a joint calendar
}

// Compile validates a calendar and builds its DAGs. It does not change calendar.
func Compile(calendar *Calendar, options Options) (*Result, error) {
	if err := calendar.Validate(); err != nil {
		return nil, err
	}
	r := &Result{Clock: calendar.Clock}
	if err := r.setHorizon(calendar, options.Horizon); err != nil {
		return nil, err
	}
	if err := r.chooseMachines(calendar.Machines, options); err != nil {
		return nil, err
	}
	if err := r.buildDAGs(options); err != nil {
		return nil, err
	}
	r.warnOfIdleMachines()
	return r, nil
}

// Machine returns the timetable with the given id.
func (r *Result) Machine(id int64) (Timetable, bool) {
	if r == nil {
		return Timetable{}, false
	}
	i, found := slices.BinarySearchFunc(r.Machines, id, func(t Timetable, id int64) int { return cmp.Compare(t.ID, id) })
	if !found {
		return Timetable{}, false
	}
	return r.Machines[i], true
}

// FirstNonCrossable returns the first machine with a non-crossable period that bears
// on the horizon. Starts and ends do not see such periods.
func (r *Result) FirstNonCrossable() (Timetable, bool) {
	return r.firstMachine(func(t Timetable) bool { return len(intervals.Overlapping(t.NonCrossable, r.seenDates())) > 0 })
}

func (r *Result) firstMachine(fits func(Timetable) bool) (Timetable, bool) {
	if r == nil {
		return Timetable{}, false
	}
	for _, t := range r.Machines {
		if fits(t.merged()) {
			return t, true
		}
	}
	return Timetable{}, false
}

// seenDates returns the dates that bear on the horizon: an end at its first date
// follows work on the date before.
func (r *Result) seenDates() dag.Interval {
	return dag.Interval{Low: intervals.Add(r.Horizon.Low, -1), Up: r.Horizon.Up}
}

// workedDates returns the dates on which a task can work and still end in the horizon.
func (r *Result) workedDates() dag.Interval {
	return dag.Interval{Low: r.Horizon.Low, Up: intervals.Add(r.Horizon.Up, -1)}
}

// WorkingDates returns the dates that count as the horizon's working time. With
// a clock, the last date of the horizon is the moment at which it closes, and is
// left out.
func (r *Result) WorkingDates() dag.Interval {
	if r == nil {
		return dag.Interval{Low: 1, Up: 0}
	}
	if r.Clock != nil && r.Horizon.Len() > 1 {
		return dag.Interval{Low: r.Horizon.Low, Up: r.Horizon.Up - 1}
	}
	return r.Horizon
}

func (r *Result) setHorizon(calendar *Calendar, override *dag.Interval) error {
	known := calendar.Horizon
	switch {
	case override != nil:
		r.Horizon = *override
		if calendar.Clock != nil && known != nil && (override.Low < known.Low || override.Up > known.Up) {
			return invalidField("horizon", fmt.Errorf(
				"%v reaches outside the dates %v that the calendar describes; widen its from and to instead", *override, *known))
		}
		return validateHorizon(r.Horizon)
	case known != nil:
		r.Horizon = *known
		return nil
	}
	horizon, found := calendar.defaultHorizon()
	if !found {
		return ErrNoHorizon
	}
	r.Horizon = horizon
	r.warnf("no horizon given; using %v", r.Horizon)
	return nil
}

// defaultHorizon reaches two dates past the last period or rate: one to start on after
// it, and one to end on.
func (c *Calendar) defaultHorizon() (horizon dag.Interval, found bool) {
	horizon = dag.Interval{Low: 1, Up: math.MinInt64}
	cover := func(low, up int64) {
		horizon.Low = min(horizon.Low, low)
		horizon.Up = max(horizon.Up, up)
	}
	covered := map[datesID]bool{}
	for _, machine := range c.Machines {
		if covered[machine.datesID()] {
			continue
		}
		covered[machine.datesID()] = true
		for _, period := range machine.Periods {
			cover(period.Low, period.Up+2)
		}
		for _, option := range machine.Options {
			cover(option.Low, option.Up+2)
		}
		for _, rate := range machine.Rates {
			cover(rate.Low, rate.Up+2)
		}
	}
	for _, instant := range c.Instants {
		cover(instant.Real, instant.Real)
	}
	for _, task := range c.Tasks {
		cover(min(task.Start, task.End), max(task.Start, task.End))
	}
	return horizon, horizon.Up != math.MinInt64
}

func (r *Result) chooseMachines(machines []Machine, options Options) error {
	if len(options.Crew) == 0 {
		return r.setMachines(machines, options.Machines)
	}
	if len(options.Machines) > 0 {
		return errors.New("a crew becomes the only machine, so there are no others to keep; give the crew or the machines")
	}
	if err := r.setMachines(machines, options.Crew); err != nil {
		return err
	}
	joint, err := r.Joint(options.Crew...)
	if err != nil {
		return err
	}
	if member, found := r.FirstOption(); found && len(r.Machines) > 1 {
		r.warnf("machine %v has options, which the crew's calendar shows as closed", member)
	}
	r.members = r.Machines
	r.Machines = []Timetable{joint}
	return nil
}

func (r *Result) setMachines(machines []Machine, ids []int64) error {
	if err := memory.Check(int64(cmp.Or(len(ids), len(machines))), memory.Machine); err != nil {
		return err
	}
	keep := map[int64]bool{}
	for _, id := range ids {
		keep[id] = true
	}
	if len(ids) == 0 {
		r.Machines = make([]Timetable, 0, len(machines))
	}
	merged := map[datesID]Timetable{}
	indexed := map[sliceID[Reason]]*reasonIndex{}
	for _, machine := range machines {
		if len(ids) > 0 && !keep[machine.ID] {
			continue
		}
		t, seen := merged[machine.datesID()]
		if !seen {
			t = machine.mergeDates()
			merged[machine.datesID()] = t
		}
		reasons, seen := indexed[identify(machine.Reasons)]
		if !seen {
			reasons = indexReasons(machine.Reasons)
			indexed[identify(machine.Reasons)] = reasons
		}
		t.ID = machine.ID
		t.Name = machine.Name
		t.Reasons = machine.Reasons
		t.reasons = reasons
		r.Machines = append(r.Machines, t)
	}
	slices.SortFunc(r.Machines, byID)
	for _, id := range ids {
		_, found := r.Machine(id)
		if !found {
			return fmt.Errorf("there is no machine %d to keep; use the id of one of the machines", id)
		}
	}
	return nil
}

func (r *Result) warnOfIdleMachines() {
	works := map[[2]sliceID[dag.Interval]]bool{}
	for _, t := range r.Machines {
		periods := [2]sliceID[dag.Interval]{identify(t.Crossable), identify(t.NonCrossable)}
		_, known := works[periods]
		if !known {
			works[periods] = t.hasFreeDate(r.WorkingDates())
		}
		if works[periods] {
			continue
		}
		unless := ""
		if len(t.optionsFreeing(r.WorkingDates())) > 0 {
			unless = ", unless an option is bought"
		}
		r.warnf("machine %v is never available in the horizon %s%s", t, r.Clock.DescribeHorizon(r.Horizon), unless)
	}
}

func (r *Result) warnf(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}
