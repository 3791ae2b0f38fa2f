package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
)

func infoCommand(c *console, flags *pflag.FlagSet) action {
	options := dagFlags(flags)
	l := newLoader(c, flags)
	l.takeMachines(flags)
	l.takeCrew(flags)
	var holidays []input.Holiday
	l.dates.Holiday = func(holiday input.Holiday) { holidays = append(holidays, holiday) }

	return func(files []string) error {
		result, err := l.result(files[0], options())
		if err != nil {
			return err
		}
		c.printf("horizon %s\n", result.Clock.DescribeHorizon(result.Horizon))
		if result.Clock != nil {
			c.printf("%v\n", result.Clock)
		}
		c.printf("%s in %s\n\n", count(len(result.Machines), "machine"), count(len(result.Classes), "class"))
		if err := printMachines(c, result); err != nil {
			return err
		}
		if err := printHolidays(c, result, holidays); err != nil {
			return err
		}
		return printDAGs(c, result)
	}
}

// printHolidays leaves out those that --horizon has cut off.
func printHolidays(c *console, result *compile.Result, holidays []input.Holiday) error {
	holidays = slices.DeleteFunc(holidays, func(holiday input.Holiday) bool {
		day := holiday.Day.Format(time.DateOnly)
		dates, err := result.Clock.Window(day, day)
		return err == nil && (dates.Up <= result.Horizon.Low || dates.Low > result.Horizon.Up)
	})
	if len(holidays) == 0 {
		return nil
	}
	c.printf("\n")
	table := newTable(c, "holiday", "day", "region", "name")
	for _, holiday := range holidays {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", holiday.Day.Format(time.DateOnly), holiday.Day.Format("Mon"), holiday.Region, holiday.Name)
	}
	return table.Flush()
}

func printDAGs(c *console, result *compile.Result) error {
	c.printf("\n")
	table := newTable(c, "DAG", "nodes", "arcs", "tuples")
	for _, relation := range []compile.Relation{compile.Starts, compile.Ends, compile.Spans} {
		d := result.DAG(relation)
		if d != nil {
			fmt.Fprintf(table, "%v\t%d\t%d\t%v\n", relation, d.NumNodes(), d.NumArcs(), d.Count())
		}
	}
	return table.Flush()
}

func printMachines(c *console, result *compile.Result) error {
	table := newTable(c, "class", "machine", "stretches", "working time")
	for _, class := range result.Classes {
		for id := class.Low; id <= class.Up; id++ {
			machine, _ := result.Machine(id)
			stretches := machine.Stretches(result.WorkingDates())
			var free int64
			for _, stretch := range stretches {
				free += stretch.Len()
			}
			fmt.Fprintf(table, "%v\t%v\t%d\t%s\n", class, machine, len(stretches), result.Clock.DescribeLength(free))
		}
	}
	return table.Flush()
}
