package harness

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/oracle"
)

// Calendar restates an oracle's calendar for the product.
func Calendar(c oracle.Calendar) *compile.Calendar {
	calendar := &compile.Calendar{Horizon: &dag.Interval{Low: c.Low, Up: c.Up}}
	for _, m := range c.Machines {
		machine := compile.Machine{ID: m.ID, Name: m.Name}
		for _, period := range m.Periods {
			machine.Periods = append(machine.Periods, compile.Period(period))
		}
		for _, rate := range m.Rates {
			machine.Rates = append(machine.Rates, compile.Rate{Low: rate.Low, Up: rate.Up, Percent: rate.Percent})
		}
		for _, option := range m.Options {
			machine.Options = append(machine.Options, compile.Option(option))
		}
		calendar.Machines = append(calendar.Machines, machine)
	}
	return calendar
}

// Compile compiles an oracle's calendar.
func Compile(t testing.TB, c oracle.Calendar, options compile.Options) *compile.Result {
	t.Helper()
	result, err := compile.Compile(Calendar(c), options)
	require.NoError(t, err)
	return result
}

// PauseRules restates an oracle's rules for the product.
func PauseRules(rules oracle.Rules) compile.PauseRules {
	restated := compile.PauseRules{MinRun: max(rules.MinRun, 0)}
	if rules.MaxPause >= 0 {
		restated.MaxPause = &rules.MaxPause
	}
	return restated
}

// Tuples lists a DAG's tuples as the oracle does.
func Tuples(d *dag.DAG) (tuples [][3]int64) {
	for tuple := range d.Tuples() {
		tuples = append(tuples, tuple)
	}
	return tuples
}

// Nodes returns a copy of a DAG's nodes.
func Nodes(d *dag.DAG) []dag.Node {
	nodes := make([]dag.Node, d.NumNodes())
	for i := range nodes {
		nodes[i] = dag.Node{Layer: d.Layer(i), Arcs: slices.Collect(d.Arcs(i))}
	}
	return nodes
}

// Walk lists the tuples below node 0 by following every path value by value.
func Walk(nodes []dag.Node) (tuples [][3]int64) {
	var visit func(node int, values []int64)
	visit = func(node int, values []int64) {
		if len(values) == 3 {
			tuples = append(tuples, [3]int64(values))
		}
		for _, a := range nodes[node].Arcs {
			for value := a.Low; value <= a.Up; value++ {
				slope := int64(1)
				if a.HasSlope {
					slope = a.Slope
				}
				if !a.HasOffset || value == slope*values[1]+a.Offset {
					visit(a.To, append(values, value))
				}
			}
		}
	}
	visit(0, nil)
	return tuples
}

// Fleet returns machines with distinct periods, for benchmarks. Every date is a
// multiple of scale.
func Fleet(machines, periods int, scale int64) *compile.Calendar {
	const spacing = 1000
	rng := rand.New(rand.NewPCG(1, 0))
	fleet := &compile.Calendar{Horizon: &dag.Interval{Up: int64(periods) * spacing * scale}}
	for id := range int64(machines) {
		machine := compile.Machine{ID: id + 1}
		for i := range int64(periods) {
			low := i*spacing + 1 + rng.Int64N(spacing/2)
			machine.Periods = append(machine.Periods, compile.Period{Low: low * scale, Up: (low + rng.Int64N(spacing/3)) * scale})
		}
		fleet.Machines = append(fleet.Machines, machine)
	}
	return fleet
}
