package dag

import (
	"cmp"
	"slices"
)

// A slab is a run of y over which a middle node admits z in one uniform way:
// any z in fixed, and z = y + b for each b in offsets. Cutting the relation
// into slabs is what lets comparison and reduction ignore the width of arcs.
type slab struct {
	Interval
	fixed   []Interval // sorted; none touches the next
	offsets []int64    // sorted

	// A slab with a slope has one offset b and nothing fixed, and z = slope*y + b.
	slope    int16
	hasSlope bool
}

// offsetArc returns the last arc that spells one of the slab's offsets.
func (s slab) offsetArc(offset int64) arc {
	a := arc{offset: offset, form: form{slope: s.slope, hasOffset: true, hasSlope: s.hasSlope}}
	a.Interval = Interval{Low: a.image(s.Low), Up: a.image(s.Up)}
	return a
}

// row appends to buffer the z that go with y, as maximal intervals.
func (s slab) row(y int64, buffer []Interval) []Interval {
	if s.hasSlope {
		return Append(buffer, point(int64(s.slope)*y+s.offsets[0]))
	}
	fixed := s.fixed
	for _, offset := range s.offsets {
		for len(fixed) > 0 && fixed[0].Low < y+offset {
			buffer = Append(buffer, fixed[0])
			fixed = fixed[1:]
		}
		buffer = Append(buffer, point(y+offset))
	}
	for _, interval := range fixed {
		buffer = Append(buffer, interval)
	}
	return buffer
}

// normal gives a slab of a single y its one spelling: an offset if it holds
// one tuple, fixed intervals otherwise.
func (s slab) normal() slab {
	if s.Low != s.Up || len(s.fixed) == 0 && len(s.offsets) == 1 {
		return s
	}
	row := s.row(s.Low, nil)
	if len(row) == 1 && row[0].Len() == 1 && inRange(row[0].Low-s.Low) {
		return slab{Interval: s.Interval, offsets: []int64{row[0].Low - s.Low}}
	}
	return slab{Interval: s.Interval, fixed: row}
}

// appendSlab appends a copy of s, or extends the last slab if s continues it.
func appendSlab(slabs []slab, s slab) []slab {
	s = s.normal()
	if len(slabs) > 0 {
		last := &slabs[len(slabs)-1]
		// The arcs of a longer slab could overlap if it mixed several offsets,
		// or an offset and fixed intervals.
		simple := len(s.offsets) == 0 || len(s.offsets) == 1 && len(s.fixed) == 0
		sameSlope := last.hasSlope == s.hasSlope && last.slope == s.slope
		if simple && sameSlope && last.Up+1 == s.Low && slices.Equal(last.offsets, s.offsets) && slices.Equal(last.fixed, s.fixed) {
			last.Up = s.Up
			return slabs
		}
	}
	s.fixed = slices.Clone(s.fixed)
	s.offsets = slices.Clone(s.offsets)
	return append(slabs, s)
}

// A sweeper walks the non-empty slabs of one middle node in ascending order.
// The lists in slab are overwritten by the next step.
type sweeper struct {
	slab slab

	dag     *DAG
	window  Interval  // the z to keep
	arcs    []arc     // middle arcs not yet entered
	rest    Interval  // what remains of the current middle arc
	waiting []Segment // its leaf's offset arcs that begin later, as ranges of y
	active  []Segment // those that have begun
}

func (d *DAG) sweep(middle int32) *sweeper { return d.sweepWindow(middle, everything) }

func (d *DAG) sweepWindow(middle int32, window Interval) *sweeper {
	return &sweeper{dag: d, window: window, arcs: d.out(middle), rest: nothing}
}

func (c *sweeper) next() bool {
	for {
		if c.rest.Len() == 0 {
			if len(c.arcs) == 0 {
				return false
			}
			c.enter(c.arcs[0])
			c.arcs = c.arcs[1:]
		}
		c.cut()
		if len(c.slab.fixed)+len(c.slab.offsets) > 0 {
			return true
		}
	}
}

func (c *sweeper) enter(middleArc arc) {
	c.rest = middleArc.Interval
	c.slab.fixed = c.slab.fixed[:0]
	c.waiting = c.waiting[:0]
	c.active = c.active[:0]
	for _, a := range c.dag.out(middleArc.to) {
		c.slab.slope = a.slope
		c.slab.hasSlope = a.hasSlope
		zs := a.Intersect(c.window)
		if zs.Low > zs.Up {
			continue
		}
		if !a.hasOffset {
			c.slab.fixed = Append(c.slab.fixed, zs)
			continue
		}
		ys := a.preimage(zs).Intersect(c.rest)
		if ys.Len() > 0 {
			c.waiting = append(c.waiting, Segment{Interval: ys, Offset: a.offset})
		}
	}
	// Latest first, so that taking the earliest keeps the slice's memory.
	slices.SortFunc(c.waiting, func(a, b Segment) int { return cmp.Compare(b.Low, a.Low) })
}

// cut takes from rest the longest run in which no offset arc begins or ends.
func (c *sweeper) cut() {
	run := c.rest
	c.active = slices.DeleteFunc(c.active, func(s Segment) bool { return s.Up < run.Low })
	for len(c.waiting) > 0 {
		earliest := c.waiting[len(c.waiting)-1]
		if earliest.Low > run.Low {
			run.Up = earliest.Low - 1
			break
		}
		c.active = append(c.active, earliest)
		c.waiting = c.waiting[:len(c.waiting)-1]
	}
	c.slab.offsets = c.slab.offsets[:0]
	for _, segment := range c.active {
		run.Up = min(run.Up, segment.Up)
		c.slab.offsets = append(c.slab.offsets, segment.Offset)
	}
	slices.Sort(c.slab.offsets)
	c.slab.Interval = run
	c.rest.Low = run.Up + 1
}
