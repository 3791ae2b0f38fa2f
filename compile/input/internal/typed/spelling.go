package typed

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A spelling is a date whose three fields are still as they stand.
type spelling struct {
	fields  [3]string
	order   string // "" unless the spelling fixes it
	dotted  bool
	weekday string // if one comes first
	tail    string // what follows the date
	iso     bool   // a T comes before the tail
}

const (
	ordinal = `(?:st|nd|rd|th|\.)?`
	tail    = `(?:(t|,? (?:at )?)(.+))?$`
)

var (
	leadingWord = regexp.MustCompile(`^([a-zä]+)\.?,? `)
	numeric     = regexp.MustCompile(`^(\d{1,4})([-/.]) ?(\d\d?)[-/.] ?(\d{1,4})\.?` + tail)
	compact     = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)` + tail)
	dayFirst    = regexp.MustCompile(`^(\d\d?)` + ordinal + `[-/ ]*(?:of )?([a-zä]{3,})\.?[-/, ]*(\d{4}|\d\d)` + tail)
	nameFirst   = regexp.MustCompile(`^([a-zä]{3,})\.?[-/ ]+(\d\d?)` + ordinal + `[-/, ]+(\d{4}|\d\d)` + tail)
	yearFirst   = regexp.MustCompile(`^(\d{4})[-/ ]([a-zä]{3,})\.?[-/ ](\d\d?)` + tail)
)

// spell takes plain text, and reports whether it begins with a date.
func spell(text string) (spelling, bool) {
	var s spelling
	if len(text) < len("1/1/27") || !strings.ContainsAny(text, "0123456789") {
		return s, false
	}
	word := leadingWord.FindStringSubmatch(text)
	if word != nil {
		_, found := Weekday(word[1])
		// "Mar" is a month, unless a whole date follows it.
		if found && !nameFirst.MatchString(text) {
			s.weekday = word[1]
			text = text[len(word[0]):]
		}
	}
	for _, pattern := range []*regexp.Regexp{numeric, compact, dayFirst, nameFirst, yearFirst} {
		match := pattern.FindStringSubmatch(text)
		if match != nil {
			s.iso = match[len(match)-2] == "t"
			s.tail = match[len(match)-1]
			return s, s.setFields(pattern, match[1:])
		}
	}
	return s, false
}

func (s *spelling) setFields(pattern *regexp.Regexp, groups []string) (valid bool) {
	s.fields = [3]string(groups)
	switch pattern {
	case numeric:
		s.fields = [3]string{groups[0], groups[2], groups[3]}
		s.dotted = groups[1] == "."
		if len(groups[0]) == 4 {
			s.order = "ymd"
		}
		return true
	case compact:
		s.order = "ymd"
		return true
	case dayFirst:
		s.order = "dmy"
	case nameFirst:
		s.order = "mdy"
	case yearFirst:
		s.order = "ymd"
	}
	name := &s.fields[strings.IndexByte(s.order, 'm')]
	month, found := monthOf(*name)
	*name = strconv.Itoa(int(month))
	return found
}

// day returns the midnight of the date in an order, and whether that date exists.
func (s spelling) day(order string) (wall.Time, bool) {
	field := func(letter byte) string { return s.fields[strings.IndexByte(order, letter)] }
	year := number(field('y'))
	switch len(field('y')) {
	case 2:
		year += 2000
	case 4:
	default:
		return 0, false
	}
	return wall.FromFields([6]int{year, number(field('m')), number(field('d'))})
}

var (
	withOffset = regexp.MustCompile(`^(.*?[\dm.]) ?(z|utc|gmt|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?)$`)
	sixDigits  = regexp.MustCompile(`^(\d\d)(\d\d)(\d\d)$`)
	bareNumber = regexp.MustCompile(`^\d{1,3}$`)
)

// westmost is the lowest offset from UTC of any place.
const westmost = -12 * hour

// withTime returns the date on a day, at the time of day and offset in the tail.
func (s spelling) withTime(day wall.Time, text string) (Date, error) {
	date := Date{Stamp: wall.Stamp{Time: day, DateOnly: s.tail == ""}, text: text, weekday: s.weekday}
	if date.DateOnly {
		return date, nil
	}
	clock, offset := s.tail, ""
	match := withOffset.FindStringSubmatch(clock)
	if match != nil {
		clock, offset = match[1], match[2]
	}
	if bareNumber.MatchString(clock) || clock == "midnight" {
		return date, notADate(text)
	}
	r, err := readTime(sixDigits.ReplaceAllString(clock, "$1:$2:$3"))
	if errors.Is(err, errNotATime) {
		return date, notADate(text)
	}
	if err != nil {
		return date, err
	}
	date.Time += r.seconds
	if offset == "" {
		return date, nil
	}
	date.mayBeRange = !s.iso && offset[0] == '-'
	date.Zone, err = zoneOf(offset, text)
	return date, err
}

func zoneOf(offset, text string) (wall.Zone, error) {
	digits := strings.TrimLeft(offset, "zutcgm")
	if digits == "" {
		return wall.UTC, nil
	}
	zone, valid := wall.ParseOffset(digits)
	switch {
	case digits[0] == '-' && (!valid || zone(0) < westmost):
		return nil, fmt.Errorf("%.40q is a range of hours where one time is needed, since %s is no offset from UTC; give its start and its end apart", text, digits)
	case !valid:
		return nil, doesNotExist(text)
	}
	return zone, nil
}

var (
	serial      = regexp.MustCompile(`^\d{5}(?:[.,]\d+)?$`)
	withoutYear = regexp.MustCompile(`^(?:\d\d?` + ordinal + `[- ][a-zä]{3,}|[a-zä]{3,}\.? \d\d?|\d\d?[./]\d\d?)\.?$`)
)

func notADate(text string) error {
	switch {
	case serial.MatchString(text):
		return fmt.Errorf("%q is a spreadsheet's day number; format the column as dates and save again", text)
	case withoutYear.MatchString(plain(text)):
		return fmt.Errorf("%.40q is not a date: it has no year; write it as 2027-03-22", text)
	}
	return fmt.Errorf("%.40q is not a date; write 2027-03-22 or 2027-03-22 06:00", text)
}

func doesNotExist(text string) error {
	return fmt.Errorf("%.40q does not exist; check its month, day and time", text)
}

// readISO is the quick way for the two spellings that large files have.
func readISO(text string) (Date, bool) {
	layout := "2006-01-02 15:04"
	if len(text) == len(time.DateOnly) {
		layout = time.DateOnly
	}
	if len(text) != len(layout) {
		return Date{}, false
	}
	t, err := time.Parse(layout, text)
	stamp := wall.Stamp{Time: wall.Of(t), DateOnly: layout == time.DateOnly}
	return Date{Stamp: stamp, text: text}, err == nil && stamp.Time >= wall.Min
}
