package dated

import (
	"errors"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// A Span is a stretch of Unix seconds, both ends included. It may have a name.
type Span struct {
	dag.Interval
	Name string
}

// An Entry is time in a list of work or of stops: a pattern, or Unix seconds.
type Entry struct {
	Pattern      *Pattern
	Seconds      []dag.Interval
	ByMachine    map[int64][]dag.Interval // more seconds, for single machines
	NonCrossable bool
}

// A Calendar is open during its work, or always if it has no list of work, except
// while it is closed.
type Calendar struct {
	HasWork      bool
	Work, Closed []Entry
}

// A Machine works when all its calendars do.
type Machine struct {
	ID        int64
	Calendars []*Calendar
}

// A view is a calendar as one machine sees it, or as all do that have no seconds
// of their own in it.
type view struct {
	calendar *Calendar
	machine  int64
	own      bool
}

func (m Machine) views() []view {
	views := make([]view, len(m.Calendars))
	for i, c := range m.Calendars {
		views[i].calendar = c
		if hasOwn := func(e Entry) bool { return e.ByMachine[m.ID] != nil }; slices.ContainsFunc(c.Work, hasOwn) || slices.ContainsFunc(c.Closed, hasOwn) {
			views[i].machine, views[i].own = m.ID, true
		}
	}
	return views
}

func (v view) ownSeconds(e Entry) []dag.Interval {
	if v.own {
		return e.ByMachine[v.machine]
	}
	return nil
}

// stops are normal lists of seconds.
type stops struct{ crossable, nonCrossable []dag.Interval }

// ErrTooManyPeriods reports calendars that expand beyond [compile.MaxPeriods].
var ErrTooManyPeriods = errors.New("the calendars expand to more than 20 million periods; shorten the horizon, or split the file by machine")

// Periods returns the periods of each machine. Each calendar is expanded once, and
// machines with the same calendars share one slice.
func (f *Frame) Periods(machines []Machine) ([][]compile.Period, error) {
	keys := make([]string, len(machines))
	sizes, counted := map[view]int64{}, map[string]bool{}
	var total int64
	for i, m := range machines {
		views := m.views()
		if keys[i] = fmt.Sprint(views); counted[keys[i]] {
			continue
		}
		counted[keys[i]] = true
		for _, v := range views {
			if _, known := sizes[v]; !known {
				sizes[v] = f.size(v)
			}
			if total += sizes[v]; total > compile.MaxPeriods {
				return nil, ErrTooManyPeriods
			}
		}
	}

	expanded, combined := map[view]stops{}, map[string][]compile.Period{}
	periods := make([][]compile.Period, len(machines))
	for i, m := range machines {
		if _, done := combined[keys[i]]; !done {
			combined[keys[i]] = f.combine(m.views(), expanded)
		}
		periods[i] = combined[keys[i]]
	}
	f.warnOfSplitUnits()
	return periods, nil
}

func (f *Frame) size(v view) (total int64) {
	for _, e := range slices.Concat(v.calendar.Work, v.calendar.Closed) {
		if total += int64(len(e.Seconds) + len(v.ownSeconds(e))); e.Pattern != nil {
			total += e.Pattern.size(f.Window)
		}
	}
	return total
}

func (f *Frame) combine(views []view, expanded map[view]stops) []compile.Period {
	var all stops
	for _, v := range views {
		s, done := expanded[v]
		if !done {
			s = stops{f.seconds(v, v.calendar.Closed, false), f.seconds(v, v.calendar.Closed, true)}
			if v.calendar.HasWork {
				s.crossable = intervals.Union(s.crossable, dag.Complement(f.seconds(v, v.calendar.Work, false), f.Window))
			}
			expanded[v] = s
		}
		all = stops{intervals.Union(all.crossable, s.crossable), intervals.Union(all.nonCrossable, s.nonCrossable)}
	}
	periods := make([]compile.Period, 0, len(all.crossable)+len(all.nonCrossable))
	return f.appendPeriods(f.appendPeriods(periods, all.crossable, false), all.nonCrossable, true)
}

func (f *Frame) seconds(v view, entries []Entry, nonCrossable bool) []dag.Interval {
	var seconds []dag.Interval
	for _, e := range entries {
		if e.NonCrossable != nonCrossable {
			continue
		}
		if seconds = append(append(seconds, e.Seconds...), v.ownSeconds(e)...); e.Pattern != nil {
			seconds = e.Pattern.appendShifts(seconds, f.Window, f.Zone)
		}
	}
	return dag.Merge(seconds)
}
