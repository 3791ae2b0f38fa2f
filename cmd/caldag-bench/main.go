// Command caldag-bench measures caldag's output in real solvers, and the
// compiler itself. docs/benchmarks.md has its figures.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
)

const usage = `Usage:
  caldag-bench minizinc  [flags] [FILE...]   race the MiniZinc encodings
  caldag-bench cpsat     [flags] [FILE...]   race the CP-SAT module against its peers
  caldag-bench books     [flags]             compare costs on order books
  caldag-bench intensity [flags] FILE...     compare makespans on job shops with rates
  caldag-bench printing  [flags] FILE...     compare makespans on printing shops
  caldag-bench crews     [flags] [FILE...]   solve projects whose tasks need crews
  caldag-bench fleet     [flags]             time the compiler against jq
  caldag-bench anneal    [flags]             run the annealer in a folder that books kept

A FILE for crews is a project with time off; with none, presses and operators are
generated. A FILE for minizinc or cpsat is a flexible job shop in Brandimarte's format;
its work counts hours, and its machines get shift calendars. With none, shops are generated.
Results go to standard output as Markdown, and progress to standard error.
Add --help to a command for its flags.
`

func main() {
	ctx, stop := process.Interruptible()
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, pflag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "caldag-bench:", err)
		os.Exit(2)
	}
}

func run(ctx context.Context, args []string, out, progress io.Writer) error {
	if len(args) == 0 {
		args = []string{"help"}
	}
	flags := pflag.NewFlagSet("caldag-bench "+args[0], pflag.ContinueOnError)
	flags.SetOutput(progress)
	switch args[0] {
	case "minizinc":
		return runRace(ctx, flags, args[1:], miniZincFlags(flags), out, progress)
	case "cpsat":
		return runRace(ctx, flags, args[1:], cpSATFlags(flags), out, progress)
	case "books":
		return runBooks(ctx, flags, args[1:], out, progress)
	case "intensity":
		return runFiles(ctx, flags, args[1:], parseIntensityShop, out, progress)
	case "printing":
		return runFiles(ctx, flags, args[1:], parsePrintingShop, out, progress)
	case "anneal":
		return runAnnealer(flags, args[1:], out)
	case "crews":
		return runCrews(ctx, flags, args[1:], out, progress)
	case "fleet":
		return runFleet(ctx, flags, args[1:], out, progress)
	case "help", "-h", "--help":
		fmt.Fprint(out, usage)
		return nil
	}
	return fmt.Errorf("unknown command %q\n%s", args[0], usage)
}

// A lineUp makes the contenders once flags are parsed, and describes them on out.
type lineUp func(ctx context.Context, out io.Writer) ([]contender, error)

func runRace(ctx context.Context, flags *pflag.FlagSet, args []string, contenders lineUp, out, progress io.Writer) error {
	r := race{out: out, progress: progress}
	flags.DurationVar(&r.limit, "limit", time.Minute, "time limit of each run")
	dryRun := flags.Bool("dry-run", false, "count the runs instead of making them")
	r.addFlags(flags)
	suite := suiteFlags(flags)
	if err := flags.Parse(args); err != nil {
		return err
	}
	shops, err := suite.shops(flags.Args())
	if err != nil {
		return err
	}
	if suite.objective != "makespan" && flags.Lookup("models") == nil {
		return errors.New("only cpsat takes another objective than the makespan")
	}
	r.contenders, err = contenders(ctx, out)
	if err != nil {
		return err
	}
	if *dryRun {
		printDryRun(out, len(shops)*len(r.contenders), r.limit)
		return nil
	}
	return r.run(ctx, shops)
}

func locateCaldag(program string) (string, error) {
	path, err := process.Locate(program)
	if err != nil {
		return "", fmt.Errorf("%w; run CGO_ENABLED=0 go install ./cmd/caldag, or give its path", err)
	}
	return path, nil
}

func printDryRun(out io.Writer, runs int, limit time.Duration) {
	fmt.Fprintf(out, "%d runs, which take at most %v\n", runs, time.Duration(runs)*(limit+overrun))
}
