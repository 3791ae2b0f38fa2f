package base_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/oracle"
)

// Small calendars fit into one batch of rows; this one takes each batch several times.
func TestLongTablesKeepEveryRowInOrder(t *testing.T) {
	const last = 100_000
	var want strings.Builder
	want.WriteString("<supports>\n")
	for date := 1; date <= last; date++ {
		fmt.Fprintf(&want, "          (7,%d,%d)\n", date, date)
	}
	want.WriteString("        </supports>")
	alwaysOpen := oracle.Calendar{Low: 1, Up: last, Machines: []oracle.Machine{{ID: 7}}}
	got := conformance.Emitted(t, "xcsp3", alwaysOpen, emit.Options{DAG: "start", Encoding: "points"})
	assert.True(t, strings.Contains(got, want.String()), "rows are missing, repeated or out of order")
}
