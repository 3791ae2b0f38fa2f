package oracle

import (
	"fmt"
	"math/rand/v2"
)

func stop(low, up int64) Period         { return Period{Low: low, Up: up} }
func nonCrossable(low, up int64) Period { return Period{Low: low, Up: up, NonCrossable: true} }

func machine(id int64, periods ...Period) Machine { return Machine{ID: id, Periods: periods} }

// Catalog returns the example of the Global Constraint Catalog.
func Catalog() Calendar {
	return Calendar{Name: "catalog", Low: 1, Up: 9, Machines: []Machine{
		machine(1, stop(2, 2), stop(6, 7)), machine(2, stop(2, 2), stop(6, 7)), machine(3), machine(4, stop(3, 4)),
	}}
}

// CatalogScheduling returns the machines of the catalog's scheduling example.
func CatalogScheduling() Calendar {
	return Calendar{Name: "scheduling", Low: 1, Up: 10, Machines: []Machine{
		machine(1, stop(2, 2), stop(6, 7)), machine(2, stop(2, 2), stop(6, 7), nonCrossable(3, 3)),
		machine(3, nonCrossable(6, 8)), machine(4, stop(3, 4)),
	}}
}

// Conformance returns the calendars that every target is run on.
func Conformance() []Calendar {
	return []Calendar{
		CatalogScheduling(),
		{Name: "gaps and negative dates", Low: -5, Up: 6, Machines: []Machine{
			machine(5, stop(2, 3), stop(-9, -7), stop(-2, -2), stop(3, 4)),
			machine(-2, stop(-5, -4), nonCrossable(1, 1), stop(1, 2), stop(6, 8)),
			machine(0, stop(-20, 20)),
			machine(1, stop(-2, -2), stop(-9, -7), stop(2, 4)),
			machine(2, stop(-5, 6)),
		}},
		{Name: "never available", Low: 0, Up: 3, Machines: []Machine{machine(7, stop(-1, 9))}},
		{Name: "one date", Low: 4, Up: 4, Machines: []Machine{machine(1)}},
		{Name: "weekly", Low: 0, Up: 22, Machines: []Machine{
			machine(1, stop(3, 4), stop(8, 9), stop(13, 14), stop(18, 19)),
			machine(2, stop(1, 1), stop(3, 3), stop(5, 5), nonCrossable(7, 7), stop(11, 15), stop(17, 17)),
		}},
		Random(11),
	}
}

// Random returns a small calendar with unsorted ids and periods, gaps, overlaps,
// repeated calendars and periods beyond the horizon.
func Random(seed uint64) Calendar {
	rng := rand.New(rand.NewPCG(seed, 0))
	low := rng.Int64N(16) - 10
	c := Calendar{Name: fmt.Sprint("seed ", seed), Low: low, Up: low + rng.Int64N(30)}
	id := rng.Int64N(5) - 3
	for i := range 1 + rng.IntN(5) {
		id += 1 + rng.Int64N(4)/3
		m := Machine{ID: id}
		if i > 0 && rng.IntN(3) == 0 {
			m.Periods = c.Machines[rng.IntN(i)].Periods
		} else {
			for range rng.IntN(7) {
				first := low - 6 + rng.Int64N(c.Up-low+10)
				m.Periods = append(m.Periods, Period{Low: first, Up: first + rng.Int64N(4), NonCrossable: rng.IntN(5) == 0})
			}
		}
		c.Machines = append(c.Machines, m)
	}
	rng.Shuffle(len(c.Machines), func(i, j int) { c.Machines[i], c.Machines[j] = c.Machines[j], c.Machines[i] })
	return c
}
