package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

// parseIntensityShop reads a job shop with an intensity for each machine and date. Between
// its headings stand the numbers of jobs, machines and dates; each job's times; each job's
// machines, from 1; and each machine's intensities, in hundreds of percent.
func parseIntensityShop(text []byte) (*problem, error) {
	isHeading := func(field string) bool { return unicode.IsLetter(rune(field[0])) }
	n := numbers{fields: slices.DeleteFunc(strings.Fields(string(text)), isHeading)}
	jobs, machines, horizon := n.next(), n.next(), n.next()
	if min(jobs, machines, horizon) < 1 {
		return nil, errors.New("it must begin with the numbers of jobs, machines and dates")
	}
	var times, routes []int64
	n.repeat(jobs*machines, func() { times = append(times, n.next()) })
	n.repeat(jobs*machines, func() { routes = append(routes, n.next()) })
	b := &book.Book{Kind: book.Makespan, Horizon: horizon, Free: map[int64][]book.Stretch{}}
	n.repeat(machines, func() { b.Free[int64(len(b.Free)+1)] = readIntensities(&n, horizon) })
	if !n.done() {
		return nil, fmt.Errorf("its numbers stop fitting %d jobs, %d machines and %d dates after the first %d", jobs, machines, horizon, n.read)
	}
	b.Jobs = make([]book.Job, jobs)
	for i, machine := range routes {
		if len(b.Free[machine]) == 0 || times[i] == 0 {
			return nil, fmt.Errorf("operation %d has no work, or its machine %d never works", i+1, machine)
		}
		job := &b.Jobs[int64(i)/machines]
		job.Steps = append(job.Steps, book.Step{Work: map[int64]int64{machine: times[i]}})
	}
	return problemOf(b, newPlant(horizon, b.Free)), nil
}

func readIntensities(n *numbers, horizon int64) []book.Stretch {
	free := []book.Stretch{}
	var date int64
	n.repeat(horizon, func() {
		rate := fullRate * n.next()
		last := len(free) - 1
		if last >= 0 && free[last].End == date && free[last].Rate == rate {
			free[last].End++
		} else if rate > 0 {
			free = append(free, book.Stretch{Start: date, End: date + 1, Rate: rate})
		}
		date++
	})
	return free
}
