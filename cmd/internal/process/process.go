// Package process runs solvers so that they stop when their caller does, and fits
// the program's own threads under a cap on memory.
package process

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

var interrupts = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}

// Interruptible returns a context that ends on Ctrl-C or a request to terminate.
// Until stop is called, such a signal leaves the program time to tidy up.
func Interruptible() (ctx context.Context, stop func()) {
	return signal.NotifyContext(context.Background(), interrupts...)
}

// Locate returns a path to a program that works from any folder.
func Locate(program string) (string, error) {
	path, err := exec.LookPath(program)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

// A Report tells how a program ran.
type Report struct {
	Stdout, Stderr string
	Elapsed        time.Duration
	PeakBytes      int64 // of the largest process; 0 where the system does not tell
	Failure        error // why it did not exit with 0, or nil
}

// grace is how long a program has to stop its own children before it is killed.
const grace = 3 * time.Second

// Run runs a command in dir until it exits or ctx ends. It leaves behind no process
// and no temporary file. The error is non-nil only if the command could not be started.
func Run(ctx context.Context, dir string, command ...string) (Report, error) {
	var stdout strings.Builder
	report, err := RunInto(ctx, &stdout, dir, command...)
	report.Stdout = stdout.String()
	return report, err
}

// RunInto is like [Run], but sends standard output to a writer.
func RunInto(ctx context.Context, stdout io.Writer, dir string, command ...string) (Report, error) {
	// A program that is stopped has no chance to remove its own temporary files.
	scratch, err := os.MkdirTemp("", "caldag-scratch")
	if err != nil {
		return Report{}, err
	}
	defer os.RemoveAll(scratch)
	scratch, err = filepath.Abs(scratch)
	if err != nil {
		return Report{}, err
	}

	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "TMPDIR="+scratch, "TMP="+scratch)
	cmd.Stdout = stdout
	cmd.Stderr = &stderr
	cmd.WaitDelay = grace
	isolate(cmd)
	began := time.Now()
	if err := cmd.Start(); err != nil {
		return Report{}, err
	}
	failure := errors.Join(cmd.Wait(), ctx.Err())
	elapsed := time.Since(began)
	killLeftovers(cmd)
	return Report{Stderr: stderr.String(), Elapsed: elapsed, PeakBytes: peakBytes(cmd.ProcessState), Failure: failure}, nil
}

// Complaint returns the last lines of standard error, for a message.
func (r Report) Complaint() string {
	const keep = 12
	lines := strings.Split(strings.TrimSpace(r.Stderr), "\n")
	return strings.Join(lines[max(0, len(lines)-keep):], "\n")
}
