package main

import (
	"fmt"
	"io"
	"slices"
)

// A comparison is the first model against one other, on a group of problems.
type comparison struct {
	group, rival string
	ratios       []float64 // where both have a schedule
	better, same int
	worse        int
}

const everyGroup = "all"

// printRatios compares the first model with each of the others, group by group.
func printRatios(out io.Writer, entries []entry) {
	var byGroup, overall []*comparison
	var ours entry
	for _, e := range entries {
		if e.model.name == entries[0].model.name {
			ours = e
		} else if e.problem == ours.problem && !e.refused && !ours.refused {
			comparisonIn(&byGroup, e.problem.group, e.model.name).add(ours, e)
			comparisonIn(&overall, everyGroup, e.model.name).add(ours, e)
		}
	}
	if len(byGroup) == 0 {
		return
	}
	fmt.Fprintf(out, "\nThe cost of %s over each other model's, as a geometric mean. So that zero counts, both costs get 60 more\n", entries[0].model.name)
	fmt.Fprint(out, "where they are minutes of an order book, and else 1 more. A run with no schedule loses, and is in no mean.\n\n")
	fmt.Fprint(out, "| group | against | ratio | of | better | same | worse |\n|---|---|--:|--:|--:|--:|--:|\n")
	for _, c := range append(byGroup, overall...) {
		fmt.Fprintf(out, "| %s | %s | %s | %d | %d | %d | %d |\n",
			c.group, c.rival, known("%.3f", geometricMean(c.ratios)), len(c.ratios), c.better, c.same, c.worse)
	}
}

func comparisonIn(list *[]*comparison, group, rival string) *comparison {
	i := slices.IndexFunc(*list, func(c *comparison) bool { return c.group == group && c.rival == rival })
	if i >= 0 {
		return (*list)[i]
	}
	added := &comparison{group: group, rival: rival}
	*list = append(*list, added)
	return added
}

func (c *comparison) add(ours, theirs entry) {
	if ours.scheduled && theirs.scheduled {
		shift := ours.problem.shift
		c.ratios = append(c.ratios, float64(ours.objective+shift)/float64(theirs.objective+shift))
	}
	switch {
	case ours.beats(theirs):
		c.better++
	case theirs.beats(ours):
		c.worse++
	default:
		c.same++
	}
}

func (e entry) beats(other entry) bool {
	return e.scheduled && (!other.scheduled || e.objective < other.objective)
}
