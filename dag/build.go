package dag

import (
	"fmt"
	"math"
	"slices"
)

// New returns the DAG with the given nodes; an arc's To indexes that slice.
// If they break an invariant, the error is an [*InvalidError]. Nodes that lie
// on no path from the root to the terminal are allowed, and admit nothing.
func New(variables [3]string, nodes []Node) (*DAG, error) {
	arcs := 0
	for _, node := range nodes {
		arcs += len(node.Arcs)
	}
	d := newDAG(variables, len(nodes), arcs)
	for i, node := range nodes {
		if node.Layer < rootLayer || node.Layer > terminalLayer {
			return nil, invalidNode(i, "layer %d does not exist; use 0 to 3", node.Layer)
		}
		for k, a := range node.Arcs {
			if a.To < 0 || a.To >= len(nodes) {
				return nil, invalidArc(i, k, "it leads to node %d, which does not exist", a.To)
			}
			if reason := a.misspelling(); reason != "" {
				return nil, invalidArc(i, k, "%s", reason)
			}
			d.sloped = d.sloped || a.HasSlope
			d.arcs = append(d.arcs, arc{
				Interval: a.Interval, offset: a.Offset, to: int32(a.To),
				form: form{slope: int16(a.Slope), hasOffset: a.HasOffset, hasSlope: a.HasSlope},
			})
		}
		d.closeNode(uint8(node.Layer))
	}
	return d.finish()
}

// A Segment relates each y of its interval to z = y + Offset.
type Segment struct {
	Interval
	Offset int64
}

// Image returns the values that z takes in the segment.
func (s Segment) Image() Interval { return s.Shift(s.Offset) }

// A Branch gives the same segments to every x in Keys. Both lists are sorted
// and free of overlaps.
type Branch struct {
	Keys     []Interval
	Segments []Segment
}

// FromBranches returns the DAG with one middle node per branch and one last
// node per segment, numbered layer by layer. A branch with no segments gets no
// arc from the root.
func FromBranches(variables [3]string, branches []Branch) (*DAG, error) {
	branches = slices.DeleteFunc(slices.Clone(branches), func(b Branch) bool {
		return len(b.Keys) == 0 || len(b.Segments) == 0
	})
	var keys, segments int
	for _, branch := range branches {
		keys += len(branch.Keys)
		segments += len(branch.Segments)
	}
	nodes := len(branches) + segments + 2
	d := newDAG(variables, nodes, keys+2*segments)

	for i, branch := range branches {
		for _, key := range branch.Keys {
			d.arcs = append(d.arcs, arc{Interval: key, to: int32(1 + i)})
		}
	}
	slices.SortFunc(d.arcs, byLow)
	d.closeNode(rootLayer)

	leaf := int32(1 + len(branches))
	for _, branch := range branches {
		for _, segment := range branch.Segments {
			d.arcs = append(d.arcs, arc{Interval: segment.Interval, to: leaf})
			leaf++
		}
		d.closeNode(middleLayer)
	}
	terminal := int32(nodes - 1)
	for _, branch := range branches {
		for _, segment := range branch.Segments {
			d.arcs = append(d.arcs, arc{Interval: segment.Image(), offset: segment.Offset, to: terminal, form: form{hasOffset: true}})
			d.closeNode(leafLayer)
		}
	}
	d.closeNode(terminalLayer)
	return d.finish()
}

// FromTuples returns the reduced DAG of exactly the given tuples, which may
// come in any order and repeat.
func FromTuples(variables [3]string, tuples []Tuple) (*DAG, error) {
	tuples = slices.Clone(tuples)
	slices.SortFunc(tuples, func(a, b Tuple) int { return slices.Compare(a[:], b[:]) })
	for _, t := range tuples {
		if !inRange(t[0]) || !inRange(t[1]) || !inRange(t[2]) || !inRange(t[2]-t[1]) {
			return nil, fmt.Errorf("tuple %v has a value or an offset beyond ±2^60", t)
		}
	}
	var r reducer
	for len(tuples) > 0 {
		x := tuples[0][0]
		var slabs []slab
		for len(tuples) > 0 && tuples[0][0] == x {
			row := slab{Interval: point(tuples[0][1])}
			for len(tuples) > 0 && tuples[0][0] == x && tuples[0][1] == row.Low {
				row.fixed = Append(row.fixed, point(tuples[0][2]))
				tuples = tuples[1:]
			}
			slabs = appendSlab(slabs, row)
		}
		r.link(point(x), r.middle(slabs))
	}
	return r.dag(variables), nil
}

// Branches returns one branch per middle node that admits anything, in the
// order of their lowest keys. It reports false if the DAG needs more than
// segments: if it has a slope, an arc without an offset admits several tuples, or
// some (x, y) has several z.
func (d *DAG) Branches() ([]Branch, bool) {
	if d.HasSlopes() {
		return nil, false
	}
	var branches []Branch
	index := map[int32]int{}
	for _, key := range d.rootArcs() {
		i, seen := index[key.to]
		if !seen {
			segments, ok := d.segments(key.to)
			if !ok {
				return nil, false
			}
			if len(segments) == 0 {
				continue
			}
			i = len(branches)
			index[key.to] = i
			branches = append(branches, Branch{Segments: segments})
		}
		branches[i].Keys = Append(branches[i].Keys, key.Interval)
	}
	return branches, true
}

func (d *DAG) segments(middle int32) ([]Segment, bool) {
	segments := make([]Segment, 0, len(d.out(middle)))
	if d.increasing { // each leaf is one offset arc, so there is nothing to sweep
		for _, a := range d.out(middle) {
			leaf := &d.out(a.to)[0]
			ys := leaf.Shift(-leaf.offset).Intersect(a.Interval)
			if ys.Low <= ys.Up {
				segments = append(segments, Segment{Interval: ys, Offset: leaf.offset})
			}
		}
		return segments, true
	}
	sweep := d.sweep(middle)
	for sweep.next() {
		s := sweep.slab.normal()
		if len(s.fixed) > 0 || len(s.offsets) > 1 {
			return nil, false
		}
		segments = append(segments, Segment{Interval: s.Interval, Offset: s.offsets[0]})
	}
	return segments, true
}

func newDAG(variables [3]string, nodes, arcs int) *DAG {
	return &DAG{
		variables: variables,
		layers:    make([]uint8, 0, nodes),
		firstArc:  make([]int32, 1, nodes+1),
		arcs:      make([]arc, 0, arcs),
	}
}

// closeNode makes a node of the arcs appended since the last one.
func (d *DAG) closeNode(layer uint8) {
	d.layers = append(d.layers, layer)
	d.firstArc = append(d.firstArc, int32(len(d.arcs)))
}

func (d *DAG) finish() (*DAG, error) {
	if max(len(d.arcs), len(d.layers)) > math.MaxInt32 {
		return nil, invalidNode(-1, "a DAG holds at most %d nodes and arcs", math.MaxInt32)
	}
	if err := d.validate(); err != nil {
		return nil, err
	}
	d.increasing = d.isIncreasing()
	return d, nil
}
