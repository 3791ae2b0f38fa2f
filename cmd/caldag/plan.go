package main

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
)

// planFiles is what a loader knows of orders, and of the schedule that it has read.
type planFiles struct {
	orders, setups string
	origins        []orders.Origin
}

func (l *loader) takeOrders(flags *pflag.FlagSet) {
	flags.StringVar(&l.plan.orders, "orders", "", "also hold the schedule against this `SHEET` of orders")
	l.takeSetups(flags)
}

func (l *loader) takeSetups(flags *pflag.FlagSet) {
	flags.StringVar(&l.plan.setups, "setups", "", "the `SHEET` of setups between the orders' families")
}

// readPlan returns the calendar with the schedule of a file.
func (l *loader) readPlan(file *source.File, calendar *compile.Calendar) (*compile.Calendar, error) {
	plan, err := input.ReadPlan(file, calendar, l.dates)
	if err != nil {
		return nil, withFlag(err)
	}
	l.plan.origins = plan.Origins
	return plan.In(calendar), nil
}

// readBook returns nil if no orders are named.
func (l *loader) readBook(calendar *compile.Calendar) (*orders.Book, error) {
	switch {
	case l.plan.orders == "" && l.plan.setups != "":
		return nil, errors.New("--setups needs --orders, which gives each step its family")
	case l.plan.orders == "":
		return nil, nil
	}
	file, err := l.open(l.plan.orders)
	if err != nil {
		return nil, err
	}
	book, err := input.ReadOrders(file, calendar, l.dates)
	if err != nil || l.plan.setups == "" {
		return book, withFlag(err)
	}
	file, err = l.open(l.plan.setups)
	if err != nil {
		return nil, err
	}
	book.Setups, err = input.ReadSetups(file, calendar, book, l.dates)
	return book, err
}

// judge checks the calendar's schedule against result, and against the orders if any
// are named.
func (l *loader) judge(calendar *compile.Calendar, result *compile.Result) (orders.Verdict, error) {
	book, err := l.readBook(calendar)
	if err != nil {
		return orders.Verdict{}, err
	}
	plan := orders.PlanOf(calendar)
	plan.Origins = l.plan.origins
	l.stage("checking")
	return orders.Judge(result, plan, book), nil
}

// dueDates returns the due date of each job that has one, and has all its steps.
func dueDates(verdict orders.Verdict) map[string]int64 {
	due := map[string]int64{}
	for _, job := range verdict.Jobs {
		if job.Due != nil && job.End != nil {
			due[job.Name] = *job.Due
		}
	}
	return due
}

// describeLateness returns a line for each late job, and then one that sums them up.
// It returns none if no job has a due date.
func describeLateness(verdict orders.Verdict, clock *compile.Clock) []string {
	var lines []string
	judged := 0
	for _, job := range verdict.Jobs {
		if job.Due != nil && job.End != nil {
			judged++
		}
		if job.Late > 0 {
			lines = append(lines, fmt.Sprintf("late: job %q ends at %s, %s after its due date %s",
				job.Name, clock.Format(*job.End), clock.FormatLength(job.Late), clock.Format(*job.Due)))
		}
	}
	switch {
	case judged == 0:
		return nil
	case len(lines) == 0:
		return []string{fmt.Sprintf("on time: %s with a due date", count(judged, "job"))}
	}
	sum := fmt.Sprintf("%d of %s late; weighted tardiness %s", len(lines), count(judged, "job"), describeAmount(verdict.Tardiness(), clock))
	return append(lines, sum)
}

// describeAmount is like [compile.Clock.DescribeLength], for a number that may be too
// large to be exact.
func describeAmount(dates float64, clock *compile.Clock) string {
	const exact = 1 << 53
	if dates > exact {
		return fmt.Sprintf("%.6g", dates)
	}
	return clock.DescribeLength(int64(dates))
}
