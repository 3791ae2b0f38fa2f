package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
	"github.com/caldag/caldag/cmd/internal/verify"
	"github.com/caldag/caldag/compile"
)

func verifyCommand(c *console, flags *pflag.FlagSet) action {
	v := verify.Verifier{Stage: c.stage}
	model := flags.String("model", "", "the MiniZinc `LIBRARY` that defines the predicates")
	prefix := flags.String("prefix", "calendar", "check the predicates `NAME`_start and NAME_end")
	choice := flags.String("dag", "", "`WHICH` to check: start, end or both (default both)")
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
		relations, err := parseRelations(*choice)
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
		machine, found := result.FirstNonCrossable()
		if found {
			c.warn(fmt.Sprintf("machine %v has non-crossable periods, which starts and ends do not see, so they are not verified", machine))
		}
		ctx, stop := process.Interruptible()
		defer stop()
		reports := make([]verify.Report, len(relations))
		for i, relation := range relations {
			reports[i], err = v.Check(ctx, *prefix, result, relation)
			if ctx.Err() != nil {
				return errInterrupted
			}
			if err != nil {
				return fmt.Errorf("%s: no verdict: %w", v.Library.Name, err)
			}
		}
		return printReports(c, result, reports)
	}
}

func printReports(c *console, result *compile.Result, reports []verify.Report) error {
	var faulty, partial bool
	for _, report := range reports {
		if report.Wrong != nil {
			tuple := report.Relation.Describe(*report.Wrong, result.Clock)
			c.printf("%s is too loose: it admits %s\n  but %v\n", report.Predicate, tuple, result.CheckTuple(report.Relation, *report.Wrong))
		}
		if report.Missing != nil {
			tuple := report.Relation.Describe(*report.Missing, result.Clock)
			c.printf("%s is too tight: it refuses %s, which holds\n", report.Predicate, tuple)
		}
		if report.Wrong != nil || report.Missing != nil {
			faulty = true
			continue
		}
		partial = partial || !report.Listed.Whole || !report.Searched.Whole
		c.printf("%s admits %s\n", report.Predicate, describeCoverage(report.Listed, "right tuples"))
		c.printf("  and no wrong tuple on machines %v with a virtual date in %v,\n  at any unavailable date and at %s\n",
			report.Machines, report.Virtual, describeCoverage(report.Searched, "available dates"))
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

func describeCoverage(coverage verify.Coverage, things string) string {
	if coverage.Whole {
		return fmt.Sprintf("all %v %s", coverage.Of, things)
	}
	return fmt.Sprintf("%v of %v %s: the first and last %d of every stretch", coverage.Covered, coverage.Of, things, coverage.Depth)
}
