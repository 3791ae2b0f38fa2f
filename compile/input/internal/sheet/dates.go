package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/compile/internal/wall"
)

// Dates reads the dates of one file. Show it all of them with Observe first: one
// date such as 22/03/2027 settles the order of day and month for the rest.
type Dates struct {
	orders []string // those that every date so far allows
	given  bool
}

// NewDates takes the order of day, month and year, or "" to find it out.
func NewDates(order string) (*Dates, error) {
	orders := []string{"dmy", "mdy", "ymd"}
	if order == "" {
		return &Dates{orders: orders}, nil
	}
	if !slices.Contains(orders, strings.ToLower(order)) {
		return nil, fmt.Errorf("unknown date order %q; use dmy, mdy or ymd", order)
	}
	return &Dates{[]string{strings.ToLower(order)}, true}, nil
}

var (
	weekday   = regexp.MustCompile(`^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +`)
	timeOfDay = regexp.MustCompile(`(?:t|,? +|,? +at +)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,]0+)?)? ?(?:([ap])\.?m\.?)?| ?([ap])\.?m\.?) ?(z|utc|[+-]\d\d(?::?\d\d)?)?$`)
	numeric   = regexp.MustCompile(`^(\d{1,4})([-/.]) ?(\d\d?)[-/.] ?(\d{1,4})$`)
	compact   = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)$`)
	dayFirst  = regexp.MustCompile(`^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]+([a-z]{3,})\.?[-/, ]+(\d{4}|\d\d)$`)
	nameFirst = regexp.MustCompile(`^([a-z]{3,})\.?[-/ ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$`)
	serial    = regexp.MustCompile(`^\d{5}(?:[.,]\d+)?$`)
	spaces    = strings.NewReplacer("\u00A0", " ", "\u202F", " ")
)

// A written date has its three fields as they stand.
type written struct {
	fields [3]string
	order  string // "" unless the spelling fixes it
	dotted bool
	clock  [3]int
	stamp  wall.Stamp
}

func split(cell string) (w written, err error) {
	text := weekday.ReplaceAllString(strings.ToLower(spaces.Replace(cell)), "")
	w.stamp.DateOnly = true
	valid := true
	if match := timeOfDay.FindStringSubmatch(text); match != nil {
		text, valid = strings.TrimSuffix(text, match[0]), w.setClock(match[1:])
	}
	if m := numeric.FindStringSubmatch(text); m != nil {
		w.fields, w.dotted = [3]string{m[1], m[3], m[4]}, m[2] == "."
		if len(m[1]) == 4 {
			w.order = "ymd"
		}
	} else if m := compact.FindStringSubmatch(text); m != nil {
		w.fields, w.order = [3]string(m[1:]), "ymd"
	} else if m := dayFirst.FindStringSubmatch(text); m != nil {
		w.fields, w.order = [3]string{m[1], month(m[2]), m[3]}, "dmy"
	} else if m := nameFirst.FindStringSubmatch(text); m != nil {
		w.fields, w.order = [3]string{month(m[1]), m[2], m[3]}, "mdy"
	}
	switch {
	case serial.MatchString(text):
		return w, fmt.Errorf("%q is a spreadsheet's day number; format the column as dates and save again", cell)
	case !valid || slices.Contains(w.fields[:], ""):
		return w, fmt.Errorf("%.40q is not a date; write 2027-03-22 or 2027-03-22 06:00", cell)
	}
	return w, nil
}

// setClock takes hour, minute, second, "a" or "p" in either of two places, and offset.
func (w *written) setClock(parts []string) (valid bool) {
	w.stamp.DateOnly, valid = false, true
	for i := range w.clock {
		w.clock[i], _ = strconv.Atoi(parts[i]) // an absent field is 0
	}
	if parts[5] != "" {
		w.stamp.Zone, valid = wall.ParseOffset(strings.Replace(parts[5], "utc", "z", 1))
	}
	if half := parts[3] + parts[4]; half != "" {
		valid = valid && w.clock[0] <= 12
		if w.clock[0] %= 12; half == "p" {
			w.clock[0] += 12
		}
	}
	return valid
}

func month(name string) string {
	for m := time.January; m <= time.December; m++ {
		if strings.HasPrefix(strings.ToLower(m.String()), name) {
			return strconv.Itoa(int(m))
		}
	}
	return ""
}

func (w written) in(order string) (wall.Stamp, bool) {
	var values [6]int
	for i, letter := range "ymd" {
		field := w.fields[strings.IndexRune(order, letter)]
		values[i], _ = strconv.Atoi(field)
		switch {
		case letter == 'y' && len(field) == 2:
			values[i] += 2000
		case letter == 'y' && len(field) != 4:
			return w.stamp, false
		}
	}
	copy(values[3:], w.clock[:])
	var exists bool
	w.stamp.Time, exists = wall.FromFields(values)
	return w.stamp, exists
}

func (w written) allows(orders []string) []string {
	return slices.DeleteFunc(slices.Clone(orders), func(order string) bool {
		_, exists := w.in(order)
		return !exists
	})
}

// Observe checks a date, and learns from it.
func (d *Dates) Observe(cell string) error {
	w, err := split(cell)
	if err != nil {
		return err
	}
	possible := []string{"dmy", "mdy", "ymd"}
	if w.order != "" {
		possible = []string{w.order}
	}
	if len(w.allows(possible)) == 0 {
		return fmt.Errorf("%q does not exist; check its month, day and time", cell)
	}
	if w.order != "" {
		return nil
	}
	remaining := w.allows(d.orders)
	switch {
	case len(remaining) == 0 && d.given:
		return fmt.Errorf("%q is not a date in the order %s; correct the date or the order", cell, d.orders[0])
	case len(remaining) == 0:
		return fmt.Errorf("%q has day and month in another order than the dates above it; write all as 2027-03-22", cell)
	}
	d.orders = remaining
	return nil
}

// Parse reads a date that has been observed.
func (d *Dates) Parse(cell string) (wall.Stamp, error) {
	w, err := split(cell)
	if err != nil {
		return wall.Stamp{}, err
	}
	orders := d.orders
	switch {
	case w.order != "":
		orders = []string{w.order}
	case w.dotted && len(w.fields[2]) == 4: // by convention day first, unless the file shows otherwise
		orders = orders[:1]
	}
	stamp, _ := w.in(orders[0])
	for _, order := range orders[1:] {
		if other, _ := w.in(order); other.Time != stamp.Time {
			return stamp, fmt.Errorf("%q could be %s or %s; give the order with --date-order %s or --date-order %s",
				cell, stamp.Time.UTC().Format("2 January 2006"), other.Time.UTC().Format("2 January 2006"), orders[0], order)
		}
	}
	return stamp, nil
}
