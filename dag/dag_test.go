package dag_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/harness"
)

var xyz = [3]string{"x", "y", "z"}

// Random DAGs keep their labels within 0..size-1.
const size = 7

func arc(low, up int64, to int) dag.Arc {
	return dag.Arc{Interval: dag.Interval{Low: low, Up: up}, To: to}
}

// offsetArc leads to node 3, the terminal of a DAG with one node to a layer.
func offsetArc(low, up, offset int64) dag.Arc {
	return dag.Arc{Interval: dag.Interval{Low: low, Up: up}, Offset: offset, HasOffset: true, To: 3}
}

// randomNodes returns a valid DAG of any shape: shared and dead nodes, arcs with and
// without offsets and slopes.
func randomNodes(rng *rand.Rand) []dag.Node {
	firsts := []int{0, 1, 3, 6, 7} // of each layer
	var nodes []dag.Node
	for layer := range 3 {
		for range firsts[layer+1] - firsts[layer] {
			node := dag.Node{Layer: layer}
			for low := rng.Int64N(3); low < size; {
				a := arc(low, low+rng.Int64N(size-low), firsts[layer+1]+rng.IntN(firsts[layer+2]-firsts[layer+1]))
				if layer == 2 && rng.IntN(3) > 0 {
					a.Offset, a.HasOffset = rng.Int64N(5)-2, true
				}
				node.Arcs, low = append(node.Arcs, a), a.Up+1+rng.Int64N(3)
			}
			if layer == 2 && len(node.Arcs) > 0 && rng.IntN(4) == 0 {
				node.Arcs = node.Arcs[:1]
				sloped := &node.Arcs[0]
				sloped.Slope, sloped.HasSlope = rng.Int64N(4), true
				sloped.Offset, sloped.HasOffset = rng.Int64N(9)-4, true
			}
			nodes = append(nodes, node)
		}
	}
	return append(nodes, dag.Node{Layer: 3})
}

func walk(nodes []dag.Node) (tuples []dag.Tuple) {
	for _, tuple := range harness.Walk(nodes) {
		tuples = append(tuples, tuple)
	}
	return tuples
}

func build(t *testing.T, nodes []dag.Node) *dag.DAG {
	t.Helper()
	d, err := dag.New(xyz, nodes)
	require.NoError(t, err)
	return d
}

func TestLookupsAgreeWithWalking(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		nodes := randomNodes(rng)
		d, tuples := build(t, nodes), walk(nodes)
		require.Equal(t, tuples, slices.Collect(d.Tuples()), d)
		require.EqualValues(t, len(tuples), d.Count().Int64(), d)
		for i := range int64(size * size * size) {
			x := i / size / size
			y := i / size % size
			z := i % size
			require.Equal(t, slices.Contains(tuples, dag.Tuple{x, y, z}), d.Contains(x, y, z), d)

			first := slices.IndexFunc(tuples, func(t dag.Tuple) bool { return t[0] == x && t[1] == y })
			got, found := d.Forward(x, y)
			require.True(t, found == (first >= 0) && (!found || got == tuples[first][2]), "Forward(%d, %d) in\n%v", x, y, d)

			first = slices.IndexFunc(tuples, func(t dag.Tuple) bool { return t[0] == x && t[2] == z })
			got, found = d.Backward(x, z)
			require.True(t, found == (first >= 0) && (!found || got == tuples[first][1]), "Backward(%d, %d) in\n%v", x, z, d)
		}
	}
}

func TestReduceKeepsTuplesAndIsIdempotent(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for range 3000 {
		nodes := randomNodes(rng)
		d, tuples := build(t, nodes), walk(nodes)
		reduced := d.Reduce()
		require.Equal(t, tuples, walk(harness.Nodes(reduced)), d)
		require.Equal(t, reduced.String(), build(t, harness.Nodes(reduced)).Reduce().String(), d)

		window := dag.Interval{Low: rng.Int64N(size), Up: rng.Int64N(size)}
		inside := slices.DeleteFunc(tuples, func(t dag.Tuple) bool { return !window.Contains(t[2]) })
		require.True(t, slices.Equal(inside, walk(harness.Nodes(d.Restrict(window)))), "%v of\n%v", window, d)
	}
}

// smallestDifference is Compare by brute force.
func smallestDifference(a, b []dag.Tuple) *dag.Witness {
	for _, tuple := range slices.SortedFunc(slices.Values(slices.Concat(a, b)), func(s, t dag.Tuple) int { return slices.Compare(s[:], t[:]) }) {
		inA := slices.Contains(a, tuple)
		if inA != slices.Contains(b, tuple) {
			return &dag.Witness{Tuple: tuple, InA: inA}
		}
	}
	return nil
}

func TestCompareFindsTheSmallestWitness(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	equal := 0
	for range 3000 {
		a := randomNodes(rng)
		b := slices.Clone(a)
		changed := rng.IntN(len(b))
		b[changed] = randomNodes(rng)[changed]
		want := smallestDifference(walk(a), walk(b))
		require.Equal(t, want, dag.Compare(build(t, a), build(t, b)), "%v\n%v", build(t, a), build(t, b))
		if want == nil {
			equal++
		}
	}
	assert.InDelta(t, 1500, equal, 1000, "both outcomes should be common")
}

func TestTableEqualsTheIntervalsThatItSpells(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	for range 500 {
		nodes := randomNodes(rng)
		tuples := walk(nodes)
		rng.Shuffle(len(tuples), func(i, j int) { tuples[i], tuples[j] = tuples[j], tuples[i] })
		table, err := dag.FromTuples(xyz, append(tuples, tuples...))
		require.NoError(t, err)
		require.Nil(t, dag.Compare(build(t, nodes), table))
	}
}

func TestWideArcsCostNothing(t *testing.T) {
	const wide = 1_000_000_000_000_000
	nodes := func(leaf dag.Arc) []dag.Node {
		return []dag.Node{{Arcs: []dag.Arc{arc(1, wide, 1)}}, {Layer: 1, Arcs: []dag.Arc{arc(1, wide, 2)}}, {Layer: 2, Arcs: []dag.Arc{leaf}}, {Layer: 3}}
	}
	cube, diagonal := build(t, nodes(arc(1, wide, 3))), build(t, nodes(offsetArc(1, wide, 0)))
	assert.Equal(t, "1000000000000000000000000000000000000000000000", cube.Count().String())
	assert.Equal(t, &dag.Witness{Tuple: dag.Tuple{1, 1, 2}, InA: true}, dag.Compare(cube, diagonal))
	assert.Equal(t, &dag.Witness{Tuple: dag.Tuple{1, wide, wide}}, dag.Compare(build(t, nodes(offsetArc(1, wide-1, 0))), diagonal))
}

func slopedArc(low, up, slope, offset int64) dag.Arc {
	a := offsetArc(low, up, offset)
	a.Slope, a.HasSlope = slope, true
	return a
}

func TestSlopesCostNothingAndDoNotOverflow(t *testing.T) {
	line := func(leaf dag.Arc) *dag.DAG {
		everyY := arc(-dag.MaxValue, dag.MaxValue, 2)
		return build(t, []dag.Node{{Arcs: []dag.Arc{arc(1, 1, 1)}}, {Layer: 1, Arcs: []dag.Arc{everyY}}, {Layer: 2, Arcs: []dag.Arc{leaf}}, {Layer: 3}})
	}
	steep := line(slopedArc(0, dag.MaxValue, 1<<10, 0))
	assert.EqualValues(t, 1<<50+1, steep.Count().Int64())
	assert.False(t, steep.Contains(1, 1<<54, 0), "the product wraps around to 0")
	_, found := steep.Forward(1, 1<<54)
	assert.False(t, found)
	assert.Equal(t, "0 x 1..1->1\n1 y 0..1125899906842624->2\n2 z 0..1152921504606846976(*1024+0)->3\n3 true\n", steep.Reduce().String())
	assert.Equal(t, &dag.Witness{Tuple: dag.Tuple{1, 1, 1023}}, dag.Compare(steep, line(slopedArc(0, dag.MaxValue, 1023, 0))))
	assert.Nil(t, dag.Compare(line(slopedArc(5, 5, 0, 5)), line(arc(5, 5, 3))))
	_, simple := steep.Branches()
	assert.False(t, simple, "a program that knows no slopes must not take them for offsets")
}

func TestNewRefusesBrokenInvariants(t *testing.T) {
	for want, damage := range map[string]func(nodes []dag.Node){
		"node 1, arc 0: it leads to node 9, which does not exist": func(n []dag.Node) { n[1].Arcs[0].To = 9 },
		"node 2, arc 0: it leads from layer 2 back to layer 1":    func(n []dag.Node) { n[2].Arcs[0].To = 1 },
		"node 0, arc 0: it skips from layer 0 to layer 2":         func(n []dag.Node) { n[0].Arcs[0].To = 2 },
		"node 3, arc 0: it leaves the terminal":                   func(n []dag.Node) { n[3].Arcs = n[0].Arcs },
		"node 1, arc 1: 2..6 overlaps 1..2":                       func(n []dag.Node) { n[1].Arcs[1].Low = 2 },
		"node 1, arc 1: 1..2 comes after 5..6":                    func(n []dag.Node) { slices.Reverse(n[1].Arcs) },
		"node 0, arc 0: its interval 2..1 is empty":               func(n []dag.Node) { n[0].Arcs[0].Low = 2 },
		"node 0, arc 0: it has an offset in layer 0":              func(n []dag.Node) { n[0].Arcs[0].HasOffset = true },
		"node 2, arc 0: it has an Offset, so set HasOffset too":   func(n []dag.Node) { n[2].Arcs[0].HasOffset = false },
		"node 2, arc 0: it has a value beyond ±2^60":              func(n []dag.Node) { n[2].Arcs[0].Up = dag.MaxValue + 1 },
		"node 2, arc 0: it has a Slope, so set HasSlope too":      func(n []dag.Node) { n[2].Arcs[0].Slope = 2 },
		"node 2, arc 0: its slope is -1":                          func(n []dag.Node) { n[2].Arcs[0] = slopedArc(2, 7, -1, 0) },
		"node 2, arc 1: it has a slope, so it must be the only":   func(n []dag.Node) { n[2].Arcs = append(n[2].Arcs, slopedArc(8, 9, 2, 0)) },
		"node 1: it is a second node in layer 0":                  func(n []dag.Node) { n[1].Layer = 0 },
		"node 1: layer 4 does not exist":                          func(n []dag.Node) { n[1].Layer = 4 },
		"there is no terminal; add a node in layer 3":             func(n []dag.Node) { n[3].Layer = 2 },
	} {
		nodes := []dag.Node{
			{Arcs: []dag.Arc{arc(1, 1, 1)}}, {Layer: 1, Arcs: []dag.Arc{arc(1, 2, 2), arc(5, 6, 2)}},
			{Layer: 2, Arcs: []dag.Arc{offsetArc(2, 7, 1)}}, {Layer: 3},
		}
		build(t, nodes)
		damage(nodes)
		_, err := dag.New(xyz, nodes)
		assert.ErrorContains(t, err, want)
		assert.IsType(t, &dag.InvalidError{}, err)
	}
}
