package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/caldag/caldag/compile"
)

// A project is tasks that need crews from pools. Its exported fields are what
// models/crews.py reads.
type project struct {
	name     string
	machines []compile.Machine

	Horizon     int64
	Pauses      bool
	Tasks       []crewTask
	Precedences [][2]int
}

// A crewTask with no needs has no calendar.
type crewTask struct {
	Work  int64
	Needs []need
}

// The pools of one project do not overlap.
type need struct {
	Pool  []int64
	Count int
}

// A crewPlacement is when a solver runs a task, and with whom.
type crewPlacement struct {
	Start, End int64
	Crew       []int64
}

// The first five patterns are the presses', and the last six the operators'.
var pressPatterns = [][][2]int64{
	{{0, 24}}, {{6, 22}}, {{6, 22}}, {{6, 12}, {13, 22}}, {{6, 14}},
	{{6, 14}}, {{6, 14}}, {{14, 22}}, {{14, 22}}, {{8, 12}, {13, 17}}, {{10, 18}},
}

// generatePresses returns 10 jobs of 4 tasks, in minutes over 52 weeks. A task takes 2 to
// 12 hours, and needs one of 2 to 3 presses and one of 6 operators, or two in one case of four.
func generatePresses(seed uint64) *project {
	const presses, jobs, tasksPerJob = 5, 10, 4
	plant := family{machines: len(pressPatterns), weeks: 52, ticksPerHour: minutesPerHour}
	var calendars shop
	plant.addCalendars(&calendars, pressPatterns, seed)
	p := &project{name: fmt.Sprint("presses-s", seed), machines: calendars.machines, Horizon: calendars.horizon}
	var operators []int64
	for _, machine := range p.machines[presses:] {
		operators = append(operators, machine.ID)
	}
	rng := rand.New(rand.NewPCG(seed, 0))
	for i := range jobs * tasksPerJob {
		var able []int64
		for _, press := range rng.Perm(presses)[:2+rng.IntN(2)] {
			able = append(able, int64(press+1))
		}
		needs := []need{{Pool: able, Count: 1}, {Pool: operators, Count: 1 + rng.IntN(4)/3}}
		p.Tasks = append(p.Tasks, crewTask{Work: plant.between(rng, 2, 12), Needs: needs})
		if i%tasksPerJob > 0 {
			p.Precedences = append(p.Precedences, [2]int{i - 1, i})
		}
	}
	return p
}

// check returns the makespan of a schedule, or what is wrong with its crews or its
// order. Calendars and overlaps are for caldag check.
func (p *project) check(schedule []crewPlacement) (int64, error) {
	if len(schedule) != len(p.Tasks) {
		return 0, fmt.Errorf("it has %d tasks, not %d", len(schedule), len(p.Tasks))
	}
	var makespan int64
	for i, task := range p.Tasks {
		placed := schedule[i]
		if !task.isStaffedBy(placed.Crew) {
			return 0, fmt.Errorf("the crew %v does not meet the needs of task %d", placed.Crew, i)
		}
		if placed.Start < 0 || placed.End-placed.Start < task.Work {
			return 0, fmt.Errorf("task %d is too early or too short", i)
		}
		makespan = max(makespan, placed.End)
	}
	for _, pair := range p.Precedences {
		if schedule[pair[0]].End > schedule[pair[1]].Start {
			return 0, fmt.Errorf("task %d starts before task %d ends", pair[1], pair[0])
		}
	}
	return makespan, nil
}

func (t crewTask) isStaffedBy(crew []int64) bool {
	size := 0
	for _, n := range t.Needs {
		members := 0
		for _, machine := range n.Pool {
			if slices.Contains(crew, machine) {
				members++
			}
		}
		if members != n.Count {
			return false
		}
		size += n.Count
	}
	return size == len(crew)
}

// document returns the calendars with a schedule, as a file for caldag.
func (p *project) document(schedule []crewPlacement) map[string]any {
	var machines []map[string]any
	for _, machine := range p.machines {
		periods := [][2]int64{}
		for _, period := range machine.Periods {
			periods = append(periods, [2]int64{period.Low, period.Up})
		}
		machines = append(machines, map[string]any{"id": machine.ID, "cal": periods})
	}
	tasks := []map[string]any{}
	for i, placed := range schedule {
		if len(placed.Crew) > 0 {
			tasks = append(tasks, map[string]any{
				"machines": placed.Crew, "start": placed.Start, "end": placed.End, "work": p.Tasks[i].Work, "resumable": p.Pauses,
			})
		}
	}
	return map[string]any{"horizon": map[string]int64{"low": 0, "up": p.Horizon}, "machines": machines, "tasks": tasks}
}
