package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

const intensityShop = `Nb of jobs, Nb of Machines, Time Horizon
1 2 6
Times
3 1
Machines
2 1
Intensities
1 1 1 0 1 1
2 0 2 2 0 0
`

func TestIntensityShop(t *testing.T) {
	p, err := parseIntensityShop([]byte(intensityShop))
	require.NoError(t, err)
	makespan, err := judge(t, p, book.Schedule{{placed(2, 0, 3), placed(1, 4, 5)}})
	require.NoError(t, err)
	assert.EqualValues(t, 5, makespan)
	_, err = judge(t, p, book.Schedule{{placed(2, 0, 4), placed(1, 4, 5)}})
	require.ErrorContains(t, err, "ends at 3, not 4")
	_, err = parseIntensityShop([]byte(intensityShop + "1"))
	require.ErrorContains(t, err, "after the first 19")
	_, err = parseIntensityShop([]byte(strings.Replace(intensityShop, "\n2 1\n", "\n3 1\n", 1)))
	require.ErrorContains(t, err, "machine 3 never works")
}

// The first operation's successor may start after 51 of its 75, which ends at 64.
const twoPresses = `{
  "resources": [
    {"id": 1, "setup_size": [1, 2], "setup_color": 1, "setup_varnish": 0, "availability": [0, 10, 20, 30]},
    {"id": 2, "setup_size": [0, 0], "setup_color": 0, "setup_varnish": 0, "availability": [0, 5]}
  ],
  "jobs": [{"topology": [
    {"id": 1, "starting": -1, "overlap": 0.68, "size": 2, "resources": [1], "time": [75], "sucessors": [2]},
    {"id": 2, "starting": -1, "overlap": 1, "size": 1, "resources": [1, 2], "time": [5, 30], "sucessors": []}
  ]}]
}`

func TestPrintingShop(t *testing.T) {
	p, err := parsePrintingShop([]byte(twoPresses))
	require.NoError(t, err)
	for _, second := range []placement{{2, 64, 94}, {1, 89, 94}} {
		makespan, err := judge(t, p, []placement{{1, 3, 88}, second})
		require.NoError(t, err)
		assert.EqualValues(t, 94, makespan)
	}
	for want, schedule := range map[string][]placement{
		"operation 2 runs ahead of operation 1": {{1, 3, 88}, {2, 63, 93}},
		"entry 1 of its tasks: .*setup":         {{1, 2, 87}, {2, 64, 94}},
		"entry 2 of its tasks: .*setup":         {{1, 3, 88}, {1, 88, 93}},
	} {
		_, err := judge(t, p, schedule)
		require.Error(t, err, want)
		assert.Regexp(t, want, err.Error())
	}
	_, err = parsePrintingShop([]byte(strings.Replace(twoPresses, `"sucessors": [2]`, `"sucessors": [3]`, 1)))
	require.ErrorContains(t, err, "operation 1 needs")
}
