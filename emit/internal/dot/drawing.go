package dot

import (
	"fmt"
	"strings"

	"github.com/emicklei/dot"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit/internal/base"
)

const dotFont = "Helvetica"

const layers = 3

var (
	bandColours = [layers]string{"#fdf0d5", "#dcecf7", "#e1f2dd"}
	bandNames   = map[compile.Relation][layers]string{
		compile.Starts:   {"machine", "virtual start", "real start"},
		compile.Ends:     {"machine", "virtual end", "real end"},
		compile.Spans:    {"machine", "real start", "real end"},
		compile.Progress: {"machine", "real date", "progress"},
	}
)

// A drawing is one DAG's part of the graph.
type drawing struct {
	base.Relation
	frame *dot.Graph
	bands [layers]*dot.Graph
	names [layers]dot.Node // of the bands
	nodes []dot.Node
	edges [][]edge // by the node that they leave
}

type edge struct {
	dot.Edge
	to    int
	lines []string
}

func newDrawing(j *base.Job, frame *dot.Graph, r base.Relation) *drawing {
	title := r.Name() + " DAG"
	if r.Kind == compile.Spans {
		title += " for " + j.DescribeSpan()
	}
	frame.Attrs("label", title, "color", "white", "fontname", dotFont, "fontsize", "16")
	d := &drawing{Relation: r, frame: frame}
	d.addBands()
	d.addNodes()
	d.addEdges(j)
	return d
}

// A band's name is a node, since dot keeps labels and arcs clear of nodes only.
func (d *drawing) addBands() {
	for layer := range layers {
		d.bands[layer] = d.frame.Subgraph(fmt.Sprint(layer), dot.ClusterOption{})
		d.bands[layer].Attrs("label", "", "style", "filled,rounded", "color", bandColours[layer])
		words := strings.Fields(bandNames[d.Kind][layer])
		d.names[layer] = d.bands[layer].Node("band").Attr("shape", "plaintext").Attr("label", dotLabel(words...))
	}
}

// stackBands has dot draw the bands from the top down, as the catalog does.
func (d *drawing) stackBands() {
	for layer := 1; layer < layers; layer++ {
		d.frame.Edge(d.names[layer-1], d.names[layer]).Attr("style", "invis")
	}
}

func (d *drawing) addNodes() {
	d.nodes = make([]dot.Node, d.NumNodes())
	for i := range d.nodes {
		key := fmt.Sprintf("node %06d", i) // the library sorts by key
		layer := d.Layer(i)
		if layer < layers {
			d.nodes[i] = d.bands[layer].Node(key).Attr("label", dotLabel(d.Variables()[layer]))
		} else {
			d.nodes[i] = d.frame.Node(key).Label("true")
		}
		d.nodes[i].Attrs("shape", "circle", "style", "filled", "fillcolor", "white", "margin", "0.02")
	}
}

func (d *drawing) addEdges(j *base.Job) {
	d.edges = make([][]edge, len(d.nodes))
	for i, node := range d.nodes {
		for arc := range d.Arcs(i) {
			e := edge{Edge: d.frame.Edge(node, d.nodes[arc.To]), to: arc.To, lines: arcLines(j, d.Relation, d.Layer(i), arc)}
			e.Attrs("label", dotLabel(e.lines...), "fontname", dotFont, "fontsize", "11", "arrowsize", "0.7")
			d.edges[i] = append(d.edges[i], e)
		}
	}
}

// isWide reports whether the paths, side by side, would take more than half of a
// wide screen. The other half is for the second DAG.
func (d *drawing) isWide() bool {
	const widest, gap = 9 * 72, 22
	var widths [layers]int
	for i, edges := range d.edges {
		for _, e := range edges {
			widths[d.Layer(i)] += e.width() + gap
		}
	}
	return max(widths[0], widths[1], widths[2]) > widest
}
