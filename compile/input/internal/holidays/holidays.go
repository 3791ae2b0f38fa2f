// Package holidays finds the public holidays of a country or region.
//
// Its table is generated from the Python package holidays, by the Vacanza Team and
// others (https://github.com/vacanza/holidays); LICENSE.holidays has its terms. To
// renew the table, install another version of that package and run go generate.
package holidays

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
)

// A List is the holidays of a region.
type List struct {
	Code string // in capitals

	// First and Last bound the years whose holidays are all known.
	First, Last int

	holidays []*holiday
}

var codeSeparators = strings.NewReplacer("_", "-", " ", "-", "/", "-")

// Of returns the list for an ISO 3166 code such as DE or DE-BY.
func Of(code string) (List, error) {
	code = strings.ToUpper(codeSeparators.Replace(strings.TrimSpace(code)))
	countryCode, _, _ := strings.Cut(code, "-")
	if countryCode == "UK" {
		countryCode = "GB"
	}
	load, known := countries()[countryCode]
	if !known {
		return List{}, fmt.Errorf("no holidays are known for %.40q; give others as dates or as an .ics file. The known ISO 3166 codes are: %s",
			code, joinKeys(countries()))
	}
	country, err := load()
	if err != nil {
		return List{}, err
	}
	years, known := country.Years[code]
	if !known {
		return List{}, fmt.Errorf("no holidays are known for %.40q; for that country use %s", code, joinKeys(country.Years))
	}
	list := List{Code: code, First: years[0], Last: years[1]}
	for _, h := range country.Holidays {
		if slices.Contains(h.Codes, code) {
			list.holidays = append(list.holidays, h)
		}
	}
	return list, nil
}

func joinKeys[V any](byCode map[string]V) string {
	return strings.Join(slices.Sorted(maps.Keys(byCode)), ", ")
}

// regional has an example of a region for each country that leaves many of its
// holidays to them.
var regional = map[string]string{"AU": "AU-VIC", "CA": "CA-ON", "CH": "CH-ZH"}

// CheckRegion returns an error if the list has too few days for any place in its country.
func (l List) CheckRegion() error {
	example, found := regional[l.Code]
	if !found {
		return nil
	}
	return fmt.Errorf(`%s has just the few holidays that the whole country keeps; name the region, as in %s, or choose days with "only"`, l.Code, example)
}

// CheckYears returns an error unless the holidays of those years are all known.
func (l List) CheckYears(first, last int) error {
	if l.First <= first && last <= l.Last {
		return nil
	}
	unknown := first
	if first >= l.First {
		unknown = max(first, l.Last+1)
	}
	return fmt.Errorf(`the holidays of %s are known for %d to %d, so some or all are missing in %d; `+
		`keep this entry to the known years with "from" and "to", and give the others as dates or as an .ics file`, l.Code, l.First, l.Last, unknown)
}

// Select keeps the holidays named in only, or all public ones if it is empty, unless
// they are named in except.
func (l List) Select(only, except []string) List {
	l.holidays = slices.DeleteFunc(slices.Clone(l.holidays), func(h *holiday) bool {
		wanted := !h.OnRequest
		if len(only) > 0 {
			wanted = slices.ContainsFunc(only, h.isCalled)
		}
		return !wanted || slices.ContainsFunc(except, h.isCalled)
	})
	return l
}

// CheckName returns an error that lists the names, unless a holiday has this one.
func (l List) CheckName(name string) error {
	var shown, all []string
	for _, h := range l.holidays {
		if h.isCalled(name) {
			return nil
		}
		all = append(all, h.Names...)
		if !slices.Contains(shown, h.Names[0]) {
			shown = append(shown, h.Names[0])
		}
	}
	hint := "its"
	nearest, found := typed.Nearest(name, all)
	if found {
		hint = fmt.Sprintf("did you mean %q? Its", nearest)
	}
	return fmt.Errorf("%s has no holiday %.60q; %s holidays are: %s", l.Code, name, hint, strings.Join(shown, ", "))
}

func (h *holiday) isCalled(name string) bool {
	plain := func(text string) string { return strings.ReplaceAll(strings.TrimSpace(text), "’", "'") }
	return slices.ContainsFunc(h.Names, func(own string) bool { return strings.EqualFold(plain(own), plain(name)) })
}

// A Day is a holiday, or the day on which one is observed.
type Day struct {
	Midnight wall.Time
	Name     string
}

// In returns the days of a year, in order. A holiday that is observed on another day
// gives both.
func (l List) In(year int) []Day {
	newYear := func(year int) wall.Time { return wall.Of(time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC)) }
	opening, closing := newYear(year), newYear(year+1)
	var days []Day
	for _, h := range l.holidays {
		from, _ := slices.BinarySearch(h.midnights, opening)
		to, _ := slices.BinarySearch(h.midnights, closing)
		for _, midnight := range h.midnights[from:to] {
			days = append(days, Day{Midnight: midnight, Name: h.shownName()})
		}
	}
	slices.SortStableFunc(days, func(a, b Day) int { return cmp.Compare(a.Midnight, b.Midnight) })
	return days
}

func (h *holiday) shownName() string {
	if h.Label == "" {
		return h.Names[0]
	}
	return h.Names[0] + " (" + h.Label + ")"
}
