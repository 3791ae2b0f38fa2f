package book

import (
	"fmt"
	"strconv"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
)

// ReadPlan returns a task for each row. It leaves the work 0 where the row has none.
func ReadPlan(file *source.File, request Request) (orders.Plan, error) {
	r, err := planKind.open(file, request)
	if err != nil {
		return orders.Plan{}, err
	}
	layout := &planLayout{reader: r}
	r.Scan(func(row sheet.Row) {
		end, err := r.dates.Parse(row.Cell(r.Column(roleEnd).Index))
		layout.hasTimes = layout.hasTimes || err == nil && !end.DateOnly
	})
	err = r.Read("plan", layout)
	return layout.plan, err
}

// LooksLikePlan reports whether text that could also be YAML has a plan's header.
func LooksLikePlan(file *source.File) bool {
	table, err := planKind.find(file, Request{Request: ledger.Request{Warn: func(string) {}}})
	return err == nil && table.Fit != ledger.Unfit
}

type planLayout struct {
	*reader
	plan orders.Plan

	// hasTimes tells that some end has a time of day. Then one that is only a date has
	// lost its 00:00, and does not include that day.
	hasTimes bool
}

func (l *planLayout) Read(row *ledger.Row) error {
	if l.skipsTotal(row) {
		return nil
	}
	task := compile.Task{Job: name(row, roleJob), Name: name(row, roleStep), Family: name(row, roleFamily)}
	err := l.setMachines(&task, name(row, roleMachine))
	if err != nil {
		return err
	}
	if task.Start, err = l.date(row, roleStart); err != nil {
		return err
	}
	if task.End, err = l.date(row, roleEnd); err != nil {
		return err
	}
	origin := orders.Origin{Row: row.Line, WithoutWork: row.Take(roleWork) == ""}
	if !origin.WithoutWork {
		if task.Work, err = l.work(row); err != nil {
			return err
		}
	}
	l.plan.Tasks = append(l.plan.Tasks, task)
	l.plan.Origins = append(l.plan.Origins, origin)
	return nil
}

func (l *planLayout) setMachines(task *compile.Task, text string) error {
	crews, err := l.crews(text)
	switch {
	case err != nil:
		return err
	case len(crews) > 1:
		return fmt.Errorf("%.60q is a choice, but a plan says where the step runs; keep one", text)
	case len(crews[0]) > 1:
		task.Crew = &compile.Crew{Members: crews[0]}
	default:
		task.Machine = crews[0][0]
	}
	return nil
}

// date also takes a number of units from date 0, as a solver gives it.
func (l *planLayout) date(row *ledger.Row, role ledger.Role) (int64, error) {
	clock := l.calendar.Clock
	cell := row.Take(role)
	if clock == nil || cell == "" || l.isDate(cell) {
		return plainDate(row, role)
	}
	stamp, err := l.moment(row, role)
	if err != nil {
		return 0, err
	}
	unix := stamp.Unix(l.zone())
	if role == roleEnd && !l.hasTimes {
		unix = stamp.UnixEnd(l.zone())
	}
	date, exact := clock.Date(time.Unix(unix, 0))
	if !exact {
		return 0, fmt.Errorf("%s %.40s falls inside a unit of %s; use %s or %s", role, cell, clock.Unit(), clock.Format(date), clock.Format(date+1))
	}
	return date, nil
}

// isDate tells a solver's date from 20270322.
func (l *planLayout) isDate(cell string) bool {
	date, err := strconv.ParseInt(cell, 10, 64)
	if err != nil {
		return false
	}
	_, notClockTime := l.dates.Parse(cell)
	horizon := l.calendar.Horizon
	return notClockTime != nil || horizon != nil && horizon.Contains(date)
}

// work takes a bare number for units, as a solver gives it, unless the heading has one.
func (l *planLayout) work(row *ledger.Row) (int64, error) {
	cell := row.Take(roleWork)
	if isDigits(cell) && (l.calendar.Clock == nil || l.Column(roleWork).Unit() == "") {
		return plainLength(row, roleWork, cell)
	}
	return l.length(row, roleWork)
}
