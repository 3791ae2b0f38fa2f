package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
	"github.com/caldag/caldag/cmd/internal/verify"
	"github.com/caldag/caldag/compile"
)

func verifyCommand(c *console, flags *pflag.FlagSet) action {
	v := verify.Verifier{Stage: c.stage}
	model := flags.String("model", "", "the MiniZinc `LIBRARY` that defines the predicates")
	prefix := flags.String("prefix", "calendar", "check the predicates `NAME`_start, NAME_end and NAME_task")
	choice := flags.String("dag", "", "`WHICH` to check: start, end or both (default: both, or neither with --tasks)")
	works := flags.String("tasks", "", "check calendar_task for each of these `WORKS`, as in 0,1,8")
	flags.StringVar(&v.Solver, "solver", "gecode", "the solver's `NAME` in MiniZinc")
	flags.StringVar(&v.Program, "minizinc", "minizinc", "the MiniZinc `PROGRAM`")
	flags.DurationVar(&v.TimeLimit, "time-limit", time.Minute, "the `TIME` that each of the solver's runs may take")
	flags.Int64Var(&v.MaxListed, "max-listed", 50_000, "have the solver list at most about `N` right tuples")
	flags.Int64Var(&v.MaxSearched, "max-searched", 10_000_000, "search at most about `N` available dates for wrong tuples")
	l := newLoader(c, flags)
	l.takeMachines(flags)

	return func(files []string) error {
		if *model == "" {
			return errors.New("verify needs --model LIB.mzn; see caldag help verify")
		}
		if v.TimeLimit < time.Millisecond {
			return errors.New("--time-limit is too short; give a time such as 90s or 5m")
		}
		subjects, err := chooseSubjects(*prefix, *choice, *works)
		if err != nil {
			return err
		}
		result, err := l.result(files[0], compile.Options{})
		if err != nil {
			return err
		}
		v.Library, err = l.open(*model)
		if err != nil {
			return err
		}
		v.OnlyListedMachines = l.machines != ""
		warnOfUnverified(c, result, *works != "")
		ctx, stop := process.Interruptible()
		defer stop()
		reports := make([]verify.Report, len(subjects))
		for i, subject := range subjects {
			reports[i], err = v.Check(ctx, subject, result)
			if ctx.Err() != nil {
				return errInterrupted
			}
			if err != nil {
				return fmt.Errorf("%s: no verdict: %w", v.Library.Name, err)
			}
		}
		if err := checkTasksFit(c, result, reports); err != nil {
			return fmt.Errorf("%s: no verdict: %w", v.Library.Name, err)
		}
		return printReports(c, result, reports)
	}
}

// chooseSubjects reads the flags --prefix, --dag and --tasks.
func chooseSubjects(prefix, choice, works string) ([]verify.Subject, error) {
	var subjects []verify.Subject
	if choice != "" || works == "" {
		relations, err := parseRelations(choice)
		if err != nil {
			return nil, err
		}
		for _, relation := range relations {
			subjects = append(subjects, verify.Instants(prefix, relation))
		}
	}
	if works == "" {
		return subjects, nil
	}
	for text := range strings.SplitSeq(works, ",") {
		work, ok := parseInteger(text)
		if !ok || work < 0 || work > compile.MaxValue {
			return nil, fmt.Errorf("--tasks: %.40q is not a work; give whole numbers of dates from 0 to 10^15, as in 0,1,8", text)
		}
		subject := verify.Tasks(prefix, work)
		if !slices.Contains(subjects, subject) {
			subjects = append(subjects, subject)
		}
	}
	return subjects, nil
}

func warnOfUnverified(c *console, result *compile.Result, checksTasks bool) {
	const unseen = "machine %v has %s, which starts and ends do not see, so they are not verified; --tasks does that"
	machine, found := result.FirstNonCrossable()
	if found && !checksTasks {
		c.warn(fmt.Sprintf(unseen, machine, "non-crossable periods"))
	}
	machine, found = result.FirstRated()
	if found && !checksTasks {
		c.warn(fmt.Sprintf(unseen, machine, "rates"))
	}
	machine, found = result.FirstOption()
	if found {
		c.warn(fmt.Sprintf("machine %v has options, which are verified as closed", machine))
	}
}

// checkTasksFit keeps a predicate from passing on works of which there is no task.
func checkTasksFit(c *console, result *compile.Result, reports []verify.Report) error {
	var vacuous []string
	var compared, faulty bool
	for _, report := range reports {
		faulty = faulty || report.IsFaulty()
		if report.IsVacuous() {
			vacuous = append(vacuous, fmt.Sprint(report.Work))
		} else if report.IsTask() {
			compared = true
		}
	}
	if len(vacuous) == 0 || faulty {
		return nil
	}
	err := fmt.Errorf("no task of work %s fits the horizon %s, so none was compared; give a smaller work, or a longer horizon",
		strings.Join(vacuous, " or "), result.Clock.DescribeHorizon(result.Horizon))
	if !compared {
		return err
	}
	c.warn(err.Error())
	return nil
}

func printReports(c *console, result *compile.Result, reports []verify.Report) error {
	var faulty, partial bool
	for _, report := range reports {
		if report.IsFaulty() {
			printFaults(c, result, report)
			faulty = true
			continue
		}
		printCoverage(c, report)
		partial = partial || !report.Listed.Whole || !report.Searched.Whole
	}
	horizon := result.Clock.DescribeHorizon(result.Horizon)
	switch {
	case faulty:
		return errNo
	case partial:
		c.printf("verified in part of the horizon %s; raise --max-listed and --max-searched to cover more\n", horizon)
	default:
		c.printf("verified exhaustively in the horizon %s\n", horizon)
	}
	return nil
}

func printFaults(c *console, result *compile.Result, report verify.Report) {
	if report.Wrong != nil {
		tuple := report.Describe(*report.Wrong, result.Clock)
		c.printf("%s is too loose: it admits %s\n  but %v\n", report.Predicate, tuple, report.Explain(*report.Wrong, result))
	}
	if report.Missing != nil {
		tuple := report.Describe(*report.Missing, result.Clock)
		c.printf("%s is too tight: it refuses %s, which holds\n", report.Predicate, tuple)
	}
}

func printCoverage(c *console, report verify.Report) {
	if report.IsTask() {
		const run = "run of starts with one length"
		c.printf("%v admits %s\n", report.Subject, describeCoverage(report.Listed, "right tasks", run))
		c.printf("  and no wrong task on machines %v,\n  at any date that starts none and at %s\n",
			report.Machines, describeCoverage(report.Searched, "starts", run))
		return
	}
	c.printf("%v admits %s\n", report.Subject, describeCoverage(report.Listed, "right tuples", "stretch"))
	c.printf("  and no wrong tuple on machines %v with a virtual date in %v,\n  at any unavailable date and at %s\n",
		report.Machines, report.Virtual, describeCoverage(report.Searched, "available dates", "stretch"))
}

func describeCoverage(coverage verify.Coverage, things, run string) string {
	if coverage.Whole {
		return fmt.Sprintf("all %v %s", coverage.Of, things)
	}
	return fmt.Sprintf("%v of %v %s: the first and last %d of every %s", coverage.Covered, coverage.Of, things, coverage.Depth, run)
}
