package harness

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// A Plant describes a made-up factory in minutes, from Monday 4 January 2027 in Berlin.
type Plant struct {
	Machines, Weeks int
	Tasks           int
	BusyWeeks       int // those that have tasks; 0 means all
}

// Build returns the plant with shifts, named stops and a schedule that holds. No two
// machines have the same calendar, and every ninth task has a crew of two.
func (p Plant) Build(t testing.TB) (*compile.Result, []compile.Task) {
	t.Helper()
	clock, err := compile.ParseClock("2027-01-04", "1m", "Europe/Berlin")
	require.NoError(t, err)
	rng := rand.New(rand.NewPCG(1, 0))
	calendar := &compile.Calendar{Clock: clock, Horizon: &dag.Interval{Up: minuteOf(clock, 7*p.Weeks, 0)}}
	for i := range p.Machines {
		calendar.Machines = append(calendar.Machines, p.machine(i, clock, rng))
	}
	result, err := compile.Compile(calendar, compile.Options{})
	require.NoError(t, err)
	return result, p.schedule(t, result, rng)
}

// minuteOf returns the date of a minute of a day, by the clock.
func minuteOf(clock *compile.Clock, day, minute int) int64 {
	date, _ := clock.Date(time.Date(2027, time.January, 4+day, 0, minute, 0, 0, clock.Time(0).Location()))
	return date
}

func (p Plant) machine(i int, clock *compile.Clock, rng *rand.Rand) compile.Machine {
	const hour, day = 60, 24 * 60
	kinds := []string{"lathe", "mill", "five-axis machining centre, hall B", "press", "oven"}
	holidays := map[int]string{
		2: "Epiphany", 81: "Good Friday", 84: "Easter Monday", 122: "Ascension Day", 133: "Whit Monday", 301: "All Saints' Day", 354: "Christmas Eve",
	}
	machine := compile.Machine{ID: int64(i + 1), Name: fmt.Sprint(kinds[i%len(kinds)], " ", i/len(kinds)+1)}
	stop := func(onDay, from, to int, name string) {
		period := compile.Period{Low: minuteOf(clock, onDay, from), Up: minuteOf(clock, onDay, to) - 1, NonCrossable: name == "overhaul"}
		machine.Periods = append(machine.Periods, period)
		if name != "" {
			machine.Reasons = append(machine.Reasons, compile.Reason{Low: period.Low, Up: period.Up, Name: name})
		}
	}
	for d := range 7 * p.Weeks {
		if d%7 >= 5 || holidays[d] != "" {
			stop(d, 0, day, holidays[d])
			continue
		}
		stop(d, 0, 6*hour, "")
		stop(d, 12*hour+i, 12*hour+i+30, "lunch")
		stop(d, []int{22, 16, 24}[i%3]*hour-1, day, "")
	}
	for week := rng.IntN(6); week < p.Weeks; week += 13 {
		stop(7*week+3, 8*hour, 14*hour, "overhaul")
	}
	return machine
}

// schedule deals the tasks out to the machines in turn. Each is tried an hour later
// until it fits.
func (p Plant) schedule(t testing.TB, result *compile.Result, rng *rand.Rand) []compile.Task {
	parts := []string{"shaft", "gear", "housing", "flange", "bracket", "valve", "rotor"}
	steps := []string{"cut", "turn", "drill", "grind", "bake"}
	busy := result.Horizon.Up
	if p.BusyWeeks > 0 {
		busy = busy * int64(p.BusyWeeks) / int64(p.Weeks)
	}
	slot := busy * int64(p.Machines) / int64(max(p.Tasks, 1))
	free := map[int64]int64{}
	tasks := make([]compile.Task, p.Tasks)
	for i := range tasks {
		job := fmt.Sprint(parts[i/len(steps)%len(parts)], " ", i/len(steps)+1)
		task := compile.Task{Name: job + " " + steps[i%len(steps)], Job: job, Machine: int64(i%p.Machines + 1)}
		task.Work = slot/20 + rng.Int64N(slot/6)
		task.Start = int64(i/p.Machines) * slot
		if i%9 == 8 && p.Machines > 1 {
			task.Crew = &compile.Crew{Members: []int64{task.Machine, task.Machine%int64(p.Machines) + 1}}
		}
		for _, id := range task.Machines() {
			task.Start = max(task.Start, free[id])
		}
		tasks[i] = firstFit(t, result, task)
		for _, id := range task.Machines() {
			free[id] = tasks[i].End
		}
	}
	return tasks
}

func firstFit(t testing.TB, result *compile.Result, task compile.Task) compile.Task {
	joint, err := result.Joint(task.Machines()...)
	require.NoError(t, err)
	for ; task.Start < result.Horizon.Up; task.Start += 60 {
		virtual, _ := joint.Virtual(task.Start, false)
		task.End = joint.Real(virtual+task.Work, true)
		if result.CheckTask(task) == nil {
			return task
		}
	}
	require.FailNow(t, "the plant has no room for "+task.Name)
	return task
}
