// Package minizinc writes a MiniZinc library.
package minizinc

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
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

// The largest integers of the solvers that the library is tested on.
var (
	chuffed = base.IntegerLimit{Solver: "Chuffed", Largest: 500_000_000}
	gecode  = base.IntegerLimit{Solver: "Gecode", Largest: 2_147_483_646}
)

// write writes one library. library.mzn puts the parts in order, and an encoding is a
// template of its name that defines "includes" and "encoding", and may replace "post".
func write(j *base.Job) error {
	if slices.Contains(strings.Fields(keywords), j.Prefix) {
		return fmt.Errorf("prefix %q is a reserved word in MiniZinc; choose another", j.Prefix)
	}
	if err := j.LimitTuples(); err != nil {
		return err
	}
	shared, err := j.Page(chuffed, gecode)
	if err != nil {
		return err
	}
	p := page{Page: shared, HasRates: j.HasRates(), Forms: forms(j.Prefix), Dial: dialOf(j.Clock, j.Horizon)}
	if err := checkPaths(p.Relations); err != nil {
		return err
	}
	if err := limitProgress(p); err != nil {
		return err
	}
	parts, err := fs.Glob(templates, "templates/parts/*.mzn")
	if err != nil {
		return err
	}
	j.NoteNonCrossable("use " + j.Prefix + "_task")
	j.NoteRates("use " + j.Prefix + "_task")
	j.NoteOptions()
	files := slices.Concat([]string{"templates/library.mzn"}, parts, []string{"templates/encodings/" + j.Encoding + ".mzn"})
	return j.Render(p, templates, files...)
}

// checkPaths refuses a DAG that no calendar gives, and that the library would misread.
func checkPaths(relations []base.Decomposition) error {
	for _, relation := range relations {
		for _, branch := range relation.Branches {
			for i := 1; i < len(branch.Segments); i++ {
				if branch.Segments[i].Image().Low <= branch.Segments[i-1].Image().Up {
					return fmt.Errorf("in the %s DAG, the real dates of machine %d do not ascend with the virtual ones; write it as json or dot",
						relation.Kind, branch.Keys[0].Low)
				}
			}
		}
	}
	return nil
}

// limitProgress refuses rates under which a task's sums would overflow in Gecode, and warns
// if they would in Chuffed. A task adds its work to its progress, and each may fill the
// horizon. A crew that is not chosen yet may have the highest rate on every date.
func limitProgress(p page) error {
	if !p.HasRates {
		return nil
	}
	var fastest, divisor int64 = compile.FullRate, compile.FullRate
	for row := range p.Free.Rates().Rows() {
		percent := row[2]
		fastest = max(fastest, percent)
		divisor = greatestCommonDivisor(divisor, percent)
	}
	most := max(2*float64(p.Free.MostProgress()), float64(p.Horizon.Len())*float64(fastest)) / float64(divisor)
	const tooLarge = "under these rates a task's progress reaches %.0f, too large for %s (up to %d); use a coarser unit, a shorter horizon or rounder rates"
	if most > float64(gecode.Largest) {
		return fmt.Errorf(tooLarge, most, gecode.Solver, gecode.Largest)
	}
	if most > float64(chuffed.Largest) {
		p.Warnf(tooLarge, most, chuffed.Solver, chuffed.Largest)
	}
	return nil
}

func greatestCommonDivisor(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
