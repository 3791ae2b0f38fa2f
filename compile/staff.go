package compile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// A pool is the timetables of a [Pool]'s machines, sorted by id. It is never empty.
type pool []Timetable

func (r *Result) pool(ids []int64) (pool, error) {
	if err := validatePool(Pool{Machines: ids}); err != nil {
		return nil, err
	}
	members, err := r.crew(ids)
	return pool(members), err
}

func validatePool(p Pool) error {
	switch repeated, twice := firstRepeated(p.Machines); {
	case len(p.Machines) == 0:
		return errors.New("a pool of staff has no member; name at least one machine")
	case twice:
		return fmt.Errorf("machine %d is in a pool of staff twice; name each member once", repeated)
	case p.Count < 0:
		return fmt.Errorf("the count of staff %d is negative; use 0 or more", p.Count)
	case p.Count > int64(len(p.Machines)):
		return fmt.Errorf("it needs %d of a pool of %d; lower the count, or add machines to the pool", p.Count, len(p.Machines))
	}
	return nil
}

// String returns "the pool of machines 7 and 8".
func (p pool) String() string {
	if len(p) == 1 {
		return "the pool of machine " + p[0].String()
	}
	return "the pool of machines " + describeSome(p, Timetable.String)
}

func (p pool) equals(other pool) bool {
	return slices.EqualFunc(p, other, func(a, b Timetable) bool { return a.ID == b.ID })
}

// A need is how many of a pool a task takes in all.
type need struct {
	pool  pool
	count int64
	again bool // an earlier need of the task has the same pool and count
}

// needs adds up the counts of a pool that a task names more than once.
func (r *Result) needs(pools []Pool) ([]need, error) {
	var needs []need
	for _, p := range pools {
		if err := validatePool(p); err != nil {
			return nil, err
		}
		members, err := r.pool(p.Machines)
		if err != nil {
			return nil, err
		}
		next := need{pool: members, count: p.Count}
		for i := range needs {
			if needs[i].pool.equals(members) {
				needs[i].count += p.Count
				next.count = needs[i].count
				next.again = true
			}
		}
		if err := validatePool(Pool{Machines: p.Machines, Count: next.count}); err != nil {
			return nil, err
		}
		needs = append(needs, next)
	}
	return needs, nil
}

// shortages returns the dates of window on which too few of the pool are free.
func (n need) shortages(window dag.Interval) []dag.Interval {
	var short []dag.Interval
	for _, load := range n.pool.loads(nil, window) {
		if load.Free < n.count {
			short = dag.Append(short, load.Interval)
		}
	}
	return short
}

// A Load is a maximal run of dates on which a pool has the same numbers.
type Load struct {
	dag.Interval
	Free int64 // members on shift
	Used int64 // what the tasks that work then need in all
}

// PoolLoad returns the load of the pool of some machines, on all the dates of window
// in ascending order. Tasks that do not need this pool play no part.
func (r *Result) PoolLoad(machines []int64, tasks []Task, window dag.Interval) ([]Load, error) {
	members, err := r.pool(machines)
	if err != nil {
		return nil, err
	}
	var uses []use
	for i, task := range tasks {
		if task.Staff == nil {
			continue
		}
		w, err := r.workforce(task)
		if err != nil {
			return nil, invalidEntry("tasks", i, err)
		}
		for _, need := range w.needs {
			if need.pool.equals(members) {
				uses = append(uses, w.uses(need, task, i)...)
			}
		}
	}
	return members.loads(uses, window), nil
}

// A use is a run of a task, during which it takes some of a pool.
type use struct {
	dag.Interval
	count int64
	task  int // its position in the schedule
}

func (w workforce) uses(n need, task Task, position int) []use {
	if n.again || n.count == 0 {
		return nil
	}
	var uses []use
	for _, dates := range w.worked(task.occupied()) {
		uses = append(uses, use{Interval: dates, count: n.count, task: position})
	}
	return uses
}

func (p pool) loads(uses []use, window dag.Interval) []Load {
	// The margin keeps the date after the last within an int64.
	window.Up = min(window.Up, 2*dag.MaxValue)
	type change struct{ date, free, used int64 }
	var changes []change
	for _, member := range p {
		for _, stretch := range member.Stretches(window) {
			changes = append(changes, change{date: stretch.Low, free: 1}, change{date: stretch.Up + 1, free: -1})
		}
	}
	for _, u := range uses {
		if dates := u.Intersect(window); dates.Len() > 0 {
			changes = append(changes, change{date: dates.Low, used: u.count}, change{date: dates.Up + 1, used: -u.count})
		}
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.date, b.date) })

	var loads []Load
	current := Load{Interval: window}
	for _, c := range changes {
		if c.date > current.Low {
			current.Up = intervals.Add(c.date, -1)
			loads = appendLoad(loads, current)
			current.Low = c.date
		}
		current.Free += c.free
		current.Used += c.used
	}
	current.Up = window.Up
	return appendLoad(loads, current)
}

// appendLoad extends the last load if next has the same numbers.
func appendLoad(loads []Load, next Load) []Load {
	last := len(loads) - 1
	switch {
	case next.Len() == 0:
		return loads
	case last >= 0 && loads[last].Free == next.Free && loads[last].Used == next.Used:
		loads[last].Up = next.Up
		return loads
	}
	return append(loads, next)
}
