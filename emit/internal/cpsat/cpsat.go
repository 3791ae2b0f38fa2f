// Package cpsat writes a Python module for OR-Tools CP-SAT.
package cpsat

import (
	"embed"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit/internal/base"
)

//go:embed module.py.tmpl
var templates embed.FS

// Target describes the format.
var Target = base.Target{
	Name:       "cpsat",
	Extensions: []string{".py"},
	Encodings:  []string{"table"},
	Write:      write,
}

// A page adds what only this template needs.
type page struct {
	base.Page
	Parts []string
	Time  clock
}

// CP-SAT holds integers up to 2^62, which is more than any date.
func write(j *base.Job) error {
	shared, err := j.Page()
	if err != nil {
		return err
	}
	code, err := parts()
	if err != nil {
		return err
	}
	j.NoteNonCrossable("Shop, add_task and add_crew_task do")
	return j.Render(page{Page: shared, Parts: code, Time: clockOf(j)}, templates, "module.py.tmpl")
}

// Has reports whether the module states the relation of that name.
func (p page) Has(name string) bool {
	return slices.ContainsFunc(p.Relations, func(r base.Decomposition) bool { return r.Name() == name })
}

// Names returns the machines whose name is theirs alone.
func (p page) Names() []compile.Timetable {
	bearers := map[string]int{}
	for _, machine := range p.Machines {
		bearers[machine.Name]++
	}
	var named []compile.Timetable
	for _, machine := range p.Machines {
		if machine.Name != "" && bearers[machine.Name] == 1 {
			named = append(named, machine)
		}
	}
	return named
}
