package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

const (
	smallMachines = 3
	smallHorizon  = 70

	// What a date of a machine can be, other than a rate.
	paused  = 0
	blocked = -1
)

// A smallBook is a plant with orders, few enough to try every plan. It shares no code
// with the product.
type smallBook struct {
	dates  [smallMachines][smallHorizon]int
	jobs   []smallJob
	setups map[smallChange]int
}

type smallJob struct {
	release, due, weight int // due is 0 if there is none
	steps                []smallStep
}

type smallStep struct {
	family string
	ways   []smallWay
}

type smallWay struct {
	machines []int
	work     int
}

type smallChange struct {
	machine  int
	from, to string
}

func newSmallBook(seed uint64) smallBook {
	random := rand.New(rand.NewPCG(seed, 23))
	book := smallBook{setups: map[smallChange]int{}}
	kinds := []int{100, 100, 100, 100, 100, 100, 100, 100, 60, 150, paused, paused, paused, blocked}
	for m := range book.dates {
		for date := 0; date < smallHorizon; {
			kind := kinds[random.IntN(len(kinds))]
			for end := min(smallHorizon, date+1+random.IntN(4)); date < end; date++ {
				book.dates[m][date] = kind
			}
		}
		for _, change := range []smallChange{{m, "", "x"}, {m, "x", "y"}, {m, "y", "x"}, {m, "y", "y"}} {
			book.setups[change] = random.IntN(3) * int(seed%2)
		}
	}
	choices := [][][]int{{{0}}, {{1}}, {{2}}, {{0}, {1}}, {{1}, {2}}, {{0, 2}}, {{0, 2}, {1, 2}}, {{0}, {1, 2}}}
	for range 3 {
		job := smallJob{release: random.IntN(5), weight: 1 + random.IntN(3)}
		if seed%5 != 4 && random.IntN(4) > 0 {
			job.due = 6 + random.IntN(10)
		}
		for range 2 {
			step := smallStep{family: []string{"x", "y", "y", ""}[random.IntN(4)]}
			for _, machines := range choices[random.IntN(len(choices))] {
				step.ways = append(step.ways, smallWay{machines: machines, work: 2 + random.IntN(3)})
			}
			job.steps = append(job.steps, step)
		}
		book.jobs = append(book.jobs, job)
	}
	return book
}

func (b smallBook) files() map[string]string {
	var machines []string
	for m, dates := range b.dates {
		var periods, rates []string
		for date, kind := range dates {
			if kind > 0 {
				rates = append(rates, fmt.Sprintf(`{"low": %d, "up": %[1]d, "rate": %d}`, date, kind))
			} else {
				periods = append(periods, fmt.Sprintf(`{"low": %d, "up": %[1]d, "crossable": %t}`, date, kind == paused))
			}
		}
		machines = append(machines, fmt.Sprintf(`{"name": "m%d", "cal": [%s], "rates": [%s]}`, m, strings.Join(periods, ","), strings.Join(rates, ",")))
	}
	orders := "Job,Step,Machine,Work,Release,Due,Weight,Family\n"
	for j, job := range b.jobs {
		due := ""
		if job.due > 0 {
			due = fmt.Sprint(job.due)
		}
		for s, step := range job.steps {
			for _, way := range step.ways {
				var crew []string
				for _, m := range way.machines {
					crew = append(crew, fmt.Sprint("m", m))
				}
				orders += fmt.Sprintf("%c,s%d,%s,%d,%d,%s,%d,%s\n", 'a'+j, s, strings.Join(crew, "+"), way.work, job.release, due, job.weight, step.family)
			}
		}
	}
	setups := "From,To,Time,Machine\n"
	for change, length := range b.setups {
		setups += fmt.Sprintf("%s,%s,%d,m%d\n", change.from, change.to, length, change.machine)
	}
	plant := fmt.Sprintf(`{"horizon": [0, %d], "machines": [%s]}`, smallHorizon, strings.Join(machines, ","))
	return map[string]string{"plant.json": plant, "orders.csv": orders, "setups.csv": setups}
}

// cost returns the weighted tardiness and the makespan.
func (b smallBook) cost(ends []int) [2]int {
	tardiness := 0
	for j, job := range b.jobs {
		if job.due > 0 {
			tardiness += job.weight * max(0, ends[j]-job.due)
		}
	}
	return [2]int{tardiness, slices.Max(ends)}
}

// A partialPlan has placed the first steps of each job.
type partialPlan struct {
	placed, ends [3]int
	free         [smallMachines]int
	family       [smallMachines]string // "" before the first step, and "none" after one without
}

// optimum tries the steps in every order and every way, each as early as it can be.
func (b smallBook) optimum() (best [2]int, found bool) {
	var extend func(p partialPlan)
	extend = func(p partialPlan) {
		complete := true
		for j, job := range b.jobs {
			if p.placed[j] == len(job.steps) {
				continue
			}
			complete = false
			step := job.steps[p.placed[j]]
			for _, way := range step.ways {
				if next, fits := b.place(p, j, step.family, way); fits {
					extend(next)
				}
			}
		}
		if cost := b.cost(p.ends[:]); complete && (!found || slices.Compare(cost[:], best[:]) < 0) {
			best, found = cost, true
		}
	}
	extend(partialPlan{})
	return best, found
}

func (b smallBook) place(p partialPlan, job int, family string, way smallWay) (partialPlan, bool) {
	start := max(p.ends[job], b.jobs[job].release)
	for _, m := range way.machines {
		date := p.free[m]
		for left := b.setups[smallChange{m, p.family[m], family}]; left > 0 && date < smallHorizon; date++ {
			if b.dates[m][date] > 0 {
				left--
			}
		}
		start = max(start, date)
	}
	for ; start < smallHorizon; start++ {
		end, fits := b.end(way, start)
		if !fits {
			continue
		}
		p.placed[job]++
		p.ends[job] = end
		for _, m := range way.machines {
			p.free[m] = end
			p.family[m] = family
			if family == "" {
				p.family[m] = "none"
			}
		}
		return p, true
	}
	return p, false
}

func (b smallBook) end(way smallWay, start int) (int, bool) {
	done := 0
	for date := start; date < smallHorizon; date++ {
		rate := b.dates[way.machines[0]][date]
		for _, m := range way.machines {
			rate = min(rate, b.dates[m][date])
		}
		if rate == blocked || rate == paused && date == start {
			break
		}
		done += rate
		if done >= 100*way.work {
			return date + 1, true
		}
	}
	return 0, false
}
