package compile

import (
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/caldag/caldag/compile/internal/wall"
)

// Zone returns a name under which [ParseClock] finds the clock's zone on any
// computer: an IANA name, or an offset such as "+05:30". A location's own name may
// not do: [time.Local] is called "Local", and a [time.FixedZone] anything at all.
func (c *Clock) Zone() (string, error) {
	if !c.isSet() {
		return "", errNoClock
	}
	location := c.origin.Location()
	names := []string{location.String()}
	if location == time.Local {
		names = append(names, localZoneNames()...)
	}
	names = append(names, offsetName(c.origin))
	for _, name := range names {
		candidate, err := loadZone(name)
		if err == nil && sameOffsets(location, candidate) {
			return name, nil
		}
	}
	return "", fmt.Errorf("the clock's zone %q has no name that other computers know; load it by its IANA name, such as Europe/Berlin", location)
}

// loadZone takes an IANA name or an offset.
func loadZone(name string) (*time.Location, error) {
	zone, isOffset := wall.ParseOffset(name)
	if isOffset {
		return time.FixedZone(name, int(zone(0))), nil
	}
	return wall.Load(name)
}

func offsetName(t time.Time) string {
	_, offset := t.Zone()
	switch {
	case offset == 0:
		return "UTC"
	case offset%60 != 0:
		return t.Format("-070000")
	}
	return t.Format("-07:00")
}

// localZoneNames returns what Unix systems may call their own zone.
func localZoneNames() []string {
	var names []string
	link, _ := os.Readlink("/etc/localtime")
	for _, path := range []string{os.Getenv("TZ"), link} {
		_, name, found := strings.Cut(path, "zoneinfo/")
		if found {
			names = append(names, name)
		}
	}
	setting, _ := os.ReadFile("/etc/timezone")
	return append(names, strings.TrimSpace(string(setting)))
}

// sameOffsets walks the clock changes of both locations. Zone files list the changes
// of some decades, and then repeat one rule, so the walk need not go on for ever.
func sameOffsets(a, b *time.Location) bool {
	t := time.Date(1, 1, 2, 0, 0, 0, 0, time.UTC)
	last := time.Date(2200, 1, 1, 0, 0, 0, 0, time.UTC)
	for t.Before(last) {
		if wall.Of(t.In(a)) != wall.Of(t.In(b)) {
			return false
		}
		next := last
		for _, location := range []*time.Location{a, b} {
			_, change := t.In(location).ZoneBounds()
			if !change.IsZero() && change.Before(next) {
				next = change
			}
		}
		// On the last day of a leap year, a rule's bound can lie in the past.
		if !next.After(t) {
			next = t.Add(24 * time.Hour)
		}
		t = next
	}
	return true
}
