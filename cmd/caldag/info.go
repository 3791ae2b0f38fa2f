package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
)

func infoCommand(c *console, flags *pflag.FlagSet) action {
	options := dagFlags(flags)
	l := newLoader(c, flags)
	l.takeMachines(flags)
	l.takeCrew(flags)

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
