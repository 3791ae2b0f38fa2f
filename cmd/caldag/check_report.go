package main

import (
	"fmt"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/orders"
)

// A checkReport words the part of a verdict that was asked for.
type checkReport struct {
	orders.Part
	verdict orders.Verdict
	result  *compile.Result
}

func newCheckReport(result *compile.Result, verdict orders.Verdict, machines []int64) checkReport {
	return checkReport{Part: verdict.Part(machines), verdict: verdict, result: result}
}

func (r checkReport) isEmpty() bool { return len(r.Instants)+len(r.Tasks)+len(r.Violations) == 0 }

func (r checkReport) print(c *console) {
	for _, violation := range r.Violations {
		c.printf("%s\n", r.describe(violation))
	}
	for _, line := range describeLateness(r.verdict, r.result.Clock) {
		c.printf("%s\n", line)
	}
	switch {
	case r.isEmpty():
		c.printf("nothing to check: the calendar is valid, but has no instants and no tasks; give --schedule\n")
	case len(r.Violations) > 0:
		c.printf("does not hold: %s\n", r.tally())
	default:
		c.printf("holds: %s\n", r.tally())
	}
}

func (r checkReport) describe(v compile.Violation) string {
	switch v.Field {
	case "instants":
		return fmt.Sprintf("instant %d: %s", v.Index+1, v.Reason)
	case "bought":
		return fmt.Sprintf("bought option %d: %s", v.Index+1, v.Reason)
	case "tasks":
		return r.taskName(v.Index) + ": " + v.Reason
	}
	return v.Reason
}

func (r checkReport) taskName(index int) string {
	name := r.verdict.Tasks[index].Name
	if name == "" {
		return r.verdict.Place(index)
	}
	return fmt.Sprintf("%s (%q)", r.verdict.Place(index), name)
}

// tally counts what was judged and, unless all holds, how much of it is wrong.
func (r checkReport) tally() string {
	wrong := map[string]map[int]bool{"instants": {}, "tasks": {}, "bought": {}}
	missing := 0
	for _, v := range r.Violations {
		if v.Field == "orders" {
			missing++
		} else {
			wrong[v.Field][v.Index] = true
		}
	}
	var parts []string
	add := func(noun, field string, total int) {
		switch {
		case total == 0:
		case len(r.Violations) > 0:
			parts = append(parts, fmt.Sprintf("%d of %s wrong", len(wrong[field]), count(total, noun)))
		default:
			parts = append(parts, count(total, noun))
		}
	}
	add("instant", "instants", len(r.Instants))
	add("task", "tasks", len(r.Tasks))
	if len(wrong["bought"]) > 0 {
		add("bought option", "bought", len(r.verdict.Bought))
	}
	if missing > 0 {
		parts = append(parts, count(missing, "step")+" missing")
	}
	return strings.Join(parts, ", ")
}

func (r checkReport) list(c *console) {
	place, _, _ := strings.Cut(r.verdict.Place(0), " ")
	table := newTable(c, place, "machine", "start", "end", "work")
	clock := r.result.Clock
	for _, i := range r.Tasks {
		task := r.verdict.Tasks[i]
		var members []string
		for _, id := range task.Machines() {
			machine, _ := r.result.Machine(id)
			members = append(members, machine.String())
		}
		name := strings.TrimPrefix(r.taskName(i), place+" ")
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%d\n", name, strings.Join(members, " + "), clock.Describe(task.Start), clock.Describe(task.End), task.Work)
	}
	_ = table.Flush() // the console reports a failure when it closes
}

// The form of --json.
type (
	jsonVerdict struct {
		Holds      bool            `json:"holds"` // true of a calendar with no instants, as the constraint is
		Instants   int             `json:"instants"`
		Tasks      int             `json:"tasks"`
		Violations []jsonViolation `json:"violations"`
		Jobs       []jsonJob       `json:"jobs,omitempty"`
		Tardiness  *float64        `json:"tardiness,omitzero"`
		Warnings   []string        `json:"warnings,omitempty"`
	}
	jsonViolation struct {
		Field  string `json:"field"`
		Index  int    `json:"index"`
		Row    int    `json:"row,omitzero"`
		Reason string `json:"reason"`
	}
	jsonJob struct {
		Name   string `json:"job"`
		End    *int64 `json:"end"`
		Due    *int64 `json:"due"`
		Late   int64  `json:"late"`
		Weight int64  `json:"weight"`
	}
)

func (r checkReport) json(warnings []string) jsonVerdict {
	out := jsonVerdict{Holds: len(r.Violations) == 0, Instants: len(r.Instants), Tasks: len(r.Tasks), Warnings: warnings}
	for _, v := range r.Violations {
		item := jsonViolation{Field: v.Field, Index: v.Index, Reason: v.Reason}
		if v.Field == "tasks" && r.verdict.Origins != nil {
			item.Row = r.verdict.Origins[v.Index].Row
		}
		out.Violations = append(out.Violations, item)
	}
	for _, job := range r.verdict.Jobs {
		out.Jobs = append(out.Jobs, jsonJob{Name: job.Name, End: job.End, Due: job.Due, Late: job.Late, Weight: job.Weight})
	}
	if len(out.Jobs) > 0 {
		out.Tardiness = new(r.verdict.Tardiness())
	}
	return out
}
