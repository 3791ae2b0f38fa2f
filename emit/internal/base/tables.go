package base

import (
	"cmp"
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
				row = append(row[:0], s.Low, s.Up, s.Offset)
				if !yield(row) {
					return
				}
			}
		}
	}
}

// Classes yields (lowest id, highest id, first row, last row) in the order of the
// ids, where the rows count from 1 in Segments.
func (d Decomposition) Classes() Table {
	var index rowIndex
	for _, branch := range d.Branches {
		rows := index.take(len(branch.Segments))
		for _, ids := range branch.Keys {
			index.add(ids, rows)
		}
	}
	// A branch of a reduced DAG serves machines that are not neighbours.
	slices.SortFunc(index.entries, func(a, b indexEntry) int { return cmp.Compare(a.ids.Low, b.ids.Low) })
	return index.table()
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
	entries []indexEntry
	taken   int64
}

type indexEntry struct{ ids, rows dag.Interval }

func (x *rowIndex) take(rows int) dag.Interval {
	x.taken += int64(rows)
	return dag.Interval{Low: x.taken - int64(rows) + 1, Up: x.taken}
}

func (x *rowIndex) add(ids, rows dag.Interval) {
	last := len(x.entries) - 1
	if last >= 0 && x.entries[last].ids.Up+1 == ids.Low && x.entries[last].rows.Low == rows.Low {
		x.entries[last].ids.Up = ids.Up
		return
	}
	x.entries = append(x.entries, indexEntry{ids: ids, rows: rows})
}

func (x *rowIndex) table() Table {
	return func(yield func([]int64) bool) {
		for _, entry := range x.entries {
			if !yield([]int64{entry.ids.Low, entry.ids.Up, entry.rows.Low, entry.rows.Up}) {
				return
			}
		}
	}
}

// FreeTime is what a target needs to place tasks of any work: the stretches of
// each distinct timetable. They begin one date early, since a task of no work may
// sit just after a free date.
type FreeTime struct {
	window     dag.Interval
	timetables []compile.Timetable
	machines   []machineEntry
	index      rowIndex
}

type machineEntry struct {
	id        int64
	timetable int // its position among the distinct ones
}

func (j *Job) freeTime() *FreeTime {
	f := &FreeTime{window: dag.Interval{Low: j.Horizon.Low - 1, Up: j.Horizon.Up}}
	byFingerprint := map[int64][]int{}
	periods := listHashes[dag.Interval]{}
	rates := listHashes[compile.Rate]{}
	options := listHashes[compile.Option]{}
	for _, t := range j.Machines {
		key := periods.of(t.Crossable, hashInterval)*hashPrime + periods.of(t.NonCrossable, hashInterval)
		key = (key*hashPrime+rates.of(t.Rates, hashRate))*hashPrime + options.of(t.Options, hashOption)
		equalsT := func(distinct int) bool { return sameTimetable(f.timetables[distinct], t) }
		if !slices.ContainsFunc(byFingerprint[key], equalsT) {
			byFingerprint[key] = append(byFingerprint[key], len(f.timetables))
			f.timetables = append(f.timetables, t)
		}
		alike := byFingerprint[key]
		f.machines = append(f.machines, machineEntry{id: t.ID, timetable: alike[slices.IndexFunc(alike, equalsT)]})
	}
	f.index = f.indexBy(func(t compile.Timetable) int { return len(t.Stretches(f.window)) })
	return f
}

func sameTimetable(a, b compile.Timetable) bool {
	return a.SamePeriods(b) && a.SameRates(b) && a.SameOptions(b) && slices.Equal(a.Options, b.Options)
}

// indexBy gives each machine the rows of its timetable. It counts them once, in order.
func (f *FreeTime) indexBy(countRows func(compile.Timetable) int) rowIndex {
	var index rowIndex
	rows := make([]dag.Interval, len(f.timetables))
	for i, t := range f.timetables {
		rows[i] = index.take(countRows(t))
	}
	for _, machine := range f.machines {
		if rows[machine.timetable].Len() > 0 {
			index.add(dag.Interval{Low: machine.id, Up: machine.id}, rows[machine.timetable])
		}
	}
	return index
}

const hashPrime = 1_099_511_628_211

// listHashes remembers lists by their place in memory, so that a list which many
// machines share is read once.
type listHashes[T any] map[listPlace[T]]int64

type listPlace[T any] struct {
	first  *T
	length int
}

func (known listHashes[T]) of(list []T, hashOne func(T) int64) int64 {
	if len(list) == 0 {
		return 0
	}
	place := listPlace[T]{first: &list[0], length: len(list)}
	hash, found := known[place]
	if !found {
		for _, item := range list {
			hash = hash*hashPrime*hashPrime + hashOne(item)
		}
		known[place] = hash
	}
	return hash
}

func hashInterval(i dag.Interval) int64 { return i.Low*hashPrime + i.Up }
func hashRate(r compile.Rate) int64     { return (r.Low*hashPrime+r.Up)*compile.MaxRate + r.Percent }
func hashOption(o compile.Option) int64 { return o.Low*hashPrime + o.Up }

// Classes is like Decomposition.Classes, for the rows of Stretches.
func (f *FreeTime) Classes() Table { return f.index.table() }

// Stretches yields (real low, real up, offset, chain). A task can pause between
// stretches of one chain, and chains are numbered in ascending order.
func (f *FreeTime) Stretches() Table {
	return func(yield func([]int64) bool) {
		row := make([]int64, 4)
		for _, t := range f.timetables {
			var chain int64
			for _, s := range t.Stretches(f.window) {
				if !s.Resumes {
					chain++
				}
				row = append(row[:0], s.Low, s.Up, s.Offset, chain)
				if !yield(row) {
					return
				}
			}
		}
	}
}
