// Package cpsat writes a Python module for OR-Tools CP-SAT.
package cpsat

import (
	"embed"

	"github.com/caldag/caldag/emit/internal/base"
)

//go:embed *.tmpl
var templates embed.FS

// Target describes the format.
var Target = base.Target{
	Name:       "cpsat",
	Extensions: []string{".py"},
	Encodings:  []string{"table"},
	Write:      write,
}

// CP-SAT holds integers up to 2^62, which is more than any date.
func write(j *base.Job) error {
	page, err := j.Page()
	if err != nil {
		return err
	}
	return j.Render(page, templates, "module.py.tmpl")
}
