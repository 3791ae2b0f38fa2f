// Package orders describes what a plant has to make, and judges plans against it.
// input.ReadOrders, input.ReadSetups and input.ReadPlan read its types from files.
package orders

import "slices"

// A Book is the jobs that are to be planned.
type Book struct {
	Jobs   []Job
	Setups Setups
}

// A Job is steps that run one after the other.
type Job struct {
	Name    string
	Steps   []Step
	Release *int64 // if not nil, no step starts before this date
	Due     *int64 // if not nil, the job is late when it ends after this date
	Weight  int64  // what each date of lateness costs
}

// A Step is done once, in one of its ways. Its name is unique within its job.
type Step struct {
	Name   string
	Family string // chooses its setups
	Ways   []Way
}

// A Way is a machine or a crew that can do a step, and the work that it then takes.
type Way struct {
	Machines []int64
	Work     int64
}

// WayOn returns the way that uses exactly these machines, in any order.
func (s Step) WayOn(machines []int64) (Way, bool) {
	wanted := slices.Sorted(slices.Values(machines))
	for _, way := range s.Ways {
		if slices.Equal(wanted, slices.Sorted(slices.Values(way.Machines))) {
			return way, true
		}
	}
	return Way{}, false
}

// HasDueDates reports whether any job can be late.
func (b *Book) HasDueDates() bool {
	return slices.ContainsFunc(b.Jobs, func(job Job) bool { return job.Due != nil })
}

// Setups are the working time that a machine needs between two steps.
type Setups map[Change]int64

// A Change is from one family to the next. From is "" before a machine's first step.
type Change struct {
	From, To string

	// Machine counts only with OnMachine. Such an entry beats one for all machines.
	Machine   int64
	OnMachine bool
}

// Time returns the setup for a change on a machine, or 0 if there is none.
func (s Setups) Time(machine int64, from, to string) int64 {
	time, found := s[Change{From: from, To: to, Machine: machine, OnMachine: true}]
	if found {
		return time
	}
	return s[Change{From: from, To: to}]
}
