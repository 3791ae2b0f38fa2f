package verify

import (
	"math/big"
	"sort"

	"github.com/caldag/caldag/dag"
)

// A region is real dates on some machines. In an open one the right tuples are those
// with real = virtual + offset; a closed one has none.
type region struct {
	machines, dates dag.Interval
	offset          int64
	closed          bool
}

func rightRegions(branches []dag.Branch) (regions []region) {
	for _, branch := range branches {
		for _, ids := range branch.Keys {
			for _, s := range branch.Segments {
				regions = append(regions, region{machines: ids, dates: s.Image(), offset: s.Offset})
			}
		}
	}
	return regions
}

// closedRegions returns all the dates of the machines that the branches leave out.
func closedRegions(branches []dag.Branch, machines []dag.Interval, horizon dag.Interval) (regions []region) {
	var working []dag.Interval
	for _, branch := range branches {
		open := make([]dag.Interval, len(branch.Segments))
		for i, s := range branch.Segments {
			open[i] = s.Image()
		}
		closed := dag.Complement(dag.Merge(open), horizon)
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
			regions = append(regions, region{machines: ids, dates: horizon, closed: true})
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
