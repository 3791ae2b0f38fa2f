package orders

import (
	"fmt"
	"strings"

	"github.com/caldag/caldag/compile"
)

func (j *judge) checkJobs() {
	for i, job := range j.book.Jobs {
		j.checkSteps(i)
		j.checkSequence(i)
		j.Jobs = append(j.Jobs, j.outcome(job, j.doing[i]))
	}
}

// checkSteps sees that each step is done once, and in one of its ways.
func (j *judge) checkSteps(index int) {
	job := j.book.Jobs[index]
	for s, step := range job.Steps {
		tasks := j.doing[index][s]
		if len(tasks) == 0 {
			reason := fmt.Sprintf("step %q of job %q is missing from the plan", step.Name, job.Name)
			j.Violations = append(j.Violations, compile.Violation{Field: "orders", Index: index, Reason: reason})
		}
		for n, task := range tasks {
			if n > 0 {
				j.blamePair(task, tasks[0], "the step is planned twice: %s has it too", j.Place(tasks[0]))
			}
			j.checkWay(task, step)
		}
	}
}

func (j *judge) checkWay(index int, step Step) {
	task := &j.Tasks[index]
	task.Family = step.Family
	if task.NonExclusive {
		j.blame(index, "it is not exclusive, but a step of the orders holds its machines")
	}
	way, allowed := step.WayOn(task.Machines())
	switch {
	case !allowed:
		var ways []string
		for _, way := range step.Ways {
			ways = append(ways, j.describeMachines(way.Machines))
		}
		j.blame(index, "it is on %s, but the orders allow only %s", j.describeMachines(task.Machines()), shortList(ways, "or"))
	case j.origin(index).WithoutWork:
		task.Work = way.Work
	case task.Work != way.Work:
		clock := j.calendar.Clock
		j.blame(index, "its work is %s, but the orders ask for %s on %s",
			clock.DescribeLength(task.Work), clock.DescribeLength(way.Work), j.describeMachines(way.Machines))
	}
}

func (j *judge) describeMachines(ids []int64) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		machine, _ := j.calendar.Machine(id)
		machine.ID = id
		names[i] = machine.String()
	}
	return "machine " + strings.Join(names, " + ")
}

// checkSequence holds each step against the release and the last step before it that
// is planned. Of a doubled step, the first task counts.
func (j *judge) checkSequence(index int) {
	job := j.book.Jobs[index]
	clock := j.calendar.Clock
	previous := -1
	for _, tasks := range j.doing[index] {
		if len(tasks) == 0 {
			continue
		}
		task := tasks[0]
		start := j.Tasks[task].Start
		if job.Release != nil && start < *job.Release {
			j.blame(task, "it starts at %s, before its job's release at %s", clock.Describe(start), clock.Describe(*job.Release))
		}
		if previous >= 0 && start < j.Tasks[previous].End {
			j.blamePair(task, previous, "it starts at %s, before the earlier step %q (%s) ends at %s",
				clock.Describe(start), j.Tasks[previous].Name, j.Place(previous), clock.Describe(j.Tasks[previous].End))
		}
		previous = task
	}
}

func (j *judge) outcome(job Job, doing [][]int) Outcome {
	outcome := Outcome{Job: job}
	for _, tasks := range doing {
		if len(tasks) == 0 {
			return Outcome{Job: job}
		}
		end := j.Tasks[tasks[0]].End
		if outcome.End == nil || end > *outcome.End {
			outcome.End = &end
		}
	}
	if job.Due != nil && outcome.End != nil {
		outcome.Late = max(0, *outcome.End-*job.Due)
	}
	return outcome
}
