// Package dot draws the DAGs for Graphviz.
package dot

import (
	"fmt"
	"strings"

	"github.com/emicklei/dot"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

const (
	// MaxGraphNodes bounds a Graphviz file. dot would need days to lay out more.
	MaxGraphNodes = 200_000
	// readableNodes is about where a picture stops being of use.
	readableNodes = 2_000
)

// Target describes the format.
var Target = base.Target{
	Name:       "dot",
	Extensions: []string{".dot", ".gv"},
	TakesSpan:  true,
	Write:      write,
}

func write(j *base.Job) error {
	nodes := 0
	for _, r := range j.Selected() {
		nodes += r.NumNodes()
	}
	const remedy = "draw less with --horizon or --machines, or share nodes with --reduce"
	if nodes > MaxGraphNodes {
		return fmt.Errorf("the graph would have %d nodes, and the limit is 200,000; %s", nodes, remedy)
	}
	if nodes > readableNodes {
		j.Warnf("the graph has %d nodes, which is hard to read; %s", nodes, remedy)
	}
	graph := dot.NewGraph(dot.Directed).ID("calendar")
	graph.Attrs("fontname", dotFont, "nodesep", "0.3", "ranksep", "0.45")
	graph.NodeInitializer(func(n dot.Node) { n.Attr("fontname", dotFont) })
	if j.Clock != nil {
		graph.Attr("label", dotLabel(j.Clock.String()))
	}
	for i, r := range j.Selected() {
		drawDAG(j, graph.Subgraph(fmt.Sprint(i), dot.ClusterOption{}), r)
	}
	for _, line := range j.Header() {
		j.Printf("// %s\n", line)
	}
	graph.Write(j.Out)
	return nil
}

const dotFont = "Helvetica"

var (
	bandColours = [3]string{"#fdf0d5", "#dcecf7", "#e1f2dd"}
	bandNames   = map[compile.Relation][3]string{
		compile.Starts: {"machine", "virtual start", "real start"},
		compile.Ends:   {"machine", "virtual end", "real end"},
		compile.Spans:  {"machine", "real start", "real end"},
	}
)

func drawDAG(j *base.Job, frame *dot.Graph, r base.Relation) {
	title := r.Name() + " DAG"
	if r.Kind == compile.Spans {
		title += fmt.Sprint(" for work ", j.SpanWork)
	}
	frame.Attrs("label", title, "color", "white", "fontname", dotFont, "fontsize", "16")

	// A band's name is a node, since dot keeps labels and arcs clear of nodes only.
	var bands [3]*dot.Graph
	var names [3]dot.Node
	for layer := range bands {
		bands[layer] = frame.Subgraph(fmt.Sprint(layer), dot.ClusterOption{})
		bands[layer].Attrs("label", "", "style", "filled,rounded", "color", bandColours[layer])
		names[layer] = bands[layer].Node("band").Attr("shape", "plaintext").Attr("label", dotLabel(strings.Fields(bandNames[r.Kind][layer])...))
		if layer > 0 {
			frame.Edge(names[layer-1], names[layer]).Attr("style", "invis")
		}
	}
	nodes := make([]dot.Node, r.NumNodes())
	for i := range nodes {
		key := fmt.Sprintf("node %06d", i) // the library sorts by key
		if layer := r.Layer(i); layer < len(bands) {
			nodes[i] = bands[layer].Node(key).Attr("label", dotLabel(r.Variables()[layer]))
		} else {
			nodes[i] = frame.Node(key).Label("true")
		}
		nodes[i].Attrs("shape", "circle", "style", "filled", "fillcolor", "white", "margin", "0.02")
	}
	for i, node := range nodes {
		for arc := range r.Arcs(i) {
			frame.Edge(node, nodes[arc.To]).Attrs("label", dotLabel(arcLines(j, r, i, arc)...), "fontname", dotFont, "fontsize", "11", "arrowsize", "0.7")
		}
	}
}

func arcLines(j *base.Job, r base.Relation, from int, arc dag.Arc) []string {
	lines := []string{arc.String()}
	switch {
	case arc.HasOffset && arc.Offset < 0:
		lines = append(lines, fmt.Sprintf("%s = %s - %d", r.Third, r.Second, -arc.Offset))
	case arc.HasOffset:
		lines = append(lines, fmt.Sprintf("%s = %s + %d", r.Third, r.Second, arc.Offset))
	case from == r.Root():
		lines = append(lines, machineNames(j, arc.Interval)...)
	}
	return lines
}

// machineNames returns the first few names; the header has them all.
func machineNames(j *base.Job, ids dag.Interval) (names []string) {
	const most, longest = 6, 60
	for id := ids.Low; id <= ids.Up; id++ {
		switch machine, found := j.Machine(id); {
		case !found:
			return names
		case machine.Name == "":
		case len(names) == most:
			return append(names, "…")
		default:
			names = append(names, base.Shorten(machine.Name, longest))
		}
	}
	return names
}

// Graphviz reads escapes and HTML entities in a label, and the library's own
// quoting is Go's, which garbles characters that it takes for unprintable.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotLabel(lines ...string) dot.Literal {
	for i, line := range lines {
		lines[i] = dotEscaper.Replace(base.Printable(line))
	}
	return dot.Literal(`"` + strings.Join(lines, `\n`) + `"`)
}
