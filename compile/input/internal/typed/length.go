package typed

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A Length is whole local days, followed by elapsed seconds.
type Length struct {
	Days, Seconds int64
}

// unitSeconds gives the length of each unit that people write.
var unitSeconds = map[string]int64{
	"s": 1, "sec": 1, "secs": 1, "second": 1, "seconds": 1,
	"m": 60, "min": 60, "mins": 60, "minute": 60, "minutes": 60, "minuten": 60, "minutos": 60,
	"h": hour, "hr": hour, "hrs": hour, "hour": hour, "hours": hour, "std": hour, "stunden": hour, "horas": hour, "heures": hour,
	"d": wall.Day, "day": wall.Day, "days": wall.Day, "tage": wall.Day, "dias": wall.Day, "jours": wall.Day,
	"w": 7 * wall.Day, "week": 7 * wall.Day, "weeks": 7 * wall.Day,
}

// IsUnit reports whether a word in lower case is a unit of time.
func IsUnit(word string) bool { return unitSeconds[word] != 0 }

// UnitWords returns all units of time, with spaces between them.
func UnitWords() string { return strings.Join(slices.Sorted(maps.Keys(unitSeconds)), " ") }

const amount = `\d{1,9}(?:[.,]\d+)?`

var (
	clockLength = regexp.MustCompile(`^(?:(\d{1,6}) days?,? )?(\d{1,6})[:h](\d\d)(?::(\d\d))?(?: ?h)?$`)
	isoLength   = regexp.MustCompile(`^p((?:\d+[wd])*)(?:t((?:[\d.]+[hms])+))?$`)
	bareAmount  = regexp.MustCompile(`^` + amount + `$`)
	groupedSize = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)
	spacedSize  = regexp.MustCompile(`^[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?(?: ?[a-z]+)?$`)
	lengthPart  = regexp.MustCompile(`^(` + amount + `) ?([a-z]+)\.?,? ?(?:and )?`)
)

// ParseLength reads "4h", "1:30", "90 min", "1 day 6 hours" or "PT4H". A bare number
// is in the given unit, which may be "".
func ParseLength(text, unit string) (Length, error) {
	rest := plain(text)
	if spacedSize.MatchString(rest) {
		rest = strings.NewReplacer(" ", "", "'", "", "’", "").Replace(rest)
	}
	match := clockLength.FindStringSubmatch(rest)
	if match != nil && (unitSeconds[unit] != 60 || match[4] != "") {
		seconds := number(match[2])*hour + number(match[3])*60 + number(match[4])
		return Length{Days: int64(number(match[1])), Seconds: int64(seconds)}, nil
	}
	if bareAmount.MatchString(rest) {
		if unit == "" {
			return Length{}, fmt.Errorf(`the duration %s has no unit; write %[1]sh or %[1]s min, or put the unit in the header, as in "Duration (h)"`, rest)
		}
		rest += unit
	}
	rest = isoLength.ReplaceAllString(rest, "$1$2")
	var length Length
	for {
		part := lengthPart.FindStringSubmatch(rest)
		if part == nil || !IsUnit(part[2]) {
			return Length{}, fmt.Errorf("%.40q is not a duration; write it as 4h, 90 min or 2 days", text)
		}
		if err := length.add(part[1], unitSeconds[part[2]]); err != nil {
			return Length{}, err
		}
		rest = rest[len(part[0]):]
		if rest == "" {
			return length, nil
		}
	}
}

func (l *Length) add(digits string, unit int64) error {
	if groupedSize.MatchString(digits) {
		return fmt.Errorf("the duration %q may have decimals or a thousands separator; write it without the comma", digits)
	}
	value, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64) // the pattern admits only numbers
	seconds := int64(math.Round(value * float64(unit)))
	if unit >= wall.Day {
		l.Days += seconds / wall.Day
		seconds %= wall.Day
	}
	l.Seconds += seconds
	if l.Days*wall.Day+l.Seconds > int64(wall.Max-wall.Min) {
		return fmt.Errorf("the duration %.40s is longer than 10,000 years; check it and its unit", digits)
	}
	return nil
}
