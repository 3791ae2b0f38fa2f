package book

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
)

// ReadSetups warns of the families that no step of the book has.
func ReadSetups(file *source.File, book *orders.Book, request Request) (orders.Setups, error) {
	r, err := setupsKind.open(file, request)
	if err != nil {
		return nil, err
	}
	layout := &setupsLayout{reader: r, setups: orders.Setups{}, rows: map[orders.Change]int{}, families: map[string]bool{}, warned: map[string]bool{}}
	for _, job := range book.Jobs {
		for _, step := range job.Steps {
			layout.families[step.Family] = true
		}
	}
	delete(layout.families, "")
	if err := r.Read("setups", layout); err != nil {
		return nil, err
	}
	if len(layout.setups) == 0 {
		request.Warn(r.Errorf(0, "there are no setups; add a row for each change of family").Error())
	}
	return layout.setups, nil
}

type setupsLayout struct {
	*reader
	setups   orders.Setups
	rows     map[orders.Change]int
	families map[string]bool // of the orders
	warned   map[string]bool
}

func (l *setupsLayout) Read(row *ledger.Row) error {
	change := orders.Change{From: name(row, roleFrom), To: name(row, roleTo)}
	if change.To == "" {
		return errors.New("to is empty; name the family that comes next")
	}
	l.checkFamily(row, change.From)
	l.checkFamily(row, change.To)
	length, err := l.length(row, roleTime)
	if err != nil {
		return err
	}
	machines := name(row, roleMachine)
	if machines == "" {
		return l.add(row, change, length)
	}
	crews, err := l.crews(machines)
	if err != nil {
		return err
	}
	for _, crew := range crews {
		if len(crew) > 1 {
			return fmt.Errorf("%.60q is a crew, but a setup belongs to a machine; name the member that is set up", machines)
		}
		change.Machine = crew[0]
		change.OnMachine = true
		if err := l.add(row, change, length); err != nil {
			return err
		}
	}
	return nil
}

func (l *setupsLayout) add(row *ledger.Row, change orders.Change, length int64) error {
	if earlier, found := l.setups[change]; found && earlier != length {
		return fmt.Errorf("row %d gives this change another time; keep one", l.rows[change])
	}
	l.setups[change] = length
	l.rows[change] = row.Line
	return nil
}

func (l *setupsLayout) checkFamily(row *ledger.Row, family string) {
	if family == "" || l.families[family] || l.warned[family] {
		return
	}
	l.warned[family] = true
	advice := "check it against the orders' column Family"
	if nearest, found := typed.Nearest(family, slices.Sorted(maps.Keys(l.families))); found {
		advice = fmt.Sprintf("did you mean %.40q?", nearest)
	}
	row.Warnf("no step has the family %.40q, so its setups are not used; %s", family, advice)
}
