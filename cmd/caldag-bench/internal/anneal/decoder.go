package anneal

import (
	"maps"
	"slices"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

// A mode is a machine, counted from 0, with an operation's work on it.
type mode struct{ machine, work int }

// An operation is a step with all that placing it needs. Those of a job are neighbours.
type operation struct {
	job, step, family    int
	release, due, weight int
	plannedStart         int
	endsJob              bool
	modes                []mode
}

// A choice is what the search has decided for an operation.
type choice struct {
	mode
	hold int
}

type placement struct{ machine, start, end int }

// block is the distance between two saved states. A change is decoded from the last one
// before it.
const block = 16

// A decoder turns the list into a schedule.
type decoder struct {
	book       *book.Book
	operations []operation
	calendars  []calendar

	countsMoves, countsEarliness, countsFlow, waitingPays bool

	list               []int
	choices            []choice
	placed, keptPlaced []placement
	state              *state
	saved, trial       []*state // at the start of each block
}

func newDecoder(b *book.Book) *decoder {
	d := &decoder{book: b, state: newState(b)}
	d.countsMoves = b.Kind == book.Reschedule
	d.countsEarliness = b.Kind == book.Earliness
	d.countsFlow = b.Kind == book.Flow
	d.waitingPays = d.countsMoves || d.countsEarliness || d.countsFlow
	for id := range int64(len(b.Free)) {
		d.calendars = append(d.calendars, newCalendar(b.Free[id+1], b.Horizon))
	}
	for j, job := range b.Jobs {
		for step := range job.Steps {
			d.add(j, step)
		}
	}
	d.keptPlaced = slices.Clone(d.placed)
	for range len(d.list)/block + 1 {
		d.saved = append(d.saved, newState(b))
		d.trial = append(d.trial, newState(b))
	}
	return d
}

// add appends a step as the plan in force has it.
func (d *decoder) add(j, step int) {
	job := d.book.Jobs[j]
	work, planned := job.Steps[step].Work, job.Steps[step].Planned
	o := operation{
		job: j, step: step, family: job.Family, endsJob: step+1 == len(job.Steps),
		release: int(job.Release), due: int(job.Due), weight: int(job.Weight), plannedStart: int(planned.Start),
	}
	for _, id := range slices.Sorted(maps.Keys(work)) {
		o.modes = append(o.modes, mode{machine: int(id - 1), work: int(work[id])})
	}
	chosen := choice{mode: mode{machine: int(planned.Machine - 1), work: int(work[planned.Machine])}}
	if d.countsMoves {
		chosen.hold = o.plannedStart
	}
	d.list = append(d.list, len(d.operations))
	d.operations = append(d.operations, o)
	d.choices = append(d.choices, chosen)
	d.placed = append(d.placed, placement{machine: chosen.machine, start: int(planned.Start), end: int(planned.End)})
}

// decode places the list from a place on, and gives up once the cost passes the bar.
// It returns the cost so far and the place that it reached.
func (d *decoder) decode(from, bar int) (cost, reached int) {
	d.state.set(d.saved[from/block])
	for at := from / block * block; at < len(d.list); at++ {
		if at%block == 0 {
			if d.state.cost > bar {
				return d.state.cost, at
			}
			d.trial[at/block].set(d.state)
		}
		d.place(d.list[at])
	}
	return d.state.cost, len(d.list)
}

// place puts an operation as early as it can go after those before it in the list.
func (d *decoder) place(i int) {
	s, o, chosen := d.state, &d.operations[i], &d.choices[i]
	machine := chosen.machine
	ready := max(o.release, chosen.hold, s.idle[machine])
	if o.step > 0 {
		ready = max(ready, d.placed[i-1].end)
	}
	if d.book.Setups != nil && s.family[machine] != noFamily {
		ready = max(ready, s.idle[machine]+int(d.book.Setups[s.family[machine]][o.family]))
	}
	operator := s.operatorFor(ready)
	if operator != nil {
		ready = max(ready, *operator)
	}
	start, end := d.calendars[machine].earliest(ready, chosen.work)
	if operator != nil {
		*operator = end
	}
	d.placed[i] = placement{machine: machine, start: start, end: end}
	s.idle[machine] = end
	s.family[machine] = o.family

	tardiness := o.weight * max(0, end-o.due)
	switch {
	case d.countsMoves:
		s.cost += max(start-o.plannedStart, o.plannedStart-start)
	case !o.endsJob:
	case d.countsEarliness:
		s.cost += book.LateFactor*tardiness + max(0, o.due-end)
	case d.countsFlow:
		s.cost += book.LateFactor*tardiness + end - d.placed[i-o.step].start
	default:
		s.cost += tardiness
	}
}

// keep accepts what decode did from a place on.
func (d *decoder) keep(from int) {
	for i := from / block; i <= (len(d.list)-1)/block; i++ {
		d.saved[i], d.trial[i] = d.trial[i], d.saved[i]
	}
	copy(d.keptPlaced, d.placed)
}

// restore takes back what decode did.
func (d *decoder) restore(from, reached int) {
	for _, i := range d.list[from/block*block : reached] {
		d.placed[i] = d.keptPlaced[i]
	}
}

func (d *decoder) schedule(placed []placement) book.Schedule {
	schedule := make(book.Schedule, len(d.book.Jobs))
	for i, p := range placed {
		job := d.operations[i].job
		schedule[job] = append(schedule[job], book.Placement{Machine: int64(p.machine + 1), Start: int64(p.start), End: int64(p.end)})
	}
	return schedule
}
