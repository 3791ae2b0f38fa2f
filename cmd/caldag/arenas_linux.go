package main

import (
	"math"
	"os"
	"syscall"
)

// limitArenas starts the command anew with one malloc arena if its address space is
// capped, as by ulimit -v. Where Go links the C library, that reserves 64 MB for each
// thread, which under a cap of 2 GB is half of what calendars could use. The library
// reads this setting only at the start.
func limitArenas() {
	const setting = "MALLOC_ARENA_MAX"
	var limit syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit)
	_, isSet := os.LookupEnv(setting)
	if err != nil || limit.Cur >= math.MaxInt64 || isSet {
		return
	}
	program, err := os.Executable()
	if err != nil {
		return
	}
	// If this fails, the command goes on with less room.
	_ = syscall.Exec(program, os.Args, append(os.Environ(), setting+"=1"))
}
