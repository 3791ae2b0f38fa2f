package main

import (
	"encoding/json"
	"fmt"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

// A printingShop has attached setups, and steps that overlap. The models read it as JSON.
type printingShop struct {
	Horizon    int64
	Free       map[int64][]book.Stretch
	Setups     map[int64][][]int64 // by machine, the operation before, and the one after; the last row is for none before
	Operations []printStep
}

// A printStep's successors never end before it does.
type printStep struct {
	Release    int64
	Start      *int64          // if that is fixed
	Work       map[int64]int64 // by machine
	Lead       map[int64]int64 // the work after which a successor may start; nil for all of it
	Successors []int
}

func (s *printingShop) problem() *problem {
	calendars := newPlant(s.Horizon, s.Free)
	judge := func(answer json.RawMessage, _ []option) (int64, error) {
		var schedule []placement
		if err := json.Unmarshal(answer, &schedule); err != nil {
			return 0, err
		}
		makespan, err := s.makespan(schedule)
		if err != nil {
			return 0, err
		}
		return makespan, calendars.check(s.tasks(schedule), nil)
	}
	return &problem{script: "printing", kind: book.Makespan, data: s, plant: calendars, judge: judge, shift: 1}
}

// makespan fails if a schedule breaks a rule that caldag's checker does not know.
func (s *printingShop) makespan(schedule []placement) (int64, error) {
	if len(schedule) != len(s.Operations) {
		return 0, fmt.Errorf("it has %d operations, not %d", len(schedule), len(s.Operations))
	}
	var makespan int64
	for i, step := range s.Operations {
		placed := schedule[i]
		lead, able := step.Work[placed.Machine]
		if !able {
			return 0, fmt.Errorf("operation %d cannot run on machine %d", i+1, placed.Machine)
		}
		if placed.Start < step.Release || step.Start != nil && placed.Start != *step.Start {
			return 0, fmt.Errorf("operation %d cannot start at %d", i+1, placed.Start)
		}
		if step.Lead != nil {
			lead = step.Lead[placed.Machine]
		}
		for _, k := range step.Successors {
			if s.workDone(placed, schedule[k].Start) < lead || schedule[k].End < placed.End {
				return 0, fmt.Errorf("operation %d runs ahead of operation %d", k+1, i+1)
			}
		}
		makespan = max(makespan, placed.End)
	}
	return makespan, nil
}

func (s *printingShop) workDone(placed placement, date int64) int64 {
	var done int64
	for _, free := range s.Free[placed.Machine] {
		done += max(0, min(free.End, date)-max(free.Start, placed.Start))
	}
	return done
}

func (s *printingShop) tasks(schedule []placement) []plantTask {
	var tasks []plantTask
	for i, placed := range schedule {
		tasks = append(tasks, plantTask{placement: placed, Work: s.Operations[i].Work[placed.Machine]})
	}
	addSetups(tasks, "attached", func(before, after int) int64 {
		if before == noTask {
			before = len(tasks)
		}
		return s.Setups[tasks[after].Machine][before][after]
	})
	return tasks
}
