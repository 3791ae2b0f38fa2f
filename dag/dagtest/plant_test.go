package dagtest_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag/dagtest"
)

// The code under test. It counts quarter hours, and a shift is 32 of them from 06:00.
func realStart(_, virtual int64) (int64, bool) {
	shift := virtual / 32
	day := shift/5*7 + shift%5
	return day*96 + 24 + virtual%32, true
}

func taskEnd(m, start, work int64) (int64, bool) {
	day, quarter := start/96, start%96-24
	if day%7 >= 5 || quarter < 0 || quarter >= 32 {
		return 0, false
	}
	virtual := (day/7*5+day%7)*32 + quarter
	last, _ := realStart(m, virtual+work-1)
	return last + 1, true
}

func TestPlant(t *testing.T) {
	file, err := source.Open("testdata/plant.yaml")
	require.NoError(t, err)
	calendar, err := input.Read(file, input.Options{})
	require.NoError(t, err)
	plant, err := compile.Compile(calendar, compile.Options{})
	require.NoError(t, err)
	dagtest.MatchesFunction(t, plant.Start, plant.Classes, plant.Horizon, realStart)

	const work = 40
	spans, err := plant.SpanDAG(work)
	require.NoError(t, err)
	dagtest.MatchesFunction(t, spans, plant.Classes, plant.Horizon, func(m, start int64) (int64, bool) {
		return taskEnd(m, start, work)
	})
}
