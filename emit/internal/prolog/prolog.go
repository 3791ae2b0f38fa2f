// Package prolog writes a module for SWI-Prolog or SICStus.
package prolog

import (
	"embed"
	"slices"
	"strings"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

//go:embed *.pl
var templates embed.FS

//go:embed taken.txt
var takenNames string

// Target describes the format.
var Target = base.Target{
	Name:        "prolog",
	Extensions:  []string{".pl"},
	Encodings:   []string{"table"},
	Dialects:    []string{"swi", "sicstus"},
	TakesPrefix: true,
	Write:       write,
}

// SWI-Prolog's integers are unbounded, and a 64-bit SICStus holds 2^60.
func write(j *base.Job) error {
	shared, err := j.Page()
	if err != nil {
		return err
	}
	j.NoteNonCrossable("use " + j.Prefix + "_task")
	j.NoteRates("use " + j.Prefix + "_task")
	j.NoteOptions()
	p := page{Page: shared, Module: j.Prefix, Timetables: timetablesOf(shared.Free)}
	if isTaken(j.Prefix) {
		p.Module += "_calendar"
		j.Warnf("Prolog has its own use for the name %s, so the module is called %s; its predicates keep the prefix", j.Prefix, p.Module)
	}
	return j.Render(p, templates, j.Dialect+".pl", "tasks.pl")
}

func isTaken(name string) bool {
	for line := range strings.Lines(takenNames) {
		if !strings.HasPrefix(line, "#") && slices.Contains(strings.Fields(line), name) {
			return true
		}
	}
	return strings.HasPrefix(name, "prolog_")
}

// A page adds what only these templates need.
type page struct {
	base.Page
	Module     string
	Timetables []timetable
}

// HighestID returns the id of the last machine.
func (p page) HighestID() int64 { return p.Machines[len(p.Machines)-1].ID }

// FirstLeaf returns the first number that no timetable has.
func (p page) FirstLeaf() int { return len(p.Timetables) + 1 }

// A timetable is the free time that some machines share.
type timetable struct {
	Number int // from 1, so that it can name a node below a root
	IDs    []dag.Interval
	// The rows of FreeTime.Runs, each with the first date of its stretch.
	// The last stands apart, since it takes no comma.
	Leading, Last base.Table
}

// timetablesOf returns the distinct timetables that have any free time.
func timetablesOf(free *base.FreeTime) []timetable {
	runs := free.Runs()
	rows := slices.Collect(runs.Rows())
	var timetables []timetable
	byFirstRow := map[int64]int{}
	for class := range runs.Classes() {
		first := class[2] // counted from 1
		i, known := byFirstRow[first]
		if !known {
			i = len(timetables)
			byFirstRow[first] = i
			own := withStretches(rows[first-1 : class[3]])
			timetables = append(timetables, timetable{
				Number:  i + 1,
				Leading: slices.Values(own[:len(own)-1]),
				Last:    slices.Values(own[len(own)-1:]),
			})
		}
		timetables[i].IDs = append(timetables[i].IDs, dag.Interval{Low: class[0], Up: class[1]})
	}
	return timetables
}

// withStretches adds to each run the first date of the stretch of free dates that holds it.
func withStretches(runs [][]int64) [][]int64 {
	extended := make([][]int64, len(runs))
	var stretch int64
	for i, run := range runs {
		if i == 0 || runs[i-1][1]+1 < run[0] {
			stretch = run[0]
		}
		extended[i] = append(slices.Clip(run), stretch)
	}
	return extended
}
