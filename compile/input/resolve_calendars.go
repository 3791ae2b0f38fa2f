package input

import (
	"cmp"
	"slices"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// A use is a calendar as some machines follow it.
type use struct {
	*writtenCalendar
	inZone string // "" for that of "time"
	joined bool
}

// A locale is what depends on the zone in which entries are read.
type locale struct {
	frame  *dated.Frame
	loaded map[string][]*dated.Entry // by file and options
}

// calendarsOfMachines returns, by index, the calendars that each machine follows.
func (r *resolver) calendarsOfMachines() [][]*dated.Calendar {
	// A fault shows even in a calendar that no machine follows.
	for _, written := range r.named {
		r.calendar(written, located{}, false)
	}
	calendars := make([][]*dated.Calendar, len(r.Machines))
	for i := 0; i < len(calendars) && !r.failed(); i++ {
		if r.ofMachines[i] != nil {
			calendars[i] = r.calendarsOf(r.ofMachines[i])
		}
	}
	return calendars
}

func (r *resolver) calendarsOf(machine *writtenCalendar) []*dated.Calendar {
	var calendars []*dated.Calendar
	for i, name := range machine.follows() {
		written := r.byName[name.text]
		joined := i >= len(machine.uses)
		switch {
		case written == nil:
			r.failUnknownCalendar(name)
			return nil
		case joined && !written.hasWork:
			r.failf(name.at, `the calendar %q has no "work", so it is no shift; list it under "calendars"`, name.text)
		}
		calendars = append(calendars, r.calendar(written, machine.zone, joined))
	}
	r.localeOf(machine.zone) // a fault shows even if nothing is read in it
	if machine.hasWork || len(machine.entries) > 0 {
		own := r.lists(machine, machine.zone)
		own.Own = true
		calendars = append(calendars, own)
	}
	return calendars
}

// follows returns the names of a machine's calendars, and then of its shifts.
func (c *writtenCalendar) follows() []located { return append(slices.Clip(c.uses), c.shifts...) }

func (r *resolver) failUnknownCalendar(name located) {
	var names []string
	for _, written := range r.named {
		names = append(names, written.name.text)
	}
	nearest, found := typed.Nearest(name.text, names)
	switch {
	case found:
		r.failf(name.at, "there is no calendar %q; did you mean %q?", name.text, nearest)
	case len(names) > 0:
		r.failf(name.at, `there is no calendar %q; define it under "calendars", or use one of %q`, name.text, names[:min(len(names), 10)])
	default:
		r.failf(name.at, `there is no calendar %q; define it under "calendars" at the top level`, name.text)
	}
}

// calendar resolves a calendar once for each zone. Its own zone wins over its machine's.
func (r *resolver) calendar(written *writtenCalendar, machineZone located, joined bool) *dated.Calendar {
	zone := cmp.Or(written.zone, machineZone)
	key := use{writtenCalendar: written, inZone: zone.text, joined: joined}
	switch {
	case r.calendars[key] != nil:
	case joined:
		r.calendars[key] = new(*r.calendar(written, zone, false))
		r.calendars[key].Joined = true
	default:
		r.calendars[key] = r.lists(written, zone)
	}
	return r.calendars[key]
}

func (r *resolver) lists(written *writtenCalendar, zone located) *dated.Calendar {
	c := &dated.Calendar{HasWork: written.hasWork}
	lists := map[listKind]*[]*dated.Entry{workList: &c.Work, closedList: &c.Closed, overtimeList: &c.Overtime, ratesList: &c.Rates}
	ofCalendar := r.localeOf(zone)
	for _, e := range written.entries {
		if r.failed() {
			break
		}
		r.locale = ofCalendar
		if e.has("zone") {
			r.locale = r.localeOf(e.value("zone"))
		}
		resolved := r.entry(e)
		r.resolved[e] = append(r.resolved[e], resolved...)
		for _, part := range resolved {
			list := lists[e.list]
			if part.Closes {
				list = &c.Closed
			}
			*list = append(*list, part)
		}
	}
	r.locale = r.localeOf(located{})
	return c
}

// localeOf takes the zero value for the zone of "time".
func (r *resolver) localeOf(zone located) *locale {
	if zone != (located{}) && (zone.text == "" || r.locales[zone.text] == nil) {
		location, err := wall.Load(zone.text)
		if err != nil {
			r.check(zone.at, err)
			return r.locale
		}
		r.locales[zone.text] = newLocale(r.frame.In(wall.CachedZoneOf(location)))
	}
	return r.locales[zone.text]
}

func newLocale(frame *dated.Frame) *locale {
	return &locale{frame: frame, loaded: map[string][]*dated.Entry{}}
}
