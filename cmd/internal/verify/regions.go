package verify

import (
	"math/big"
	"sort"

	"github.com/caldag/caldag/dag"
)

// A region is dates on some machines: the real dates of instants, or the starts of
// tasks. In an open one, each date has one right tuple, whose other date is less by
// offset. A closed one has none.
type region struct {
	machines, dates dag.Interval
	offset          int64
	closed          bool
}

// regionOf returns the dates of a segment of the subject's DAG, on no machines yet.
func (s Subject) regionOf(segment dag.Segment) region {
	if s.IsTask() {
		return region{dates: segment.Interval, offset: -segment.Offset}
	}
	return region{dates: segment.Image(), offset: segment.Offset}
}

// rightRegions returns the dates of window that have a right tuple.
func (s Subject) rightRegions(branches []dag.Branch, window dag.Interval) (regions []region) {
	for _, branch := range branches {
		for _, ids := range branch.Keys {
			for _, segment := range branch.Segments {
				r := s.regionOf(segment)
				r.machines = ids
				r.dates = r.dates.Intersect(window)
				if r.dates.Len() > 0 {
					regions = append(regions, r)
				}
			}
		}
	}
	return regions
}

// closedRegions returns all the machines' dates in window that the branches leave out.
func (s Subject) closedRegions(branches []dag.Branch, machines []dag.Interval, window dag.Interval) (regions []region) {
	var working []dag.Interval
	for _, branch := range branches {
		open := make([]dag.Interval, len(branch.Segments))
		for i, segment := range branch.Segments {
			open[i] = s.regionOf(segment).dates
		}
		closed := dag.Complement(dag.Merge(open), window)
		for _, ids := range branch.Keys {
			working = append(working, ids)
			for _, dates := range closed {
				regions = append(regions, region{machines: ids, dates: dates, closed: true})
			}
		}
	}
	working = dag.Merge(working)
	for _, tried := range machines {
		for _, ids := range dag.Complement(working, tried) {
			regions = append(regions, region{machines: ids, dates: window, closed: true})
		}
	}
	return regions
}

// A Coverage tells which of the right tuples' dates a run looks at.
type Coverage struct {
	Whole       bool
	Depth       int64 // dates at each end of every stretch, unless Whole
	Covered, Of *big.Int
}

// leastDepth covers a boundary and the date next to it, whatever the budget.
const leastDepth = 2

// cover keeps as much of both ends of every region as fits into a number of tuples.
func cover(regions []region, budget int64) (kept []region, coverage Coverage) {
	size := func(depth int64) *big.Int {
		var total, machines, dates, area big.Int
		for _, r := range regions {
			machines.SetInt64(r.machines.Len())
			dates.SetInt64(min(r.dates.Len(), 2*depth))
			area.Mul(&machines, &dates)
			total.Add(&total, &area)
		}
		return &total
	}
	const deepest = 1 << 30
	tooDeep := sort.Search(deepest, func(depth int) bool { return size(int64(depth)).Cmp(big.NewInt(budget)) > 0 })
	depth := max(int64(tooDeep)-1, leastDepth)
	coverage = Coverage{Depth: depth, Covered: size(depth), Of: size(dag.MaxValue)}
	coverage.Whole = coverage.Covered.Cmp(coverage.Of) == 0
	for _, r := range regions {
		if r.dates.Len() > 2*depth {
			first := r
			first.dates.Up = r.dates.Low + depth - 1
			kept = append(kept, first)
			r.dates.Low = r.dates.Up - depth + 1
		}
		kept = append(kept, r)
	}
	return kept, coverage
}
