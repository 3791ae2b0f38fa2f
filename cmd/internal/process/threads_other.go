//go:build !linux || !cgo

package process

// FitUnderCap does nothing, since Go's own threads take little memory.
func FitUnderCap() {}
