package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/orders"
)

// A loadRow is a machine's week, in the form of --json.
type loadRow struct {
	Machine  int64  `json:"machine"`
	Name     string `json:"name,omitzero"`
	Week     string `json:"week,omitzero"`
	Start    int64  `json:"start"`
	End      int64  `json:"end"`
	Capacity amount `json:"capacity"`
	Load     amount `json:"load"`
	Held     amount `json:"held"`
}

// showLoads compiles every machine even if only some are shown, since a crew or its
// staff may wait for the others.
func (l *loader) showLoads(path string, options compile.Options, asJSON bool) error {
	if l.crew != "" || options.Reduce || options.Span != nil {
		return errors.New("--schedule shows the machines' load, so it does not go with --crew, --reduce or --span; leave those out")
	}
	calendar, err := l.calendar(path)
	if err != nil {
		return err
	}
	if len(calendar.Tasks) == 0 {
		return fmt.Errorf("%s: the schedule has no task, so there is no load; check how it was written", displayName(l.schedule))
	}
	var shown compile.Options
	if err := l.chooseMachines(&shown, calendar.Machines); err != nil {
		return fmt.Errorf("%s: %w", displayName(path), err)
	}
	l.machines = ""
	result, err := l.compile(path, calendar, compile.Options{})
	if err != nil {
		return err
	}
	plan := orders.PlanOf(calendar)
	if len(orders.Judge(result, plan, nil).Violations) > 0 {
		l.warn(displayName(l.schedule) + ": the schedule does not hold in this horizon, so its load may mislead; caldag check says why")
	}
	loads, err := orders.Loads(result, plan)
	if err != nil {
		return fmt.Errorf("%s: %w", displayName(l.schedule), err)
	}
	var rows []loadRow
	for _, load := range loads {
		if shown.Machines == nil || slices.Contains(shown.Machines, load.Machine) {
			rows = append(rows, newLoadRow(result, load))
		}
	}
	if asJSON {
		return l.printJSON(struct {
			Unit     string    `json:"unit,omitzero"`
			Load     []loadRow `json:"load"`
			Warnings []string  `json:"warnings,omitempty"`
		}{result.Clock.Unit(), rows, l.warnings})
	}
	printLoads(l.console, result.Clock, rows)
	return nil
}

func newLoadRow(result *compile.Result, load orders.Load) loadRow {
	machine, _ := result.Machine(load.Machine)
	row := loadRow{
		Machine: machine.ID, Name: machine.Name, Start: load.Week.Low, End: load.Week.Up + 1,
		Capacity: amount(load.Capacity), Load: amount(load.Work), Held: amount(load.Held),
	}
	if result.Clock != nil {
		row.Week = result.Clock.Time(load.Week.Low).Format(time.DateOnly)
	}
	return row
}

func printLoads(c *console, clock *compile.Clock, rows []loadRow) {
	table := newTable(c, "machine", "week", "capacity", "load", "held", "held %")
	for _, row := range rows {
		week := row.Week
		if week == "" {
			week = fmt.Sprintf("%d..%d", row.Start, row.End-1)
		}
		share := "-"
		if row.Capacity > 0 {
			share = fmt.Sprintf("%.0f%%", 100*float64(row.Held)/float64(row.Capacity))
		}
		fmt.Fprintf(table, "%v\t%s\t%s\t%s\t%s\t%s\n", compile.Timetable{ID: row.Machine, Name: row.Name}, week,
			row.Capacity.describe(clock), row.Load.describe(clock), row.Held.describe(clock), share)
	}
	_ = table.Flush() // the console reports a failure when it closes
}
