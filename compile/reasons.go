package compile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/dag"
)

// ReasonsFor returns the distinct names of the stops that meet some dates, in the
// order in which those stops begin. Its time follows their number.
func (t Timetable) ReasonsFor(dates dag.Interval) []string {
	if dates.Len() == 0 || len(t.Reasons) == 0 {
		return nil
	}
	index := t.reasons
	if index == nil || index.of != identify(t.Reasons) {
		index = indexReasons(t.Reasons)
	}
	var names []string
	seen := map[string]bool{"": true}
	index.visit(0, len(index.sorted), dates, func(name string) {
		if !seen[name] {
			seen[name] = true
			names = append(names, name)
		}
	})
	return names
}

// A reasonIndex is an interval tree laid out in a sorted list: the root of any part
// of the list is its middle. So one long stop does not slow the search for the rest.
type reasonIndex struct {
	of     sliceID[Reason]
	sorted []Reason // by Low
	reach  []int64  // the highest Up in the part of which each is the root
}

func indexReasons(reasons []Reason) *reasonIndex {
	if len(reasons) == 0 {
		return nil
	}
	index := &reasonIndex{of: identify(reasons), sorted: reasons, reach: make([]int64, len(reasons))}
	byLow := func(a, b Reason) int { return cmp.Compare(a.Low, b.Low) }
	if !slices.IsSortedFunc(reasons, byLow) {
		index.sorted = slices.Clone(reasons)
		slices.SortStableFunc(index.sorted, byLow)
	}
	index.fillReach(0, len(reasons))
	return index
}

// fillReach returns the highest Up in sorted[from:to].
func (x *reasonIndex) fillReach(from, to int) int64 {
	if from == to {
		return math.MinInt64
	}
	root := (from + to) / 2
	x.reach[root] = max(x.sorted[root].Up, x.fillReach(from, root), x.fillReach(root+1, to))
	return x.reach[root]
}

// visit passes on, in order, the names in sorted[from:to] whose stops meet dates.
func (x *reasonIndex) visit(from, to int, dates dag.Interval, found func(name string)) {
	root := (from + to) / 2
	if from == to || x.reach[root] < dates.Low || x.sorted[from].Low > dates.Up {
		return
	}
	x.visit(from, root, dates, found)
	reason := x.sorted[root]
	if dates.Intersect(dag.Interval{Low: reason.Low, Up: reason.Up}).Len() > 0 {
		found(reason.Name)
	}
	x.visit(root+1, to, dates, found)
}

// closedFor returns a clause such as ", closed for Easter Monday", or nothing if no
// stop on those dates has a name, and no option would free one of them.
func (t Timetable) closedFor(dates dag.Interval) string {
	var clause string
	if names := t.ReasonsFor(dates); len(names) > 0 {
		clause = ", closed for " + describeSome(names, oneLine)
	}
	options := t.optionsFreeing(dates)
	switch {
	case len(options) > 1:
		clause += fmt.Sprintf(", where %d options are not bought", len(options))
	case len(options) == 1 && options[0].Name != "":
		clause += fmt.Sprintf(", where the option %q is not bought", options[0].Name)
	case len(options) == 1:
		clause += fmt.Sprintf(", where the option %v is not bought", options[0].dates())
	}
	return clause
}

// oneLine quotes text that would break a line, or steer a terminal.
func oneLine(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsGraphic(r) }) {
		return strconv.Quote(text)
	}
	return text
}

// describeSome is like enumerate, but only counts the items after the third.
func describeSome[T any](items []T, describe func(T) string) string {
	const most = 3
	var shown []string
	for _, item := range items[:min(len(items), most)] {
		shown = append(shown, describe(item))
	}
	if len(items) > most {
		shown = append(shown, strconv.Itoa(len(items)-most)+" more")
	}
	return enumerate(shown)
}

// enumerate joins items as in "a, b and c". There is at least one.
func enumerate(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
