package main

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

const (
	minutesPerDay  = hoursPerDay * minutesPerHour
	minutesPerWeek = hoursPerWeek * minutesPerHour

	weeksOfBook         = 52
	mostPerMachine      = 200 // operations that fit the year with room for chance
	stepsPerJob         = 4
	leastWork, mostWork = 120, 720
	load                = 0.9 // the share of the machines' hours at which work arrives
	families            = 4
	nightRate           = 60
	saturdayPrice       = 1000
)

// A bookSpec fixes a book's jobs and machines, which are the same in every kind.
type bookSpec struct {
	operations, machines int
	sooner               int64 // minutes by which every due date is brought forward
	seed                 uint64
}

// An orderDesk draws a book.
type orderDesk struct {
	*book.Book
	bookSpec
	rng        *rand.Rand
	timetables []compile.Timetable
}

func generateBook(kind book.Kind, spec bookSpec) (*book.Book, plant) {
	d := orderDesk{
		Book:     &book.Book{Kind: kind, Horizon: weeksOfBook * minutesPerWeek, Free: map[int64][]book.Stretch{}},
		rng:      rand.New(rand.NewPCG(spec.seed, math.MaxUint64)),
		bookSpec: spec,
	}
	d.addMachines(spec.machines, shiftPatterns)
	d.addJobs(spec.operations / stepsPerJob)
	d.addPlan()
	d.addRules()
	p := newPlant(d.Horizon, d.Free)
	if kind == book.Saturdays {
		offerSaturdays(p)
	}
	return d.Book, p
}

// addMachines adds machines after the present ones, which take the patterns in turn.
func (d *orderDesk) addMachines(count int, patterns [][][2]int64) []int64 {
	var calendars shop
	alike := family{machines: count, weeks: weeksOfBook, ticksPerHour: minutesPerHour}
	alike.addCalendars(&calendars, patterns, d.seed+uint64(len(d.Free))<<32)
	var ids []int64
	for _, machine := range calendars.machines {
		timetable := machine.Timetable()
		d.timetables = append(d.timetables, timetable)
		id := int64(len(d.timetables))
		for _, free := range timetable.Stretches(dag.Interval{Up: d.Horizon - 1}) {
			d.Free[id] = append(d.Free[id], book.Stretch{Start: free.Low, End: free.Up + 1, Rate: fullRate})
		}
		ids = append(ids, id)
	}
	return ids
}

func (d *orderDesk) addJobs(count int) {
	hours := make([]int64, len(d.Free))
	var capacity int64
	for i := range hours {
		for _, free := range d.Free[int64(i+1)] {
			hours[i] += free.End - free.Start
		}
		capacity += hours[i]
	}
	const meanWork = stepsPerJob * (leastWork + mostWork) / 2
	meanGap := meanWork * float64(d.Horizon) / (load * float64(capacity))
	var release int64
	for range count {
		job := book.Job{Release: release, Weight: d.between(1, 5), Family: d.rng.IntN(families)}
		job.Due = release + d.between(3*minutesPerDay, 8*minutesPerDay) - d.sooner
		for range stepsPerJob {
			job.Steps = append(job.Steps, book.Step{Work: d.drawWork(hours)})
		}
		d.Jobs = append(d.Jobs, job)
		release += int64(meanGap * d.rng.ExpFloat64())
	}
}

// drawWork picks one to three machines in proportion to their hours.
func (d *orderDesk) drawWork(hours []int64) map[int64]int64 {
	work := map[int64]int64{}
	wanted := 1 + d.rng.IntN(min(3, len(hours)))
	for len(work) < wanted {
		machine := d.rng.IntN(len(hours))
		if d.rng.Int64N(slices.Max(hours)) < hours[machine] {
			work[int64(machine+1)] = d.between(leastWork, mostWork)
		}
	}
	return work
}

func (d *orderDesk) between(low, up int64) int64 { return low + d.rng.Int64N(up-low+1) }

// addPlan makes the plan in force: of all ready steps, it places the one that ends first.
func (d *orderDesk) addPlan() {
	done := make([]int, len(d.Jobs))
	idle := map[int64]int64{}
	for range stepsPerJob * len(d.Jobs) {
		next, first := 0, book.Placement{End: math.MaxInt64}
		for j, job := range d.Jobs {
			if done[j] == stepsPerJob {
				continue
			}
			if offer := d.firstEnd(job, done[j], idle); offer.End < first.End {
				next, first = j, offer
			}
		}
		d.Jobs[next].Steps[done[next]].Planned = first
		idle[first.Machine] = first.End
		done[next]++
	}
}

func (d *orderDesk) firstEnd(job book.Job, step int, idle map[int64]int64) book.Placement {
	ready := job.Release
	if step > 0 {
		ready = job.Steps[step-1].Planned.End
	}
	work := job.Steps[step].Work
	first := book.Placement{End: math.MaxInt64}
	for _, id := range slices.Sorted(maps.Keys(work)) {
		timetable := d.timetables[id-1]
		virtual, _ := timetable.Virtual(max(ready, idle[id]), false)
		if end := timetable.Real(virtual+work[id], true); end < first.End {
			first = book.Placement{Machine: id, Start: timetable.Real(virtual, false), End: end}
		}
	}
	return first
}
