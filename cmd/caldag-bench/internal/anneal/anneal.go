// Package anneal is a simulated annealer built for order books alone: the baseline for
// books that are too large for CP Optimizer's free edition.
//
// A solution is a list of the operations, each with a machine and a date before which
// it is held back. Placing the operations in that order gives the schedule.
package anneal

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

// Kinds are the kinds of book that [Solve] knows.
var Kinds = []book.Kind{book.Tardiness, book.Earliness, book.Flow, book.Operators, book.Reschedule, book.Setups, book.Circuit}

const (
	firstHeat = 1500 // in units of cost
	cooling   = 0.02 // the share of that heat which is left at the end

	triesPerClockReading = 256
	triesPerSorting      = 20_000
)

type annealer struct {
	*decoder
	rng      *rand.Rand
	keptList []int
	cost     int
}

// Solve starts from the plan in force, and returns the best schedule that it meets
// within the limit, with its cost.
func Solve(b *book.Book, limit time.Duration, seed uint64) (book.Schedule, int64) {
	a := annealer{decoder: newDecoder(b), rng: rand.New(rand.NewPCG(seed, 0))}
	a.sortByStart()
	best, bestCost := slices.Clone(a.placed), a.cost
	began := time.Now()
	var heat float64
	for tries := 0; ; tries++ {
		if tries%triesPerClockReading == 0 {
			spent := time.Since(began).Seconds() / limit.Seconds()
			if spent >= 1 {
				return a.schedule(best), int64(bestCost)
			}
			heat = a.heat(spent)
		}
		if tries%triesPerSorting == 0 {
			a.sortByStart()
		}
		a.try(heat)
		if a.cost < bestCost {
			bestCost = a.cost
			copy(best, a.placed)
		}
	}
}

func (a *annealer) heat(spent float64) float64 {
	heat := firstHeat * math.Pow(cooling, spent)
	if a.book.Kind == book.Reschedule {
		return heat / 4 // its cost has no weights
	}
	return heat
}

// sortByStart lists the same schedule by date, so that a short move stays near in time.
func (a *annealer) sortByStart() {
	slices.SortStableFunc(a.list, func(x, y int) int { return cmp.Compare(a.placed[x].start, a.placed[y].start) })
	a.cost, _ = a.decode(0, math.MaxInt)
	a.keep(0)
	a.keptList = append(a.keptList[:0], a.list...)
}

// try changes one operation, and takes that back if it costs more than the heat allows.
func (a *annealer) try(heat float64) {
	at := a.rng.IntN(len(a.list))
	changed := a.list[at]
	before := a.choices[changed]
	from, to := a.change(at)
	bar := a.cost - int(heat*math.Log(a.rng.Float64()+1e-18))
	cost, reached := a.decode(from, bar)
	if cost <= bar {
		a.cost = cost
		a.keep(from)
		copy(a.keptList[from:to+1], a.list[from:to+1])
		return
	}
	a.restore(from, reached)
	copy(a.list[from:to+1], a.keptList[from:to+1])
	a.choices[changed] = before
}
