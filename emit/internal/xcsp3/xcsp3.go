// Package xcsp3 writes an XCSP3 instance.
package xcsp3

import (
	"embed"
	"fmt"
	"iter"
	"slices"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

// maxTasks is far above what a solver handles, and keeps a typing mistake from
// filling the disk.
const maxTasks = 1_000_000

//go:embed *.xml
var templates embed.FS

// Target describes the format.
var Target = base.Target{
	Name:        "xcsp3",
	Extensions:  []string{".xml", ".xcsp3"},
	Encodings:   []string{"table", "points", "mdd"},
	TakesPrefix: true,
	TakesTasks:  true,
	Write:       write,
}

func write(j *base.Job) error {
	if j.Tasks < 0 || j.Tasks > maxTasks {
		return fmt.Errorf("%d is not a number of tasks; use 1 to %d", j.Tasks, maxTasks)
	}
	if err := j.LimitTuples(); err != nil {
		return err
	}
	shared, err := j.Page(base.IntegerLimit{Solver: "ACE and Choco", Largest: 2_147_483_637})
	if err != nil {
		return err
	}
	return j.Render(page{Page: shared}, templates, "instance.xml")
}

// A page adds what only this template needs.
type page struct{ base.Page }

// Subscripts yields what follows a variable's name for each task.
func (p page) Subscripts() iter.Seq[string] {
	return func(yield func(string) bool) {
		if p.Tasks <= 1 {
			yield("")
			return
		}
		for task := 0; task < p.Tasks && yield(fmt.Sprintf("[%d]", task)); {
			task++
		}
	}
}

// IDs returns the machines that any of the relations admits.
func (p page) IDs() []dag.Interval {
	var ids []dag.Interval
	for _, r := range p.Relations {
		for _, branch := range r.Branches {
			ids = append(ids, branch.Keys...)
		}
	}
	return domain(ids)
}

// domains holds the values of a relation's variables.
type domains struct{ Virtual, Real, Offset []dag.Interval }

// Domains returns the values that the relation's variables can take.
func (page) Domains(d base.Decomposition) domains {
	var all domains
	for _, branch := range d.Branches {
		for _, s := range branch.Segments {
			all.Virtual, all.Real = append(all.Virtual, s.Interval), append(all.Real, s.Image())
			all.Offset = append(all.Offset, dag.Interval{Low: s.Offset, Up: s.Offset})
		}
	}
	return domains{domain(all.Virtual), domain(all.Real), domain(all.Offset)}
}

// domain merges intervals. XCSP3 has no empty domain, so none gives 0.
func domain(intervals []dag.Interval) []dag.Interval {
	if len(intervals) == 0 {
		return []dag.Interval{{}}
	}
	return dag.Merge(intervals)
}

// Values yields each value of the intervals.
func (page) Values(intervals []dag.Interval) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, interval := range intervals {
			for value := interval.Low; value <= interval.Up; value++ {
				if !yield(value) {
					return
				}
			}
		}
	}
}

// Dates yields (virtual, real) for each date of a branch.
func (page) Dates(branch dag.Branch) iter.Seq2[int64, int64] {
	return func(yield func(int64, int64) bool) {
		for _, s := range branch.Segments {
			for virtual := s.Low; virtual <= s.Up; virtual++ {
				if !yield(virtual, virtual+s.Offset) {
					return
				}
			}
		}
	}
}

// HasRanges reports whether a table of the relation's paths is hybrid.
func (page) HasRanges(d base.Decomposition) bool {
	return slices.ContainsFunc(d.Branches, func(b dag.Branch) bool {
		return slices.ContainsFunc(b.Keys, func(ids dag.Interval) bool { return ids.Len() > 1 }) ||
			slices.ContainsFunc(b.Segments, func(s dag.Segment) bool { return s.Len() > 1 })
	})
}
