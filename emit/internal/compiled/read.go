package compiled

import (
	"errors"
	"fmt"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// Read reads what the target writes. The error is a [*source.Error].
func Read(file *source.File) (*compile.Result, error) {
	if file == nil {
		return nil, &source.Error{File: "compiled JSON", Reason: "the file is nil; open one with source.Open"}
	}
	doc, err := decode(file)
	if err != nil {
		return nil, err
	}
	reader := jsonReader{file: file}
	result := &compile.Result{
		Horizon:  reader.horizon(doc.Horizon),
		Clock:    reader.clock(doc.Time),
		Start:    reader.dag(compile.Starts, doc.Start),
		End:      reader.dag(compile.Ends, doc.End),
		Span:     reader.dag(compile.Spans, doc.Span),
		SpanWork: doc.Span.value.Work,
		Progress: reader.dag(compile.Progress, doc.Progress),

		SpanRules: compile.PauseRules{MaxPause: doc.Span.value.MaxPause, MinRun: doc.Span.value.MinRun},
	}
	result.Classes, result.Machines = reader.classes(doc.Classes)
	if !doc.Start.found && !doc.End.found && !doc.Progress.found {
		reader.failf(0, `there is neither a "start" nor an "end" DAG; compile the calendar again`)
	}
	if reader.err == nil && doc.Format.value == plainFormat && doc.needsRatedFormat() {
		reader.failf(doc.Format.at, `version %q has no rates, options, pause rules or slopes; write %q`, plainFormat, ratedFormat)
	}
	if reader.err != nil {
		return nil, reader.err
	}
	// This is no error, since a DAG that was edited is a formulation worth comparing.
	if err := result.CheckDAGs(); err != nil {
		result.Warnings = append(result.Warnings, err.Error()+"; if that is not meant, compile the calendar again")
	}
	return result, nil
}

// A jsonReader keeps the first fault that it finds.
type jsonReader struct {
	file *source.File
	err  error
}

func (r *jsonReader) failf(at int64, format string, args ...any) {
	if r.err == nil {
		r.err = r.file.ErrorAfter(at, fmt.Sprintf(format, args...))
	}
}

func (r *jsonReader) horizon(written placed[jsonInterval]) dag.Interval {
	h := written.value
	if h.Low == nil || h.Up == nil || *h.Low > *h.Up || *h.Low < -dag.MaxValue || *h.Up > dag.MaxValue {
		r.failf(written.at, `"horizon" must be an object such as {"low": 1, "up": 9}, with low not above up`)
		return dag.Interval{}
	}
	return dag.Interval{Low: *h.Low, Up: *h.Up}
}

func (r *jsonReader) clock(written placed[jsonTime]) *compile.Clock {
	if !written.found {
		return nil
	}
	clock, err := compile.ParseClock(written.value.From, written.value.Unit, written.value.Zone)
	if err != nil {
		r.failf(written.at, "time: %v", err)
	}
	return clock
}

func (r *jsonReader) dag(relation compile.Relation, written placed[jsonDAG]) *dag.DAG {
	if !written.found {
		return nil
	}
	w := written.value
	if w.Variables == nil || !w.Root.found || !w.Terminal.found {
		r.failf(written.at, `the %v DAG needs "variables", "root", "terminal" and "nodes"; add what is missing`, relation)
	}
	indexes := r.index(relation, w.Nodes)
	nodes := r.nodes(relation, w.Nodes, indexes)
	if r.err != nil {
		return nil
	}
	d, err := dag.New(*w.Variables, nodes)
	if err != nil {
		r.failInvalid(relation, written, err)
		return nil
	}
	root := *w.Nodes[d.Root()].value.ID
	if w.Root.value != root {
		r.failf(w.Root.at, "%v DAG: the root must be the node of layer 0; write %d", relation, root)
	}
	terminal := *w.Nodes[d.Terminal()].value.ID
	if w.Terminal.value != terminal {
		r.failf(w.Terminal.at, "%v DAG: the terminal must be the node of layer 3; write %d", relation, terminal)
	}
	return d
}

// failInvalid restates an error of package dag with the file's own ids and places.
func (r *jsonReader) failInvalid(relation compile.Relation, written placed[jsonDAG], err error) {
	invalid, ok := errors.AsType[*dag.InvalidError](err)
	if !ok || invalid.Node < 0 {
		r.failf(written.at, "%v DAG: %v", relation, err)
		return
	}
	node := written.value.Nodes[invalid.Node]
	if invalid.Arc < 0 {
		r.failf(node.at, "%v DAG, node %d: %s", relation, *node.value.ID, invalid.Reason)
		return
	}
	r.failArc(relation, node, invalid.Arc, invalid.Reason)
}

func (r *jsonReader) failArc(relation compile.Relation, node placed[jsonNode], arc int, reason string) {
	r.failf(node.at, "%v DAG, node %d, arc %d: %s", relation, *node.value.ID, arc+1, reason)
}

// index returns the position of each node by its id.
func (r *jsonReader) index(relation compile.Relation, written []placed[jsonNode]) map[int64]int {
	indexes := make(map[int64]int, len(written))
	for i, node := range written {
		if node.value.ID == nil || node.value.Layer == nil || node.value.Arcs == nil {
			r.failf(node.at, `%v DAG: a node needs "id", "layer" and "arcs"; add what is missing`, relation)
			break
		}
		id := *node.value.ID
		_, used := indexes[id]
		if used {
			r.failf(node.at, "%v DAG: node id %d is used twice; give each node its own id", relation, id)
		}
		indexes[id] = i
	}
	return indexes
}

func (r *jsonReader) nodes(relation compile.Relation, written []placed[jsonNode], indexes map[int64]int) []dag.Node {
	nodes := make([]dag.Node, len(written))
	for i, node := range written {
		if r.err != nil {
			return nil
		}
		nodes[i].Layer = *node.value.Layer
		for k, a := range node.value.Arcs {
			arc, err := a.resolve(indexes)
			if err != nil {
				r.failArc(relation, node, k, err.Error())
			}
			nodes[i].Arcs = append(nodes[i].Arcs, arc)
		}
	}
	return nodes
}

// resolve turns the id of the arc's target into its position.
func (a jsonArc) resolve(indexes map[int64]int) (dag.Arc, error) {
	if a.Low == nil || a.Up == nil || a.To == nil {
		return dag.Arc{}, errors.New(`it needs "low", "up" and "to"; add what is missing`)
	}
	to, exists := indexes[*a.To]
	if !exists {
		return dag.Arc{}, fmt.Errorf("it leads to node %d, which does not exist; use the id of a node in the next layer", *a.To)
	}
	arc := dag.Arc{Interval: dag.Interval{Low: *a.Low, Up: *a.Up}, To: to}
	if a.Offset != nil {
		arc.Offset = *a.Offset
		arc.HasOffset = true
	}
	if a.Slope != nil {
		arc.Slope = *a.Slope
		arc.HasSlope = true
	}
	return arc, nil
}
