package compiled

import (
	"errors"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

func (r *jsonReader) classes(written placed[[]jsonClass]) (classes []dag.Interval, timetables []compile.Timetable) {
	for i, class := range written.value {
		if !class.listsItsMachines() || i > 0 && *class.Low <= classes[i-1].Up {
			r.failf(written.at, `class %d must follow the one before it, and list its "machines" from "low" to "up"; compile the calendar again`, i+1)
			return nil, nil
		}
		classes = append(classes, dag.Interval{Low: *class.Low, Up: *class.Up})
		var t compile.Timetable
		for k, machine := range class.Machines {
			// Neighbours share a timetable where they can.
			switch {
			case k > 0 && slices.Equal(machine.NonCrossable, class.Machines[k-1].NonCrossable):
			case k > 0 && len(class.Rates)+len(class.Options) == 0:
				t.NonCrossable = r.merged(written.at, machine.NonCrossable)
			default:
				t = r.timetable(written.at, class, machine.NonCrossable)
			}
			t.ID = machine.ID
			t.Name = machine.Name
			timetables = append(timetables, t)
		}
	}
	return classes, timetables
}

// listsItsMachines reports whether the class has one machine for each of its ids, in order.
func (c jsonClass) listsItsMachines() bool {
	if c.Low == nil || c.Up == nil || len(c.Machines) == 0 {
		return false
	}
	ids := dag.Interval{Low: *c.Low, Up: *c.Up}
	if ids.Len() != int64(len(c.Machines)) {
		return false
	}
	for k, machine := range c.Machines {
		if machine.ID != ids.Low+int64(k) {
			return false
		}
	}
	return true
}

// timetable returns that of a machine of the class.
func (r *jsonReader) timetable(at int64, class jsonClass, nonCrossable [][2]int64) compile.Timetable {
	var machine compile.Machine
	for _, rate := range class.Rates {
		dates := r.dates(rate.at, rate.value.jsonInterval)
		machine.Rates = append(machine.Rates, compile.Rate{Low: dates.Low, Up: dates.Up, Percent: rate.value.Rate})
		r.validate(rate.at, compile.Machine{Rates: machine.Rates[len(machine.Rates)-1:]})
	}
	var optional []dag.Interval
	for _, option := range class.Options {
		o := option.value
		dates := r.dates(option.at, o.jsonInterval)
		optional = append(optional, dates)
		machine.Options = append(machine.Options, compile.Option{
			Low: dates.Low, Up: dates.Up, Name: o.Name, NonCrossable: o.Crossable != nil && !*o.Crossable,
		})
		machine.Periods = appendPeriods(machine.Periods, r.merged(option.at, o.Periods), nil, false)
		machine.Periods = appendPeriods(machine.Periods, r.merged(option.at, o.NonCrossable), nil, true)
	}
	if len(class.Options) > 0 {
		r.validate(class.Options[0].at, compile.Machine{Options: machine.Options})
	}
	// The file's periods show the options as closed, and a machine's leave them out.
	optional = dag.Merge(optional)
	machine.Periods = appendPeriods(machine.Periods, r.merged(at, class.Periods), optional, false)
	machine.Periods = appendPeriods(machine.Periods, r.merged(at, nonCrossable), optional, true)
	return machine.Timetable()
}

func appendPeriods(periods []compile.Period, closed, except []dag.Interval, nonCrossable bool) []compile.Period {
	for _, period := range closed {
		for _, dates := range dag.Complement(except, period) {
			periods = append(periods, compile.Period{Low: dates.Low, Up: dates.Up, NonCrossable: nonCrossable})
		}
	}
	return periods
}

func (r *jsonReader) validate(at int64, machine compile.Machine) {
	calendar := compile.Calendar{Machines: []compile.Machine{machine}}
	if invalid, ok := errors.AsType[*compile.InvalidError](calendar.Validate()); ok {
		r.failf(at, "%s", invalid.Reason)
	}
}

func (r *jsonReader) dates(at int64, written jsonInterval) dag.Interval {
	if written.Low == nil || written.Up == nil {
		r.failf(at, `a rate or an option needs "low" and "up"; add what is missing`)
		return dag.Interval{}
	}
	return dag.Interval{Low: *written.Low, Up: *written.Up}
}

// merged checks and merges pairs of dates.
func (r *jsonReader) merged(at int64, pairs [][2]int64) []dag.Interval {
	var periods []dag.Interval
	for _, pair := range pairs {
		period := dag.Interval{Low: pair[0], Up: pair[1]}
		if period.Low > period.Up {
			r.failf(at, "the period %v ends before it begins; swap its ends", pair)
		}
		if period.Low < -compile.MaxValue || period.Up > compile.MaxValue {
			r.failf(at, "the period %v is %v", pair, compile.ErrBeyondMaxValue)
		}
		periods = append(periods, period)
	}
	return dag.Merge(periods)
}
