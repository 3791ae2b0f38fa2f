package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
)

// A fleet is machines with distinct periods. Every date is a multiple of scale.
type fleet struct {
	machines, periods int
	scale             int64
}

// A trial is one command on one fleet. Its output goes to a file.
type trial struct {
	name    string
	fleet   fleet
	command []string
	seconds []float64
	peak    int64
}

func runFleet(ctx context.Context, flags *pflag.FlagSet, args []string, out, progress io.Writer) error {
	whole := fleet{scale: 1}
	flags.IntVar(&whole.machines, "machines", 1000, "machines")
	flags.IntVar(&whole.periods, "periods", 1000, "periods of each machine")
	runs := flags.Int("runs", 9, "runs of each command, taken in turn; the median counts")
	program := flags.String("caldag", "caldag", "the program to time")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if whole.machines < 10 || whole.periods < 1 || *runs < 1 || flags.NArg() > 0 {
		return errors.New("fleet takes no files, at least 10 machines, 1 period and 1 run")
	}
	caldag, err := locateCaldag(*program)
	if err != nil {
		return err
	}
	compile := func(format string) []string { return []string{caldag, "compile", "-f", format} }
	trials := []*trial{
		{name: "jq -c .", fleet: whole, command: []string{"jq", "-c", "."}},
		{name: "compile -f minizinc", fleet: whole, command: compile("minizinc")},
		{name: "compile -f json", fleet: whole, command: compile("json")},
		{name: "compile -f minizinc, a tenth of the machines", fleet: fleet{machines: whole.machines / 10, periods: whole.periods, scale: 1}, command: compile("minizinc")},
		{name: "compile -f minizinc, dates times 1,000", fleet: fleet{machines: whole.machines, periods: whole.periods, scale: 1000}, command: compile("minizinc")},
	}
	dir, err := os.MkdirTemp("", "caldag-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	for round := range *runs {
		fmt.Fprintf(progress, "[%d/%d]\n", round+1, *runs)
		for _, t := range trials {
			if err := t.run(ctx, dir); err != nil {
				return fmt.Errorf("%s: %w", t.name, err)
			}
		}
	}
	fmt.Fprint(out, "| command | input MB | median s | peak MB |\n|---|--:|--:|--:|\n")
	for _, t := range trials {
		input, err := os.Stat(t.fleet.path(dir))
		if err != nil {
			return err
		}
		slices.Sort(t.seconds)
		fmt.Fprintf(out, "| %s | %.1f | %.3f | %d |\n", t.name, float64(input.Size())/1e6, t.seconds[len(t.seconds)/2], t.peak/1e6)
	}
	return nil
}

func (t *trial) run(ctx context.Context, dir string) error {
	_, err := os.Stat(t.fleet.path(dir))
	if errors.Is(err, os.ErrNotExist) {
		if err := t.fleet.write(dir); err != nil {
			return err
		}
	}
	output, err := os.Create(filepath.Join(dir, "output"))
	if err != nil {
		return err
	}
	defer output.Close()
	report, err := process.RunInto(ctx, output, dir, append(t.command, t.fleet.path(dir))...)
	if err != nil {
		return err
	}
	if report.Failure != nil {
		return fmt.Errorf("%w\n%s", report.Failure, report.Complaint())
	}
	t.seconds = append(t.seconds, report.Elapsed.Seconds())
	t.peak = max(t.peak, report.PeakBytes)
	return nil
}

func (f fleet) path(dir string) string {
	return filepath.Join(dir, fmt.Sprintf("fleet-%d-%d.json", f.machines, f.scale))
}

// write streams the fleet, since a child's peak memory starts from its parent's.
func (f fleet) write(dir string) error {
	const spacing = 1000
	file, err := os.Create(f.path(dir))
	if err != nil {
		return err
	}
	w := bufio.NewWriter(file)
	rng := rand.New(rand.NewPCG(1, 0))
	fmt.Fprintf(w, `{"horizon": {"low": 0, "up": %d}, "machines": [`, int64(f.periods)*spacing*f.scale)
	for id := range f.machines {
		fmt.Fprintf(w, `%s{"id": %d, "cal": [`, comma(id), id+1)
		for i := range f.periods {
			low := int64(i)*spacing + 1 + rng.Int64N(spacing/2)
			fmt.Fprintf(w, `%s{"low": %d, "up": %d}`, comma(i), low*f.scale, (low+rng.Int64N(spacing/3))*f.scale)
		}
		fmt.Fprint(w, "]}")
	}
	fmt.Fprint(w, "]}\n")
	return errors.Join(w.Flush(), file.Close())
}

func comma(index int) string {
	if index == 0 {
		return ""
	}
	return ", "
}
