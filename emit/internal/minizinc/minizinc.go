// Package minizinc writes a MiniZinc library.
package minizinc

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/caldag/caldag/emit/internal/base"
)

// The prefix alone names a predicate, so it cannot be one of these.
const keywords = `ann annotation any array bool case constraint default diff div else elseif endif enum false
	float function if in include infinity int intersect let list maximize minimize mod not of op opt output par predicate
	record satisfy set solve string subset superset symdiff test then true tuple type union var where xor`

//go:embed templates
var templates embed.FS

// Target describes the format.
var Target = base.Target{
	Name:        "minizinc",
	Extensions:  []string{".mzn"},
	Encodings:   []string{"table", "points", "mdd", "reified", "bounds"},
	TakesPrefix: true,
	Write:       write,
}

// write writes one library. library.mzn puts the parts in order, and an encoding
// is a template of its name that defines "includes" and "encoding".
func write(j *base.Job) error {
	if slices.Contains(strings.Fields(keywords), j.Prefix) {
		return fmt.Errorf("prefix %q is a reserved word in MiniZinc; choose another", j.Prefix)
	}
	if err := j.LimitTuples(); err != nil {
		return err
	}
	page, err := j.Page(
		base.IntegerLimit{Solver: "Chuffed", Largest: 500_000_000},
		base.IntegerLimit{Solver: "Gecode", Largest: 2_147_483_646},
	)
	if err != nil {
		return err
	}
	parts, err := fs.Glob(templates, "templates/parts/*.mzn")
	if err != nil {
		return err
	}
	j.NoteNonCrossable("use " + j.Prefix + "_task")
	files := []string{"templates/library.mzn", "templates/encodings/" + j.Encoding + ".mzn"}
	return j.Render(page, templates, append(files, parts...)...)
}
