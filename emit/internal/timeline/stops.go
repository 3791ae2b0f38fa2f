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
	first := sort.Search(len(intervals), func(i int) bool { return intervals[i].Up >= dates.Low })
	rest := intervals[first:]
	count := sort.Search(len(rest), func(i int) bool { return rest[i].Low > dates.Up })
	return rest[:count]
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
		for _, stop := range slices.Concat(Meeting(machine.Crossable, named), Meeting(machine.NonCrossable, named)) {
			piecesByName[reason.Name] = append(piecesByName[reason.Name], stop.Intersect(named))
		}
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
