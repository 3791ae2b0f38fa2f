// Package dag stores relations over three integers (x, y, z) as layered
// directed acyclic graphs whose arcs carry intervals, offsets and slopes.
//
// Layer 0 holds the root and tests x, layer 1 tests y, layer 2 tests z, and
// layer 3 holds the terminal. A tuple belongs to the relation when some path
// from the root to the terminal admits each of its values. The cost of every
// operation but [DAG.Tuples] follows the number of arcs, not their width.
package dag

import (
	"fmt"
	"iter"
	"strings"
)

// MaxValue bounds the magnitude of every label and offset, so that sums and
// differences of a few of them cannot overflow.
const MaxValue = 1 << 60

// MaxSlope bounds the slope of an arc.
const MaxSlope = 1<<15 - 1

const (
	rootLayer = iota
	middleLayer
	leafLayer
	terminalLayer
)

// A Tuple holds one value for each of a DAG's variables, in layer order.
type Tuple [3]int64

// An Arc admits the values Low..Up and leads to the node with index To.
// In the last layer an arc may have an offset; it then also requires
// z = y + Offset. If it has a slope as well, it requires z = Slope*y + Offset
// instead, and is the only arc of its node.
type Arc struct {
	Interval
	Offset    int64
	HasOffset bool
	To        int
	Slope     int64 // from 0 to [MaxSlope]
	HasSlope  bool
}

// A Node lists its arcs in ascending order, without overlaps.
type Node struct {
	Layer int
	Arcs  []Arc
}

// A DAG is a valid, immutable graph, safe for concurrent use. Its nodes are
// numbered from 0. Make one with [New], [FromBranches] or [FromTuples].
// The zero DAG has no nodes and admits nothing, and a nil one reads the same.
type DAG struct {
	variables      [3]string
	root, terminal int

	// Node i owns arcs[firstArc[i]:firstArc[i+1]]. Flat, pointer-free slices
	// keep a million periods small and out of the garbage collector's way.
	layers   []uint8
	firstArc []int32
	arcs     []arc

	// increasing reports that z never falls as y grows, by whole offset arcs, which
	// lets Backward search by bisection.
	increasing bool

	sloped bool
}

// The compiler keeps a struct of up to four fields in registers, so the small ones
// share a field. With six, building a DAG takes a tenth longer.
type arc struct {
	Interval
	offset int64
	to     int32
	form
}

// A form says which equation an arc has, if any.
type form struct {
	slope               int16
	hasOffset, hasSlope bool
}

// image returns the z that an offset arc gives to a y of its preimage.
func (a arc) image(y int64) int64 {
	if a.hasSlope {
		return int64(a.slope)*y + a.offset
	}
	return y + a.offset
}

// preimage returns the y for which an offset arc gives a z in zs. It divides, since
// to multiply any other y by the slope could overflow.
func (a arc) preimage(zs Interval) Interval {
	zs = zs.Intersect(a.Interval)
	if zs.Low > zs.Up {
		return nothing
	}
	multiples := zs.Shift(-a.offset)
	switch {
	case !a.hasSlope:
		return multiples
	case a.slope > 0:
		return Interval{Low: -floorDiv(-multiples.Low, int64(a.slope)), Up: floorDiv(multiples.Up, int64(a.slope))}
	case multiples.Contains(0):
		return everything
	}
	return nothing
}

// orZero lets a nil DAG be read like the zero one.
func (d *DAG) orZero() *DAG {
	if d == nil {
		return &DAG{}
	}
	return d
}

// Variables returns the names of x, y and z.
func (d *DAG) Variables() [3]string { return d.orZero().variables }

// Root returns the index of the only node in layer 0.
func (d *DAG) Root() int { return d.orZero().root }

// Terminal returns the index of the only node in layer 3.
func (d *DAG) Terminal() int { return d.orZero().terminal }

// NumNodes returns the number of nodes, the terminal included.
func (d *DAG) NumNodes() int { return len(d.orZero().layers) }

// NumArcs returns the number of arcs.
func (d *DAG) NumArcs() int { return len(d.orZero().arcs) }

// HasSlopes reports whether any arc has a slope.
func (d *DAG) HasSlopes() bool { return d.orZero().sloped }

// Layer returns the layer of a node, from 0 to 3, or -1 if there is no such node.
func (d *DAG) Layer(node int) int {
	if !d.hasNode(node) {
		return -1
	}
	return int(d.layers[node])
}

func (d *DAG) hasNode(node int) bool { return 0 <= node && node < d.NumNodes() }

// Arcs yields the arcs that leave a node, in ascending order.
func (d *DAG) Arcs(node int) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		if !d.hasNode(node) {
			return
		}
		for _, a := range d.out(int32(node)) {
			next := Arc{
				Interval: a.Interval, To: int(a.to),
				Offset: a.offset, HasOffset: a.hasOffset,
				Slope: int64(a.slope), HasSlope: a.hasSlope,
			}
			if !yield(next) {
				return
			}
		}
	}
}

// String lists each node with its arcs, one node to a line.
func (d *DAG) String() string {
	var text strings.Builder
	for node, layer := range d.orZero().layers {
		name := "true"
		if layer != terminalLayer {
			name = d.variables[layer]
		}
		fmt.Fprintf(&text, "%d %s", node, name)
		for a := range d.Arcs(node) {
			fmt.Fprintf(&text, " %v", a.Interval)
			if a.HasSlope {
				fmt.Fprintf(&text, "(*%d%+d)", a.Slope, a.Offset)
			} else if a.HasOffset {
				fmt.Fprintf(&text, "(%+d)", a.Offset)
			}
			fmt.Fprintf(&text, "->%d", a.To)
		}
		text.WriteByte('\n')
	}
	return text.String()
}

func (d *DAG) out(node int32) []arc {
	return d.arcs[d.firstArc[node]:d.firstArc[node+1]]
}

func (d *DAG) rootArcs() []arc {
	if d.NumNodes() == 0 {
		return nil
	}
	return d.out(int32(d.root))
}
