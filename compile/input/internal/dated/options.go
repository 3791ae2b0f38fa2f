package dated

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// An OverlapError reports two optional entries that add the same date to a machine.
type OverlapError struct {
	Entries [2]*Entry
	Moment  string // the first that they share
}

func (e *OverlapError) Error() string {
	return fmt.Sprintf("two options overlap at %s, and each is bought whole; end one where the other begins, or make them one", e.Moment)
}

// An option knows the entry that adds it.
type option struct {
	compile.Option
	entry *Entry
}

// options returns the options of a timetable in order, and notes in it the seconds that
// they add. What a list adds is found by working out the timetable with that list bought.
func (x *expansion) options(t *timetable, views []view) ([]compile.Option, error) {
	var all []option
	for i, v := range views {
		for _, list := range []listKind{workList, overtimeList} {
			entries := v.optional(list)
			if len(entries) == 0 {
				continue
			}
			buying := slices.Clone(views)
			buying[i].bought = list
			all = append(all, x.optionsOf(t, x.timetable(buying), v, entries)...)
		}
	}
	slices.SortStableFunc(all, func(a, b option) int { return cmp.Compare(a.Low, b.Low) })
	var options []compile.Option
	var last option // of those that reach furthest
	for i, o := range all {
		switch {
		case i == 0 || o.Low > last.Up:
			options = append(options, o.Option)
		case last.entry.Row == 0 || o.entry.Row == 0:
			return nil, &OverlapError{Entries: [2]*Entry{last.entry, o.entry}, Moment: x.Clock.Format(o.Low)}
		default:
			options[len(options)-1].Up = max(last.Up, o.Up)
			o.entry.Doubt = cmp.Or(o.entry.Doubt, fmt.Sprintf("the optional rows %d and %d overlap at %s, so they are bought as one there; "+
				"end one where the other begins", last.entry.Row, o.entry.Row, x.Clock.Format(o.Low)))
		}
		if i == 0 || o.Up > last.Up {
			last = o
		}
	}
	return slices.Clip(options), nil
}

// optionsOf takes the timetables in which some entries are not bought, and are.
func (x *expansion) optionsOf(t, bought *timetable, v view, entries []*Entry) []option {
	unavailable := t.unavailable()
	gained := intervals.Intersection(bought.free(), intervals.Intersection(unavailable, []dag.Interval{x.Working()}))
	var options []option
	var allAdded []dag.Interval
	for _, e := range entries {
		t.noteEffect(v, e, func() []dag.Interval { return gained })
		added := intervals.Intersection(v.seconds([]*Entry{e}), gained)
		allAdded = append(allAdded, added...)
		runs := x.datesFreed(added, unavailable)
		for i, name := range v.namesOf(e, runs) {
			options = append(options, option{Option: compile.Option{Low: runs[i].Low, Up: runs[i].Up, Name: name}, entry: e})
		}
	}
	t.optional = intervals.Union(t.optional, dag.Merge(allAdded))
	return options
}

// datesFreed returns the dates of which some seconds are all that is unavailable.
func (r *rounding) datesFreed(added, unavailable []dag.Interval) []dag.Interval {
	var met []dag.Interval
	for _, seconds := range added {
		met = dag.Append(met, r.datesOfChange(seconds))
	}
	var freed []dag.Interval
	for _, dates := range met {
		rest := intervals.Intersection(dag.Complement(added, r.secondsOf(dates)), unavailable)
		freed = append(freed, dag.Complement(r.allDates(rest), dates)...)
	}
	return freed
}

// namesOf returns, for each of some runs of dates, the first name that an entry has in it.
func (v view) namesOf(e *Entry, runs []dag.Interval) []string {
	names := make([]string, len(runs))
	for span := range v.spansWith(e, func(p *Pattern) bool { return p.Name != "" }) {
		seconds := span.Intersect(v.frame.Window)
		if span.Name == "" || seconds.Len() == 0 {
			continue
		}
		dates := v.frame.dates(seconds)
		for i := intervals.Search(runs, dates.Low); i < len(runs) && runs[i].Low <= dates.Up; i++ {
			names[i] = cmp.Or(names[i], span.Name)
		}
	}
	return names
}

// withoutOptions takes the dates of some options out of crossable periods. Both are sorted.
func withoutOptions(periods []compile.Period, options []compile.Option) []compile.Period {
	if len(options) == 0 {
		return periods
	}
	var optional []dag.Interval
	for _, o := range options {
		optional = dag.Append(optional, dag.Interval{Low: o.Low, Up: o.Up})
	}
	var rest []compile.Period
	for _, period := range periods {
		for _, dates := range dag.Complement(optional, dag.Interval{Low: period.Low, Up: period.Up}) {
			rest = append(rest, compile.Period{Low: dates.Low, Up: dates.Up})
		}
	}
	return rest
}
