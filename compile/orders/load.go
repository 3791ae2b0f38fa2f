package orders

import (
	"sort"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// A Load is how busy a machine is in a week. The amounts are hundredths of a unit of
// work, so that rates are exact.
type Load struct {
	Machine int64
	Week    dag.Interval

	Capacity int64 // what it could do, with the options that are bought
	Work     int64 // what its tasks get done

	// Held is the part of the capacity that its tasks take up. It exceeds Work while
	// the machine waits for the rest of a crew.
	Held int64
}

// Loads returns every machine's load in each week from the plan's first task to its
// last, by machine. Weeks begin on Monday. Without a clock, the horizon is one week.
// Tasks that are not exclusive load no machine, and staff are not counted.
func Loads(calendar *compile.Result, plan Plan) ([]Load, error) {
	calendar, err := calendar.Buy(plan.Bought)
	if err != nil {
		return nil, err
	}
	weeks := weeksOf(calendar, plan.Tasks)
	loads := make([]Load, 0, len(calendar.Machines)*len(weeks))
	first := map[int64]int{}
	for _, machine := range calendar.Machines {
		first[machine.ID] = len(loads)
		for _, week := range weeks {
			loads = append(loads, Load{Machine: machine.ID, Week: week, Capacity: machine.Capacity(week)})
		}
	}
	for _, task := range plan.Tasks {
		if task.NonExclusive || task.End <= task.Start {
			continue
		}
		joint, err := calendar.Joint(task.Machines()...)
		if err != nil {
			return nil, err
		}
		worked := calendar.Worked(task)
		left := task.Work * compile.FullRate
		begins := sort.Search(len(weeks), func(w int) bool { return weeks[w].Up >= task.Start })
		for w := begins; w < len(weeks) && weeks[w].Low < task.End; w++ {
			dates := weeks[w].Intersect(dag.Interval{Low: task.Start, Up: task.End - 1})
			done := min(left, progress(joint, worked, dates)) // the rest of a last date is lost
			left -= done
			for _, id := range task.Machines() {
				member, _ := calendar.Machine(id)
				loads[first[id]+w].Work += done
				loads[first[id]+w].Held += member.Capacity(dates)
			}
		}
	}
	return loads, nil
}

// progress counts only the runs that are worked, since a task also waits for its staff.
func progress(joint compile.Timetable, worked []dag.Interval, dates dag.Interval) int64 {
	var done int64
	for _, run := range intervals.Overlapping(worked, dates) {
		done += joint.Capacity(run.Intersect(dates))
	}
	return done
}

// weeksOf cuts the weeks that tasks touch to the horizon.
func weeksOf(calendar *compile.Result, tasks []compile.Task) []dag.Interval {
	working := calendar.WorkingDates()
	clock := calendar.Clock
	if clock == nil {
		return []dag.Interval{working}
	}
	busy := dag.Interval{Low: working.Up + 1, Up: working.Low - 1}
	for _, task := range tasks {
		busy.Low = min(busy.Low, task.Start)
		busy.Up = max(busy.Up, task.Start, task.End-1)
	}
	busy = busy.Intersect(working)

	var weeks []dag.Interval
	for date := busy.Low; date <= busy.Up; {
		moment := clock.Time(date)
		sinceMonday := (moment.Weekday() + 6) % 7
		monday := wall.Of(moment).Midnight() - wall.Time(sinceMonday)*wall.Day
		next := max(date+1, firstDateFrom(clock, monday+7*wall.Day))
		weeks = append(weeks, dag.Interval{Low: firstDateFrom(clock, monday), Up: next - 1}.Intersect(working))
		date = next
	}
	return weeks
}

// firstDateFrom returns the first date that begins at a midnight or after it.
func firstDateFrom(clock *compile.Clock, midnight wall.Time) int64 {
	zone := wall.ZoneOf(clock.Time(0).Location())
	date, exact := clock.Date(time.Unix(zone.Unix(midnight), 0))
	if !exact {
		date++
	}
	return date
}
