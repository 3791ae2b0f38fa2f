package main

import (
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
)

func checkCommand(c *console, flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "print the verdict as JSON")
	list := flags.Bool("list", false, "also list the tasks, in clock times if the calendar has real dates")
	l := newLoader(c, flags)
	l.takeSchedule(flags)

	return func(files []string) error {
		if *asJSON && *list {
			return errors.New("--list does not go with --json; leave one out")
		}
		calendar, err := l.calendar(files[0])
		if err != nil {
			return err
		}
		if l.lacksHorizon(calendar) {
			calendar.Horizon = &anyDate
		}
		result, err := l.compile(files[0], calendar, compile.Options{})
		if err != nil {
			return err
		}
		warnOfInstants(c, result, calendar.Instants)
		violations := result.Check(calendar.Instants, calendar.Tasks)
		if *list {
			listTasks(c, result, calendar.Tasks)
		}
		if *asJSON {
			err = c.printJSON(newCheckReport(calendar, violations, c.warnings))
		} else {
			printViolations(c, calendar, violations)
		}
		if err == nil && len(violations) > 0 {
			return errNo
		}
		return err
	}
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

type checkReport struct {
	Holds      bool            `json:"holds"`
	Instants   int             `json:"instants"`
	Tasks      int             `json:"tasks"`
	Violations []jsonViolation `json:"violations"`
	Warnings   []string        `json:"warnings,omitempty"`
}

type jsonViolation struct {
	Field  string `json:"field"`
	Index  int    `json:"index"`
	Reason string `json:"reason"`
}

func newCheckReport(calendar *compile.Calendar, violations []compile.Violation, warnings []string) checkReport {
	report := checkReport{
		Holds:    len(violations) == 0,
		Instants: len(calendar.Instants),
		Tasks:    len(calendar.Tasks),
		Warnings: warnings,
	}
	for _, v := range violations {
		report.Violations = append(report.Violations, jsonViolation{Field: v.Field, Index: v.Index, Reason: v.Reason})
	}
	return report
}

func printViolations(c *console, calendar *compile.Calendar, violations []compile.Violation) {
	wrongInstants := map[int]bool{}
	wrongTasks := map[int]bool{}
	for _, v := range violations {
		if v.Field == "instants" {
			wrongInstants[v.Index] = true
			c.printf("instant %d: %s\n", v.Index+1, v.Reason)
		} else {
			wrongTasks[v.Index] = true
			c.printf("task %s: %s\n", taskName(calendar.Tasks, v.Index), v.Reason)
		}
	}
	var parts []string
	tally := func(noun string, total, wrong int) {
		if total == 0 {
			return
		}
		part := count(total, noun)
		if len(violations) > 0 {
			part = fmt.Sprintf("%d of %s wrong", wrong, part)
		}
		parts = append(parts, part)
	}
	tally("instant", len(calendar.Instants), len(wrongInstants))
	tally("task", len(calendar.Tasks), len(wrongTasks))
	switch {
	case len(violations) > 0:
		c.printf("does not hold: %s\n", strings.Join(parts, ", "))
	case len(parts) == 0:
		c.printf("holds: there are no instants and no tasks\n")
	default:
		c.printf("holds: %s\n", strings.Join(parts, ", "))
	}
}

func taskName(tasks []compile.Task, index int) string {
	if tasks[index].Name == "" {
		return fmt.Sprint(index + 1)
	}
	return fmt.Sprintf("%d (%q)", index+1, tasks[index].Name)
}

func listTasks(c *console, result *compile.Result, tasks []compile.Task) {
	table := newTable(c, "task", "machine", "start", "end", "work")
	for i, task := range tasks {
		var members []string
		for _, id := range task.Machines() {
			machine, _ := result.Machine(id)
			members = append(members, machine.String())
		}
		start := result.Clock.Describe(task.Start)
		end := result.Clock.Describe(task.End)
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%d\n", taskName(tasks, i), strings.Join(members, " + "), start, end, task.Work)
	}
	_ = table.Flush() // the console reports a failure when it closes
}

// newTable returns a writer of rows whose cells end in tabs.
func newTable(c *console, header ...string) *tabwriter.Writer {
	c.stage("")
	table := tabwriter.NewWriter(c.results, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, strings.Join(header, "\t"))
	return table
}
