package dag

import (
	"encoding/binary"
	"hash/maphash"
	"slices"
)

// Reduce returns a DAG of the same tuples in which equal nodes are shared,
// adjacent arcs with one target are merged, and every node lies on a path.
//
// Where each x pairs y and z one to one without slopes, as starts and ends do, the
// result is canonical: equal relations give identical DAGs, however they were spelled.
// Arcs keep their slopes, and no arc gains one. For other relations use [Compare]
// to decide equality.
func (d *DAG) Reduce() *DAG {
	return d.Restrict(everything)
}

// Restrict returns the reduced DAG of the tuples whose z lies in window.
func (d *DAG) Restrict(window Interval) *DAG {
	var r reducer
	reduced := map[int32]int32{}
	var slabs []slab
	for _, key := range d.rootArcs() {
		middle, seen := reduced[key.to]
		if !seen {
			slabs = slabs[:0]
			sweep := d.sweepWindow(key.to, window)
			for sweep.next() {
				slabs = appendSlab(slabs, sweep.slab)
			}
			middle = r.middle(slabs)
			reduced[key.to] = middle
		}
		r.link(key.Interval, middle)
	}
	return r.dag(d.Variables())
}

// A reducer builds a DAG from the bottom up, and stores equal nodes once.
type reducer struct {
	keys            []arc
	middles, leaves nodeSet
}

const noNode = -1

// middle returns the node for the slabs, or noNode if there are none.
func (r *reducer) middle(slabs []slab) int32 {
	if len(slabs) == 0 {
		return noNode
	}
	arcs := make([]arc, 0, len(slabs))
	var leaf []arc
	for _, s := range slabs {
		leaf = s.leafArcs(leaf[:0])
		arcs = append(arcs, arc{Interval: s.Interval, to: r.leaves.add(leaf)})
	}
	return r.middles.add(arcs)
}

// link adds an arc from the root. Keys must come in ascending order.
func (r *reducer) link(key Interval, middle int32) {
	if middle == noNode {
		return
	}
	last := len(r.keys) - 1
	if last >= 0 && r.keys[last].to == middle && r.keys[last].Up+1 == key.Low {
		r.keys[last].Up = key.Up
		return
	}
	r.keys = append(r.keys, arc{Interval: key, to: middle})
}

// dag numbers the nodes layer by layer, in order of first use.
func (r *reducer) dag(variables [3]string) *DAG {
	firstLeaf := 1 + len(r.middles.ends)
	terminal := firstLeaf + len(r.leaves.ends)
	d := newDAG(variables, terminal+1, len(r.keys)+len(r.middles.arcs)+len(r.leaves.arcs))
	addNode := func(layer uint8, arcs []arc, nextLayer int) {
		for _, a := range arcs {
			a.to += int32(nextLayer)
			d.sloped = d.sloped || a.hasSlope
			d.arcs = append(d.arcs, a)
		}
		d.closeNode(layer)
	}
	addNode(rootLayer, r.keys, 1)
	for i := range r.middles.ends {
		addNode(middleLayer, r.middles.node(int32(i)), firstLeaf)
	}
	for i := range r.leaves.ends {
		addNode(leafLayer, r.leaves.node(int32(i)), terminal)
	}
	addNode(terminalLayer, nil, 0)
	d.terminal = terminal
	d.increasing = d.isIncreasing()
	return d
}

// leafArcs appends to buffer the arcs of the last node that spells the slab.
func (s slab) leafArcs(buffer []arc) []arc {
	for _, interval := range s.fixed {
		buffer = append(buffer, arc{Interval: interval})
	}
	for _, offset := range s.offsets {
		buffer = append(buffer, s.offsetArc(offset))
	}
	slices.SortFunc(buffer, byLow)
	return buffer
}

// A nodeSet numbers distinct lists of arcs.
type nodeSet struct {
	arcs    []arc
	ends    []int
	byHash  map[uint64]int32
	scratch []byte
}

var hashSeed = maphash.MakeSeed()

func (s *nodeSet) node(i int32) []arc {
	if i == 0 {
		return s.arcs[:s.ends[0]]
	}
	return s.arcs[s.ends[i-1]:s.ends[i]]
}

func (s *nodeSet) add(arcs []arc) int32 {
	if s.byHash == nil {
		s.byHash = map[uint64]int32{}
	}
	s.scratch = s.scratch[:0]
	for _, a := range arcs {
		for _, field := range [...]int64{a.Low, a.Up, a.offset, int64(a.to)} {
			s.scratch = binary.LittleEndian.AppendUint64(s.scratch, uint64(field))
		}
	}
	// Lists that collide take the following hashes.
	hash := maphash.Bytes(hashSeed, s.scratch)
	for {
		i, taken := s.byHash[hash]
		if !taken {
			s.arcs = append(s.arcs, arcs...)
			s.ends = append(s.ends, len(s.arcs))
			s.byHash[hash] = int32(len(s.ends) - 1)
			return s.byHash[hash]
		}
		if slices.Equal(s.node(i), arcs) {
			return i
		}
		hash++
	}
}
