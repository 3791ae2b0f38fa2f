// Package dot draws the DAGs for Graphviz.
package dot

import (
	"fmt"
	"slices"

	"github.com/emicklei/dot"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit/internal/base"
)

const (
	// MaxGraphNodes bounds a Graphviz file. Nobody could read more.
	MaxGraphNodes = 200_000
	// readableNodes is about where a picture stops being of use.
	readableNodes = 2_000
)

// Target describes the format.
var Target = base.Target{
	Name:          "dot",
	Extensions:    []string{".dot", ".gv"},
	TakesSpan:     true,
	TakesProgress: true,
	Write:         write,
}

func write(j *base.Job) error {
	nodes := 0
	for _, r := range j.Selected() {
		nodes += r.NumNodes()
	}
	const remedy = "draw a shorter horizon or fewer machines, or reduce the DAGs"
	if nodes > MaxGraphNodes {
		return fmt.Errorf("the graph would have %d nodes, and the limit is 200,000; %s", nodes, remedy)
	}
	if nodes > readableNodes {
		j.Warnf("the graph has %d nodes, which is hard to read; %s", nodes, remedy)
	}
	showsRates := func(r base.Relation) bool { return r.Kind == compile.Spans || r.Kind == compile.Progress }
	if !slices.ContainsFunc(j.Selected(), showsRates) {
		j.NoteRates("the progress DAG does")
	}
	j.NoteOptions()
	graph := dot.NewGraph(dot.Directed).ID("calendar")
	graph.Attrs("fontname", dotFont, "nodesep", "0.3", "ranksep", "0.45")
	graph.NodeInitializer(func(n dot.Node) { n.Attr("fontname", dotFont) })
	var drawings []*drawing
	for i, r := range j.Selected() {
		drawings = append(drawings, newDrawing(j, graph.Subgraph(fmt.Sprint(i), dot.ClusterOption{}), r))
	}
	if j.Clock != nil {
		graph.Attr("label", dotLabel(j.Clock.String()))
	}
	if slices.ContainsFunc(drawings, (*drawing).isWide) {
		layOutAsList(graph, drawings)
	} else {
		for _, d := range drawings {
			d.stackBands()
		}
	}
	for _, line := range j.Header() {
		j.Printf("// %s\n", line)
	}
	graph.Write(j.Out)
	return nil
}
