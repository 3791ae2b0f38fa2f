package ics

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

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
		return z.byName(id)
	}
	changes, goOn, err := z.transitions(definition)
	// A file may give CET its winter time alone, and still mean the zone with summer time.
	winterOnly := err == nil && location != nil && !changes.vary() && changes[0].to == winterOffset(location, z.window.Low)
	if winterOnly {
		return z.byName(id)
	}
	if err == nil && (goOn || !changes.stopBefore(z.window.Up)) {
		return foundZone{zone: changes.offsetAt}
	}
	byName := z.byName(id)
	switch {
	case byName.zone != nil && byName.guess == "":
		return byName
	case err != nil:
		return foundZone{err: err}
	}
	return z.continued(changes)
}

// winterNames are fixed offsets in the zone database, but people use them all year round.
var winterNames = map[string]string{"EST": "America/New_York", "MST": "America/Denver"}

func (z *zones) byName(id string) foundZone {
	found := zoneByName(id, z.window.Low)
	place := winterNames[strings.ToUpper(id)]
	if place == "" || found.zone == nil {
		return found
	}
	location, err := wall.Load(place)
	if err != nil {
		return found
	}
	withSummer := wall.CachedZoneOf(location)
	switch {
	case z.agree(found.zone, z.local) || z.agree(found.zone, withSummer):
	case z.agree(withSummer, z.local):
		found = foundZone{zone: withSummer, guess: fmt.Sprintf("%s, like the calendar, though %s itself has no summer time", place, id)}
	default:
		found.guess = fmt.Sprintf("winter time all year, since %s has no summer time, unlike %s", id, place)
	}
	return found
}

// continued returns a zone whose definition lacks the clock changes of the horizon. If
// its last ones are the calendar's, so are probably the next.
func (z *zones) continued(changes transitions) foundZone {
	last := changes[len(changes)-1]
	cause := fmt.Sprintf("its clock changes end on %s, before the horizon does", formatDay(wall.Time(last.at+last.from)))
	isForeign := func(t transition) bool { return z.local(t.at-1) != t.from || z.local(t.at) != t.to }
	switch {
	case z.agree(changes.offsetAt, z.local):
		return foundZone{zone: changes.offsetAt}
	case slices.ContainsFunc(changes[len(changes)-2:], isForeign):
		offset := time.Unix(0, 0).In(time.FixedZone("", int(last.to))).Format("-07:00")
		return foundZone{zone: changes.offsetAt, guess: fmt.Sprintf("UTC%s for good, since %s", offset, cause)}
	}
	zone := func(unix int64) int64 {
		if unix < last.at {
			return changes.offsetAt(unix)
		}
		return z.local(unix)
	}
	return foundZone{zone: zone, guess: "the calendar's own, since " + cause}
}

// agree reports whether two zones show the same time on each day of the window's last year.
func (z *zones) agree(a, b wall.Zone) bool {
	first := max(z.window.Low, z.window.Up-roughYear)
	for unix := z.window.Up; unix >= first; unix -= wall.Day {
		if a(unix) != b(unix) {
			return false
		}
	}
	return a(first) == b(first)
}
