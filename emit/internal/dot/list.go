package dot

import (
	"fmt"

	"github.com/emicklei/dot"
)

// A DAG with many paths is drawn like an indented list: the layers from left to right,
// and a path to a row, in order. dot's own layout takes minutes over thousands of
// paths, and lets labels drift from their nodes. So the file gives every position,
// and asks for the engine that keeps them.

// Lengths in points.
const (
	radius      = 18
	arrowLength = 7
	bandRadius  = 32
	padding     = 14
	lineHeight  = 13
	titleHeight = 30
	namesHeight = 44
)

// A point counts downwards, and Graphviz upwards.
type point struct{ x, y int }

func (p point) String() string { return fmt.Sprintf("%d,%d", p.x, -p.y) }

// A list places the drawings below each other, with the same columns.
type list struct {
	columns [layers + 1]int // the middle of each layer's nodes
	bottom  int

	*drawing                 // the one being placed
	places    map[int]point  // of its nodes
	reachedBy map[int]string // the interval of the first arc to each
}

func layOutAsList(graph *dot.Graph, drawings []*drawing) {
	l := &list{bottom: titleHeight}
	l.columns[0] = bandRadius + padding
	for layer := range layers {
		l.columns[layer+1] = l.columns[layer] + labelWidth(drawings, layer) + 2*(bandRadius+padding)
	}
	for _, d := range drawings {
		l.add(d)
	}
	graph.Attrs("layout", "nop2", "rankdir", "LR", "bb", box(point{}, point{x: l.right(), y: l.bottom}))
	graph.Attr("lp", point{x: l.right() / 2, y: titleHeight / 2}.String())
}

func labelWidth(drawings []*drawing, layer int) int {
	widest := 0
	for _, d := range drawings {
		for node, edges := range d.edges {
			for _, e := range edges {
				if d.Layer(node) == layer {
					widest = max(widest, e.width())
				}
			}
		}
	}
	return widest
}

func (l *list) right() int { return l.columns[layers] + bandRadius + padding }

func box(topLeft, bottomRight point) string {
	return fmt.Sprintf("%d,%d,%d,%d", topLeft.x, -bottomRight.y, bottomRight.x, -topLeft.y)
}

func (l *list) add(d *drawing) {
	l.drawing = d
	l.places = map[int]point{}
	l.reachedBy = map[int]string{}
	top := l.bottom
	bandTop := top + titleHeight
	l.bottom = bandTop + namesHeight
	l.addRow(l.edges[l.Root()])
	l.placeNode(l.Terminal(), l.bottom)
	l.placeTree(l.Root(), l.bottom)
	l.bottom += radius + padding

	for layer, band := range l.bands {
		x := l.columns[layer]
		band.Attr("bb", box(point{x: x - bandRadius, y: bandTop}, point{x: x + bandRadius, y: l.bottom}))
		l.names[layer].Attr("pos", point{x: x, y: bandTop + namesHeight/2}.String())
	}
	l.bottom += padding
	l.frame.Attr("bb", box(point{y: top}, point{x: l.right(), y: l.bottom}))
	l.frame.Attr("lp", point{x: l.right() / 2, y: top + titleHeight/2}.String())
}

// addRow moves down far enough for the labels of a row that begins with the first of
// some arcs.
func (l *list) addRow(edges []edge) {
	lines := 0
	for len(edges) > 0 {
		lines = max(lines, len(edges[0].lines))
		edges = l.edges[edges[0].to]
	}
	l.bottom += max(2*radius+6, lines*lineHeight+17)
}

func (l *list) placeNode(node, y int) {
	l.places[node] = point{x: l.columns[l.Layer(node)], y: y}
	l.nodes[node].Attr("pos", l.places[node].String())
}

// placeTree puts a node on the row at y, and its arcs on that row and those below.
func (l *list) placeTree(node, y int) {
	l.placeNode(node, y)
	for i, e := range l.edges[node] {
		if i > 0 {
			l.addRow(l.edges[node][i:])
		}
		row := l.bottom
		if _, placed := l.places[e.to]; !placed {
			l.reachedBy[e.to] = e.lines[0]
			l.placeTree(e.to, row)
		}
		l.placeEdge(e, l.places[node], row)
	}
}

// placeEdge leads an arc down to its row, along that under its label, and then up to
// its node if an earlier row has that.
func (l *list) placeEdge(e edge, from point, row int) {
	to := l.places[e.to]
	route := []point{{x: from.x + radius, y: row}}
	if row > from.y {
		route = []point{{x: from.x, y: from.y + radius}, {x: from.x, y: row}}
	}
	var tip point
	switch {
	case to.y == row:
		tip = point{x: to.x - radius, y: row}
		route = append(route, point{x: tip.x - arrowLength, y: row})
	case e.to == l.Terminal():
		tip = point{x: to.x, y: to.y + radius}
		route = append(route, point{x: to.x, y: row}, point{x: to.x, y: tip.y + arrowLength})
	default:
		lane := to.x - bandRadius - padding/2
		tip = point{x: to.x - radius + 3, y: to.y + 10}
		route = append(route, point{x: lane, y: row}, point{x: lane, y: tip.y}, point{x: tip.x - arrowLength, y: tip.y})
		l.repeatTarget(e, row)
	}
	e.Attr("pos", "e,"+tip.String()+" "+spline(route))
	e.Attr("lp", point{x: (from.x + to.x) / 2, y: row - len(e.lines)*lineHeight/2 - 3}.String())
}

// repeatTarget says in grey where an arc to a shared node goes on, since the lines to
// several such nodes run together.
func (l *list) repeatTarget(e edge, row int) {
	layer := l.Layer(e.to)
	lines := []string{"as for " + l.reachedBy[e.to], "above"}
	if layer == layers-1 && len(l.edges[e.to]) == 1 {
		next := l.edges[e.to][0].lines
		lines = []string{"as above:", next[min(1, len(next)-1)]}
	}
	at := point{x: (l.columns[layer] + l.columns[layer+1]) / 2, y: row - lineHeight}
	e.Attrs("headlabel", dotLabel(lines...), "head_lp", at.String(), "labelfontcolor", "#52606d")
}

// spline writes straight lines as the Bézier curves that Graphviz takes.
func spline(route []point) string {
	text := route[0].String()
	for i := 1; i < len(route); i++ {
		text += fmt.Sprintf(" %v %v %v", route[i-1], route[i], route[i])
	}
	return text
}
