package ics

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/caldag/caldag/compile/internal/wall"
)

// zones finds the time zones of one VCALENDAR.
type zones struct {
	local       wall.Zone // of all-day events and of times without a zone
	window      window
	home        string                // the zone that the file says it was made in
	definitions map[string]*component // by folded TZID
	found       map[string]foundZone
	all         []wall.Zone // what named returns, once it has been asked
}

// A foundZone has no zone if its name is unknown, or if its definition is faulty.
type foundZone struct {
	zone  wall.Zone
	guess string // what a name that leaves room for doubt was taken for
	err   error
}

func newZones(calendar *component, local wall.Zone, w window) *zones {
	z := &zones{
		local:       local,
		window:      w,
		home:        calendar.text("X-WR-TIMEZONE"),
		definitions: map[string]*component{},
		found:       map[string]foundZone{},
	}
	for _, c := range calendar.children {
		if c.name == "VTIMEZONE" {
			z.definitions[fold(unquote(c.text("TZID")))] = c
		}
	}
	return z
}

func unquote(id string) string { return strings.Trim(id, "\"' \t") }

// named returns the zones that the file defines or calls its home.
func (z *zones) named() []wall.Zone {
	if z.all != nil {
		return z.all
	}
	ids := []string{z.home}
	for _, key := range slices.Sorted(maps.Keys(z.definitions)) {
		ids = append(ids, z.definitions[key].text("TZID"))
	}
	z.all = []wall.Zone{}
	for _, id := range ids {
		if zone := z.find(id).zone; zone != nil {
			z.all = append(z.all, zone)
		}
	}
	return z.all
}

func (z *zones) find(id string) foundZone {
	found, known := z.found[id]
	if !known {
		found = z.resolve(unquote(id))
		z.found[id] = found
	}
	return found
}

// abbreviation matches names such as EST, which mean one thing in the zone database and
// often another in a file.
var abbreviation = regexp.MustCompile(`^[A-Z]{2}[TC]$`)

// resolve prefers the zone database for a place that it knows by that very name, since a
// file's definition often covers only a year or two. Otherwise the definition comes first.
func (z *zones) resolve(id string) foundZone {
	location, err := wall.Load(id)
	if err == nil && !abbreviation.MatchString(id) {
		return foundZone{zone: wall.CachedZoneOf(location)}
	}
	definition := z.definitions[fold(id)]
	if definition == nil {
		return zoneByName(id, z.window.Low)
	}
	changes, err := z.transitions(definition)
	// A file may give CET its winter time alone, and still mean the zone with summer time.
	winterOnly := err == nil && location != nil && !changes.vary() && changes[0].to == winterOffset(location, z.window.Low)
	if err == nil && !winterOnly && !changes.outdatedAt(z.window.Low) {
		return foundZone{zone: changes.offsetAt}
	}
	byName := zoneByName(id, z.window.Low)
	switch {
	case byName.zone != nil && byName.guess == "":
		return byName
	case err != nil:
		return foundZone{err: err}
	}
	return foundZone{zone: changes.offsetAt}
}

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

// outdatedAt reports whether a zone's clock used to change, and has not for over a year.
func (t transitions) outdatedAt(unix int64) bool {
	return t.vary() && t[len(t)-1].at < unix-roughYear
}

// vary reports whether the transitions lead to more than one offset.
func (t transitions) vary() bool {
	return slices.ContainsFunc(t, func(other transition) bool { return other.to != t[0].to })
}

func (z *zones) transitions(definition *component) (transitions, error) {
	var all transitions
	for _, observance := range definition.children {
		var err error
		all, err = z.appendObservance(all, observance)
		if err != nil {
			return nil, err
		}
	}
	if len(all) == 0 {
		return nil, faultOn(definition.line, "VTIMEZONE has no STANDARD or DAYLIGHT part; add one")
	}
	slices.SortStableFunc(all, func(a, b transition) int { return cmp.Compare(a.at, b.at) })
	return all, nil
}

// appendObservance adds the transitions of a STANDARD or DAYLIGHT part. That recurs as an
// event does, on the clock of the offset that it ends.
func (z *zones) appendObservance(all transitions, observance *component) (transitions, error) {
	from, hasFrom := wall.ParseOffset(observance.text("TZOFFSETFROM"))
	to, hasTo := wall.ParseOffset(observance.text("TZOFFSETTO"))
	if !hasFrom || !hasTo || observance.first("DTSTART") == nil {
		return nil, faultOn(observance.line, "%.40s needs DTSTART, TZOFFSETFROM and TZOFFSETTO; write offsets as +0100", observance.name)
	}
	for _, p := range observance.properties {
		p.parameters = nil // a TZID here would name the zone that is being defined
	}
	start := observance.first("DTSTART")
	start.value = strings.TrimSuffix(start.value, "Z") // it is local time all the same
	e := &event{component: observance, zones: newZones(&component{}, from, z.window), window: z.window}
	if err := e.read(nil); err != nil {
		return nil, err
	}
	if int64(len(all))+e.count(wall.Min) > maxTransitions {
		return nil, faultOn(observance.line, "the clock changes more than %d times; correct the RRULE of this %.40s", maxTransitions, observance.name)
	}
	for o := range e.occurrences(wall.Min) {
		all = append(all, transition{at: o.start.Unix(nil), from: from(0), to: to(0)})
	}
	return all, nil
}
