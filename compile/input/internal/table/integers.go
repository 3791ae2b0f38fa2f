package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/sheet"
)

// Integers returns the machines of a table that has integer dates.
func (t *Table) Integers() ([]compile.Machine, error) {
	machines := newRoster()
	var forAll []compile.Period
	err := t.each(func(row sheet.Row) error {
		periods := &forAll
		cell := row.Cell(t.columns[machine])
		if meansAll(cell) {
			t.noteAll(row)
		} else {
			m, err := machines.add(cell)
			if err != nil {
				return err
			}
			periods = &m.Periods
		}
		if row.Cell(t.columns[low]) == "" && row.Cell(t.columns[up]) == "" {
			return nil
		}
		period, err := t.period(row)
		*periods = append(*periods, period)
		return cmp.Or(err, t.keep(1))
	})
	if err != nil {
		return nil, err
	}
	list, err := t.machinesOf(machines, len(forAll) > 0)
	if err != nil || len(forAll) == 0 {
		return list, err
	}
	return list, t.addToAll(list, forAll)
}

func (t *Table) period(row sheet.Row) (compile.Period, error) {
	first, lowErr := sheet.Integer("low", row.Cell(t.columns[low]))
	last, upErr := sheet.Integer("up", row.Cell(t.columns[up]))
	nonCrossable, crossableErr := t.isNonCrossable(row, false)
	err := cmp.Or(lowErr, upErr, crossableErr)
	if err == nil && first > last {
		err = fmt.Errorf("low %d is above up %d; swap them", first, last)
	}
	return compile.Period{Low: first, Up: last, NonCrossable: nonCrossable}, err
}

func (t *Table) isNonCrossable(row sheet.Row, otherwise bool) (bool, error) {
	cell := row.Cell(t.columns[crossable])
	if cell == "" {
		return otherwise, nil
	}
	isCrossable, err := sheet.Bool("crossable", cell)
	return !isCrossable, err
}

func (t *Table) addToAll(machines []compile.Machine, periods []compile.Period) error {
	added := int64(len(machines)) * int64(len(periods))
	if added > compile.MaxPeriods {
		return t.Errorf(0, "%w", limits.ErrPeriods)
	}
	if err := t.keep(int(added)); err != nil {
		return t.Errorf(0, "%w", err)
	}
	for i := range machines {
		machines[i].Periods = slices.Concat(machines[i].Periods, periods)
	}
	return nil
}
