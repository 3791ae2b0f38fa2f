// Package oracle evaluates the definitions of instants and tasks date by date.
// Tests judge the product by it, so it imports nothing from the product.
package oracle

import (
	"cmp"
	"slices"
)

// A Period makes Low..Up unavailable.
type Period struct {
	Low, Up      int64
	NonCrossable bool
}

// A Machine is an id with its periods, rates and options.
type Machine struct {
	ID      int64
	Name    string
	Periods []Period
	Rates   []Rate
	Options []Option // closed, until Buy takes them away

	members []Machine // of a crew
	staff   []staff
}

// A Calendar is machines over the horizon Low..Up.
type Calendar struct {
	Name     string
	Low, Up  int64
	Machines []Machine
}

func (m Machine) inPeriod(date int64, nonCrossable bool) bool {
	for _, p := range m.Periods {
		if p.NonCrossable == nonCrossable && p.Low <= date && date <= p.Up {
			return true
		}
	}
	for _, o := range m.Options {
		if o.NonCrossable == nonCrossable && o.Low <= date && date <= o.Up {
			return true
		}
	}
	return false
}

// Free reports whether date lies in no period of either kind, and has the staff.
func (m Machine) Free(date int64) bool {
	for _, s := range m.staff {
		if OnShift(s.pool, date) < s.count {
			return false
		}
	}
	return !m.inPeriod(date, false) && !m.inPeriod(date, true)
}

// Virtual returns the virtual date that goes with real date r and flagend f.
func (m Machine) Virtual(r, f int64) (int64, bool) {
	earliest := r
	for _, p := range m.Periods {
		earliest = min(earliest, p.Low)
	}
	for _, o := range m.Options {
		earliest = min(earliest, o.Low)
	}
	v := r
	for t := earliest; t < r-f; t++ {
		if m.inPeriod(t, false) {
			v--
		}
	}
	return v, !m.inPeriod(r-f, false)
}

// Task reports whether a task of work w can run from rs to re.
func (m Machine) Task(w, rs, re int64, resumable bool) bool {
	if w == 0 {
		return re == rs && (m.Free(rs) || m.Free(rs-1))
	}
	if w < 0 || re <= rs || !m.Free(rs) {
		return false
	}
	for t := rs; t < re; t++ {
		if m.inPeriod(t, true) || !resumable && !m.Free(t) {
			return false
		}
	}
	return m.Progress(rs, re-1) < 100*w && 100*w <= m.Progress(rs, re)
}

// Instants lists in order every (machine, virtual, real) that holds with flagend f.
func (c Calendar) Instants(f int64) [][3]int64 {
	var tuples [][3]int64
	for _, m := range c.byID() {
		for r := c.Low; r <= c.Up; r++ {
			v, ok := m.Virtual(r, f)
			if ok {
				tuples = append(tuples, [3]int64{m.ID, v, r})
			}
		}
	}
	return tuples
}

// Tasks lists in order every (machine, start, end) of a task whose work on each
// machine is work(id).
func (c Calendar) Tasks(work func(id int64) int64, resumable bool) [][3]int64 {
	var tuples [][3]int64
	for _, m := range c.byID() {
		for rs := c.Low; rs <= c.Up; rs++ {
			for re := rs; re <= c.Up; re++ {
				if m.Task(work(m.ID), rs, re, resumable) {
					tuples = append(tuples, [3]int64{m.ID, rs, re})
				}
			}
		}
	}
	return tuples
}

// Work is the same work on every machine.
func Work(w int64) func(int64) int64 { return func(int64) int64 { return w } }

func (c Calendar) byID() []Machine {
	return slices.SortedFunc(slices.Values(c.Machines), func(a, b Machine) int { return cmp.Compare(a.ID, b.ID) })
}
