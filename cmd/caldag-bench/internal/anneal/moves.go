package anneal

import "github.com/caldag/caldag/cmd/caldag-bench/internal/book"

// change alters the operation at a place in the list. It returns the first and the
// last place that may differ.
func (a *annealer) change(at int) (from, to int) {
	o := a.list[at]
	move := a.rng.IntN(10)
	if move < 2 && a.waitingPays {
		a.choices[o].hold = a.newHold(o)
		return at, at
	}
	if move < 5 {
		modes := a.operations[o].modes
		a.choices[o].mode = modes[a.rng.IntN(len(modes))]
	}
	reach := 1 + a.rng.IntN(8*len(a.calendars))
	withJob := a.rng.IntN(3) == 0
	if a.rng.IntN(2) == 0 {
		return at, a.moveLater(at, reach, withJob)
	}
	return a.moveEarlier(at, reach, withJob), at
}

func (a *annealer) newHold(o int) int {
	if a.book.Kind == book.Reschedule && a.rng.IntN(2) == 0 {
		return a.operations[o].plannedStart
	}
	if a.rng.IntN(4) == 0 {
		return 0
	}
	spread := 10 << a.rng.IntN(8)
	return a.placed[o].start + int(a.rng.NormFloat64()*float64(spread))
}

// moveLater moves an operation past up to reach others, and returns the last place that
// it touched. At a step of its own job it stops, or takes that step along.
func (a *annealer) moveLater(at, reach int, withJob bool) int {
	list, job := a.list, a.operations[a.list[at]].job
	first, last := at, at // the places of the steps that move
	for ; last+1 < len(list) && last < at+reach; last++ {
		passed := list[last+1]
		if a.operations[passed].job != job {
			copy(list[first+1:last+2], list[first:last+1])
			list[first] = passed
			first++
		} else if !withJob {
			break
		}
	}
	return last
}

// moveEarlier mirrors moveLater.
func (a *annealer) moveEarlier(at, reach int, withJob bool) int {
	list, job := a.list, a.operations[a.list[at]].job
	first, last := at, at
	for ; first > 0 && first > at-reach; first-- {
		passed := list[first-1]
		if a.operations[passed].job != job {
			copy(list[first-1:last], list[first:last+1])
			list[last] = passed
			last--
		} else if !withJob {
			break
		}
	}
	return first
}
