package dagtest_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/dag/dagtest"
)

type recorder struct{ messages []string }

func (*recorder) Helper() {}

func (r *recorder) Errorf(format string, args ...any) {
	r.messages = append(r.messages, fmt.Sprintf(format, args...))
}

func TestEachFailureSaysWhy(t *testing.T) {
	open, closed := lunch().Start, lunch(compile.Period{Low: 0, Up: 99}).Start
	identity := func(_, v, r int64) bool { return v == r }
	everything := dag.Interval{Low: math.MinInt64, Up: math.MaxInt64}
	for message, assertion := range map[string]func(dagtest.T) bool{
		"want admits m=1 vs=8 rs=8, and got does not": func(t dagtest.T) bool { return dagtest.Equivalent(t, open, closed) },
		"a DAG is nil":      func(t dagtest.T) bool { return dagtest.Equivalent(t, open, nil) },
		"use MatchesWithin": func(t dagtest.T) bool { return dagtest.Matches(t, closed, identity) },
		"admits m=1 vs=19 rs=18, which the DAG refuses": func(t dagtest.T) bool {
			return dagtest.Matches(t, open, func(_, v, r int64) bool { return v == r || v == 19 && r == 18 })
		},
		"admits m=1 vs=7 rs=7, which the DAG refuses": func(t dagtest.T) bool {
			return dagtest.MatchesWithin(t, open, [3]dag.Interval{{Low: 1, Up: 1}, {Low: 7, Up: 19}, {Low: 7, Up: 19}}, identity)
		},
		"holds 0 tuples": func(t dagtest.T) bool { return dagtest.MatchesWithin(t, open, [3]dag.Interval{{Low: 1}}, identity) },
		"holds 1.84e+19": func(t dagtest.T) bool { return dagtest.MatchesWithin(t, open, [3]dag.Interval{everything}, identity) },
	} {
		var r recorder
		assert.False(t, assertion(&r), message)
		if assert.Len(t, r.messages, 1, message) {
			assert.Contains(t, r.messages[0], message)
		}
	}
	assert.True(t, dagtest.Matches(t, open, identity))
}

func TestMatchesHorizonSeesTheEdges(t *testing.T) {
	identity := func(_, v, r int64) bool { return v == r }
	for stop, message := range map[compile.Period]string{
		{Low: 17, Up: 18}: "admits m=1 vs=17 rs=17, which the DAG refuses",
		{Low: 8, Up: 9}:   "admits m=1 vs=8 rs=8, which the DAG refuses",
		{Low: 0, Up: 99}:  "admits m=1 vs=8 rs=8, which the DAG refuses",
	} {
		result := lunch(stop)
		var r recorder
		assert.False(t, dagtest.MatchesHorizon(&r, result.Start, result.Classes, result.Horizon, identity))
		assert.Equal(t, []string{"the function " + message}, r.messages)
	}
	open := lunch()
	assert.True(t, dagtest.MatchesHorizon(t, open.End, open.Classes, open.Horizon, identity))
}

func TestNothingPassesUntried(t *testing.T) {
	open := lunch()
	identity := func(_, v, r int64) bool { return v == r }
	never := func(_, _, _ int64) bool { return false }
	for message, assertion := range map[string]func(dagtest.T) bool{
		"has no nodes":    func(t dagtest.T) bool { return dagtest.Equivalent(t, &dag.DAG{}, &dag.DAG{}) },
		"a DAG is nil":    func(t dagtest.T) bool { return dagtest.MatchesHorizon(t, nil, open.Classes, open.Horizon, never) },
		"function is nil": func(t dagtest.T) bool { return dagtest.Matches(t, open.Start, nil) },
		"the machines []": func(t dagtest.T) bool { return dagtest.MatchesHorizon(t, open.Start, nil, open.Horizon, identity) },
		"the horizon 0..0": func(t dagtest.T) bool {
			return dagtest.MatchesHorizon(t, open.Start, open.Classes, dag.Interval{}, identity)
		},
	} {
		var r recorder
		assert.False(t, assertion(&r), message)
		assert.Contains(t, fmt.Sprint(r.messages), message)
	}
}

func TestMatchesFunctionSaysWhereItDiffers(t *testing.T) {
	identity := func(_, v int64) (int64, bool) { return v, true }
	takesTwo := func(_, start int64) (int64, bool) { return start + 2, start != 12 }
	noon := compile.Period{Low: 12, Up: 12}
	spans := func(work int64, periods ...compile.Period) *dag.DAG {
		d, err := lunch(periods...).SpanDAG(work)
		require.NoError(t, err)
		return d
	}
	several, err := dag.FromTuples([3]string{"m", "v", "r"}, []dag.Tuple{{1, 8, 8}, {1, 8, 9}})
	require.NoError(t, err)
	for _, c := range []struct {
		d    *dag.DAG
		f    func(m, date int64) (int64, bool)
		want string
	}{
		{d: lunch().Start, f: identity},
		{d: lunch(noon).Start, f: identity, want: "gives m=1 vs=12 rs=12, where the DAG has rs=13"},
		{d: lunch(compile.Period{Low: 18, Up: 18}).Start, f: identity, want: "gives m=1 vs=18 rs=18, which the DAG refuses"},
		{d: lunch(compile.Period{Low: -1e12, Up: 0}).Start, f: identity, want: "vs=-999999999993 rs=-999999999993, where the DAG has rs=8"},
		{d: spans(2), f: takesTwo, want: "refuses m=1 rs=12 re=14, which the DAG admits"},
		{d: spans(2, noon), f: takesTwo, want: "gives m=1 rs=11 re=13, where the DAG has re=14"},
		{d: spans(2, compile.Period{Low: 12, Up: 12, NonCrossable: true}), f: takesTwo, want: "gives m=1 rs=11 re=13, which the DAG refuses"},
		{d: spans(99), f: takesTwo, want: "nothing to compare"},
		{d: several, f: identity, want: "no function matches it"},
		{d: lunch().Start, want: "the function is nil"},
		{f: identity, want: "a DAG is nil"},
	} {
		var r recorder
		open := lunch()
		assert.Equal(t, c.want == "", dagtest.MatchesFunction(&r, c.d, open.Classes, open.Horizon, c.f), c.want)
		assert.Contains(t, fmt.Sprint(r.messages), c.want)
	}
}

func TestMatchesFunctionCallsOnceADate(t *testing.T) {
	result := lunch(compile.Period{Low: 12, Up: 12})
	calls := 0
	dagtest.MatchesFunction(t, result.Start, result.Classes, result.Horizon, func(_, v int64) (int64, bool) {
		calls++
		if v >= 12 {
			return v + 1, true
		}
		return v, true
	})
	assert.EqualValues(t, result.Horizon.Len(), calls)
}
