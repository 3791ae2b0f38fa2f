//go:build !unix

package process

import (
	"os"
	"os/exec"
)

// On Windows, MiniZinc keeps its solver in a job that ends with it.
func isolate(*exec.Cmd) {}

func killLeftovers(*exec.Cmd) {}

func peakBytes(*os.ProcessState) int64 { return 0 }
