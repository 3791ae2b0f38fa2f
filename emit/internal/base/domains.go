package base

import "github.com/caldag/caldag/dag"

// Domains holds the values that a relation's variables can take, and the offsets
// between the second and the third. Each list is sorted and merged.
type Domains struct{ IDs, Second, Third, Offsets []dag.Interval }

// Domains returns the values that occur in the relation's tuples.
func (d Decomposition) Domains() Domains {
	var all Domains
	for _, branch := range d.Branches {
		all.IDs = append(all.IDs, branch.Keys...)
		for _, s := range branch.Segments {
			all.Second = append(all.Second, s.Interval)
			all.Third = append(all.Third, s.Image())
			all.Offsets = append(all.Offsets, dag.Interval{Low: s.Offset, Up: s.Offset})
		}
	}
	return all.each(dag.Merge)
}

// Bounded returns the domains with their holes filled.
func (d Domains) Bounded() Domains {
	return d.each(func(values []dag.Interval) []dag.Interval {
		if len(values) == 0 {
			return nil
		}
		return []dag.Interval{{Low: values[0].Low, Up: values[len(values)-1].Up}}
	})
}

func (d Domains) each(change func([]dag.Interval) []dag.Interval) Domains {
	return Domains{
		IDs:     change(d.IDs),
		Second:  change(d.Second),
		Third:   change(d.Third),
		Offsets: change(d.Offsets),
	}
}
