package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

func readCSV(file *source.File, options Options) (*compile.Calendar, error) {
	withIntegers, withDates := sheet.Find(file, "machine", "low", "up"), sheet.Find(file, "machine", "from", "to")
	s := cmp.Or(withIntegers, withDates)
	switch {
	case s == nil:
		return nil, file.ErrorOnLine(1, "there is no header; add a line that names the columns machine,low,up or machine,from,to")
	case withIntegers != nil && withDates != nil:
		return nil, file.ErrorOnLine(s.Line, "the header has both low,up and from,to; rename one pair")
	}
	if err := checkSheet(s, options); err != nil {
		return nil, err
	}
	var machines roster
	read := machines.readIntegers
	if s == withDates {
		read = machines.readDates
	}
	calendar, err := read(s, options)
	if err == nil && len(machines.list) == 0 {
		return nil, file.ErrorOnLine(s.Line, "there is no machine; add at least one row")
	}
	for _, doubt := range machines.doubts() {
		options.Warn(file.ErrorOnLine(0, "%s", doubt).Error())
	}
	return calendar, err
}

func checkSheet(s *sheet.Sheet, options Options) error {
	if s.Lines() > compile.MaxPeriods+1 {
		return s.File.ErrorOnLine(0, "%w", limits.ErrPeriods)
	}
	for _, column := range s.Columns {
		if !s.Has("crossable") && (levenshtein.ComputeDistance(column, "crossable") <= 2 || strings.Contains(column, "crossable")) {
			options.Warn(s.File.ErrorOnLine(s.Line, `column %q is ignored; did you mean "crossable"?`, column).Error())
		}
	}
	return nil
}

func boundedInteger(column, cell string) (int64, error) {
	value, err := sheet.Integer(column, cell)
	if value < -compile.MaxValue || value > compile.MaxValue {
		return 0, fmt.Errorf("%s %s is %w", column, cell, compile.ErrBeyondMaxValue)
	}
	return value, err
}

func isNonCrossable(cell string, otherwise bool) (bool, error) {
	if cell == "" {
		return otherwise, nil
	}
	crossable, err := sheet.Bool("crossable", cell)
	return !crossable, err
}

func (r *roster) readIntegers(s *sheet.Sheet, _ Options) (*compile.Calendar, error) {
	err := s.Each([]string{"machine", "low", "up", "crossable"}, func(cells []string) error {
		machine, err := r.add(cells[0])
		if err != nil || cells[1]+cells[2] == "" {
			return err
		}
		low, lowErr := boundedInteger("low", cells[1])
		up, upErr := boundedInteger("up", cells[2])
		nonCrossable, crossableErr := isNonCrossable(cells[3], false)
		if err := cmp.Or(lowErr, upErr, crossableErr); err != nil {
			return err
		}
		if low > up {
			return fmt.Errorf("low %d is above up %d; swap them", low, up)
		}
		machine.Periods = append(machine.Periods, compile.Period{Low: low, Up: up, NonCrossable: nonCrossable})
		return nil
	})
	if err != nil {
		return nil, err
	}
	return &compile.Calendar{Machines: r.list}, nil
}

func (r *roster) readDates(s *sheet.Sheet, options Options) (*compile.Calendar, error) {
	frame, _, err := newFrame(options, nil)
	if err != nil {
		return nil, s.File.ErrorOnLine(0, "%v", err)
	}
	entries, err := datedRows(s, frame, options.DateOrder, false, r.add)
	if err != nil {
		return nil, err
	}
	return closedDuring(s.File, frame, r.list, entries)
}

// table reads a sheet that a document names. A row with a machine is for that
// machine alone.
func (r *resolver) table(file *source.File, e entry) ([]dated.Entry, error) {
	order := cmp.Or(e.value("date-order").text, r.options.DateOrder)
	if _, err := sheet.NewDates(order); err != nil {
		return nil, r.cursor.ErrorAt(e.value("date-order").at, err)
	}
	s := sheet.Find(file, "from", "to")
	if s == nil {
		return nil, file.ErrorOnLine(1, "there is no header; add a line that names the columns from,to and, if rows are for single machines, machine")
	}
	if err := checkSheet(s, r.options); err != nil {
		return nil, err
	}
	matches := map[string][]*compile.Machine{}
	for i := range r.Machines {
		machine := &r.Machines[i]
		for _, key := range slices.Compact([]string{strconv.FormatInt(machine.ID, 10), nameKey(machine.Name)}) {
			matches[key] = append(matches[key], machine)
		}
	}
	return datedRows(s, r.frame, order, e.nonCrossable, func(cell string) (*compile.Machine, error) {
		switch found := matches[nameKey(cell)]; {
		case !s.Has("machine") || cell == "*":
			return nil, nil
		case cell == "" || len(found) == 0:
			return nil, fmt.Errorf("%s has no machine %.40q; write an id or a name from there, or * for all", r.file.Name, cell)
		case len(found) > 1:
			return nil, fmt.Errorf("%q fits several machines of %s; give them distinct names", cell, r.file.Name)
		default:
			return found[0], nil
		}
	})
}

// datedRows returns a sheet's crossable and non-crossable time. machineOf returns
// nil for a row that is for all machines.
func datedRows(s *sheet.Sheet, frame *dated.Frame, order string, byDefault bool, machineOf func(cell string) (*compile.Machine, error)) ([]dated.Entry, error) {
	dates, err := sheet.NewDates(order)
	if err != nil {
		return nil, err
	}
	err = s.Each([]string{"from", "to"}, func(cells []string) error {
		if cells[0]+cells[1] == "" {
			return nil
		}
		if slices.Contains(cells, "") {
			return errors.New("from or to is empty; fill in both, with the same date for one whole day")
		}
		return cmp.Or(dates.Observe(cells[0]), dates.Observe(cells[1]))
	})
	if err != nil {
		return nil, err
	}
	entries := map[bool]*dated.Entry{}
	err = s.Each([]string{"machine", "from", "to", "crossable"}, func(cells []string) error {
		machine, err := machineOf(cells[0])
		if err != nil || cells[1] == "" {
			return err
		}
		from, fromErr := dates.Parse(cells[1])
		to, toErr := dates.Parse(cells[2])
		nonCrossable, crossableErr := isNonCrossable(cells[3], byDefault)
		seconds, err := frame.Between(from, to)
		if entries[nonCrossable] == nil {
			entries[nonCrossable] = &dated.Entry{ByMachine: map[int64][]dag.Interval{}, NonCrossable: nonCrossable}
		}
		if e := entries[nonCrossable]; machine == nil {
			e.Seconds = append(e.Seconds, seconds)
		} else {
			e.ByMachine[machine.ID] = append(e.ByMachine[machine.ID], seconds)
		}
		return cmp.Or(fromErr, toErr, crossableErr, err)
	})
	var both []dated.Entry
	for _, e := range []*dated.Entry{entries[false], entries[true]} {
		if e != nil {
			both = append(both, *e)
		}
	}
	return both, err
}
