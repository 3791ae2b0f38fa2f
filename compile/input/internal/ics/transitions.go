package ics

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A transition changes the offset from UTC at a Unix time.
type transition struct{ at, from, to int64 }

// transitions are sorted, and there is at least one.
type transitions []transition

// maxTransitions is several for each year that can be written.
const maxTransitions = 100_000

func (t transitions) offsetAt(unix int64) int64 {
	passed := sort.Search(len(t), func(i int) bool { return t[i].at > unix })
	if passed == 0 {
		return t[0].from
	}
	return t[passed-1].to
}

// stopBefore reports whether a zone's clock used to change, and its next change is due by
// a Unix time. That comes about a year after the last but one.
func (t transitions) stopBefore(unix int64) bool {
	const shortestYear = 358 * wall.Day
	if !t.vary() {
		return false
	}
	return max(t[len(t)-1].at, t[len(t)-2].at+shortestYear) < unix
}

// vary reports whether the transitions lead to more than one offset.
func (t transitions) vary() bool {
	return slices.ContainsFunc(t, func(other transition) bool { return other.to != t[0].to })
}

// transitions lists those up to the window's end, and reports whether a rule gives more.
func (z *zones) transitions(definition *component) (all transitions, goOn bool, err error) {
	for _, observance := range definition.children {
		var recurs bool
		all, recurs, err = z.appendObservance(all, observance)
		if err != nil {
			return nil, false, err
		}
		goOn = goOn || recurs
	}
	if len(all) == 0 {
		return nil, false, faultOn(definition.line, "VTIMEZONE has no STANDARD or DAYLIGHT part; add one")
	}
	slices.SortStableFunc(all, func(a, b transition) int { return cmp.Compare(a.at, b.at) })
	return all, goOn, nil
}

// appendObservance adds the transitions of a STANDARD or DAYLIGHT part. That recurs as an
// event does, on the clock of the offset that it ends.
func (z *zones) appendObservance(all transitions, observance *component) (_ transitions, goOn bool, _ error) {
	from, hasFrom := wall.ParseOffset(observance.text("TZOFFSETFROM"))
	to, hasTo := wall.ParseOffset(observance.text("TZOFFSETTO"))
	if !hasFrom || !hasTo || observance.first("DTSTART") == nil {
		return nil, false, faultOn(observance.line, "%.40s needs DTSTART, TZOFFSETFROM and TZOFFSETTO; write offsets as +0100", observance.name)
	}
	for _, p := range observance.properties {
		p.parameters = nil // a TZID here would name the zone that is being defined
	}
	start := observance.first("DTSTART")
	start.value = strings.TrimSuffix(start.value, "Z") // it is local time all the same
	e := &event{component: observance, zones: newZones(&component{}, from, z.window), window: z.window}
	if err := e.read(nil); err != nil {
		return nil, false, err
	}
	if int64(len(all))+e.count(wall.Min) > maxTransitions {
		return nil, false, faultOn(observance.line, "the clock changes more than %d times; correct the RRULE of this %.40s", maxTransitions, observance.name)
	}
	for o := range e.occurrences(wall.Min) {
		all = append(all, transition{at: o.start.Unix(nil), from: from(0), to: to(0)})
	}
	for _, series := range e.series {
		goOn = goOn || series.End() >= z.window.last()
	}
	return all, goOn, nil
}
