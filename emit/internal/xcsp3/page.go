package xcsp3

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

// A page adds what only these templates need.
type page struct{ base.Page }

// IDs returns the machines that any of the relations admits.
func (p page) IDs() []dag.Interval {
	var ids []dag.Interval
	for _, r := range p.Relations {
		for _, branch := range r.Branches {
			ids = append(ids, branch.Keys...)
		}
	}
	return dag.Merge(ids)
}

// A variable is one variable for each task.
type variable struct {
	Name   string
	Domain []dag.Interval
}

// Variables returns what the instance declares, in order.
func (p page) Variables() []variable {
	variables := []variable{{Name: "m", Domain: p.IDs()}}
	for _, r := range p.Relations {
		variables = append(variables, p.variablesOf(r)...)
	}
	return variables
}

func (p page) variablesOf(r base.Decomposition) []variable {
	domains := r.Domains()
	if p.Encoding == "plain" {
		domains = domains.Bounded() // CPMpy makes a constraint of each value in a hole
	}
	variables := []variable{
		{Name: r.Second, Domain: domains.Second},
		{Name: r.Third, Domain: domains.Third},
	}
	offset := variable{Name: r.Name() + "_offset", Domain: domains.Offsets}
	low := variable{Name: r.Name() + "_low", Domain: domains.Second}
	up := variable{Name: r.Name() + "_up", Domain: domains.Second}
	switch {
	case len(r.Branches) == 0:
		return variables
	case p.Encoding == "table":
		return append(variables, offset)
	case p.Encoding == "plain":
		return append(variables, offset, low, up)
	}
	return variables
}

// A relation is what the template of an encoding sees.
type relation struct {
	base.Decomposition
	tasks int
}

// Relation prepares one of the page's relations for the template of its encoding.
func (p page) Relation(d base.Decomposition) relation {
	return relation{Decomposition: d, tasks: p.Tasks}
}

// Subscripts yields what follows a variable's name for each task.
func (r relation) Subscripts() iter.Seq[string] {
	return func(yield func(string) bool) {
		if r.tasks <= 1 {
			yield("")
			return
		}
		for task := range r.tasks {
			if !yield(fmt.Sprintf("[%d]", task)) {
				return
			}
		}
	}
}

// Values yields each value of the intervals.
func (relation) Values(intervals []dag.Interval) iter.Seq[int64] {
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

// Dates yields the second and the third value of each tuple of a branch.
func (relation) Dates(branch dag.Branch) iter.Seq2[int64, int64] {
	return func(yield func(int64, int64) bool) {
		for _, s := range branch.Segments {
			for date := s.Low; date <= s.Up; date++ {
				if !yield(date, date+s.Offset) {
					return
				}
			}
		}
	}
}

// Paths yields (machine, low, up, offset) for each path of each machine. XCSP3 asks
// for tuples in ascending order.
func (r relation) Paths() base.Table {
	type class struct {
		ids      dag.Interval
		segments []dag.Segment
	}
	var classes []class
	for _, branch := range r.Branches {
		for _, ids := range branch.Keys {
			classes = append(classes, class{ids: ids, segments: branch.Segments})
		}
	}
	slices.SortFunc(classes, func(a, b class) int { return cmp.Compare(a.ids.Low, b.ids.Low) })
	return func(yield func([]int64) bool) {
		for _, c := range classes {
			for id := c.ids.Low; id <= c.ids.Up; id++ {
				for _, s := range c.segments {
					if !yield([]int64{id, s.Low, s.Up, s.Offset}) {
						return
					}
				}
			}
		}
	}
}

// HasRanges reports whether a table of the relation's paths is hybrid.
func (r relation) HasRanges() bool {
	return slices.ContainsFunc(r.Branches, func(b dag.Branch) bool {
		return slices.ContainsFunc(b.Keys, func(ids dag.Interval) bool { return ids.Len() > 1 }) ||
			slices.ContainsFunc(b.Segments, func(s dag.Segment) bool { return s.Len() > 1 })
	})
}
