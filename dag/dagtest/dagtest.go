// Package dagtest lets a test assert that a formulation admits the same tuples as a
// DAG. A failure names the smallest tuple on which the two differ.
package dagtest

import (
	"fmt"
	"slices"

	"github.com/caldag/caldag/dag"
)

// T is the part of [testing.TB] that the assertions use.
type T interface {
	Helper()
	Errorf(format string, args ...any)
}

// Equivalent fails the test unless want and got admit the same tuples, and reports
// whether they do. Its cost follows their arcs, however many tuples they hold.
func Equivalent(t T, want, got *dag.DAG) bool {
	t.Helper()
	if !isBuilt(t, want) || !isBuilt(t, got) {
		return false
	}
	witness := dag.Compare(want, got)
	switch {
	case witness == nil:
		return true
	case witness.InA:
		t.Errorf("the DAGs differ: want admits %s, and got does not", describe(want, witness.Tuple))
	default:
		t.Errorf("the DAGs differ: got admits %s, and want does not", describe(want, witness.Tuple))
	}
	return false
}

// isBuilt keeps a DAG that was never made from passing as an empty one.
func isBuilt(t T, d *dag.DAG) bool {
	t.Helper()
	if d.NumNodes() == 0 {
		t.Errorf("dagtest: a DAG is nil, or has no nodes")
		return false
	}
	return true
}

// MaxCalls bounds the tuples that one assertion tries.
const MaxCalls = 100_000_000

// MatchesHorizon fails the test unless admits is true for the tuples of a start or
// an end DAG and for no others, and reports whether it is. The machines and the
// horizon are the calendar's: the Classes and the Horizon of a compile.Result.
//
// It tries every machine at every real date of the horizon, available or not. The
// virtual dates reach from a horizon's length below the lowest right one to just
// past the horizon. For a long horizon use [MatchesFunction], or try a part of it
// with d.Restrict(part) and part.
func MatchesHorizon(t T, d *dag.DAG, machines []dag.Interval, horizon dag.Interval, admits func(m, v, r int64) bool) bool {
	t.Helper()
	machines = dag.Merge(slices.Clone(machines))
	reduced := d.Reduce()
	if !isBuilt(t, d) || !isCovered(t, reduced, machines, horizon) {
		return false
	}
	right := bounds(reduced)[1]
	plausible := dag.Interval{Low: min(right.Low, horizon.Low), Up: max(right.Up, horizon.Up)}
	virtual := dag.Interval{Low: plausible.Shift(-horizon.Len()).Low, Up: plausible.Shift(1).Up}
	boxes := make([][3]dag.Interval, len(machines))
	for i, ids := range machines {
		boxes[i] = [3]dag.Interval{ids, virtual, horizon}
	}
	return matchesBoxes(t, d, boxes, admits)
}

// isCovered fails the test unless all of a reduced DAG lies on the machines and in the horizon.
func isCovered(t T, reduced *dag.DAG, machines []dag.Interval, horizon dag.Interval) bool {
	t.Helper()
	covered := dag.Compare(reduced, reduced.Restrict(horizon)) == nil
	for key := range reduced.Arcs(reduced.Root()) {
		covered = covered && len(dag.Complement(machines, key.Interval)) == 0
	}
	if !covered {
		t.Errorf("dagtest: the DAG has tuples beyond the machines %v or the horizon %v; give those of its calendar", machines, horizon)
	}
	return covered
}

// Matches is like [MatchesHorizon] on the smallest box around d, with one more value
// on each side of the second variable. A DAG does not know its horizon, so that box
// leaves out a stop at either edge and a machine that never works: a function that
// ignores them passes. For a calendar, use MatchesHorizon.
func Matches(t T, d *dag.DAG, admits func(m, v, r int64) bool) bool {
	t.Helper()
	if d.Count().Sign() == 0 {
		t.Errorf("dagtest: the DAG is nil or empty, so it gives no box to try; use MatchesWithin or MatchesHorizon")
		return false
	}
	box := bounds(d.Reduce())
	// Mistakes put a virtual date anywhere up to its real one.
	box[1] = dag.Interval{Low: min(box[1].Low, box[2].Low) - 1, Up: max(box[1].Up, box[2].Up) + 1}
	return MatchesWithin(t, d, box, admits)
}

// MatchesWithin is like [MatchesHorizon] for any DAG, on the tuples of a given box.
// It fails the test if the box is empty, or holds more than [MaxCalls] tuples.
func MatchesWithin(t T, d *dag.DAG, box [3]dag.Interval, admits func(m, v, r int64) bool) bool {
	t.Helper()
	return isBuilt(t, d) && matchesBoxes(t, d, [][3]dag.Interval{box}, admits)
}

func matchesBoxes(t T, d *dag.DAG, boxes [][3]dag.Interval, admits func(m, v, r int64) bool) bool {
	t.Helper()
	if admits == nil {
		t.Errorf("dagtest: the function is nil")
		return false
	}
	calls := 0.0
	for _, box := range boxes {
		calls += volume(box)
	}
	if calls == 0 || calls > MaxCalls {
		t.Errorf("dagtest: the box %v holds %.3g tuples; give one of 1 to %d, or use MatchesFunction", boxes, calls, MaxCalls)
		return false
	}
	for _, box := range boxes {
		tuple, differ := firstMismatch(d, box, admits)
		if !differ {
			continue
		}
		if d.Contains(tuple[0], tuple[1], tuple[2]) {
			t.Errorf("the function refuses %s, which the DAG admits", describe(d, tuple))
		} else {
			t.Errorf("the function admits %s, which the DAG refuses", describe(d, tuple))
		}
		return false
	}
	return true
}

func volume(box [3]dag.Interval) float64 {
	tuples := 1.0
	for _, side := range box {
		if side.Low > side.Up {
			return 0
		}
		// Unlike Len, this does not stop at the largest int64.
		distance := uint64(side.Up) - uint64(side.Low)
		tuples *= float64(distance) + 1
	}
	return tuples
}

func firstMismatch(d *dag.DAG, box [3]dag.Interval, admits func(m, v, r int64) bool) (tuple dag.Tuple, found bool) {
	for i := range box[0].Len() {
		m := box[0].Low + i
		for j := range box[1].Len() {
			v := box[1].Low + j
			for k := range box[2].Len() {
				r := box[2].Low + k
				if admits(m, v, r) != d.Contains(m, v, r) {
					return dag.Tuple{m, v, r}, true
				}
			}
		}
	}
	return dag.Tuple{}, false
}

// bounds returns the lowest and highest label of each layer.
func bounds(d *dag.DAG) (box [3]dag.Interval) {
	for layer := range box {
		box[layer] = dag.Interval{Low: dag.MaxValue, Up: -dag.MaxValue}
	}
	for node := range d.NumNodes() {
		for arc := range d.Arcs(node) {
			side := &box[d.Layer(node)]
			side.Low = min(side.Low, arc.Low)
			side.Up = max(side.Up, arc.Up)
		}
	}
	return box
}

func describe(d *dag.DAG, tuple dag.Tuple) string {
	names := d.Variables()
	return fmt.Sprintf("%s=%d %s=%d %s=%d", names[0], tuple[0], names[1], tuple[1], names[2], tuple[2])
}
