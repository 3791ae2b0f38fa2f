//go:build !linux

package process

// GuardMemory returns the exit code of main. Only on Linux does it guard against a
// cap on memory.
func GuardMemory(main func() int) (int, error) { return main(), nil }

// NoteDraft does nothing, since there is no guard to tell.
func NoteDraft(string) {}
