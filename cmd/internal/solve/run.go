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

// A Stage is the search for one goal.
type Stage struct {
	Goal        Objective
	Cost, Bound *float64 // nil while unknown
	Proved      bool     // no plan is better in the goal
}

// A State is how far a search has come.
type State struct {
	Stage         // the latest
	Earlier Stage // that of the tardiness, once the makespan's has followed it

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
		l.state.advance(e)
		l.watch(l.state)
	}
}

// advance takes a result, or a bound, which comes with no status.
func (s *State) advance(e event) {
	if e.Goal != s.Goal {
		s.Earlier = s.Stage
		s.Stage = Stage{Goal: e.Goal}
	}
	s.Bound = e.Bound
	if e.Status == "" {
		return
	}
	s.Cost = e.Cost
	s.Proved = e.Status == "OPTIMAL"
	s.Infeasible = e.Status == "INFEASIBLE" && s.Plan == nil
	if e.Cost != nil {
		s.Plan = e.Plan
	}
}

// Unproved returns the first stage that lacks a proof, unless the plan is optimal.
func (s State) Unproved() (stage Stage, found bool) {
	switch {
	case s.Earlier.Goal != "" && !s.Earlier.Proved:
		return s.Earlier, true
	case s.Proved && s.Goal == Tardiness:
		return Stage{Goal: Makespan}, true
	}
	return s.Stage, !s.Proved
}
