package oracle

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// A Rate is the percentage at which a machine works on Low..Up.
type Rate struct {
	Low, Up, Percent int64
}

// An Option is a period that can be bought.
type Option struct {
	Low, Up      int64
	Name         string
	NonCrossable bool
}

// Rules are a task's pause rules. A negative one is no rule.
type Rules struct {
	MaxPause, MinRun int64
}

// NoRules lets a task pause at will.
var NoRules = Rules{MaxPause: -1, MinRun: -1}

// Rate returns the lowest rate that covers a date, or 100. It ignores the periods.
func (m Machine) Rate(date int64) int64 {
	var rates []int64
	for _, r := range m.Rates {
		if r.Low <= date && date <= r.Up {
			rates = append(rates, r.Percent)
		}
	}
	for _, member := range m.members {
		rates = append(rates, member.Rate(date))
	}
	if len(rates) == 0 {
		return 100
	}
	return slices.Min(rates)
}

// Progress returns the sum of the rates of the free dates from..to-1.
func (m Machine) Progress(from, to int64) (sum int64) {
	for t := from; t < to; t++ {
		if m.Free(t) {
			sum += m.Rate(t)
		}
	}
	return sum
}

// Obeys reports whether a task on rs..re-1 keeps to the rules.
func (m Machine) Obeys(rules Rules, rs, re int64) bool {
	var runs, pauses []int64
	for t := rs; t < re; t++ {
		lengths := &pauses
		if m.Free(t) {
			lengths = &runs
		}
		if t == rs || m.Free(t) != m.Free(t-1) {
			*lengths = append(*lengths, 0)
		}
		(*lengths)[len(*lengths)-1]++
	}
	if len(pauses) == 0 {
		return true
	}
	tooShort := func(run int64) bool { return run < rules.MinRun }
	return (rules.MaxPause < 0 || slices.Max(pauses) <= rules.MaxPause) && !slices.ContainsFunc(runs, tooShort)
}

// Buy returns the machine without the options that begin on the given dates.
func (m Machine) Buy(lows ...int64) Machine {
	m.Options = slices.DeleteFunc(slices.Clone(m.Options), func(o Option) bool { return slices.Contains(lows, o.Low) })
	return m
}

// WithStaff returns the machine as a task sees it that needs count of a pool.
func (m Machine) WithStaff(pool []Machine, count int) Machine {
	m.staff = append(slices.Clone(m.staff), staff{pool: pool, count: count})
	return m
}

type staff struct {
	pool  []Machine
	count int
}

// OnShift counts the machines that are free on a date.
func OnShift(pool []Machine, date int64) (free int) {
	for _, m := range pool {
		if m.Free(date) {
			free++
		}
	}
	return free
}

// SetupFits reports whether a setup of a kind, "elapsed", "working" or "attached", lies
// between an end and the next start.
func (m Machine) SetupFits(kind string, length, end, start int64) bool {
	var counted int64
	for t := end; t < start; t++ {
		switch {
		case kind == "elapsed" || m.Free(t):
			counted++
		case kind == "attached":
			counted = 0
		}
	}
	return counted >= length
}

// RuledTasks is like Tasks for a resumable task with pause rules.
func (c Calendar) RuledTasks(work func(id int64) int64, rules Rules) (tuples [][3]int64) {
	for _, task := range c.Tasks(work, true) {
		if c.Machine(task[0]).Obeys(rules, task[1], task[2]) {
			tuples = append(tuples, task)
		}
	}
	return tuples
}

// RuledCrewTasks is like CrewTasks for a resumable task with pause rules.
func (c Calendar) RuledCrewTasks(members []int64, work int64, rules Rules) [][2]int64 {
	crew := c.Crew(members...)
	return slices.DeleteFunc(c.CrewTasks(members, work, true), func(task [2]int64) bool { return !crew.Obeys(rules, task[0], task[1]) })
}

// Progress lists in order every (machine, real date, progress).
func (c Calendar) Progress() (tuples [][3]int64) {
	for _, m := range c.byID() {
		for r := c.Low; r <= c.Up; r++ {
			tuples = append(tuples, [3]int64{m.ID, r, m.Progress(c.Low, r)})
		}
	}
	return tuples
}

// Machine returns the machine with an id, which must exist.
func (c Calendar) Machine(id int64) Machine {
	return c.Machines[slices.IndexFunc(c.Machines, func(m Machine) bool { return m.ID == id })]
}

// Rated returns the calendars with rates that every target with tasks is run on.
func Rated() []Calendar {
	return []Calendar{
		{Name: "slow and fast", Low: 0, Up: 16, Machines: []Machine{
			{ID: 1, Periods: []Period{stop(2, 3), stop(9, 9)}, Rates: []Rate{{0, 5, 60}, {11, 20, 150}}},
			{ID: 2, Periods: []Period{stop(4, 4), nonCrossable(10, 10)}, Rates: []Rate{{-5, 30, 150}, {6, 7, 35}, {12, 12, 100}}},
			{ID: 3, Periods: []Period{stop(2, 3), stop(9, 9)}},
			{ID: 5, Periods: []Period{stop(5, 7)}, Rates: []Rate{{1, 1, 1}, {2, 2, 1000}, {8, 12, 250}}, Options: []Option{{Low: 13, Up: 14}}},
		}},
		RandomRated(3),
	}
}

// RandomRated is like Random, with rates on both sides of 100% that overlap, and options.
func RandomRated(seed uint64) Calendar {
	c := Random(seed)
	c.Name = fmt.Sprint("rated seed ", seed)
	rng := rand.New(rand.NewPCG(seed, 1))
	percents := []int64{1, 30, 50, 60, 60, 99, 100, 101, 150, 150, 200, 340, 1000}
	for i := range c.Machines {
		m := &c.Machines[i]
		if i > 0 && rng.IntN(4) == 0 {
			m.Rates = c.Machines[i-1].Rates
			m.Options = c.Machines[i-1].Options
			continue
		}
		for range rng.IntN(5) {
			first := c.Low - 4 + rng.Int64N(c.Up-c.Low+6)
			m.Rates = append(m.Rates, Rate{Low: first, Up: first + rng.Int64N(12), Percent: percents[rng.IntN(len(percents))]})
		}
		next := c.Low - 2
		for range rng.IntN(3) {
			first := next + rng.Int64N(12)
			next = first + 1 + rng.Int64N(3)
			m.Options = append(m.Options, Option{Low: first, Up: next - 1, NonCrossable: rng.IntN(6) == 0})
		}
	}
	return c
}
