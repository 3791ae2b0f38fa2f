package ics

import (
	"fmt"
	"slices"
)

// A note tells what was skipped or assumed on a line.
type note struct {
	line   int
	format string // which also tells its kind
	text   string
	more   int // others of the kind
}

// notes keeps the first note of each kind, since a program repeats its habit in every event.
type notes []note

func (n *notes) add(line int, format string, args ...any) {
	n.merge(note{line: line, format: format, text: fmt.Sprintf(format, args...)})
}

func (n *notes) merge(others ...note) {
	for _, other := range others {
		i := slices.IndexFunc(*n, func(kept note) bool { return kept.format == other.format })
		if i < 0 {
			*n = append(*n, other)
			continue
		}
		(*n)[i].more += 1 + other.more
	}
}

func (n note) String() string {
	if n.more == 0 {
		return n.text
	}
	return fmt.Sprintf("%s (and %d more like it)", n.text, n.more)
}
