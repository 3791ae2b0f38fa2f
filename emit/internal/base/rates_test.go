package base

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

func printed(table Table) string {
	var text strings.Builder
	for row := range table {
		fmt.Fprint(&text, row)
	}
	return text.String()
}

func TestTimetablesDifferByRatesAndOptions(t *testing.T) {
	stops := []compile.Period{{Low: 4, Up: 6}, {Low: 8, Up: 8, NonCrossable: true}}
	slow := []compile.Rate{{Low: -9, Up: 5, Percent: 60}}
	result, err := compile.Compile(&compile.Calendar{Horizon: &dag.Interval{Up: 9}, Machines: []compile.Machine{
		{ID: 1, Periods: stops},
		{ID: 2, Periods: stops, Rates: slow},
		{ID: 3, Periods: stops[1:], Rates: slow, Options: []compile.Option{{Low: 4, Up: 8, Name: "late"}, {Low: 20, Up: 21}}},
		{ID: 4, Periods: stops, Rates: slow},
	}}, compile.Options{})
	require.NoError(t, err)
	free := (&Job{Result: result}).freeTime()

	assert.Equal(t, "[2 2 1 1][3 3 2 2][4 4 1 1]", printed(free.Rates().Classes()))
	assert.Equal(t, "[-1 3 60][-1 5 60]", printed(free.Rates().Rows()))
	assert.Equal(t, "[1 1 1 3][2 2 4 6][3 3 7 8][4 4 4 6]", printed(free.Runs().Classes()))
	assert.Contains(t, printed(free.Runs().Rows()), "[-1 3 60 -60 1][7 7 100 240 1][9 9 100 340 2]")
	assert.EqualValues(t, 700, free.MostProgress())
}
