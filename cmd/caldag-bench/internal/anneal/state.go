package anneal

import "github.com/caldag/caldag/cmd/caldag-bench/internal/book"

const noFamily = -1

// A state is the shop after a part of the list.
type state struct {
	idle, family []int // by machine: its last end, and its last family
	operators    []int // the date from which each is free
	cost         int
}

func newState(b *book.Book) *state {
	s := &state{idle: make([]int, len(b.Free)), operators: make([]int, b.Operators)}
	for range b.Free {
		s.family = append(s.family, noFamily)
	}
	return s
}

func (s *state) set(other *state) {
	copy(s.idle, other.idle)
	copy(s.family, other.family)
	copy(s.operators, other.operators)
	s.cost = other.cost
}

// operatorFor returns the operator who came free last by a date, or else who comes free
// first. It is nil in a book without operators.
func (s *state) operatorFor(date int) *int {
	if len(s.operators) == 0 {
		return nil
	}
	best := &s.operators[0]
	for i, free := range s.operators {
		isSooner := *best > date && free < *best
		waitsLess := free <= date && free > *best
		if isSooner || waitsLess {
			best = &s.operators[i]
		}
	}
	return best
}
