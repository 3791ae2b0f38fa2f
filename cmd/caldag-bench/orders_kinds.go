package main

import (
	"slices"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

var bookKinds = []book.Kind{
	book.Tardiness, book.Earliness, book.Flow, book.Operators, book.ShelfLife, book.Selection, book.Reschedule,
	book.Setups, book.Circuit, book.Nights, book.Saturdays, book.Staff,
}

// awkwardKinds have no peer, and run only if they are asked for.
var awkwardKinds = []book.Kind{book.Lag, book.Delivery, book.Grid, book.Wide}

// addRules adds what the book's kind has beyond jobs and shifts.
func (d *orderDesk) addRules() {
	switch d.Kind {
	case book.Operators:
		d.Operators = max(1, len(d.Free)*3/5)
	case book.ShelfLife:
		d.ShelfLife = 18 * minutesPerHour
	case book.Selection:
		for j := range d.Jobs {
			d.Jobs[j].Due -= minutesPerDay
		}
	case book.Reschedule:
		d.loseADay()
	case book.Setups, book.Circuit:
		d.drawSetups()
	case book.Nights:
		d.slowTheNights()
	case book.Saturdays:
		d.Price = saturdayPrice
	case book.Staff:
		d.addStaff()
	case book.Lag:
		d.Lag = 4 * minutesPerHour
	case book.Grid:
		d.Grid = 5
	case book.Wide:
		d.openEveryMachine()
	}
}

// loseADay closes a machine on a day when it was to start a job, a third of the way into the book.
func (d *orderDesk) loseADay() {
	hit := d.Jobs[len(d.Jobs)/3].Steps[0].Planned
	midnight := hit.Start / minutesPerDay * minutesPerDay
	pieces := cutAt(d.Free[hit.Machine], midnight, midnight+minutesPerDay)
	d.Free[hit.Machine] = slices.DeleteFunc(pieces, func(s book.Stretch) bool {
		return midnight <= s.Start && s.Start < midnight+minutesPerDay
	})
}

func (d *orderDesk) openEveryMachine() {
	for _, job := range d.Jobs {
		for _, step := range job.Steps {
			for id := range int64(d.machines) {
				step.Work[id+1] = d.between(leastWork, mostWork)
			}
		}
	}
}

func (d *orderDesk) drawSetups() {
	for before := range families {
		row := make([]int64, families)
		for after := range row {
			if after != before {
				row[after] = d.between(15, 120)
			}
		}
		d.Setups = append(d.Setups, row)
	}
}

func (d *orderDesk) slowTheNights() {
	const dawn, dusk = 6 * minutesPerHour, 22 * minutesPerHour
	var changes []int64
	for midnight := int64(0); midnight < d.Horizon; midnight += minutesPerDay {
		changes = append(changes, midnight+dawn, midnight+dusk)
	}
	for id, free := range d.Free {
		d.Free[id] = cutAt(free, changes...)
		for i, piece := range d.Free[id] {
			if clock := piece.Start % minutesPerDay; clock < dawn || clock >= dusk {
				d.Free[id][i].Rate = nightRate
			}
		}
	}
}

// cutAt splits stretches at some ascending dates.
func cutAt(stretches []book.Stretch, dates ...int64) []book.Stretch {
	var pieces []book.Stretch
	for _, rest := range stretches {
		for _, date := range dates {
			if rest.Start < date && date < rest.End {
				pieces = append(pieces, book.Stretch{Start: rest.Start, End: date, Rate: rest.Rate})
				rest.Start = date
			}
		}
		pieces = append(pieces, rest)
	}
	return pieces
}

// addStaff gives each step one of two pools. For ten machines a pool has four people
// on the early shift, three on the late one, and one at night.
func (d *orderDesk) addStaff() {
	perTen := func(people int) int { return (people*d.machines + 9) / 10 }
	var pools [2][]int64
	for i := range pools {
		early := d.addMachines(perTen(4), [][][2]int64{{{6, 14}}})
		late := d.addMachines(perTen(3), [][][2]int64{{{14, 22}}})
		night := d.addMachines(perTen(1), [][][2]int64{{{0, 6}, {22, 24}}})
		pools[i] = slices.Concat(early, late, night)
	}
	for _, job := range d.Jobs {
		for i := range job.Steps {
			job.Steps[i].Pool = pools[d.rng.IntN(len(pools))]
		}
	}
}

// offerSaturdays makes an option of each Saturday from 6 to 14.
func offerSaturdays(p plant) {
	for i := range p.Machines {
		for saturday := int64(5 * minutesPerDay); saturday < p.Horizon.Up; saturday += minutesPerWeek {
			p.Machines[i].offer(saturday+6*minutesPerHour, saturday+14*minutesPerHour-1)
		}
	}
}
