package input

import (
	"cmp"
	"fmt"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/internal/wall"
)

// newFrame takes each field of "time" from the options, or else as written. On
// failure it also returns the written field to blame, if there is one.
func newFrame(options Options, written map[string]located) (frame *dated.Frame, blamed string, err error) {
	flags := map[string]string{"from": options.From, "to": options.To, "unit": options.Unit, "zone": options.Zone}
	value := func(key string) string { return cmp.Or(flags[key], written[key].text) }
	blame := func(key string, err error) (*dated.Frame, string, error) {
		if flags[key] != "" {
			return nil, "", fmt.Errorf("--%s: %w", key, err)
		}
		return nil, key, err
	}
	for _, key := range []string{"from", "to", "unit"} {
		if value(key) == "" {
			return nil, "", fmt.Errorf(`real dates need a %q; give --from, --to and --unit, `+
				`or in a document time: {from: 2027-03-22, to: 2027-04-04, unit: 15m}`, key)
		}
	}
	location, err := wall.Load(cmp.Or(value("zone"), "UTC"))
	if err != nil {
		return blame("zone", err)
	}
	from, err := wall.Parse(value("from"))
	if err != nil {
		return blame("from", err)
	}
	to, err := wall.Parse(value("to"))
	if err != nil {
		return blame("to", err)
	}
	if _, err := compile.NewClock(time.Time{}, value("unit")); err != nil {
		return blame("unit", err)
	}
	if frame, err = dated.NewFrame(from, to, value("unit"), location, options.Warn); err != nil {
		return blame("to", err)
	}
	return frame, "", nil
}

// expand gives a calendar its clock, and adds to each machine the periods of the
// calendars at its index.
func expand(calendar *compile.Calendar, frame *dated.Frame, calendars [][]*dated.Calendar) error {
	machines := make([]dated.Machine, len(calendars))
	for i := range machines {
		machines[i] = dated.Machine{ID: calendar.Machines[i].ID, Calendars: calendars[i]}
	}
	periods, err := frame.Periods(machines)
	if err != nil {
		return err
	}
	calendar.Clock, calendar.Horizon = frame.Clock, new(frame.Horizon)
	for i := range calendar.Machines {
		if machine := &calendar.Machines[i]; len(machine.Periods) == 0 {
			machine.Periods = periods[i]
		} else {
			machine.Periods = append(machine.Periods, periods[i]...)
		}
	}
	return nil
}
