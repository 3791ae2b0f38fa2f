package dag_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/harness"
)

var allInt64 = dag.Interval{Low: math.MinInt64, Up: math.MaxInt64}

func TestNoMethodPanics(t *testing.T) {
	one, err := dag.FromTuples([3]string{}, []dag.Tuple{{1, 1, 1}})
	require.NoError(t, err)
	for _, receiver := range []any{(*dag.DAG)(nil), &dag.DAG{}, one, allInt64, dag.Segment{Interval: allInt64, Offset: -1}} {
		harness.CallEveryMethod(t, receiver)
	}
	for _, empty := range []*dag.DAG{nil, {}} {
		assert.Zero(t, empty.Count().Sign())
		assert.Empty(t, slices.Collect(empty.Tuples()))
		assert.Empty(t, slices.Collect(empty.Arcs(0)))
		assert.Equal(t, &dag.Witness{Tuple: dag.Tuple{1, 1, 1}}, dag.Compare(empty, one))
	}
}

func TestBuildersRefuseExtremeValues(t *testing.T) {
	keys := []dag.Interval{{Low: 1, Up: 1}}
	_, err := dag.FromBranches([3]string{}, []dag.Branch{{Keys: keys, Segments: []dag.Segment{{Interval: keys[0], Offset: math.MaxInt64}}}})
	assert.ErrorContains(t, err, "beyond ±2^60")
	_, err = dag.FromTuples([3]string{}, []dag.Tuple{{1, math.MinInt64, math.MaxInt64}})
	assert.ErrorContains(t, err, "beyond ±2^60")
	_, err = dag.New([3]string{}, nil)
	assert.ErrorContains(t, err, "there is no root")
}

func TestIntervalsDoNotOverflow(t *testing.T) {
	const most int64 = math.MaxInt64
	assert.Equal(t, most, allInt64.Len())
	assert.Equal(t, most, dag.Interval{Low: 0, Up: most}.Len())
	assert.Equal(t, most-1, dag.Interval{Low: 2, Up: most}.Len())
	assert.Zero(t, dag.Interval{Low: most, Up: math.MinInt64}.Len())
	assert.Equal(t, dag.Interval{Low: 3, Up: most}, dag.Interval{Low: 1, Up: most - 1}.Shift(2))
	assert.Equal(t, []dag.Interval{{Low: 1, Up: most}}, dag.Merge([]dag.Interval{{Low: 5, Up: 6}, {Low: 1, Up: most}}))
	assert.Empty(t, dag.Complement([]dag.Interval{allInt64}, allInt64))
}

func TestComplement(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	random := func() dag.Interval {
		low := rng.Int64N(20)
		return dag.Interval{Low: low, Up: low - 2 + rng.Int64N(12)}
	}
	holds := func(list []dag.Interval, value int64) bool {
		return slices.ContainsFunc(list, func(i dag.Interval) bool { return i.Contains(value) })
	}
	for range 500 {
		list := []dag.Interval{random(), random(), random()}
		window := random()
		gaps := dag.Complement(dag.Merge(slices.Clone(list)), window)
		require.True(t, slices.Equal(gaps, dag.Merge(slices.Clone(gaps))), "%v is not merged", gaps)
		for value := int64(-3); value < 33; value++ {
			require.Equal(t, window.Contains(value) && !holds(list, value), holds(gaps, value), "%v in %v", list, window)
		}
	}
}
