// Package limits words the refusals that all readers share.
package limits

import "errors"

// The errors for input beyond compile.MaxPeriods and compile.MaxMachines.
var (
	ErrPeriods  = errors.New("there are more than 20 million periods; shorten the horizon, or split the file by machine")
	ErrMachines = errors.New("there are more than 1 million machines; split the file by machine")
)
