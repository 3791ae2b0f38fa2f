package dag

import "fmt"

// An InvalidError names the node and the arc that break an invariant.
type InvalidError struct {
	Node   int // index of the node, or -1 for the DAG as a whole
	Arc    int // index among the node's arcs, or -1 for the node as a whole
	Reason string
}

func (e *InvalidError) Error() string {
	switch {
	case e.Node < 0:
		return e.Reason
	case e.Arc < 0:
		return fmt.Sprintf("node %d: %s", e.Node, e.Reason)
	}
	return fmt.Sprintf("node %d, arc %d: %s", e.Node, e.Arc, e.Reason)
}

func invalidNode(node int, format string, args ...any) error {
	return invalidArc(node, -1, format, args...)
}

func invalidArc(node, arc int, format string, args ...any) error {
	return &InvalidError{Node: node, Arc: arc, Reason: fmt.Sprintf(format, args...)}
}

func inRange(value int64) bool { return -MaxValue <= value && value <= MaxValue }

// validate checks every invariant, and finds the root and the terminal.
func (d *DAG) validate() (err error) {
	d.root, err = d.onlyNode(rootLayer, "root")
	if err != nil {
		return err
	}
	d.terminal, err = d.onlyNode(terminalLayer, "terminal")
	if err != nil {
		return err
	}
	for node := range d.layers {
		arcs := d.out(int32(node))
		for i := range arcs {
			reason := d.fault(d.layers[node], arcs, i)
			if reason != "" {
				return &InvalidError{Node: node, Arc: i, Reason: reason}
			}
		}
	}
	return nil
}

func (d *DAG) onlyNode(layer uint8, role string) (int, error) {
	found := -1
	for node, l := range d.layers {
		if l != layer {
			continue
		}
		if found >= 0 {
			return 0, invalidNode(node, "it is a second node in layer %d, which holds only the %s", layer, role)
		}
		found = node
	}
	if found < 0 {
		return 0, invalidNode(-1, "there is no %s; add a node in layer %d", role, layer)
	}
	return found, nil
}

// misspelling says which of an arc's fields contradict each other, or do not fit.
func (a Arc) misspelling() string {
	switch {
	case !a.HasOffset && a.Offset != 0:
		return "it has an Offset, so set HasOffset too"
	case !a.HasSlope && a.Slope != 0:
		return "it has a Slope, so set HasSlope too"
	case a.HasSlope && !a.HasOffset:
		return "it has a slope, so it needs an offset too"
	case a.Slope < 0 || a.Slope > MaxSlope:
		return fmt.Sprintf("its slope is %d; use 0 to %d", a.Slope, MaxSlope)
	}
	return ""
}

// fault says what is wrong with arcs[i] of a node in the given layer.
func (d *DAG) fault(layer uint8, arcs []arc, i int) string {
	a := &arcs[i]
	target := d.layers[a.to]
	switch {
	case layer == terminalLayer:
		return "it leaves the terminal, which may form a cycle; the terminal has no arcs"
	case target <= layer:
		return fmt.Sprintf("it leads from layer %d back to layer %d, which may form a cycle; every arc descends one layer", layer, target)
	case target > layer+1:
		return fmt.Sprintf("it skips from layer %d to layer %d; every arc descends one layer", layer, target)
	case a.hasOffset && layer != leafLayer:
		return fmt.Sprintf("it has an offset in layer %d; only arcs of layer 2 take one", layer)
	case a.hasSlope && len(arcs) > 1:
		return "it has a slope, so it must be the only arc of its node"
	case !inRange(a.Low) || !inRange(a.Up) || !inRange(a.offset):
		return "it has a value beyond ±2^60"
	case a.Low > a.Up:
		return fmt.Sprintf("its interval %v is empty; low must not be above up", a.Interval)
	case i > 0 && a.Up < arcs[i-1].Low:
		return fmt.Sprintf("%v comes after %v; sort a node's arcs in ascending order", a.Interval, arcs[i-1].Interval)
	case i > 0 && a.Low <= arcs[i-1].Up:
		return fmt.Sprintf("%v overlaps %v; a node's arcs must be disjoint", a.Interval, arcs[i-1].Interval)
	}
	return ""
}
