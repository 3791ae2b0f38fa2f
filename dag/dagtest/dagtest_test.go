package dagtest_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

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
