package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
)

func infoCommand(c *console, flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "print the same as JSON")
	options := dagFlags(flags)
	l := newLoader(c, flags)
	l.takeMachines(flags)
	l.takeCrew(flags)
	l.takeSchedule(flags)
	var holidays []input.Holiday
	var readings []input.Reading
	l.dates.Holiday = func(holiday input.Holiday) { holidays = append(holidays, holiday) }
	l.dates.Reading = func(reading input.Reading) { readings = append(readings, reading) }

	return func(files []string) error {
		if l.schedule != "" {
			return l.showLoads(files[0], options(), *asJSON)
		}
		result, err := l.result(files[0], options())
		if err != nil {
			return err
		}
		summary := summarize(result, holidays, readings)
		if *asJSON {
			summary.Warnings = c.warnings
			return c.printJSON(summary)
		}
		summary.print(c, result)
		return nil
	}
}

func (s summary) print(c *console, result *compile.Result) {
	c.printf("horizon %s\n", result.Clock.DescribeHorizon(result.Horizon))
	if result.Clock != nil {
		c.printf("%v\n", result.Clock)
	}
	c.printf("%s in %s\n\n", count(len(result.Machines), "machine"), count(len(result.Classes), "class"))
	s.printMachines(c, result)
	for _, sheet := range s.Sheets {
		sheet.print(c)
	}
	if len(s.Holidays) > 0 {
		c.printf("\n")
		table := newTable(c, "holiday", "day", "region", "name")
		for _, holiday := range s.Holidays {
			day, _ := time.Parse(time.DateOnly, holiday.Day) // it was written so
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", holiday.Day, day.Format("Mon"), holiday.Region, holiday.Name)
		}
		_ = table.Flush() // the console reports a failure when it closes
	}
	c.printf("\n")
	table := newTable(c, "DAG", "nodes", "arcs", "tuples")
	for _, d := range s.DAGs {
		fmt.Fprintf(table, "%s\t%d\t%d\t%s\n", d.Name, d.Nodes, d.Arcs, d.Tuples)
	}
	_ = table.Flush()
}

// printMachines has columns for rates and options only if the calendar has some.
func (s summary) printMachines(c *console, result *compile.Result) {
	_, hasRates := result.FirstRated()
	_, hasOptions := result.FirstOption()
	header := []string{"class", "machine", "stretches", "working time"}
	if hasRates {
		header = append(header, "capacity")
	}
	if hasOptions {
		header = append(header, "options", "optional time")
	}
	table := newTable(c, header...)
	for _, m := range s.Machines {
		machine := compile.Timetable{ID: m.ID, Name: m.Name}
		cells := []string{m.Class, machine.String(), strconv.Itoa(m.Stretches), result.Clock.DescribeLength(m.WorkingTime)}
		if hasRates {
			cells = append(cells, m.Capacity.describe(result.Clock))
		}
		if hasOptions {
			cells = append(cells, strconv.Itoa(m.Options), result.Clock.DescribeLength(m.OptionalTime))
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	_ = table.Flush()
}

func (s sheetSummary) print(c *console) {
	name := s.File
	if s.Worksheet != "" {
		name += fmt.Sprintf(" (%q)", s.Worksheet)
	}
	skipped := 0
	var rules []string
	for _, rule := range slices.Sorted(maps.Keys(s.Skipped)) {
		skipped += s.Skipped[rule]
		rules = append(rules, fmt.Sprintf("%d %s", s.Skipped[rule], rule))
	}
	c.printf("\nsheet %s: %s; %s used, %d skipped", name, s.Layout, count(s.Used, "row"), skipped)
	if skipped > 0 {
		c.printf(" (%s)", strings.Join(rules, ", "))
	}
	c.printf("\n  %s\n", strings.Join(describeColumns(s.Columns), ", "))
}

// describeColumns shortens a run of columns with one meaning, such as a roster's dates.
func describeColumns(columns []columnSummary) []string {
	const shortestRun = 4
	var parts []string
	for len(columns) > 0 {
		first := columns[0]
		run := 1
		for run < len(columns) && columns[run].Meaning == first.Meaning {
			run++
		}
		heading := first.Heading
		if run < shortestRun {
			run = 1
		} else {
			heading += " .. " + columns[run-1].Heading
		}
		parts = append(parts, heading+" -> "+first.Meaning)
		columns = columns[run:]
	}
	return parts
}
