package compile_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// mutate moves a bound, changes an offset or drops an arc, and reports whether it could.
func mutate(rng *rand.Rand, nodes []dag.Node) bool {
	node := &nodes[rng.IntN(len(nodes))]
	if len(node.Arcs) == 0 {
		return false
	}
	i, step := rng.IntN(len(node.Arcs)), 2*rng.Int64N(2)-1
	switch rng.IntN(4) {
	case 0:
		node.Arcs[i].Low += step
	case 1:
		node.Arcs[i].Up += step
	case 2:
		node.Arcs[i].Offset += step
	default:
		node.Arcs = slices.Delete(node.Arcs, i, i+1)
	}
	return true
}

func TestMutantsDifferExactlyWhenBruteForceSaysSo(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 1))
	var equal, different int
	judge := func(right [][3]int64, original, mutant *dag.DAG, nodes []dag.Node) {
		admitted := harness.Walk(nodes)
		witness := dag.Compare(original, mutant)
		require.Equal(t, slices.Equal(right, admitted), witness == nil, "%v\n%v", original, mutant)
		if witness == nil {
			equal++
			return
		}
		different++
		require.Equal(t, witness.InA, slices.Contains(right, [3]int64(witness.Tuple)))
		require.Equal(t, !witness.InA, slices.Contains(admitted, [3]int64(witness.Tuple)))
	}
	for seed := range uint64(300) {
		c := oracle.Random(seed)
		result := harness.Compile(t, c, compile.Options{})
		starts := c.Instants(0)
		judge(starts, result.Start, result.End, harness.Nodes(result.End))
		for range 20 {
			nodes := harness.Nodes(result.Start)
			if !mutate(rng, nodes) {
				continue
			}
			mutant, invalid := dag.New(result.Start.Variables(), nodes)
			if invalid == nil {
				judge(starts, result.Start, mutant, nodes)
			}
		}
	}
	assert.Greater(t, min(equal, different), 500, "both verdicts should be common")
}
