//go:build linux && cgo

package process

import (
	"math"
	"runtime"
	"syscall"
)

// FitUnderCap keeps the program to few threads under ulimit -v or -d. A build with cgo
// links the C library, through net, and that sets aside up to 72 MB for each thread.
func FitUnderCap() {
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		err := syscall.Getrlimit(resource, &limit)
		if err == nil && limit.Cur < math.MaxInt64 {
			runtime.GOMAXPROCS(1)
		}
	}
}
