package main

import "strconv"

// numbers reads whole numbers that are not negative, one field after another.
type numbers struct {
	fields []string
	read   int
	failed bool
}

// next returns 0 once a field is missing or is no such number.
func (n *numbers) next() int64 {
	if n.failed || n.read == len(n.fields) {
		n.failed = true
		return 0
	}
	value, err := strconv.ParseUint(n.fields[n.read], 10, 31)
	if err != nil {
		n.failed = true
		return 0
	}
	n.read++
	return int64(value)
}

// done reports whether every field was read, and no more.
func (n *numbers) done() bool { return !n.failed && n.read == len(n.fields) }

// repeat stops at the first fault, so a wrong count costs nothing.
func (n *numbers) repeat(count int64, read func()) {
	for ; count > 0 && !n.failed; count-- {
		read()
	}
}
