package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/sheet"
)

// periodList is the layout of a table that has integer dates.
type periodList struct {
	*Table
	machines roster
	forAll   []compile.Period
}

// Integers returns the machines of a table that has integer dates.
func (t *Table) Integers() ([]compile.Machine, error) {
	l := &periodList{Table: t}
	t.KeepsTotals = true // a row of sums looks like a period
	if err := t.Read("list of periods", l); err != nil {
		return nil, err
	}
	machines, err := t.machinesOf(&l.machines, len(l.forAll) > 0)
	if err != nil || len(l.forAll) == 0 {
		return machines, err
	}
	added := len(machines) * len(l.forAll)
	if added > compile.MaxPeriods {
		return nil, t.Errorf(0, "%w", limits.ErrPeriods)
	}
	if err := t.keep(added); err != nil {
		return nil, t.Errorf(0, "%w", err)
	}
	for i := range machines {
		machines[i].Periods = slices.Concat(machines[i].Periods, l.forAll)
	}
	return machines, nil
}

func (l *periodList) Read(row *ledger.Row) error {
	periods := &l.forAll
	if !isForAll(row, row.Take(machine)) {
		m, err := l.machines.add(row.Take(machine))
		if err != nil {
			return err
		}
		periods = &m.Periods
	}
	if row.Take(low) == "" && row.Take(up) == "" {
		return nil
	}
	first, lowErr := sheet.Integer("low", row.Take(low))
	last, upErr := sheet.Integer("up", row.Take(up))
	nonCrossable, crossableErr := l.isNonCrossable(row, false)
	err := cmp.Or(lowErr, upErr, crossableErr, l.keep(1))
	if err == nil && first > last {
		return fmt.Errorf("low %d is above up %d; swap them", first, last)
	}
	*periods = append(*periods, compile.Period{Low: first, Up: last, NonCrossable: nonCrossable})
	return err
}
