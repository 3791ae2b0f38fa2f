// Package prolog writes a module for SWI-Prolog or SICStus.
package prolog

import (
	"embed"

	"github.com/caldag/caldag/emit/internal/base"
)

//go:embed *.pl
var templates embed.FS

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
	page, err := j.Page()
	if err != nil {
		return err
	}
	return j.Render(page, templates, j.Dialect+".pl")
}
