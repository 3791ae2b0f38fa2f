package typed

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/caldag/caldag/compile/internal/wall"
)

var utcNote = regexp.MustCompile(`(?i)(?:^|[ ,])(?:utc|gmt|z)(?: ?([+-])(\d\d?)(?::?(\d\d))?)?$`)

// ZoneIn returns the zone that a note such as "UTC+2" or "Europe/Berlin" names, or nil.
// A short name such as CST can mean several, and gives nil.
func ZoneIn(note string) wall.Zone {
	offset := utcNote.FindStringSubmatch(note)
	if offset != nil && offset[1] == "" {
		return wall.UTC
	}
	if offset != nil {
		zone, _ := wall.ParseOffset(fmt.Sprintf("%s%02s%s", offset[1], offset[2], offset[3]))
		return zone
	}
	location, err := wall.Load(note)
	if err != nil || !strings.Contains(note, "/") {
		return nil
	}
	return wall.ZoneOf(location)
}
