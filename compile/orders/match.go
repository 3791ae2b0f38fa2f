package orders

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile"
)

// match finds the step that each task stands for.
func (j *judge) match() {
	jobs := map[string]int{}
	j.doing = make([][][]int, len(j.book.Jobs))
	for i, job := range j.book.Jobs {
		jobs[job.Name] = i
		j.doing[i] = make([][]int, len(job.Steps))
	}
	var unnamed []int
	for i, task := range j.Tasks {
		job, found := jobs[task.Job]
		switch {
		case task.Job == "":
			j.blame(i, "it names no job, so it is not in the orders")
		case !found:
			j.blame(i, "the orders have no job %q", task.Job)
		case task.Name == "":
			unnamed = append(unnamed, i)
		default:
			j.matchByName(i, job)
		}
	}
	slices.SortStableFunc(unnamed, j.byDates)
	for _, i := range unnamed {
		j.matchByTurn(i, jobs[j.Tasks[i].Job])
	}
}

// matchByName also takes "gear turn" for the step turn of the job gear.
func (j *judge) matchByName(task, job int) {
	ordered := j.book.Jobs[job]
	var names, quoted []string
	for _, step := range ordered.Steps {
		names = append(names, step.Name)
		quoted = append(quoted, strconv.Quote(step.Name))
	}
	name := j.Tasks[task].Name
	step := slices.Index(names, name)
	if step < 0 {
		step = slices.Index(names, strings.TrimPrefix(name, ordered.Name+" "))
	}
	if step < 0 {
		j.blame(task, "job %q has no step %q; its steps are %s", ordered.Name, name, shortList(quoted, "and"))
		return
	}
	j.doing[job][step] = append(j.doing[job][step], task)
}

// matchByTurn gives a task with no name the first step that no task has.
func (j *judge) matchByTurn(task, job int) {
	step := slices.IndexFunc(j.doing[job], func(tasks []int) bool { return len(tasks) == 0 })
	if step < 0 {
		j.blame(task, "every step of job %q is planned already", j.book.Jobs[job].Name)
		return
	}
	j.doing[job][step] = []int{task}
	j.Tasks[task].Name = j.book.Jobs[job].Steps[step].Name
}

func (j *judge) byDates(a, b int) int {
	return cmp.Or(cmp.Compare(j.Tasks[a].Start, j.Tasks[b].Start), cmp.Compare(j.Tasks[a].End, j.Tasks[b].End))
}

func (j *judge) blame(task int, format string, args ...any) {
	j.Violations = append(j.Violations, compile.Violation{Field: "tasks", Index: task, Reason: fmt.Sprintf(format, args...)})
}

// blamePair is for a fault that moving the other task could mend as well.
func (j *judge) blamePair(task, other int, format string, args ...any) {
	reason := fmt.Sprintf(format, args...)
	j.Violations = append(j.Violations, compile.Violation{Field: "tasks", Index: task, Reason: reason, Other: other, HasOther: true})
}

// shortList writes "a, b or c", and counts what a long list leaves out.
func shortList(items []string, conjunction string) string {
	const most = 8
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("%d more", len(items)-most))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}
