package ics

import (
	"cmp"
	"regexp"
	"strings"
	"time"
	"unicode"

	ical "github.com/arran4/golang-ical"

	"github.com/caldag/caldag/compile/internal/wall"
)

// otherNames holds what the zone database and golang-ical do not find: Windows zones that
// golang-ical lacks or has moved on from (after Unicode's CLDR), and places in display names.
var otherNames = map[string]string{
	"Central Asia Standard Time":      "Asia/Bishkek",
	"E. Europe Standard Time":         "Europe/Chisinau",
	"Mountain Standard Time (Mexico)": "America/Mazatlan",
	"Qyzylorda Standard Time":         "Asia/Qyzylorda",
	"Ulaanbaatar Standard Time":       "Asia/Ulaanbaatar",
	"Volgograd Standard Time":         "Europe/Volgograd",
	"Yukon Standard Time":             "America/Whitehorse",

	"Baja California":            "America/Tijuana",
	"Brasilia":                   "America/Sao_Paulo",
	"Brasília":                   "America/Sao_Paulo",
	"Coordinated Universal Time": "UTC",
	"Indiana":                    "America/Indiana/Indianapolis",
	"Saint Pierre And Miquelon":  "America/Miquelon",
}

// areas begin the IANA names of the places that display names list.
var areas = []string{"Europe", "America", "Asia", "Africa", "Australia", "Pacific", "Atlantic", "Indian", "US", "Canada"}

// displayName matches as in "(UTC+01:00) Amsterdam, Berlin", and either half alone.
var displayName = regexp.MustCompile(`(?i)^(\(?(?:UTC|GMT) ?(?:([+-]) ?(\d\d?)[:.]?(\d\d)?)?(?:\)|$))?(.*)$`)

// zoneByName finds a zone that has no definition. A display name is judged by the offsets
// of the year from a Unix time.
func zoneByName(id string, unix int64) foundZone {
	// Some programs put their own path before an IANA name.
	for rest, more := id, true; more; _, rest, more = strings.Cut(rest, "/") {
		if location := locate(rest); location != nil {
			return foundZone{zone: wall.CachedZoneOf(location)}
		}
	}
	match := displayName.FindStringSubmatch(oneLine(id))
	places := strings.FieldsFunc(match[5], func(r rune) bool { return strings.ContainsRune(",;:()", r) })
	if match[1] == "" {
		return zoneByPlaces(places)
	}
	hours := strings.Repeat("0", 2-len(match[3])) + match[3]
	offset := cmp.Or(match[2], "+") + hours + ":" + cmp.Or(match[4], "00")
	fixed, valid := wall.ParseOffset(offset)
	if !valid || len(places) == 0 {
		return foundZone{zone: fixed}
	}
	for _, place := range places {
		location := locatePlace(place)
		if location != nil && winterOffset(location, unix) == fixed(0) {
			return foundZone{zone: wall.CachedZoneOf(location)}
		}
	}
	return foundZone{zone: fixed, guess: "UTC" + offset + " all year"}
}

// zoneByPlaces has no offset to check a place by, and towns share names.
func zoneByPlaces(places []string) foundZone {
	for _, place := range places {
		if location := locatePlace(place); location != nil {
			return foundZone{zone: wall.CachedZoneOf(location), guess: location.String()}
		}
	}
	return foundZone{}
}

// winterOffset returns the lowest offset in the year from a Unix time.
func winterOffset(location *time.Location, unix int64) int64 {
	zone := wall.ZoneOf(location)
	lowest := zone(unix)
	for week := range int64(53) {
		lowest = min(lowest, zone(unix+week*7*wall.Day))
	}
	return lowest
}

var seasons = strings.NewReplacer(" Daylight Time", " Standard Time", " Summer Time", " Standard Time")

// locate finds an IANA or a Windows name, also in other letter case.
func locate(name string) *time.Location {
	for _, spelling := range []string{name, capitalize(name)} {
		spelling = seasons.Replace(spelling)
		location, err := wall.Load(cmp.Or(otherNames[spelling], strings.ReplaceAll(spelling, " ", "_")))
		if err == nil {
			return location
		}
		if location := ical.WindowsTimezoneToIANA(spelling); location != nil {
			return location
		}
	}
	return nil
}

// locatePlace finds a town such as "Mexico City", or a region such as "Eastern Time".
func locatePlace(place string) *time.Location {
	place = strings.TrimSuffix(capitalize(oneLine(place)), " Time")
	bare := strings.TrimSuffix(strings.TrimSuffix(place, " Islands"), " Island")
	names := []string{otherNames[place], otherNames[place+" Time"], place + " Standard Time"}
	for _, area := range areas {
		names = append(names, area+"/"+bare)
	}
	for _, name := range names {
		if location := locate(name); location != nil {
			return location
		}
	}
	return nil
}

var initialism = regexp.MustCompile(`\b(Aus|Fle|Gmt|Gtb|Sa|Se|Us|Utc)\b`)

// capitalize writes words as the names of zones do.
func capitalize(name string) string {
	letters := []rune(strings.ToLower(name))
	for i, letter := range letters {
		if i == 0 || !unicode.IsLetter(letters[i-1]) {
			letters[i] = unicode.ToUpper(letter)
		}
	}
	return initialism.ReplaceAllStringFunc(string(letters), strings.ToUpper)
}
