package dag

import (
	"iter"
	"math/big"
	"sort"
)

// Contains reports whether the DAG admits (x, y, z), in logarithmic time.
func (d *DAG) Contains(x, y, z int64) bool {
	a, ok := find(d.leafArcs(x, y), z)
	return ok && (!a.hasOffset || a.preimage(point(z)).Contains(y))
}

// Forward returns the smallest z that goes with x and y. On a calendar's DAG
// it maps a virtual date to the real one, in logarithmic time.
func (d *DAG) Forward(x, y int64) (z int64, ok bool) {
	for _, a := range d.leafArcs(x, y) {
		if !a.hasOffset {
			return a.Low, true
		}
		if a.preimage(a.Interval).Contains(y) {
			return a.image(y), true
		}
	}
	return 0, false
}

// Backward returns the smallest y that goes with x and z. On a calendar's DAG
// it maps a real date to the virtual one, in logarithmic time. On a DAG in
// which z falls as y grows, or has no offsets, it tries every arc of x.
func (d *DAG) Backward(x, z int64) (y int64, ok bool) {
	arcs := d.middleArcs(x)
	if len(arcs) > 0 && d.increasing {
		i := sort.Search(len(arcs), func(i int) bool { return d.out(arcs[i].to)[0].Up >= z })
		arcs = arcs[i:]
	}
	for _, middle := range arcs {
		leaves := d.out(middle.to)
		if d.increasing && leaves[0].Low > z {
			break
		}
		leaf, found := find(leaves, z)
		if !found {
			continue
		}
		ys := middle.Interval
		if leaf.hasOffset {
			ys = ys.Intersect(leaf.preimage(point(z)))
		}
		if ys.Low <= ys.Up {
			return ys.Low, true
		}
	}
	return 0, false
}

// Count returns the number of tuples, without listing them.
func (d *DAG) Count() *big.Int {
	total := new(big.Int)
	counts := map[int32]*big.Int{}
	for _, key := range d.rootArcs() {
		if counts[key.to] == nil {
			counts[key.to] = d.countPairs(key.to)
		}
		tuples := new(big.Int).Mul(counts[key.to], big.NewInt(key.Len()))
		total.Add(total, tuples)
	}
	return total
}

func (d *DAG) countPairs(middle int32) *big.Int {
	var pairs, width, height, area big.Int
	sweep := d.sweep(middle)
	for sweep.next() {
		perRow := int64(len(sweep.slab.offsets))
		for _, interval := range sweep.slab.fixed {
			perRow += interval.Len()
		}
		width.SetInt64(perRow)
		height.SetInt64(sweep.slab.Len())
		area.Mul(&width, &height)
		pairs.Add(&pairs, &area)
	}
	return &pairs
}

// Tuples yields every tuple in lexicographic order. Check [DAG.Count] first:
// a small DAG can hold more tuples than can ever be listed.
func (d *DAG) Tuples() iter.Seq[Tuple] {
	return func(yield func(Tuple) bool) {
		for _, key := range d.rootArcs() {
			if !d.sweep(key.to).next() {
				continue
			}
			for x := key.Low; x <= key.Up; x++ {
				if !d.yieldTuples(x, key.to, yield) {
					return
				}
			}
		}
	}
}

func (d *DAG) yieldTuples(x int64, middle int32, yield func(Tuple) bool) bool {
	var row []Interval
	sweep := d.sweep(middle)
	for sweep.next() {
		for y := sweep.slab.Low; y <= sweep.slab.Up; y++ {
			row = sweep.slab.row(y, row[:0])
			for _, zs := range row {
				for z := zs.Low; z <= zs.Up; z++ {
					if !yield(Tuple{x, y, z}) {
						return false
					}
				}
			}
		}
	}
	return true
}

func (d *DAG) middleArcs(x int64) []arc { return d.follow(d.rootArcs(), x) }

func (d *DAG) leafArcs(x, y int64) []arc { return d.follow(d.middleArcs(x), y) }

// follow returns the arcs of the node that value leads to.
func (d *DAG) follow(arcs []arc, value int64) []arc {
	a, found := find(arcs, value)
	if !found {
		return nil
	}
	return d.out(a.to)
}

func (d *DAG) isIncreasing() bool {
	for node, layer := range d.layers {
		if layer != middleLayer {
			continue
		}
		reached := int64(-MaxValue - 1)
		for _, a := range d.out(int32(node)) {
			leaf := d.out(a.to)
			if len(leaf) != 1 || !leaf[0].hasOffset || leaf[0].Low < reached {
				return false
			}
			reached = leaf[0].Up
		}
	}
	return true
}
