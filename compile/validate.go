package compile

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/caldag/caldag/dag"
)

// Validate checks the catalog's restrictions and this package's limits.
// The error is an [*InvalidError].
func (c *Calendar) Validate() error {
	if c == nil {
		return invalidField("machines", errors.New("the calendar is nil; give one with at least one machine"))
	}
	if c.Horizon != nil {
		if err := validateHorizon(*c.Horizon); err != nil {
			return err
		}
	}
	if c.Clock != nil && !c.Clock.isSet() {
		return invalidField("clock", errNoClock)
	}
	ids, err := c.validateMachines()
	if err != nil {
		return err
	}
	for i, instant := range c.Instants {
		if err := ids.validateInstant(instant); err != nil {
			return invalidEntry("instants", i, err)
		}
	}
	for i, task := range c.Tasks {
		if err := ids.validateTask(task); err != nil {
			return invalidEntry("tasks", i, err)
		}
	}
	for i, purchase := range c.Bought {
		if err := cmp.Or(ids.require(purchase.Machine), validateValues(purchase.Start, purchase.End)); err != nil {
			return invalidEntry("bought", i, err)
		}
	}
	return nil
}

func invalidEntry(field string, index int, reason error) error {
	return &InvalidError{Field: field, Index: index, Reason: reason.Error()}
}

func invalidField(field string, reason error) error { return invalidEntry(field, -1, reason) }

var (
	errNoMachine       = errors.New("there is no machine; add at least one")
	errTooManyMachines = errors.New("there are more than 1 million machines; split the calendar, and compile each part by itself")
	errTooManyPeriods  = errors.New("there are more than 20 million periods; shorten the horizon or compile fewer machines at a time")
)

// An idSet holds the ids of a calendar's machines.
type idSet map[int64]bool

func (c *Calendar) validateMachines() (idSet, error) {
	if len(c.Machines) == 0 {
		return nil, invalidField("machines", errNoMachine)
	}
	if len(c.Machines) > MaxMachines {
		return nil, invalidField("machines", errTooManyMachines)
	}
	ids := make(idSet, len(c.Machines))
	checked := map[datesID]bool{}
	periods := 0
	for i, machine := range c.Machines {
		if err := ids.add(machine.ID); err != nil {
			return nil, invalidEntry("machines", i, err)
		}
		if checked[machine.datesID()] {
			continue
		}
		checked[machine.datesID()] = true
		periods += len(machine.Periods) + len(machine.Rates) + len(machine.Options)
		if periods > MaxPeriods {
			return nil, invalidField("machines", errTooManyPeriods)
		}
		if err := machine.validateDates(); err != nil {
			return nil, invalidEntry("machines", i, err)
		}
	}
	return ids, nil
}

func (m Machine) validateDates() error {
	for k, period := range m.Periods {
		if err := validateInterval(period.Low, period.Up); err != nil {
			return fmt.Errorf("period %d: %w", k, err)
		}
	}
	for k, rate := range m.Rates {
		if err := validateInterval(rate.Low, rate.Up); err != nil {
			return fmt.Errorf("rate %d: %w", k, err)
		}
		if rate.Percent < 1 || rate.Percent > MaxRate {
			return fmt.Errorf("rate %d: %d%% is no rate; use 1 to %d, or a period for dates without work", k, rate.Percent, MaxRate)
		}
	}
	for k, option := range m.Options {
		if err := validateInterval(option.Low, option.Up); err != nil {
			return fmt.Errorf("option %d: %w", k, err)
		}
	}
	if len(m.Options) < 2 {
		return nil
	}
	options := sortedOptions(m.Options)
	for k := 1; k < len(options); k++ {
		if options[k].Low <= options[k-1].Up {
			return fmt.Errorf("the options %v and %v overlap; join them, or shorten one", options[k-1].dates(), options[k].dates())
		}
	}
	return nil
}

func (ids idSet) add(id int64) error {
	if err := validateValues(id); err != nil {
		return fmt.Errorf("id %w", err)
	}
	if ids[id] {
		return fmt.Errorf("id %d is used twice; give each machine its own id", id)
	}
	ids[id] = true
	return nil
}

func (ids idSet) require(machines ...int64) error {
	for _, id := range machines {
		if !ids[id] {
			return fmt.Errorf("there is no machine %d; use the id of one of the machines", id)
		}
	}
	return nil
}

func (ids idSet) validateInstant(instant Instant) error {
	if err := ids.require(instant.Machine); err != nil {
		return err
	}
	if err := validateValues(instant.Real); err != nil {
		return err
	}
	// Periods before the horizon can push a virtual date below -MaxValue.
	if instant.Virtual < -2*MaxValue || instant.Virtual > MaxValue {
		return beyondMaxValue(instant.Virtual)
	}
	return nil
}

func (ids idSet) validateTask(task Task) error {
	if err := validateMembers(task.Machines()); err != nil {
		return err
	}
	if err := ids.require(task.Machines()...); err != nil {
		return err
	}
	if err := validateValues(task.Start, task.End, task.Work); err != nil {
		return err
	}
	if task.Work < 0 {
		return fmt.Errorf("work %d is negative; use 0 or more", task.Work)
	}
	for _, pool := range task.Pools() {
		if err := cmp.Or(validatePool(pool), ids.require(pool.Machines...)); err != nil {
			return err
		}
	}
	return cmp.Or(task.pauseRules().validate(), validateSetup(task))
}

func validateHorizon(horizon dag.Interval) error {
	if err := validateInterval(horizon.Low, horizon.Up); err != nil {
		return invalidField("horizon", err)
	}
	return nil
}

func validateInterval(low, up int64) error {
	if low > up {
		return fmt.Errorf("low %d is above up %d; swap them", low, up)
	}
	return validateValues(low, up)
}

func validateValues(values ...int64) error {
	for _, value := range values {
		if value < -MaxValue || value > MaxValue {
			return beyondMaxValue(value)
		}
	}
	return nil
}

func beyondMaxValue(value int64) error { return fmt.Errorf("%d is %w", value, ErrBeyondMaxValue) }

// A sliceID recognises a slice that machines share, so that work on it is done once.
type sliceID[T any] struct {
	first  *T
	length int
}

// A datesID recognises machines that share all their dates.
type datesID struct {
	periods sliceID[Period]
	rates   sliceID[Rate]
	options sliceID[Option]
}

func (m Machine) datesID() datesID {
	return datesID{periods: identify(m.Periods), rates: identify(m.Rates), options: identify(m.Options)}
}

func identify[T any](list []T) sliceID[T] {
	if len(list) == 0 {
		return sliceID[T]{}
	}
	return sliceID[T]{first: &list[0], length: len(list)}
}
