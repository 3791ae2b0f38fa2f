package base

import (
	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// A Part is one more table about the timetables of a FreeTime, with its own classes.
// A machine that has no rows has no class.
type Part struct {
	index rowIndex
	rows  [][]int64
}

// Classes is like Decomposition.Classes, for the rows of the part.
func (p *Part) Classes() Table { return p.index.table() }

// Rows yields the rows, timetable after timetable.
func (p *Part) Rows() Table {
	return func(yield func([]int64) bool) {
		for _, row := range p.rows {
			if !yield(row) {
				return
			}
		}
	}
}

func (f *FreeTime) part(rowsOf func(compile.Timetable) [][]int64) *Part {
	p := &Part{}
	p.index = f.indexBy(func(t compile.Timetable) int {
		rows := rowsOf(t)
		p.rows = append(p.rows, rows...)
		return len(rows)
	})
	return p
}

// Rates has rows (low, up, percent) for the dates that are not at the full rate, those
// that an option frees included.
func (f *FreeTime) Rates() *Part {
	return f.part(func(t compile.Timetable) (rows [][]int64) {
		for _, rate := range t.Rates {
			if dates := f.window.Intersect(dag.Interval{Low: rate.Low, Up: rate.Up}); dates.Len() > 0 {
				rows = append(rows, []int64{dates.Low, dates.Up, rate.Percent})
			}
		}
		return rows
	})
}

// Runs has rows (low, up, percent, progress before low, chain) for the free dates. As in
// the progress DAG, progress is 0 at the horizon's first date.
func (f *FreeTime) Runs() *Part {
	return f.part(func(t compile.Timetable) (rows [][]int64) {
		early := t.Capacity(dag.Interval{Low: f.window.Low, Up: f.window.Low})
		for _, run := range t.Runs(f.window) {
			rows = append(rows, []int64{run.Low, run.Up, run.Percent, run.Progress - early, run.Chain})
		}
		return rows
	})
}

// MostProgress returns the highest progress that any machine reaches, with its options
// closed. A target that computes with progress compares it with its solvers' limits.
func (f *FreeTime) MostProgress() int64 {
	var most int64
	for _, t := range f.timetables {
		most = max(most, t.Capacity(f.window))
	}
	return most
}
