package equiv

import (
	"errors"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// The layers of a DAG.
const (
	machineLayer = iota
	middleLayer
	lastLayer
)

var anyValue = dag.Interval{Low: -dag.MaxValue, Up: dag.MaxValue}

// keep returns the tuples of d whose value in a layer lies in a merged list.
func keep(d *dag.DAG, layer int, values []dag.Interval) *dag.DAG {
	if d == nil {
		return nil
	}
	dropped := dag.Complement(values, anyValue)
	nodes := make([]dag.Node, d.NumNodes())
	for i := range nodes {
		nodes[i].Layer = d.Layer(i)
		for arc := range d.Arcs(i) {
			parts := []dag.Interval{arc.Interval}
			if nodes[i].Layer == layer {
				parts = dag.Complement(dropped, arc.Interval)
			}
			for _, arc.Interval = range parts {
				nodes[i].Arcs = append(nodes[i].Arcs, arc)
			}
		}
	}
	kept, _ := dag.New(d.Variables(), nodes) // narrower arcs break no invariant
	return kept
}

// chosenIDs returns the options' machines as a merged list.
func (c *comparison) chosenIDs() []dag.Interval {
	ids := make([]dag.Interval, len(c.Machines))
	for i, id := range c.Machines {
		ids[i] = dag.Interval{Low: id, Up: id}
	}
	return dag.Merge(ids)
}

// chosenMachines returns those of the options' machines that a side with periods has.
// One that it lacks shows as a difference.
func (c *comparison) chosenMachines(side Side) ([]int64, error) {
	if len(c.Machines) == 0 {
		return nil, nil
	}
	chosen := slices.Sorted(slices.Values(c.Machines))
	machines := side.machines()
	var ids []int64
	for _, machine := range machines {
		_, found := slices.BinarySearch(chosen, machine.ID)
		if found {
			ids = append(ids, machine.ID)
		}
	}
	if len(ids) == 0 && len(machines) > 0 {
		return nil, errors.New("no verdict: it has none of the chosen machines; choose some that both sides have")
	}
	slices.Sort(ids)
	return ids, nil
}

// narrow returns a copy of the side's result, with the options' machines and horizon.
func (c *comparison) narrow(side Side, ids []int64) (*compile.Result, error) {
	if err := requireDAGs(side.result); err != nil {
		return nil, err
	}
	r := *side.result
	if len(c.Machines) > 0 {
		r.Machines = nil
		for _, id := range ids {
			machine, _ := side.result.Machine(id)
			r.Machines = append(r.Machines, machine)
		}
		for _, d := range []**dag.DAG{&r.Start, &r.End, &r.Span, &r.Progress} {
			*d = keep(*d, machineLayer, c.chosenIDs())
		}
	}
	if c.Horizon == nil {
		return &r, nil
	}
	if err := c.requireCover(side); err != nil {
		return nil, err
	}
	if r.Horizon != *c.Horizon {
		r.Progress = nil // it counts from the horizon's first date, so it is built anew
	}
	r.Horizon = *c.Horizon
	for _, d := range []**dag.DAG{&r.Start, &r.End} {
		if *d != nil {
			*d = (*d).Restrict(r.Horizon)
		}
	}
	return &r, nil
}

func requireDAGs(result *compile.Result) error {
	for _, relation := range []compile.Relation{compile.Starts, compile.Ends, compile.Spans, compile.Progress} {
		d := result.DAG(relation)
		if d != nil && d.NumNodes() == 0 {
			return fmt.Errorf("its %v DAG has no nodes; make it with package dag or compile", relation)
		}
	}
	if result.DAG(compile.Starts) == nil && result.DAG(compile.Ends) == nil && result.DAG(compile.Progress) == nil {
		return errors.New("it has neither a start nor an end DAG")
	}
	return nil
}

// narrowTasks returns the tasks on the options' machines that start and end in their horizon.
func (c *comparison) narrowTasks(spans map[int64]*dag.DAG) (map[int64]*dag.DAG, error) {
	narrowed := map[int64]*dag.DAG{}
	ids := c.chosenIDs()
	for work, d := range spans {
		if d.NumNodes() == 0 {
			return nil, fmt.Errorf("its DAG for work %d has no nodes; make it with package dag or compile", work)
		}
		if len(ids) > 0 {
			d = keep(d, machineLayer, ids)
		}
		if c.Horizon != nil {
			d = keep(d, middleLayer, []dag.Interval{*c.Horizon}).Restrict(*c.Horizon)
		}
		narrowed[work] = d
	}
	return narrowed, nil
}

// requireCover refuses dates beyond a compiled side's horizon. Its DAGs admit nothing
// there, whatever the calendar does.
func (c *comparison) requireCover(side Side) error {
	window := *c.Horizon
	if window.Len() == 0 {
		return fmt.Errorf("the horizon %v ends before it begins; swap its ends", window)
	}
	covered := side.result.Horizon
	if side.kind == tuplesKind || window.Intersect(covered) == window {
		return nil
	}
	clock := side.result.Clock
	return fmt.Errorf("no verdict: it was compiled for the horizon %s, which does not cover %s; keep %s within it, or compile it for those dates",
		clock.DescribeHorizon(covered), clock.DescribeHorizon(window), c.Terms.Horizon)
}
