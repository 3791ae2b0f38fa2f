// Package base is what the targets of package emit share: a job with its header,
// the DAGs as tables of numbers, and templates.
package base

import "github.com/caldag/caldag/compile"

// A Target is a format with its writer, and the options that it takes. The first
// of each list is the default.
type Target struct {
	Name       string
	Extensions []string // with the dot
	Encodings  []string
	Dialects   []string

	TakesPrefix   bool
	TakesTasks    bool
	TakesSpan     bool
	TakesProgress bool

	// Write must refuse, if it does, before it writes the first byte.
	Write func(*Job) error
}

// Options are emit.Options once they are checked and their defaults filled in.
type Options struct {
	Only     *compile.Relation // Starts, Ends or Progress; nil for all that the result has
	Encoding string
	Dialect  string
	Prefix   string
	Tasks    int
	Source   string
	Warn     func(string) // may be nil
}
