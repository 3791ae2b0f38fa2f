package main

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/caldag/caldag/compile"
)

const (
	hoursPerDay  = 24
	hoursPerWeek = 7 * hoursPerDay
)

// shiftPatterns are the hours at which machines work from Monday to Friday.
var shiftPatterns = [][][2]int64{
	{{6, 14}},
	{{6, 12}, {13, 22}},
	{{8, 12}, {13, 17}},
	{{0, 24}},
	{{6, 22}},
}

// A family describes generated shops.
type family struct {
	machines, weeks int
	ticksPerHour    int64 // 1 for hours, 60 for minutes
}

// generate returns a shop whose jobs have 4 operations of 2 to 12 hours, on 1 to 3
// machines each. The jobs do not depend on the number of weeks.
func (f family) generate(jobs int, seed uint64) *shop {
	s := &shop{name: fmt.Sprintf("%dx4-s%d", jobs, seed)}
	rng := rand.New(rand.NewPCG(seed, 0))
	for job := range jobs {
		for range 4 {
			o := operation{job: job, work: map[int64]int64{}}
			for _, machine := range rng.Perm(f.machines)[:1+rng.IntN(min(3, f.machines))] {
				o.work[int64(machine+1)] = f.between(rng, 2, 12)
			}
			s.operations = append(s.operations, o)
		}
	}
	f.addCalendars(s, shiftPatterns, seed)
	return s
}

// addCalendars gives each machine a shift pattern, and every week one stop of 1
// to 8 hours.
func (f family) addCalendars(s *shop, patterns [][][2]int64, seed uint64) {
	s.horizon = int64(f.weeks) * hoursPerWeek * f.ticksPerHour
	s.ticksPerHour = f.ticksPerHour
	s.machines = nil
	for i := range f.machines {
		rng := rand.New(rand.NewPCG(seed, uint64(i+1)))
		machine := compile.Machine{ID: int64(i + 1)}
		closedSince := int64(0)
		closeUntil := func(date int64) {
			if date > closedSince {
				machine.Periods = append(machine.Periods, compile.Period{Low: closedSince, Up: date - 1})
			}
		}
		for week := range int64(f.weeks) {
			for day := range int64(5) {
				midnight := week*hoursPerWeek + day*hoursPerDay
				for _, shift := range patterns[i%len(patterns)] {
					closeUntil((midnight + shift[0]) * f.ticksPerHour)
					closedSince = (midnight + shift[1]) * f.ticksPerHour
				}
			}
			low := f.between(rng, week*hoursPerWeek, week*hoursPerWeek+5*hoursPerDay)
			machine.Periods = append(machine.Periods, compile.Period{Low: low, Up: low + f.between(rng, 1, 8) - 1})
		}
		closeUntil(s.horizon)
		s.machines = append(s.machines, machine)
	}
}

func (f family) between(rng *rand.Rand, lowHours, upHours int64) int64 {
	return lowHours*f.ticksPerHour + rng.Int64N((upHours-lowHours)*f.ticksPerHour+1)
}

// addDueDates releases the jobs over the time that the shop needs if its machines
// work half the time, and makes each due after three times its least work.
func addDueDates(s *shop, seed uint64) {
	work := make([]int64, s.operations[len(s.operations)-1].job+1)
	var total int64
	for _, o := range s.operations {
		least := slices.Min(slices.Collect(maps.Values(o.work)))
		work[o.job] += least
		total += least
	}
	rng := rand.New(rand.NewPCG(seed, math.MaxUint64))
	for _, needed := range work {
		release := rng.Int64N(1 + 2*total/int64(len(s.machines)))
		s.releases = append(s.releases, release)
		s.dues = append(s.dues, release+3*needed)
	}
}
