package book

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
)

// ReadOrders returns a book with at least one job, and no setups.
func ReadOrders(file *source.File, request Request) (*orders.Book, error) {
	r, err := ordersKind.open(file, request)
	if err != nil {
		return nil, err
	}
	layout := &ordersLayout{reader: r, byName: map[string]*draftJob{}, families: spellings{}, names: spellings{}}
	if err := r.Read("orders", layout); err != nil {
		return nil, err
	}
	if len(layout.jobs) == 0 {
		return nil, r.Errorf(0, "there are no orders; add a row for each step")
	}
	book := &orders.Book{}
	for _, job := range layout.jobs {
		job.Weight = *cmp.Or(job.weight, new(int64(1)))
		book.Jobs = append(book.Jobs, job.Job)
	}
	return book, nil
}

type ordersLayout struct {
	*reader
	jobs   []*draftJob
	byName map[string]*draftJob

	names, families spellings
}

// A draftJob is a job whose rows are still being read.
type draftJob struct {
	orders.Job
	weight  *int64
	givenOn map[ledger.Role]int // rows
	steps   map[string]draftStep
	names   spellings // of its steps
}

type draftStep struct {
	index, row int
	isNamed    bool
}

func (l *ordersLayout) Read(row *ledger.Row) error {
	if l.skipsTotal(row) {
		return nil
	}
	job, err := l.job(row)
	if err != nil {
		return err
	}
	step, err := job.step(row)
	if err != nil {
		return err
	}
	if err := l.addWays(row, step); err != nil {
		return err
	}
	family := name(row, roleFamily)
	if family != "" && step.Family != "" && family != step.Family {
		return fmt.Errorf("the family %.40q differs from %.40q, which an earlier row gives this step; keep one", family, step.Family)
	}
	l.families.add(row, family, "families")
	step.Family = cmp.Or(step.Family, family)
	return cmp.Or(
		l.setOnce(row, job, roleRelease, &job.Release, l.date),
		l.setOnce(row, job, roleDue, &job.Due, l.date),
		l.setOnce(row, job, roleWeight, &job.weight, weight),
	)
}

func (l *ordersLayout) job(row *ledger.Row) (*draftJob, error) {
	text := name(row, roleJob)
	if text == "" {
		return nil, errors.New("job is empty; name it on each of its rows")
	}
	job := l.byName[text]
	if job != nil {
		return job, nil
	}
	l.names.add(row, text, "jobs")
	job = &draftJob{Job: orders.Job{Name: text}, givenOn: map[ledger.Role]int{}, steps: map[string]draftStep{}, names: spellings{}}
	l.byName[text] = job
	l.jobs = append(l.jobs, job)
	return job, nil
}

// step names a step that has no name by its position in the job.
func (job *draftJob) step(row *ledger.Row) (*orders.Step, error) {
	written := name(row, roleStep)
	text := cmp.Or(written, strconv.Itoa(len(job.Steps)+1))
	known, found := job.steps[text]
	switch {
	case !found:
		known = draftStep{index: len(job.Steps), row: row.Line, isNamed: written != ""}
		job.names.add(row, text, "steps")
		job.checkNumber(row, text)
		job.steps[text] = known
		job.Steps = append(job.Steps, orders.Step{Name: text})
	case written == "" || !known.isNamed:
		return nil, fmt.Errorf("a step with no name is called by its position, so this row and row %d are both step %s; name both", known.row, text)
	case known.index != len(job.Steps)-1:
		row.Warnf("step %.40q is also on row %d, so this row is another way to do it; rename it if it is a later step", text, known.row)
	}
	return &job.Steps[known.index], nil
}

// checkNumber points out numbered steps that come out of order, as in a sheet that was
// sorted by machine.
func (job *draftJob) checkNumber(row *ledger.Row, next string) {
	if len(job.Steps) == 0 || row.Take(roleStep) == "" {
		return
	}
	last := job.Steps[len(job.Steps)-1].Name
	before, lastErr := strconv.Atoi(last)
	after, nextErr := strconv.Atoi(next)
	if lastErr == nil && nextErr == nil && after < before {
		row.Warnf("step %s runs after step %s, since steps run in the order of their rows; sort the rows if that is wrong", next, last)
	}
}

func (l *ordersLayout) addWays(row *ledger.Row, step *orders.Step) error {
	const mostWays = 10_000
	text := name(row, roleMachine)
	crews, err := l.crews(text)
	if err != nil {
		return err
	}
	work, err := l.length(row, roleWork)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(crews, func(crew []int64) bool { return len(crew) != len(crews[0]) }) {
		row.Warnf("in %.60q each side of a | is a whole crew; to choose one member, write press+ann|press+bob, "+
			"and to keep crews of several sizes, give each a row", text)
	}
	for _, crew := range crews {
		if _, repeated := step.WayOn(crew); repeated {
			return fmt.Errorf("step %.40q has these machines twice, and rows of one step are alternatives; drop one, or rename it if it is another step", step.Name)
		}
		if len(step.Ways) == mostWays {
			return fmt.Errorf("step %.40q has more than 10,000 alternatives; keep the likely ones", step.Name)
		}
		step.Ways = append(step.Ways, orders.Way{Machines: crew, Work: work})
	}
	return nil
}

// setOnce reads what belongs to the job. Any of its rows may give it, if they agree.
func (l *ordersLayout) setOnce(row *ledger.Row, job *draftJob, role ledger.Role, field **int64, read func(*ledger.Row, ledger.Role) (int64, error)) error {
	cell := row.Take(role)
	if cell == "" {
		return nil
	}
	value, err := read(row, role)
	switch {
	case err != nil:
		return err
	case *field == nil:
		*field = &value
		job.givenOn[role] = row.Line
	case **field != value:
		return fmt.Errorf("%s %.40q differs from that on row %d, and belongs to the whole job %.40q; keep one", role, cell, job.givenOn[role], job.Name)
	}
	return nil
}

// date rounds a release up and a due date down, which leaves their meaning as it is.
func (l *ordersLayout) date(row *ledger.Row, role ledger.Role) (int64, error) {
	clock := l.calendar.Clock
	if clock == nil {
		return plainDate(row, role)
	}
	stamp, err := l.moment(row, role)
	if err != nil {
		return 0, err
	}
	if role == roleDue {
		date, _ := clock.Date(time.Unix(stamp.UnixEnd(l.zone()), 0))
		l.warnIfLongPast(row, date)
		return date, nil
	}
	date, exact := clock.Date(time.Unix(stamp.Unix(l.zone()), 0))
	if !exact {
		date++
	}
	return date, nil
}

// warnIfLongPast points out what is more often a slip in the year than a backlog.
func (l *ordersLayout) warnIfLongPast(row *ledger.Row, due int64) {
	clock := l.calendar.Clock
	if clock.Time(due).AddDate(1, 0, 0).Before(clock.Time(0)) {
		row.Warnf("the due date %s lies more than a year before the calendar begins; check its year", clock.Format(due))
	}
}

func weight(row *ledger.Row, role ledger.Role) (int64, error) {
	cell := row.Take(role)
	value, err := sheet.Integer(string(role), cell)
	if err != nil || value < 0 {
		return 0, fmt.Errorf("weight %.40q is not a whole number from 0 up; only the ratios count, so write 2 and 3 for 1 and 1.5", cell)
	}
	return value, nil
}

// Finish points out a job that cannot be on time, whatever the plan.
func (l *ordersLayout) Finish() error {
	for _, job := range l.jobs {
		if job.Release != nil && job.Due != nil && *job.Due < *job.Release {
			l.Warnf(job.givenOn[roleDue], "job %.40q is due before its release; check both dates", job.Name)
		}
	}
	return nil
}
