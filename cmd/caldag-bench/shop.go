package main

import (
	"fmt"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit"
)

// A shop is a flexible job shop whose machines, numbered from 1, have calendars.
type shop struct {
	name       string
	horizon    int64
	machines   []compile.Machine
	operations []operation // job after job, each in its order

	ticksPerHour int64

	// By job. With due dates the objective is the total tardiness, not the makespan.
	releases, dues []int64
}

type operation struct {
	job  int
	work map[int64]int64 // by machine that can run it
}

// withoutStops returns the same jobs on machines that never stop.
func (s *shop) withoutStops() *shop {
	plain := *s
	plain.machines = nil
	for _, machine := range s.machines {
		plain.machines = append(plain.machines, compile.Machine{ID: machine.ID})
	}
	return &plain
}

// inFourWeeks returns the same shop with a horizon of at most four weeks.
func (s *shop) inFourWeeks() *shop {
	short := *s
	short.horizon = min(s.horizon, 4*hoursPerWeek*max(1, s.ticksPerHour))
	return &short
}

// scale multiplies every date and all work by factor.
func (s *shop) scale(factor int64) {
	s.horizon *= factor
	s.ticksPerHour *= factor
	for _, machine := range s.machines {
		for i, p := range machine.Periods {
			machine.Periods[i] = compile.Period{Low: p.Low * factor, Up: (p.Up+1)*factor - 1}
		}
	}
	s.scaleWork(factor)
}

func (s *shop) scaleWork(factor int64) {
	for _, o := range s.operations {
		for machine := range o.work {
			o.work[machine] *= factor
		}
	}
}

func (s *shop) compile() (*compile.Result, error) {
	return compile.Compile(&compile.Calendar{Horizon: &dag.Interval{Up: s.horizon}, Machines: s.machines}, compile.Options{})
}

// emit writes the shop's calendar for a solver.
func (s *shop) emit(path, format string, options emit.Options) error {
	result, err := s.compile()
	if err != nil {
		return err
	}
	return emitFile(path, format, result, options)
}

// plant returns the shop's calendars.
func (s *shop) plant() plant {
	p := plant{Horizon: period{Up: s.horizon}}
	for _, machine := range s.machines {
		stops := []period{}
		for _, stop := range machine.Periods {
			stops = append(stops, period{Low: stop.Low, Up: stop.Up})
		}
		p.Machines = append(p.Machines, plantMachine{ID: machine.ID, Stops: stops})
	}
	return p
}

// A placement is where and when a solver runs an operation.
type placement struct {
	Machine int64 `json:"machine"`
	Start   int64 `json:"start"`
	End     int64 `json:"end"`
}

// check returns the objective of a schedule, or what is wrong with it.
func (s *shop) check(schedule []placement) (int64, error) {
	if len(schedule) != len(s.operations) {
		return 0, fmt.Errorf("it has %d operations, not %d", len(schedule), len(s.operations))
	}
	tasks := make([]compile.Task, len(schedule))
	for i, p := range schedule {
		work, eligible := s.operations[i].work[p.Machine]
		if !eligible {
			return 0, fmt.Errorf("operation %d cannot run on machine %d", i+1, p.Machine)
		}
		if i > 0 && s.operations[i-1].job == s.operations[i].job && schedule[i-1].End > p.Start {
			return 0, fmt.Errorf("operation %d starts before its predecessor ends", i+1)
		}
		if s.releases != nil && p.Start < s.releases[s.operations[i].job] {
			return 0, fmt.Errorf("operation %d starts before its job is released", i+1)
		}
		tasks[i] = compile.Task{Machine: p.Machine, Start: p.Start, End: p.End, Work: work}
	}
	result, err := s.compile()
	if err != nil {
		return 0, err
	}
	violations := result.Check(nil, tasks)
	if len(violations) > 0 {
		return 0, fmt.Errorf("operation %d: %s", violations[0].Index+1, violations[0].Reason)
	}
	return s.objective(schedule), nil
}

func (s *shop) objective(schedule []placement) int64 {
	var makespan, tardiness int64
	for i, p := range schedule {
		makespan = max(makespan, p.End)
		job := s.operations[i].job
		endsJob := i+1 == len(schedule) || s.operations[i+1].job != job
		if endsJob && s.dues != nil {
			tardiness += max(0, p.End-s.dues[job])
		}
	}
	if s.dues != nil {
		return tardiness
	}
	return makespan
}
