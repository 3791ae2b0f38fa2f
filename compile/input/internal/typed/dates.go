package typed

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A Date is a day, perhaps with a time of day and an offset from UTC.
type Date struct {
	wall.Stamp

	text, weekday string
	mayBeRange    bool // as 08:00-10:00 may, which is read as a time and an offset
}

// Doubt says what else may have been meant in a calendar with the given zone, or
// returns "".
func (d Date) Doubt(zone wall.Zone) string {
	if d.mayBeRange && d.Unix(zone) != zone.Unix(d.Time) {
		return fmt.Sprintf("%q is read as one time with an offset from UTC, not as a range of hours; "+
			"give a start and an end apart, or put a T before the time if the offset is meant", d.text)
	}
	if d.weekday == "" {
		return ""
	}
	named, _ := Weekday(d.weekday)
	if named != WeekdayOf(d.Time.UTC()) {
		return fmt.Sprintf("%q is a %v; check the date", d.text, d.Time.UTC().Weekday())
	}
	return ""
}

// Dates reads the dates of one file. Show it all of them with Observe first: one
// date such as 22/03/2027 settles the order of day and month for the rest.
type Dates struct {
	orders []string // those that every date so far allows
	given  bool
}

var allOrders = []string{"dmy", "mdy", "ymd"}

// NewDates takes the order of day, month and year, or "" to find it out.
func NewDates(order string) (*Dates, error) {
	if order == "" {
		return &Dates{orders: allOrders}, nil
	}
	if !slices.Contains(allOrders, strings.ToLower(order)) {
		return nil, fmt.Errorf("unknown date order %q; use dmy, mdy or ymd", order)
	}
	return &Dates{orders: []string{strings.ToLower(order)}, given: true}, nil
}

var orderPattern = regexp.MustCompile(`^(?:(?:dd?|tt)[-/.]mm?[-/.][yj]|(mm?[-/.]dd?[-/.]y)|(yy[-/.]mm?[-/.]d))`)

// OrderIn returns the order that a pattern such as dd/mm/yyyy shows.
func OrderIn(pattern string) (order string, found bool) {
	match := orderPattern.FindStringSubmatch(plain(pattern))
	switch {
	case match == nil:
		return "", false
	case match[1] != "":
		return "mdy", true
	case match[2] != "":
		return "ymd", true
	}
	return "dmy", true
}

// LooksLikeDate reports whether text begins with a date that has a year.
func LooksLikeDate(text string) bool {
	_, isISO := readISO(text)
	if isISO {
		return true
	}
	_, found := spell(plain(text))
	return found
}

// Observe learns the order from a date. It leaves faults for Parse to report.
func (d *Dates) Observe(text string) {
	if len(d.orders) == 1 {
		return
	}
	_, isISO := readISO(text)
	if isISO {
		return
	}
	s, found := spell(plain(text))
	if !found || s.order != "" {
		return
	}
	remaining := s.allowed(d.orders)
	if len(remaining) > 0 {
		d.orders = remaining
	}
}

func (s spelling) allowed(orders []string) []string {
	return slices.DeleteFunc(slices.Clone(orders), func(order string) bool {
		_, exists := s.day(order)
		return !exists
	})
}

// An OrderError reports a date that depends on the order of day and month.
type OrderError struct {
	Text   string
	Orders [2]string
	days   [2]wall.Time
}

func (e *OrderError) Error() string {
	const layout = "2 January 2006"
	return fmt.Sprintf("%q could be %s or %s; spell out the month, or set date-order to %s or %s",
		e.Text, e.days[0].UTC().Format(layout), e.days[1].UTC().Format(layout), e.Orders[0], e.Orders[1])
}

// Parse reads a date.
func (d *Dates) Parse(text string) (Date, error) {
	date, isISO := readISO(text)
	if isISO {
		return date, nil
	}
	s, found := spell(plain(text))
	if !found {
		return Date{}, notADate(text)
	}
	orders, err := d.ordersOf(s, text)
	if err != nil {
		return Date{}, err
	}
	day, _ := s.day(orders[0])
	for _, order := range orders[1:] {
		other, _ := s.day(order)
		if other != day {
			return Date{}, &OrderError{Text: text, Orders: [2]string{orders[0], order}, days: [2]wall.Time{day, other}}
		}
	}
	return s.withTime(day, text)
}

// ordersOf returns at least one order in which a date exists.
func (d *Dates) ordersOf(s spelling, text string) ([]string, error) {
	if s.order != "" {
		_, exists := s.day(s.order)
		if !exists {
			return nil, doesNotExist(text)
		}
		return []string{s.order}, nil
	}
	orders := s.allowed(d.orders)
	switch {
	case len(orders) > 0 && s.dotted && len(s.fields[2]) == 4:
		return orders[:1], nil // by convention day first, unless the file shows otherwise
	case len(orders) > 0:
		return orders, nil
	case len(s.allowed(allOrders)) == 0:
		return nil, doesNotExist(text)
	case d.given:
		return nil, fmt.Errorf("%q is not a date in the order %s; correct the date or the order", text, d.orders[0])
	}
	return nil, fmt.Errorf("%q has day and month in another order than the dates above it; write all as 2027-03-22", text)
}

// A Stretch is the parts of text that gives a start and an end at once.
type Stretch struct {
	From, To string // dates
	Hours    string // if not empty, From and To are one day
}

var (
	stretchMark = regexp.MustCompile(rangeWords + `| ?--? ?|/`)
	sharedMonth = regexp.MustCompile(`^(\d\d?)` + ordinal + `(?:` + rangeWords + `| ?- ?)(\d\d?)` + ordinal + `( [a-zä]{3,}\.? \d{4})$`)
)

// SplitStretch takes apart "2027-05-06 10:00-14:00", "2027-05-03 to 2027-05-05" or
// "3-5 May 2027". Any other text is both the start and the end.
func SplitStretch(text string) Stretch {
	const longest = 200
	whole := Stretch{From: text, To: text}
	_, isISO := readISO(text)
	if isISO || len(text) > longest {
		return whole
	}
	simple := plain(text)
	match := sharedMonth.FindStringSubmatch(simple)
	if match != nil {
		return Stretch{From: match[1] + match[3], To: match[2] + match[3]}
	}
	for _, mark := range stretchMark.FindAllStringIndex(simple, -1) {
		from, to := simple[:mark[0]], simple[mark[1]:]
		if LooksLikeDate(from) && LooksLikeDate(to) {
			return Stretch{From: from, To: to}
		}
	}
	s, found := spell(simple)
	if found && LooksLikeHours(s.tail) {
		day := strings.TrimRight(strings.TrimSuffix(simple, s.tail), "at, ")
		return Stretch{From: day, To: day, Hours: s.tail}
	}
	return whole
}
