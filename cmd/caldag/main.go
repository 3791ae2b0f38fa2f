// Command caldag compiles machine calendars into DAGs and solver constraints.
// docs/commands.md describes it.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
)

// A command declares its flags, and returns what to run once they are parsed.
type command struct {
	name    string
	files   int
	prepare func(c *console, flags *pflag.FlagSet) action
}

type action func(files []string) error

var commands = []command{
	{name: "compile", files: 1, prepare: compileCommand},
	{name: "solve", files: 2, prepare: solveCommand},
	{name: "check", files: 1, prepare: checkCommand},
	{name: "map", files: 1, prepare: mapCommand},
	{name: "equiv", files: 2, prepare: equivCommand},
	{name: "verify", files: 1, prepare: verifyCommand},
	{name: "timeline", files: 1, prepare: timelineCommand},
	{name: "info", files: 1, prepare: infoCommand},
}

// errNo ends a command that has printed its verdict: does not hold, differs, or is infeasible.
var errNo = errors.New("the verdict is no")

func main() {
	process.FitUnderCap()
	// Nearly all live memory is free of pointers, so collecting often is cheap.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25)
	}
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run returns the exit code.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := newConsole(stdin, stdout, stderr)
	err := dispatch(c, args)
	closeErr := c.close()
	if closeErr != nil {
		err = closeErr
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errNo):
		return 1
	}
	c.note(err.Error())
	return 2
}

func dispatch(c *console, args []string) error {
	switch {
	case len(args) == 0:
		return fmt.Errorf("name a command\n\n%s", helpText("caldag"))
	case args[0] == "--version" || args[0] == "version":
		c.printf("caldag %s\n", version())
		return nil
	case args[0] == "help" && len(args) > 1 && args[1] != "help":
		args = []string{args[1], "--help"}
	case slices.Contains([]string{"help", "--help", "-h"}, args[0]):
		c.printf("%s\n", helpText("caldag"))
		return nil
	}
	for _, command := range commands {
		if command.name == args[0] {
			return command.run(c, args[1:])
		}
	}
	return fmt.Errorf("unknown command %q; use compile, solve, check, map, equiv, verify, timeline, info or help", args[0])
}

func (command command) run(c *console, args []string) error {
	flags := pflag.NewFlagSet(command.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	act := command.prepare(c, flags)
	err := flags.Parse(args)
	if errors.Is(err, pflag.ErrHelp) {
		c.printf("%s\n\nFlags:\n%s", helpText(command.name), flags.FlagUsagesWrapped(100))
		return nil
	}
	if err == nil {
		err = command.checkUsage(flags)
	}
	if err != nil {
		return fmt.Errorf("%w; see caldag help %s", err, command.name)
	}
	return act(flags.Args())
}

func (command command) checkUsage(flags *pflag.FlagSet) error {
	if flags.NArg() != command.files {
		return fmt.Errorf("%s takes %s, not %d", command.name, count(command.files, "file"), flags.NArg())
	}
	var err error
	flags.Visit(func(flag *pflag.Flag) {
		if flag.Value.String() == "" {
			err = fmt.Errorf("--%s is empty; give it a value, or leave it out", flag.Name)
		}
	})
	return err
}
