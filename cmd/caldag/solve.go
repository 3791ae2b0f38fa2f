package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
	"github.com/caldag/caldag/cmd/internal/solve"
	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
)

// maxWorkers is far above any number that helps.
const maxWorkers = 1024

// A solver is one run of the command.
type solver struct {
	*loader
	solve.Problem
	calendar *compile.Calendar

	outs                           []string
	objective, python, modelFolder string
}

func solveCommand(c *console, flags *pflag.FlagSet) action {
	s := &solver{}
	flags.StringArrayVarP(&s.outs, "output", "o", nil, "write the plan to `OUT`, which ends in .json, .csv, .xlsx, .html or .svg; may be repeated")
	flags.StringVar(&s.objective, "objective", "", "the `GOAL`: tardiness and then makespan, or makespan alone (default: tardiness if a job has a due date)")
	flags.DurationVar(&s.TimeLimit, "time-limit", 30*time.Second, "the `TIME` that the search may take")
	flags.IntVar(&s.Workers, "workers", 0, "search with `N` threads (default: one for each core)")
	flags.StringVar(&s.python, "python", "", "the Python `PROGRAM` that has ortools (default python3)")
	flags.StringVar(&s.modelFolder, "write-model", "", "write the Python model and its data to this `FOLDER`, and solve only if -o is given")
	s.loader = newLoader(c, flags)
	s.takeSetups(flags)

	return func(files []string) error {
		if err := s.checkFlags(); err != nil {
			return err
		}
		if err := s.load(files[0], files[1]); err != nil {
			return err
		}
		if err := s.checkOutputs(); err != nil {
			return err
		}
		if s.modelFolder != "" {
			if err := s.writeModel(); err != nil || len(s.outs) == 0 {
				return err
			}
		}
		return s.run()
	}
}

func (s *solver) checkFlags() error {
	switch objective := solve.Objective(s.objective); {
	case objective != "" && objective != solve.Tardiness && objective != solve.Makespan:
		return fmt.Errorf("--objective %q is unknown; use tardiness or makespan", objective)
	case s.TimeLimit < time.Millisecond:
		return errors.New("--time-limit is too short; give a time such as 30s or 5m")
	case s.Workers < 0 || s.Workers > maxWorkers:
		return fmt.Errorf("--workers is %d; use 1 to %d, or leave it out", s.Workers, maxWorkers)
	}
	return nil
}

func (s *solver) load(calendarPath, ordersPath string) (err error) {
	s.calendar, err = s.loader.calendar(calendarPath)
	if err != nil {
		return err
	}
	if hasSchedule(s.calendar) || len(s.calendar.Bought) > 0 {
		if err := s.warnOfInput(displayName(calendarPath) + ": solve plans the orders alone, and leaves out the file's own schedule"); err != nil {
			return err
		}
	}
	s.Calendar, err = s.compile(calendarPath, s.calendar, compile.Options{})
	if err != nil {
		return err
	}
	s.Source = sourceName(calendarPath)
	s.plan.orders = ordersPath
	s.Book, err = s.readBook(s.calendar)
	if err != nil {
		return err
	}
	s.Objective = solve.Makespan
	switch {
	case solve.Objective(s.objective) == solve.Makespan:
	case s.Book.HasDueDates():
		s.Objective = solve.Tardiness
	case s.objective != "":
		s.note("no job has a due date, so the objective is the makespan")
	}
	if machine, found := s.Calendar.FirstOption(); found {
		s.note(fmt.Sprintf("machine %v has optional shifts, and solve buys none; to price them, start from --write-model", machine))
	}
	return nil
}

func (s *solver) run() error {
	state, interrupted, err := s.search()
	switch {
	case err != nil:
		return err
	case state.Infeasible:
		horizon := s.Calendar.Clock.DescribeHorizon(s.Calendar.Horizon)
		s.note(strings.TrimSpace("INFEASIBLE: no plan fits the horizon " + horizon + "\n" + state.Explanation))
		return errNo
	case state.Plan == nil && interrupted:
		return fmt.Errorf("%w before a plan was found", errInterrupted)
	case state.Plan == nil:
		return fmt.Errorf("UNKNOWN: no plan was found in %v; raise --time-limit", s.TimeLimit)
	case state.Failure != nil:
		s.warn(fmt.Sprintf("the search ended early, since %v", state.Failure))
	}
	found, err := s.checked(state.Plan)
	if err != nil {
		return err
	}
	if err := s.write(found); err != nil {
		return err
	}
	s.note(s.describeStatus(state, found.verdict, interrupted))
	for _, line := range describeLateness(found.verdict, s.Calendar.Clock) {
		s.note(line)
	}
	return nil
}

func (s *solver) search() (state solve.State, interrupted bool, err error) {
	ctx, stop := process.Interruptible()
	defer stop()
	s.stage("solving: no plan yet")
	state, err = s.Run(ctx, s.python, func(state solve.State) {
		if state.Cost != nil {
			s.update(fmt.Sprintf("%s %s, bound %s", state.Goal, s.describeCost(state.Goal, state.Cost), s.describeCost(state.Goal, state.Bound)))
		}
	})
	return state, ctx.Err() != nil, err
}

func (s *solver) describeCost(goal solve.Objective, cost *float64) string {
	switch {
	case cost == nil:
		return "unknown"
	case goal == solve.Makespan:
		return s.Calendar.Clock.Format(int64(*cost))
	}
	return s.Calendar.Clock.FormatLength(int64(*cost))
}

// A solution is a plan that holds.
type solution struct {
	json    []byte
	plan    orders.Plan
	verdict orders.Verdict
}

// checked judges the solver's plan with code that it does not share.
func (s *solver) checked(text []byte) (solution, error) {
	s.stage("checking")
	plan, err := input.ReadPlan(&source.File{Name: "the solver's plan", Text: text}, s.calendar, input.Options{})
	if err != nil {
		return solution{}, err
	}
	verdict := orders.Judge(s.Calendar, plan, s.Book)
	if len(verdict.Violations) > 0 {
		first := newCheckReport(s.Calendar, verdict, nil).describe(verdict.Violations[0])
		return solution{}, fmt.Errorf("the solver's plan does not hold, so it is not written; please report this fault of caldag: %s", first)
	}
	return solution{json: text, plan: plan, verdict: verdict}, nil
}

func (s *solver) describeStatus(state solve.State, verdict orders.Verdict, interrupted bool) string {
	what := fmt.Sprintf("%s of %s, makespan %s", count(len(verdict.Tasks), "step"), count(len(verdict.Jobs), "job"), s.Calendar.Clock.Describe(verdict.Makespan()))
	open, found := state.Unproved()
	if !found {
		return "OPTIMAL: " + what
	}
	status := "FEASIBLE"
	if interrupted {
		status += ", interrupted"
	}
	if open.Goal != s.Objective {
		what += "; the tardiness is proved least"
	}
	if open.Bound != nil {
		what += fmt.Sprintf("; the bound on the %s is %s", open.Goal, s.describeCost(open.Goal, open.Bound))
	}
	return status + ": " + what
}
