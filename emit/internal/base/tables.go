package base

import (
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// Segments yields (virtual low, virtual up, offset), branch after branch.
func (d Decomposition) Segments() Table {
	return func(yield func([]int64) bool) {
		row := make([]int64, 3)
		for _, branch := range d.Branches {
			for _, s := range branch.Segments {
				row[0], row[1], row[2] = s.Low, s.Up, s.Offset
				if !yield(row) {
					return
				}
			}
		}
	}
}

// Classes yields (lowest id, highest id, first row, last row), where the rows
// count from 1 in Segments.
func (d Decomposition) Classes() Table {
	var index rowIndex
	for _, branch := range d.Branches {
		rows := index.take(len(branch.Segments))
		for _, ids := range branch.Keys {
			index.add(ids, rows)
		}
	}
	return slices.Values(index.entries)
}

// Points yields every (machine, virtual, real).
func (r Relation) Points() Table {
	return func(yield func([]int64) bool) {
		row := make([]int64, 3)
		for tuple := range r.Tuples() {
			copy(row, tuple[:])
			if !yield(row) {
				return
			}
		}
	}
}

// A rowIndex tells machines which rows of a long table are theirs.
type rowIndex struct {
	entries [][]int64
	taken   int64
}

func (x *rowIndex) take(rows int) dag.Interval {
	x.taken += int64(rows)
	return dag.Interval{Low: x.taken - int64(rows) + 1, Up: x.taken}
}

func (x *rowIndex) add(ids, rows dag.Interval) {
	if last := len(x.entries) - 1; last >= 0 && x.entries[last][1]+1 == ids.Low && x.entries[last][2] == rows.Low {
		x.entries[last][1] = ids.Up
		return
	}
	x.entries = append(x.entries, []int64{ids.Low, ids.Up, rows.Low, rows.Up})
}

// FreeTime is what a target needs to place tasks of any work: the stretches of
// each distinct timetable. They begin one date early, since a task of no work may
// sit just after a free date.
type FreeTime struct {
	window     dag.Interval
	timetables []compile.Timetable
	index      rowIndex
}

func (j *Job) freeTime() *FreeTime {
	f := &FreeTime{window: dag.Interval{Low: j.Horizon.Low - 1, Up: j.Horizon.Up}}
	type entry struct {
		timetable compile.Timetable
		rows      dag.Interval
	}
	seen := map[int64][]entry{}
	for _, t := range j.Machines {
		key := fingerprint(t)
		i := slices.IndexFunc(seen[key], func(e entry) bool {
			return slices.Equal(e.timetable.Crossable, t.Crossable) && slices.Equal(e.timetable.NonCrossable, t.NonCrossable)
		})
		if i < 0 {
			i = len(seen[key])
			seen[key] = append(seen[key], entry{timetable: t, rows: f.index.take(len(t.Stretches(f.window)))})
			f.timetables = append(f.timetables, t)
		}
		rows := seen[key][i].rows
		if rows.Len() > 0 {
			f.index.add(dag.Interval{Low: t.ID, Up: t.ID}, rows)
		}
	}
	return f
}

func fingerprint(t compile.Timetable) (hash int64) {
	const prime = 1_099_511_628_211
	for _, periods := range [][]dag.Interval{t.Crossable, t.NonCrossable} {
		for _, period := range periods {
			hash = (hash*prime+period.Low)*prime + period.Up
		}
	}
	return hash
}

// Classes is like Decomposition.Classes, for the rows of Stretches.
func (f *FreeTime) Classes() Table { return slices.Values(f.index.entries) }

// Stretches yields (real low, real up, offset, chain). A task can pause between
// stretches of one chain, and chains are numbered in ascending order.
func (f *FreeTime) Stretches() Table {
	return func(yield func([]int64) bool) {
		row := make([]int64, 4)
		for _, t := range f.timetables {
			row[3] = 0
			for _, s := range t.Stretches(f.window) {
				if !s.Resumes {
					row[3]++
				}
				row[0], row[1], row[2] = s.Low, s.Up, s.Offset
				if !yield(row) {
					return
				}
			}
		}
	}
}
