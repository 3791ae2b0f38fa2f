// Package limits words the refusals that all readers share, and bounds their warnings.
package limits

import (
	"errors"
	"fmt"
)

// The errors for input beyond compile.MaxPeriods and compile.MaxMachines.
var (
	ErrPeriods  = errors.New("there are more than 20 million periods; shorten the horizon, or split the file by machine")
	ErrMachines = errors.New("there are more than 1 million machines; split the file by machine")
)

// shownWarnings is how many warnings about the rows or entries of one file are shown.
const shownWarnings = 20

// Warnings passes on the first warnings about a file, and counts the rest.
type Warnings struct {
	file  string
	warn  func(string)
	count int
}

// NewWarnings returns the warnings for the file with a name.
func NewWarnings(file string, warn func(string)) *Warnings {
	return &Warnings{file: file, warn: warn}
}

// Add takes a warning that knows its place.
func (w *Warnings) Add(warning error) {
	w.count++
	if w.count <= shownWarnings {
		w.warn(warning.Error())
	}
}

// Full reports whether further warnings are only counted. Then they may be nil.
func (w *Warnings) Full() bool { return w.count >= shownWarnings }

// Close says how many warnings were not shown.
func (w *Warnings) Close() {
	if w.count > shownWarnings {
		w.warn(fmt.Sprintf("%s: %d more warnings are not shown; mend those above to see them", w.file, w.count-shownWarnings))
	}
	w.count = 0
}
