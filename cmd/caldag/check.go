package main

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
)

func checkCommand(c *console, flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "print the verdict as JSON")
	list := flags.Bool("list", false, "also list the tasks, in clock times if the calendar has real dates")
	machines := flags.String("machines", "", "judge only what concerns this `LIST` of ids, ranges and names, as in 1,4..6,lathe")
	l := newLoader(c, flags)
	l.takeSchedule(flags)
	l.takeOrders(flags)

	return func(files []string) error {
		if *asJSON && *list {
			return errors.New("--list does not go with --json; leave one out")
		}
		report, err := l.check(files[0], *machines)
		if err != nil {
			return err
		}
		switch {
		case l.plan.orders != "" && l.schedule == "" && len(report.verdict.Tasks) == 0:
			return errors.New("no verdict: there is no plan to hold against the orders; give --schedule, or make one with caldag solve")
		case !report.isEmpty():
		case *machines != "":
			return errors.New("no verdict: no task or instant is on those machines; give --machines others, or leave it out")
		case l.schedule != "":
			return fmt.Errorf("%s: no verdict: the schedule has no task and no instant; check how it was written", displayName(l.schedule))
		}
		if *list {
			report.list(c)
		}
		if *asJSON {
			err = c.printJSON(report.json(c.warnings))
		} else {
			report.print(c)
		}
		if err == nil && len(report.Violations) > 0 {
			return errNo
		}
		return err
	}
}

// check compiles every machine even if only some are asked about, since a crew or its
// staff may need the others.
func (l *loader) check(path, machines string) (checkReport, error) {
	calendar, err := l.calendar(path)
	if err != nil {
		return checkReport{}, err
	}
	var chosen []int64
	if machines != "" {
		chosen, err = compile.NewFinder(calendar.Machines).Machines(machines)
		if err != nil {
			return checkReport{}, fmt.Errorf("%s: --machines: %w", displayName(path), err)
		}
	}
	if l.lacksHorizon(calendar) {
		calendar.Horizon = &anyDate
	}
	result, err := l.compile(path, calendar, compile.Options{})
	if err != nil {
		return checkReport{}, err
	}
	warnOfInstants(l.console, result, calendar.Instants)
	verdict, err := l.judge(calendar, result)
	if err != nil {
		return checkReport{}, err
	}
	return newCheckReport(result, verdict, chosen), nil
}

// warnOfInstants points out instants that the catalog accepts and no schedule can use.
func warnOfInstants(c *console, result *compile.Result, instants []compile.Instant) {
	for i, instant := range instants {
		if result.Clock == nil && !result.Horizon.Contains(instant.Real) {
			c.warn(fmt.Sprintf("instant %d lies outside the horizon %v, so no emitted constraint admits it", i+1, result.Horizon))
		}
		err := result.CheckFree(instant)
		if err != nil && result.CheckInstant(instant) == nil {
			c.warn(fmt.Sprintf("instant %d holds, since instants do not see non-crossable periods, but %v", i+1, err))
		}
	}
}
