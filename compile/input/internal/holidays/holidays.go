// Package holidays finds the public holidays of a country or region, by the rules
// in github.com/rickar/cal.
package holidays

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rickar/cal/v2"
	"github.com/rickar/cal/v2/aa"

	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// A List is the holidays of a region.
type List struct {
	Code  string // in capitals
	rules []*cal.Holiday
}

// Of returns the list for an ISO 3166 code such as DE or DE-BY.
func Of(code string) (List, error) {
	code = strings.ToUpper(strings.NewReplacer("_", "-", " ", "-", "/", "-").Replace(strings.TrimSpace(code)))
	rules, known := regions[code]
	if known {
		return List{Code: code, rules: rules}, nil
	}
	codes := slices.Sorted(maps.Keys(regions))
	country, _, _ := strings.Cut(code, "-")
	if country == "UK" {
		country = "GB"
	}
	var ofCountry []string
	for _, other := range codes {
		if other == country || strings.HasPrefix(other, country+"-") {
			ofCountry = append(ofCountry, other)
		}
	}
	remedy := "give others as dates or as an .ics file"
	if len(ofCountry) > 0 {
		remedy = "for that country use " + strings.Join(ofCountry, ", ")
	}
	return List{}, fmt.Errorf("no holidays are known for %.40q; %s. The known ISO 3166 codes are: %s", code, remedy, strings.Join(codes, ", "))
}

// Select keeps the holidays named in only, or all if it is empty, unless they are
// named in except.
func (l List) Select(only, except []string) List {
	l.rules = slices.DeleteFunc(slices.Clone(l.rules), func(rule *cal.Holiday) bool {
		names := func(name string) bool { return isCalled(rule, name) }
		return len(only) > 0 && !slices.ContainsFunc(only, names) || slices.ContainsFunc(except, names)
	})
	return l
}

// CheckName returns an error that lists the names, unless a holiday has this one.
func (l List) CheckName(name string) error {
	var names []string
	for _, rule := range l.rules {
		if isCalled(rule, name) {
			return nil
		}
		if !slices.Contains(names, rule.Name) {
			names = append(names, rule.Name)
		}
	}
	hint := "its"
	nearest, found := typed.Nearest(name, names)
	if found {
		hint = fmt.Sprintf("did you mean %q? Its", nearest)
	}
	return fmt.Errorf("%s has no holiday %.60q; %s holidays are: %s", l.Code, name, hint, strings.Join(names, ", "))
}

// common are the holidays that many countries share, under their English names.
var common = []*cal.Holiday{
	aa.NewYear, aa.Epiphany, aa.MaundyThursday, aa.GoodFriday, aa.Easter, aa.EasterMonday, aa.WorkersDay, aa.AscensionDay,
	aa.Pentecost, aa.PentecostMonday, aa.CorpusChristi, aa.AssumptionOfMary, aa.AllSaintsDay, aa.ImmaculateConception,
	aa.ChristmasDay, aa.ChristmasDay2,
}

func isCalled(rule *cal.Holiday, name string) bool {
	name = strings.ReplaceAll(strings.TrimSpace(name), "’", "'")
	if strings.EqualFold(strings.ReplaceAll(rule.Name, "’", "'"), name) {
		return true
	}
	return slices.ContainsFunc(common, func(english *cal.Holiday) bool {
		return strings.EqualFold(english.Name, name) && fallTogether(english, rule)
	})
}

// fallTogether compares two rules in years whose Easters and weekdays differ.
func fallTogether(a, b *cal.Holiday) bool {
	for _, year := range []int{2026, 2027} {
		first, _ := a.Calc(year)
		second, _ := b.Calc(year)
		if !first.Equal(second) {
			return false
		}
	}
	return true
}

// A Day is a holiday, or the day on which one is observed.
type Day struct {
	Midnight wall.Time
	Name     string
}

// In returns the days of a year's holidays, in order. One that is observed on another
// day gives both, and that day may lie in the year before or after.
func (l List) In(year int) []Day {
	var days []Day
	for _, rule := range l.rules {
		actual, _ := rule.Calc(year)
		if actual.IsZero() {
			continue
		}
		midnight := wall.NearestMidnight(actual)
		days = append(days, Day{Midnight: midnight, Name: rule.Name})
		moved := observedAfter(rule, midnight)
		if moved != 0 {
			days = append(days, Day{Midnight: midnight + moved*wall.Day, Name: rule.Name + " (observed)"})
		}
	}
	slices.SortStableFunc(days, func(a, b Day) int { return cmp.Compare(a.Midnight, b.Midnight) })
	return days
}

// observedAfter returns the days by which a holiday moves. Calc would take the
// weekday in the computer's zone, where a clock change can skip that midnight.
func observedAfter(rule *cal.Holiday, midnight wall.Time) wall.Time {
	for _, substitute := range rule.Observed {
		if substitute.Day == midnight.UTC().Weekday() {
			return wall.Time(substitute.Offset)
		}
	}
	return 0
}
