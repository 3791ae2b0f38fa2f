package timeline

import (
	"cmp"
	"slices"
	"sort"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// Meeting returns those of some sorted, disjoint intervals that meet dates.
func Meeting(intervals []dag.Interval, dates dag.Interval) []dag.Interval {
	return meeting(intervals, dates, func(interval dag.Interval) dag.Interval { return interval })
}

// meeting is like [Meeting] for anything that has dates.
func meeting[T any](items []T, dates dag.Interval, datesOf func(T) dag.Interval) []T {
	first := sort.Search(len(items), func(i int) bool { return datesOf(items[i]).Up >= dates.Low })
	rest := items[first:]
	count := sort.Search(len(rest), func(i int) bool { return datesOf(rest[i]).Low > dates.Up })
	return rest[:count]
}

// stopsIn returns the parts of some dates on which a machine stops.
func stopsIn(machine compile.Timetable, dates dag.Interval) []dag.Interval {
	stops := slices.Concat(Meeting(machine.Crossable, dates), Meeting(machine.NonCrossable, dates))
	for i, stop := range stops {
		stops[i] = stop.Intersect(dates)
	}
	return stops
}

// namedStops returns the reasons that meet dates, cut to when the machine does stop.
// Pieces of one name that touch are joined.
func namedStops(machine compile.Timetable, dates dag.Interval) []compile.Reason {
	piecesByName := map[string][]dag.Interval{}
	for _, reason := range machine.Reasons {
		named := dag.Interval{Low: reason.Low, Up: reason.Up}
		if reason.Name == "" || named.Intersect(dates).Len() == 0 {
			continue
		}
		piecesByName[reason.Name] = append(piecesByName[reason.Name], stopsIn(machine, named)...)
	}
	var stops []compile.Reason
	for name, pieces := range piecesByName {
		for _, stop := range Meeting(dag.Merge(pieces), dates) {
			stops = append(stops, compile.Reason{Low: stop.Low, Up: stop.Up, Name: name})
		}
	}
	slices.SortFunc(stops, CompareStops)
	return stops
}

// CompareStops orders named stops by their first date, and then by name.
func CompareStops(a, b compile.Reason) int {
	return cmp.Or(cmp.Compare(a.Low, b.Low), cmp.Compare(a.Name, b.Name))
}
