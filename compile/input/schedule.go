package input

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/book"
	"github.com/caldag/caldag/compile/input/internal/dzn"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// ReadSchedule returns a copy of calendar with the schedule of a file in place of its
// own. It takes the files that [ReadPlan] does, and drops the warnings.
func ReadSchedule(file *source.File, calendar *compile.Calendar) (*compile.Calendar, error) {
	plan, err := ReadPlan(file, calendar, Options{})
	if err != nil {
		return nil, err
	}
	return plan.In(calendar), nil
}

// ReadPlan reads a schedule for a calendar: JSON or YAML, a CSV file or a workbook, or
// MiniZinc's output as it stands, of which the last solution counts. A task with no
// work gets what its dates hold.
func ReadPlan(file *source.File, calendar *compile.Calendar, options Options) (orders.Plan, error) {
	return readFor("a schedule", file, calendar, options, func(request book.Request) (orders.Plan, error) {
		if isPlanSheet(file) {
			plan, err := book.ReadPlan(file, request)
			if err != nil {
				return plan, err
			}
			return plan, completePlan(file, calendar, plan)
		}
		solution, err := lastSolution(file)
		if err != nil {
			return orders.Plan{}, err
		}
		if !dzn.Opens(solution.Text) {
			return decodePlan(solution, calendar)
		}
		plan, err := dzn.Read(solution, calendar, request.Warn)
		if err != nil {
			return plan, err
		}
		return plan, completePlan(file, calendar, plan)
	})
}

// isPlanSheet goes by the text where it is plainly a document, whatever its extension.
func isPlanSheet(file *source.File) bool {
	head := file.Text[:min(len(file.Text), 1<<16)]
	if file.IsWorkbook() {
		return true
	}
	if jsonOpening.Match(head) || yamlKey.Match(head) || dzn.Opens(head) {
		return false
	}
	return extensions[strings.ToLower(filepath.Ext(file.Name))] == formatSheet || book.LooksLikePlan(file)
}

func decodePlan(file *source.File, calendar *compile.Calendar) (orders.Plan, error) {
	f := formatYAML
	if jsonOpening.Match(file.Text) {
		f = formatJSON
	}
	doc, err := decodeDocument(file, f, scheduleShape)
	if err != nil {
		return orders.Plan{}, err
	}
	doc.Horizon = calendar.Horizon
	doc.Machines = calendar.Machines
	doc.Clock = calendar.Clock
	scheduled, err := doc.finish()
	if err != nil {
		return orders.Plan{}, err
	}
	plan := orders.PlanOf(scheduled)
	plan.Origins = make([]orders.Origin, len(plan.Tasks))
	for _, i := range doc.withoutWork {
		plan.Origins[i].WithoutWork = true
	}
	return plan, nil
}

// completePlan does for a plan that is no document what finish does for one.
func completePlan(file *source.File, calendar *compile.Calendar, plan orders.Plan) error {
	scheduled := plan.In(calendar)
	err := scheduled.Validate()
	if invalid, ok := errors.AsType[*compile.InvalidError](err); ok && invalid.Field == "tasks" && invalid.Index >= 0 {
		return file.ErrorOnLine(plan.Origins[invalid.Index].Row, "task %d: %s", invalid.Index+1, invalid.Reason)
	}
	var withoutWork []int
	for i, origin := range plan.Origins {
		if origin.WithoutWork {
			withoutWork = append(withoutWork, i)
		}
	}
	if err == nil {
		err = deriveWork(scheduled, withoutWork)
	}
	if err != nil {
		return file.ErrorOnLine(0, "%w", err)
	}
	return nil
}

// deriveWork gives some tasks of a valid calendar the work that their dates hold. One
// whose dates hold none gets a unit, so that a check says what is in its way.
func deriveWork(calendar *compile.Calendar, tasks []int) error {
	if len(tasks) == 0 {
		return nil
	}
	horizon := &dag.Interval{Low: -compile.MaxValue, Up: compile.MaxValue}
	if calendar.Clock != nil {
		horizon = calendar.Horizon
	}
	result, err := compile.Compile(calendar, compile.Options{Horizon: horizon})
	if err != nil {
		return err
	}
	opened, _ := result.Buy(calendar.Bought) // a wrong purchase is for the check to report
	result = cmp.Or(opened, result)
	for _, i := range tasks {
		task := &calendar.Tasks[i]
		if task.End != task.Start {
			work, _ := result.WorkOf(*task) // so are dates that do not fit
			task.Work = max(1, work)
		}
	}
	return nil
}
