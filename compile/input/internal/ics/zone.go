package ics

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	ical "github.com/arran4/golang-ical"

	"github.com/caldag/caldag/compile/internal/wall"
)

// stamp reads one value of a property, in the zone of its TZID if it has one.
func (x *expansion) stamp(p *property, text string) (wall.Stamp, error) {
	stamp, err := parseStamp(p, text)
	if id := p.parameter("TZID"); err == nil && id != "" && !stamp.DateOnly && stamp.Zone == nil {
		stamp.Zone, err = x.zone(p, id)
	}
	return stamp, err
}

// zone prefers the zone database to a file's own definition of an IANA zone, which
// often covers only a year or two.
func (x *expansion) zone(p *property, id string) (zone wall.Zone, err error) {
	if zone = x.zones[id]; zone != nil {
		return zone, nil
	}
	if location, unknown := wall.Load(id); unknown == nil {
		zone = wall.CachedZoneOf(location)
	} else if definition := x.definitions[id]; definition != nil {
		zone, err = x.defineZone(definition)
	} else if location := ical.WindowsTimezoneToIANA(id); location != nil {
		zone = wall.CachedZoneOf(location)
	} else {
		err = faultOn(p.line, "unknown time zone %.60q; use an IANA or Windows name, or add its VTIMEZONE to the file", id)
	}
	x.zones[id] = zone
	return zone, err
}

// A transition changes the offset from UTC at a Unix time.
type transition struct{ at, from, to int64 }

func (x *expansion) defineZone(definition *component) (wall.Zone, error) {
	var transitions []transition
	for _, observance := range definition.children {
		more, err := x.transitions(observance)
		if err != nil {
			return nil, err
		}
		transitions = append(transitions, more...)
	}
	if len(transitions) == 0 {
		return nil, faultOn(definition.line, "VTIMEZONE has no STANDARD or DAYLIGHT part; add one")
	}
	slices.SortStableFunc(transitions, func(a, b transition) int { return cmp.Compare(a.at, b.at) })
	return func(unix int64) int64 {
		if passed := sort.Search(len(transitions), func(i int) bool { return transitions[i].at > unix }); passed > 0 {
			return transitions[passed-1].to
		}
		return transitions[0].from
	}, nil
}

func (x *expansion) transitions(observance *component) (transitions []transition, err error) {
	from, hasFrom := wall.ParseOffset(observance.text("TZOFFSETFROM"))
	to, hasTo := wall.ParseOffset(observance.text("TZOFFSETTO"))
	first := observance.first("DTSTART")
	if !hasFrom || !hasTo || first == nil {
		return nil, faultOn(observance.line, "%s needs DTSTART, TZOFFSETFROM and TZOFFSETTO; write offsets as +0100", observance.name)
	}
	add := func(t wall.Time) error {
		transitions = append(transitions, transition{from.Unix(t), from(0), to(0)})
		return x.spend(observance.line)
	}
	var start wall.Stamp
	for _, p := range append(observance.all("RDATE"), first) {
		for text := range strings.SplitSeq(p.value, ",") {
			if start, err = parseStamp(p, text); err != nil {
				return nil, err
			}
			if err := add(from.Wall(start.Unix(from))); err != nil {
				return nil, err
			}
		}
	}
	start.Zone = from
	for _, p := range observance.all("RRULE") {
		r, err := parseRule(p, start)
		if err != nil {
			return nil, err
		}
		if _, err := r.each(x.last(), add); err != nil {
			return nil, err
		}
	}
	return transitions, nil
}
