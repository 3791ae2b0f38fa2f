package dag

import "math"

// A Witness is a tuple that one of two DAGs admits and the other does not.
type Witness struct {
	Tuple Tuple
	InA   bool // whether the first DAG is the one that admits it
}

// Compare returns nil if a and b admit the same tuples, and otherwise the
// lexicographically smallest witness. The names of the variables and the shapes
// of the graphs do not matter.
func Compare(a, b *DAG) *Witness {
	equal := map[[2]int32]bool{}
	keysA := a.rootArcs()
	keysB := b.rootArcs()
	x := int64(-MaxValue)
	for len(keysA)+len(keysB) > 0 {
		middleA, lastA := targetAt(keysA, x)
		middleB, lastB := targetAt(keysB, x)
		pair := [2]int32{middleA, middleB}
		if !equal[pair] {
			witness := compareMiddles(newRows(a, middleA), newRows(b, middleB))
			if witness != nil {
				witness.Tuple[0] = x
				return witness
			}
			equal[pair] = true
		}
		x = min(lastA, lastB) + 1
		keysA = dropBefore(keysA, x)
		keysB = dropBefore(keysB, x)
	}
	return nil
}

// targetAt returns where x leads, and the last value for which that holds.
// The first of the arcs does not end before x.
func targetAt(arcs []arc, x int64) (node int32, last int64) {
	switch {
	case len(arcs) == 0:
		return noNode, MaxValue
	case x < arcs[0].Low:
		return noNode, arcs[0].Low - 1
	}
	return arcs[0].to, arcs[0].Up
}

func dropBefore(arcs []arc, x int64) []arc {
	if len(arcs) > 0 && arcs[0].Up < x {
		return arcs[1:]
	}
	return arcs
}

// compareMiddles walks the runs of y on which neither side changes slab.
//
// Two rows settle a run. If the sides have the same offsets, they differ on
// every row or on none. If an offset b is on one side only and the first rows
// are equal, the other side holds y+b as a fixed value, and keeps it in the
// second row; the first side cannot, since y+b lies in the arc of b, which has
// moved on, and its arcs are disjoint. A side with a slope is one line, so the other
// matches its two rows only if it is the same line.
func compareMiddles(a, b *rows) *Witness {
	y := int64(-MaxValue)
	for {
		last := min(a.seek(y), b.seek(y))
		if last == math.MaxInt64 {
			return nil
		}
		for row := y; row <= min(y+1, last); row++ {
			z, inA, differ := firstDifference(a.at(row), b.at(row))
			if differ {
				return &Witness{Tuple: Tuple{0, row, z}, InA: inA}
			}
		}
		y = last + 1
	}
}

// rows reads the rows of a middle node for ascending y.
type rows struct {
	sweeper *sweeper // nil past the last slab
	buffer  []Interval
}

func newRows(d *DAG, middle int32) *rows {
	if middle == noNode {
		return &rows{}
	}
	sweep := d.sweep(middle)
	if !sweep.next() {
		return &rows{}
	}
	return &rows{sweeper: sweep}
}

// seek returns the last value of the slab or gap that holds y.
func (r *rows) seek(y int64) int64 {
	if r.sweeper != nil && r.sweeper.slab.Up < y {
		more := r.sweeper.next()
		if !more {
			r.sweeper = nil
		}
	}
	switch {
	case r.sweeper == nil:
		return math.MaxInt64
	case y < r.sweeper.slab.Low:
		return r.sweeper.slab.Low - 1
	}
	return r.sweeper.slab.Up
}

func (r *rows) at(y int64) []Interval {
	if r.sweeper == nil || !r.sweeper.slab.Contains(y) {
		return nil
	}
	r.buffer = r.sweeper.slab.row(y, r.buffer[:0])
	return r.buffer
}

// firstDifference returns the smallest value in just one of two lists of
// maximal intervals.
func firstDifference(a, b []Interval) (value int64, inA, differ bool) {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a = a[1:]
		b = b[1:]
	}
	switch {
	case len(a) == 0 && len(b) == 0:
		return 0, false, false
	case len(b) == 0 || len(a) > 0 && a[0].Low < b[0].Low:
		return a[0].Low, true, true
	case len(a) == 0 || b[0].Low < a[0].Low:
		return b[0].Low, false, true
	}
	return min(a[0].Up, b[0].Up) + 1, a[0].Up > b[0].Up, true
}
