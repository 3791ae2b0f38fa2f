package compiled

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// A placed value knows where it stands in the file, and whether it does.
type placed[T any] struct {
	value T
	at    int64
	found bool
}

func (p *placed[T]) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	p.at, p.found = decoder.InputOffset(), decoder.PeekKind() != 'n'
	return json.UnmarshalDecode(decoder, &p.value)
}

type jsonDocument struct {
	Schema  string               `json:"$schema"`
	Format  string               `json:"format"`
	Horizon placed[jsonInterval] `json:"horizon"`
	Time    placed[jsonTime]     `json:"time"`
	Classes placed[[]jsonClass]  `json:"classes"`
	Start   placed[jsonDAG]      `json:"start"`
	End     placed[jsonDAG]      `json:"end"`
	Span    placed[jsonDAG]      `json:"span"`
}

type jsonInterval struct {
	Low *int64 `json:"low"`
	Up  *int64 `json:"up"`
}

type jsonTime struct {
	From string `json:"from"`
	Unit string `json:"unit"`
	Zone string `json:"zone"`
}

type jsonClass struct {
	jsonInterval
	Periods  [][2]int64 `json:"periods"`
	Machines []struct {
		ID           int64      `json:"id"`
		Name         string     `json:"name"`
		NonCrossable [][2]int64 `json:"noncrossable"`
	} `json:"machines"`
}

type jsonDAG struct {
	Work      int64              `json:"work"`
	Variables *[3]string         `json:"variables"`
	Root      placed[int64]      `json:"root"`
	Terminal  placed[int64]      `json:"terminal"`
	Nodes     []placed[jsonNode] `json:"nodes"`
}

type jsonNode struct {
	ID    *int64 `json:"id"`
	Layer *int   `json:"layer"`
	Arcs  []struct {
		jsonInterval
		Offset *int64 `json:"offset"`
		To     *int64 `json:"to"`
	} `json:"arcs"`
}

// Read reads what the target writes. The error is a [*source.Error].
func Read(file *source.File) (*compile.Result, error) {
	// The version comes first, since another one may have other keys.
	var version struct {
		Format placed[string] `json:"format"`
	}
	if err := unmarshal(file, &version); err != nil {
		return nil, err
	}
	if version.Format.value != jsonFormat {
		return nil, file.ErrorAfter(version.Format.at, fmt.Sprintf(
			`unknown format version %.40q; this caldag reads "format": %q, so upgrade it or compile the calendar again`, version.Format.value, jsonFormat))
	}
	var doc jsonDocument
	if err := unmarshal(file, &doc, json.RejectUnknownMembers(true)); err != nil {
		return nil, err
	}
	reader := jsonReader{file: file}
	result := &compile.Result{
		Horizon: reader.horizon(doc.Horizon), Clock: reader.clock(doc.Time), SpanWork: doc.Span.value.Work,
		Start: reader.dag("start", doc.Start), End: reader.dag("end", doc.End), Span: reader.dag("span", doc.Span),
	}
	result.Classes, result.Machines = reader.classes(doc.Classes)
	if !doc.Start.found && !doc.End.found {
		reader.failf(0, `there is neither a "start" nor an "end" DAG; compile the calendar again`)
	}
	if reader.err != nil {
		return nil, reader.err
	}
	return result, nil
}

func unmarshal(file *source.File, into any, options ...json.Options) error {
	err := json.Unmarshal(file.Text, into, options...)
	if _, broken := errors.AsType[*jsontext.SyntacticError](err); broken {
		return file.JSONError(err)
	}
	misfit, ok := errors.AsType[*json.SemanticError](err)
	switch {
	case !ok:
		return err
	case errors.Is(err, json.ErrUnknownName):
		return file.ErrorAfter(misfit.ByteOffset, fmt.Sprintf("unknown key %.40q; remove it, or compile the calendar again", misfit.JSONPointer.LastToken()))
	}
	form := "a whole number"
	if misfit.GoType != nil {
		forms := map[reflect.Kind]string{reflect.Struct: "an object", reflect.Slice: "a list", reflect.String: "text", reflect.Array: "a list of fixed length"}
		form = cmp.Or(forms[misfit.GoType.Kind()], form)
	}
	return file.ErrorAfter(misfit.ByteOffset, fmt.Sprintf("%.80s must be %s; correct it, or compile the calendar again",
		cmp.Or(string(misfit.JSONPointer), "the document"), form))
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

func (r *jsonReader) classes(written placed[[]jsonClass]) (classes []dag.Interval, timetables []compile.Timetable) {
	for i, class := range written.value {
		ordered := class.Low != nil && class.Up != nil && len(class.Machines) > 0 && *class.Up-*class.Low+1 == int64(len(class.Machines)) &&
			(i == 0 || *class.Low > classes[i-1].Up)
		shared := r.timetable(written.at, class.Periods)
		for k, machine := range class.Machines {
			ordered = ordered && machine.ID == *class.Low+int64(k)
			shared.ID, shared.Name, shared.NonCrossable = machine.ID, machine.Name, r.timetable(written.at, machine.NonCrossable).Crossable
			timetables = append(timetables, shared)
		}
		if !ordered {
			r.failf(written.at, `class %d must follow the one before it, and list its "machines" from "low" to "up"; compile the calendar again`, i+1)
			return nil, nil
		}
		classes = append(classes, dag.Interval{Low: *class.Low, Up: *class.Up})
	}
	return classes, timetables
}

func (r *jsonReader) timetable(at int64, pairs [][2]int64) compile.Timetable {
	var machine compile.Machine
	for _, pair := range pairs {
		if pair[0] > pair[1] || pair[0] < -compile.MaxValue || pair[1] > compile.MaxValue {
			r.failf(at, "the period %v must lie within ±10^15, with low not above up", pair)
		}
		machine.Periods = append(machine.Periods, compile.Period{Low: pair[0], Up: pair[1]})
	}
	return machine.Timetable()
}

func (r *jsonReader) dag(name string, written placed[jsonDAG]) *dag.DAG {
	w := written.value
	if written.found && (w.Variables == nil || !w.Root.found || !w.Terminal.found) {
		r.failf(written.at, `the %s DAG needs "variables", "root", "terminal" and "nodes"; add what is missing`, name)
	}
	indexes := r.index(name, w.Nodes)
	nodes := r.nodes(name, w.Nodes, indexes)
	if !written.found || r.err != nil {
		return nil
	}
	d, err := dag.New(*w.Variables, nodes)
	switch invalid, _ := errors.AsType[*dag.InvalidError](err); {
	case invalid != nil && invalid.Arc >= 0:
		r.failf(w.Nodes[invalid.Node].at, "%s DAG, node %d, arc %d: %s", name, *w.Nodes[invalid.Node].value.ID, invalid.Arc+1, invalid.Reason)
	case invalid != nil && invalid.Node >= 0:
		r.failf(w.Nodes[invalid.Node].at, "%s DAG, node %d: %s", name, *w.Nodes[invalid.Node].value.ID, invalid.Reason)
	case err != nil:
		r.failf(written.at, "%s DAG: %v", name, err)
	case w.Root.value != *w.Nodes[d.Root()].value.ID:
		r.failf(w.Root.at, "%s DAG: the root must be the node of layer 0; write %d", name, *w.Nodes[d.Root()].value.ID)
	case w.Terminal.value != *w.Nodes[d.Terminal()].value.ID:
		r.failf(w.Terminal.at, "%s DAG: the terminal must be the node of layer 3; write %d", name, *w.Nodes[d.Terminal()].value.ID)
	}
	return d
}

// index returns the position of each node by its id.
func (r *jsonReader) index(name string, written []placed[jsonNode]) map[int64]int {
	indexes := make(map[int64]int, len(written))
	for i, node := range written {
		if node.value.ID == nil || node.value.Layer == nil || node.value.Arcs == nil {
			r.failf(node.at, `%s DAG: a node needs "id", "layer" and "arcs"; add what is missing`, name)
			break
		}
		if _, used := indexes[*node.value.ID]; used {
			r.failf(node.at, "%s DAG: node id %d is used twice; give each node its own id", name, *node.value.ID)
		}
		indexes[*node.value.ID] = i
	}
	return indexes
}

func (r *jsonReader) nodes(name string, written []placed[jsonNode], indexes map[int64]int) []dag.Node {
	nodes := make([]dag.Node, len(written))
	for i := 0; i < len(nodes) && r.err == nil; i++ {
		node := written[i].value
		nodes[i].Layer = *node.Layer
		for k, a := range node.Arcs {
			if a.Low == nil || a.Up == nil || a.To == nil {
				r.failf(written[i].at, `%s DAG, node %d, arc %d: it needs "low", "up" and "to"; add what is missing`, name, *node.ID, k+1)
				break
			}
			to, exists := indexes[*a.To]
			if !exists {
				r.failf(written[i].at, "%s DAG, node %d, arc %d: it leads to node %d, which does not exist; use the id of a node in the next layer",
					name, *node.ID, k+1, *a.To)
			}
			arc := dag.Arc{Interval: dag.Interval{Low: *a.Low, Up: *a.Up}, To: to}
			if a.Offset != nil {
				arc.Offset, arc.HasOffset = *a.Offset, true
			}
			nodes[i].Arcs = append(nodes[i].Arcs, arc)
		}
	}
	return nodes
}
