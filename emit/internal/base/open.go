package base

import "github.com/caldag/caldag/compile"

// OpenTime is the free time of a FreeTime once every option is bought, for a target
// that closes the others itself.
type OpenTime struct {
	*FreeTime
}

// Open buys every option.
func (f *FreeTime) Open() OpenTime {
	open := &FreeTime{window: f.window, machines: f.machines}
	for _, t := range f.timetables {
		open.timetables = append(open.timetables, t.Buy(t.Options...))
	}
	open.index = open.indexBy(func(t compile.Timetable) int { return len(t.Runs(f.window)) })
	return OpenTime{open}
}

// RatedRuns yields (low, up, percent, chain), for the rows of Classes.
func (o OpenTime) RatedRuns() Table {
	return func(yield func([]int64) bool) {
		row := make([]int64, 4)
		for _, t := range o.timetables {
			for _, run := range t.Runs(o.window) {
				row = append(row[:0], run.Low, run.Up, run.Percent, run.Chain)
				if !yield(row) {
					return
				}
			}
		}
	}
}
