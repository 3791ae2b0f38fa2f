package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/caldag/caldag/cmd/internal/process"
)

// A python runs the scripts in models/ with a solver's settings.
type python struct {
	program       string
	workers, seed int
}

// printed is what a script reports, but for its schedule.
type printed struct {
	Preparation, First, Seconds float64
	Status                      string
	Bound                       int64
}

// commandFile holds the command of a run, for those who keep its folder.
const commandFile = "command.txt"

// run runs a script in dir, as [runReporting] does.
func (p python) run(ctx context.Context, dir string, limit time.Duration, script []string, values ...any) (process.Report, error) {
	if err := copyScripts(dir); err != nil {
		return process.Report{}, err
	}
	return runReporting(ctx, dir, p.command(limit, script...), values...)
}

func (p python) command(limit time.Duration, script ...string) []string {
	command := append([]string{p.program}, script...)
	return append(command, fmt.Sprint(limit.Seconds()), fmt.Sprint(p.workers), fmt.Sprint(p.seed))
}

// copyScripts copies them all, since they import each other.
func copyScripts(dir string) error {
	scripts, err := fs.Glob(models, "models/*.py")
	if err != nil {
		return err
	}
	files := map[string]string{}
	for _, script := range scripts {
		files[path.Base(script)] = path.Base(script)
	}
	return copyModels(dir, files)
}

// runReporting runs a command in dir, and reads its lines of JSON into each of the values.
// Each line adds to those before it, so a run that is cut off still tells something.
func runReporting(ctx context.Context, dir string, command []string, values ...any) (process.Report, error) {
	if err := os.WriteFile(filepath.Join(dir, commandFile), []byte(strings.Join(command, " ")+"\n"), 0o600); err != nil {
		return process.Report{}, err
	}
	report, err := process.Run(ctx, dir, command...)
	if err != nil {
		return report, err
	}
	for line := range strings.Lines(report.Stdout) {
		for _, value := range values {
			if err := json.Unmarshal([]byte(line), value); err != nil {
				return report, fmt.Errorf("%s printed %.80q: %w", command[1], line, err)
			}
		}
	}
	return report, nil
}

// has reports whether all the modules are installed.
func (p python) has(ctx context.Context, modules ...string) bool {
	const probe = "import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))"
	report, err := process.Run(ctx, "", append([]string{p.program, "-c", probe}, modules...)...)
	return err == nil && report.Failure == nil
}

// outcome takes the script's own clock, which leaves out loading the solver's library.
func (p printed) outcome(report process.Report) outcome {
	if p.Seconds > 0 {
		report.Elapsed = time.Duration(p.Seconds * float64(time.Second))
	}
	return outcome{
		Report:      report,
		preparation: p.Preparation,
		bound:       p.Bound,
		proved:      p.Status == "OPTIMAL",
		infeasible:  p.Status == "INFEASIBLE",
		refused:     p.Status == "REFUSED",
	}
}

func writeJSON(dir, name string, value any) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, name), text, 0o600)
}
