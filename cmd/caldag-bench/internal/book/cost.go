package book

import (
	"errors"
	"fmt"
	"slices"
)

// Cost returns the cost of a schedule that buys a number of options, or the rule of the
// book that it breaks. Calendars, overlaps, setups and staff are for caldag's checker.
func (b *Book) Cost(schedule Schedule, bought int) (int64, error) {
	if len(schedule) != len(b.Jobs) {
		return 0, fmt.Errorf("it has %d jobs, not %d", len(schedule), len(b.Jobs))
	}
	var costs []int64
	for j, job := range b.Jobs {
		if err := b.checkJob(job, schedule[j]); err != nil {
			return 0, fmt.Errorf("job %d: %w", j+1, err)
		}
		costs = append(costs, b.costOfJob(job, schedule[j]))
	}
	if err := b.checkOperators(slices.Concat(schedule...)); err != nil {
		return 0, err
	}
	if b.Kind == Makespan || b.Kind == Grid {
		return slices.Max(costs), nil
	}
	total := b.Price * int64(bought)
	for _, cost := range costs {
		total += cost
	}
	return total, nil
}

func (b *Book) checkJob(job Job, steps []Placement) error {
	if b.Kind == Selection && len(steps) == 0 {
		return nil
	}
	if len(steps) != len(job.Steps) {
		return fmt.Errorf("it has %d steps, not %d", len(steps), len(job.Steps))
	}
	ready := job.Release
	for i, step := range steps {
		_, able := job.Steps[i].Work[step.Machine]
		switch {
		case !able:
			return fmt.Errorf("step %d cannot run on machine %d", i+1, step.Machine)
		case step.Start < ready:
			return fmt.Errorf("step %d starts before it is ready", i+1)
		case b.ShelfLife > 0 && i > 0 && step.Start > ready+b.ShelfLife:
			return fmt.Errorf("step %d waits too long", i+1)
		case i == 1 && b.officeTime(ready, step.Start) < b.Lag:
			return errors.New("step 2 does not wait for the office")
		case b.Grid > 0 && step.Start%b.Grid != 0:
			return fmt.Errorf("step %d starts off the grid", i+1)
		}
		ready = step.End
	}
	if b.Kind == Selection && ready > job.Due {
		return errors.New("it is taken, but late")
	}
	return nil
}

func (b *Book) checkOperators(steps []Placement) error {
	if b.Operators == 0 {
		return nil
	}
	for _, step := range steps {
		held := 0
		for _, other := range steps {
			if other.Start <= step.Start && step.Start < other.End {
				held++
			}
		}
		if held > b.Operators {
			return fmt.Errorf("%d machines hold a task at %d, with %d operators", held, step.Start, b.Operators)
		}
	}
	return nil
}

func (b *Book) costOfJob(job Job, steps []Placement) int64 {
	if len(steps) == 0 {
		return job.Weight
	}
	end := steps[len(steps)-1].End
	tardiness := job.Weight * max(0, end-job.Due)
	switch b.Kind {
	case Makespan:
		return end
	case Grid:
		return (end + b.Grid - 1) / b.Grid
	case Delivery:
		// A job is delivered with the first working date that ends no sooner than it does.
		return job.Weight * max(0, b.officeTime(0, end-1)+1-b.officeTime(0, job.Due))
	case Earliness:
		return LateFactor*tardiness + max(0, job.Due-end)
	case Flow:
		return LateFactor*tardiness + end - steps[0].Start
	case Reschedule:
		var moved int64
		for i, step := range steps {
			was := job.Steps[i].Planned.Start
			moved += max(step.Start-was, was-step.Start)
		}
		return moved
	}
	return tardiness
}

// officeTime counts the office's free dates in from..to-1.
func (b *Book) officeTime(from, to int64) int64 {
	var count int64
	for _, free := range b.Free[Office] {
		count += max(0, min(free.End, to)-max(free.Start, from))
	}
	return count
}
