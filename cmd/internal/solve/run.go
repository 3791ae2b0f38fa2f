package solve

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/caldag/caldag/cmd/internal/process"
)

//go:embed watch.py
var watcher []byte

// A State is how far a search has come.
type State struct {
	// Goal is being minimised. After tardiness is proved, it becomes makespan.
	Goal        Objective
	Cost, Bound *float64 // of the goal; nil while unknown
	Proved      bool     // no plan is better in the goal

	Plan []byte // the best schedule in JSON, or nil

	Infeasible  bool
	Explanation string // why, unless the run was ended first

	// Failure is set if Python broke down after it had found a plan.
	Failure error
}

// An event is a line that watch.py prints.
type event struct {
	Goal        Objective      `json:"goal"`
	Status      string         `json:"status"`
	Cost        *float64       `json:"cost"`
	Bound       *float64       `json:"bound"`
	Plan        jsontext.Value `json:"plan"`
	Explanation string         `json:"explanation"`
	Lacks       string         `json:"lacks"`
}

// Run searches until the time limit or the end of ctx, and returns the last state.
// program names Python, or is "" for the usual one. watch gets each new state.
func (p Problem) Run(ctx context.Context, program string, watch func(State)) (State, error) {
	python, err := findPython(program)
	if err != nil {
		return State{}, err
	}
	files, err := p.Files()
	if err != nil {
		return State{}, err
	}
	folder, err := os.MkdirTemp("", "caldag-solve")
	if err != nil {
		return State{}, fmt.Errorf("%w; set TMPDIR to a folder that can be written", err)
	}
	defer os.RemoveAll(folder)
	for _, file := range append(files, File{"watch.py", watcher}) {
		if err := os.WriteFile(filepath.Join(folder, file.Name), file.Text, 0o600); err != nil {
			return State{}, fmt.Errorf("%w; set TMPDIR to a folder that can be written", err)
		}
	}

	events := &listener{watch: watch}
	report, err := process.RunInto(ctx, events, "", python.path, "-B", filepath.Join(folder, "watch.py"))
	switch {
	case ctx.Err() != nil:
		return events.state, nil
	case err != nil:
		return State{}, fmt.Errorf("cannot run %s: %w; name another Python with --python", python.name, err)
	case events.lacks != "":
		return State{}, python.lacksORTools(events.lacks == "environment")
	case report.Failure != nil:
		events.state.Failure = fmt.Errorf("%s failed (%w):\n%s", python.name, report.Failure, report.Complaint())
	case events.state.Goal == "":
		return State{}, fmt.Errorf("%s did not run the model; give --python a Python 3.10 or later", python.name)
	}
	if events.state.Plan == nil && !events.state.Infeasible {
		return events.state, events.state.Failure
	}
	return events.state, nil
}

// A listener turns what watch.py prints into states. It drops a line that was cut
// off, and those that a library prints.
type listener struct {
	watch   func(State)
	state   State
	lacks   string
	pending []byte
}

func (l *listener) Write(text []byte) (int, error) {
	for part := range bytes.Lines(text) {
		l.pending = append(l.pending, part...)
		if !bytes.HasSuffix(part, []byte("\n")) {
			break
		}
		var e event
		if json.Unmarshal(l.pending, &e) == nil {
			l.take(e)
		}
		l.pending = nil
	}
	return len(text), nil
}

func (l *listener) take(e event) {
	switch {
	case e.Lacks != "":
		l.lacks = e.Lacks
	case e.Explanation != "":
		l.state.Explanation = e.Explanation
	case e.Goal != "":
		l.state.Goal = e.Goal
		l.state.Cost = e.Cost
		l.state.Bound = e.Bound
		l.state.Proved = e.Status == "OPTIMAL"
		l.state.Infeasible = e.Status == "INFEASIBLE" && l.state.Plan == nil
		if e.Cost != nil {
			l.state.Plan = e.Plan
		}
		l.watch(l.state)
	}
}
