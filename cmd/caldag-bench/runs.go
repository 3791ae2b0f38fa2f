package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/spf13/pflag"
)

// A runner gives each run a core and a folder.
type runner struct {
	parallel int
	keep     string
}

func (r *runner) addFlags(flags *pflag.FlagSet) {
	flags.IntVar(&r.parallel, "parallel", 1, "runs at a time; each needs a core for each of its workers")
	flags.StringVar(&r.keep, "keep", "", "keep each run's files under this folder, with its command in "+commandFile)
}

// validate refuses runs side by side that would take each other's time.
func (r runner) validate(workers int) error {
	if r.parallel > 1 && r.parallel*workers > runtime.NumCPU() {
		return fmt.Errorf("%d runs of %d workers do not fit on %d cores; lower --parallel", r.parallel, workers, runtime.NumCPU())
	}
	return nil
}

// inFolder calls work with a folder of its own. If that is kept, it prints the run's command.
func (r runner) inFolder(name string, progress io.Writer, work func(dir string) error) error {
	if r.keep == "" {
		dir, err := os.MkdirTemp("", "caldag-bench")
		if err != nil {
			return err
		}
		defer os.RemoveAll(dir)
		return work(dir)
	}
	dir := filepath.Join(r.keep, strings.ReplaceAll(name, " ", "-"))
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	failure := work(dir)
	if command, err := os.ReadFile(filepath.Join(dir, commandFile)); err == nil {
		fmt.Fprintf(progress, "cd %s && %s", dir, command)
	}
	return failure
}

// inOrder makes runs 0..count-1, some at a time, and reports on each in turn. After the
// first error it stops those that are under way.
func inOrder[T any](ctx context.Context, count, parallel int, run func(context.Context, int) (T, error), report func(int, T) error) error {
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	type ending struct {
		value T
		err   error
	}
	endings := make([]chan ending, count)
	waiting := make(chan int, count)
	for i := range count {
		endings[i] = make(chan ending, 1)
		waiting <- i
	}
	close(waiting)
	for range max(1, parallel) {
		running.Go(func() {
			for i := range waiting {
				e := ending{err: ctx.Err()}
				if e.err == nil {
					e.value, e.err = run(ctx, i)
				}
				endings[i] <- e
			}
		})
	}
	for i := range count {
		e := <-endings[i]
		if e.err != nil {
			return e.err
		}
		if err := report(i, e.value); err != nil {
			return err
		}
	}
	return nil
}
