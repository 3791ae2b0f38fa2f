package compile

import (
	"fmt"

	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/dag"
)

// ProgressDAG builds what [Result.Progress] holds, from the result's machines and
// horizon. It has a path for each run of one rate, and one of slope 0 for each stop.
func (r *Result) ProgressDAG() (*dag.DAG, error) {
	classes, err := r.workClasses()
	if err != nil {
		return nil, err
	}
	if err := validateValues(r.Horizon.Low, r.Horizon.Up); err != nil {
		return nil, invalidField("horizon", err)
	}
	runs := make([][]Run, len(classes))
	paths := 0
	for i, c := range classes {
		runs[i] = withStops(c.timetable.Runs(r.Horizon), r.Horizon)
		paths += len(runs[i])
	}
	// A path is held twice, as a node here and within the DAG.
	if err := memory.Check(2*int64(paths), memory.PeriodInDAG); err != nil {
		return nil, err
	}

	// The nodes are numbered layer by layer, as in the other DAGs.
	nodes := make([]dag.Node, 1+len(classes)+paths+1)
	terminal := len(nodes) - 1
	nodes[terminal].Layer = 3
	leaf := 1 + len(classes)
	for i, c := range classes {
		nodes[0].Arcs = append(nodes[0].Arcs, dag.Arc{Interval: c.ids, To: 1 + i})
		middle := make([]dag.Arc, len(runs[i]))
		last := make([]dag.Arc, len(runs[i]))
		for k, run := range runs[i] {
			middle[k] = dag.Arc{Interval: run.Interval, To: leaf}
			last[k] = run.arc(terminal)
			if max(last[k].Up, last[k].Offset, -last[k].Offset) > dag.MaxValue {
				return nil, fmt.Errorf("the progress of machine %v would overflow: its rates times the dates of the horizon %v exceed 2^60; "+
					"use a coarser unit, a shorter horizon or a nearer origin", c.timetable, r.Horizon)
			}
			nodes[leaf] = dag.Node{Layer: 2, Arcs: last[k : k+1]}
			leaf++
		}
		nodes[1+i] = dag.Node{Layer: 1, Arcs: middle}
	}
	return dag.New(Progress.variables(), nodes)
}

// withStops fills the gaps between the runs of a window with runs of rate 0.
func withStops(runs []Run, window dag.Interval) []Run {
	all := make([]Run, 0, 2*len(runs)+1)
	stop := Run{Interval: window}
	for _, run := range runs {
		if stop.Low < run.Low {
			stop.Up = run.Low - 1
			all = append(all, stop)
		}
		all = append(all, run)
		stop.Low = run.Up + 1
		stop.Progress = run.progressAfter()
	}
	if stop.Low <= window.Up {
		stop.Up = window.Up
		all = append(all, stop)
	}
	return all
}

// arc returns the last arc of the run's path.
func (r Run) arc(terminal int) dag.Arc {
	return dag.Arc{
		Interval: dag.Interval{Low: r.Progress, Up: r.Progress + r.Percent*(r.Up-r.Low)},
		Slope:    r.Percent, HasSlope: true,
		Offset: r.Progress - r.Percent*r.Low, HasOffset: true,
		To: terminal,
	}
}

func (r *Result) checkProgress(id, date, progress int64) error {
	members, err := r.crew([]int64{id})
	if err != nil {
		return err
	}
	if !r.Horizon.Contains(date) {
		return r.outsideHorizon(date)
	}
	t := members[0]
	right := t.Capacity(dag.Interval{Low: r.Horizon.Low, Up: date - 1})
	if right != progress {
		return fmt.Errorf("on machine %v, the rates of the free dates before %s sum to %d, not %d", t, r.Clock.Describe(date), right, progress)
	}
	return nil
}
