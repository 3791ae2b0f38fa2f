package typed

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/caldag/caldag/compile/internal/wall"
)

const (
	hour = 60 * 60
	noon = 12 * hour
)

// A reading is a time of day as typed.
type reading struct {
	seconds   wall.Time // from midnight; 24:00 is a whole day
	hasHalf   bool      // am or pm was given
	only24    bool      // nobody writes it so on a 12-hour clock
	zeroFirst bool      // as in 06:00
}

var (
	markedTime  = regexp.MustCompile(`^(\d\d?)(?:[:.h](\d\d)(?:[:.](\d\d)(?:[.,]0+)?)?)?(?: ?(?:([ap])\.?(?: ?m\.?)?|h|hrs|uhr))?$`)
	compactTime = regexp.MustCompile(`^(\d\d?)(\d\d)()(?: ?(?:([ap])\.?(?: ?m\.?)?|h|hrs|uhr))?$`)
	fraction    = regexp.MustCompile(`^(?:\d\d?[.,]\d|\d\d?,\d\d|0\.\d*[1-9]\d*|\d\d?\.\d{3,})$`)

	errNotATime = errors.New("not a time of day")
)

// readTime takes plain text. Its error is errNotATime unless it knows the cause.
func readTime(text string) (reading, error) {
	// This is the quick way for the spelling that large files have.
	if len(text) == len("15:04") && text[2] == ':' {
		if t, err := time.Parse("15:04", text); err == nil {
			return reading{seconds: wall.Time(t.Hour()*hour + t.Minute()*60), only24: t.Hour() == 0 || t.Hour() > 12, zeroFirst: text[0] == '0'}, nil
		}
	}
	switch strings.TrimPrefix(text, "12 ") {
	case "noon", "midday":
		return reading{seconds: noon, hasHalf: true}, nil
	case "midnight":
		return reading{hasHalf: true}, nil
	}
	if fraction.MatchString(text) {
		return reading{}, fmt.Errorf("%q could be a decimal number or hours and minutes; write it with a colon, as in 06:30", text)
	}
	match := markedTime.FindStringSubmatch(text)
	if match == nil {
		match = compactTime.FindStringSubmatch(text)
	}
	if match == nil {
		return reading{}, errNotATime
	}
	hours, minutes, seconds := number(match[1]), number(match[2]), number(match[3])
	half := match[4]
	if half != "" && hours > 12 {
		return reading{}, fmt.Errorf("%q mixes the 24-hour clock with am or pm; use one of them", text)
	}
	r := reading{hasHalf: half != "", only24: hours == 0 || hours > 12, zeroFirst: text[0] == '0'}
	if r.hasHalf {
		hours %= 12
	}
	if half == "p" {
		hours += 12
	}
	r.seconds = wall.Time(hours*hour + minutes*60 + seconds)
	if minutes > 59 || seconds > 59 || r.seconds > wall.Day {
		return reading{}, fmt.Errorf("the time %q does not exist; write one from 00:00 to 24:00", text)
	}
	return r, nil
}

// TimeOfDay reads a time such as 06:00, 6.00, 0600 or 6am, in seconds from midnight.
func TimeOfDay(text string) (wall.Time, error) {
	r, err := readTime(plain(text))
	if errors.Is(err, errNotATime) {
		return 0, fmt.Errorf("%.40q is not a time of day; write it as 06:00", text)
	}
	return r.seconds, err
}

// LooksLikeTime reports whether text is meant as a time of day, rightly typed or not.
func LooksLikeTime(text string) bool {
	const longest = len("12:00:00.000000 p.m.")
	if len(text) > longest || strings.Count(text, "-") > 1 {
		return false
	}
	_, err := readTime(plain(text))
	return !errors.Is(err, errNotATime)
}

// Hours run between two wall-clock times, in seconds from midnight. To is excluded,
// and may lie on the next day.
type Hours struct {
	From, To wall.Time
	Doubt    string // for the user, if they may have meant other hours
}

// AllDay is the hours of a whole day.
var AllDay = Hours{To: wall.Day}

var (
	allDayWords = []string{"all day", "all-day", "whole day", "24h", "24 h", "24 hours"}
	tightRange  = regexp.MustCompile(`^(?:from |von )?(.+?)(?:` + rangeWords + `| ?--? ?)(.+)$`)
	decimalEnds = regexp.MustCompile(`(?:^|-) ?\d\d?,\d\d? ?(?:-[^,]*,\d\d?)?$`)
)

// ParseHours reads ranges such as "06:00-12:00, 12:30-22:00" or "6am to 2pm".
func ParseHours(text string) ([]Hours, error) {
	simple := plain(text)
	if slices.Contains(allDayWords, simple) {
		return []Hours{AllDay}, nil
	}
	var all []Hours
	for _, item := range splitRanges(simple) {
		match := tightRange.FindStringSubmatch(item)
		if match == nil && decimalEnds.MatchString(simple) {
			return nil, fmt.Errorf("%.40q has a comma inside a time; write it with a colon, as in 06:30-14:00", text)
		}
		if match == nil {
			return nil, fmt.Errorf("%.40q is not a range of hours; write it as 06:00-14:00", text)
		}
		hours, err := HoursBetween(match[1], match[2])
		if err != nil {
			return nil, fmt.Errorf("%.40q is not a range of hours: %w", text, err)
		}
		all = append(all, hours)
	}
	return all, nil
}

var spacedRanges = regexp.MustCompile(`^[\d:.]+-[\d:.]+(?: [\d:.]+-[\d:.]+)+$`)

// splitRanges also parts ranges that have only a space between them, as the lines
// of one cell do.
func splitRanges(text string) []string {
	if spacedRanges.MatchString(text) {
		return strings.Fields(text)
	}
	return listMark.Split(text, -1)
}

// LooksLikeHours reports whether text is meant as ranges of hours, rightly typed or not.
func LooksLikeHours(text string) bool {
	simple := plain(text)
	match := tightRange.FindStringSubmatch(splitRanges(simple)[0])
	return slices.Contains(allDayWords, simple) || match != nil && LooksLikeTime(match[1]) && LooksLikeTime(match[2])
}

var (
	timeInText   = regexp.MustCompile(`\b(?:[012]?\d[:h][0-5]\d|1?\d ?[ap]\.?m|[012]?\d ?(?:uhr|o'clock)|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})\b`)
	lengthInText = regexp.MustCompile(`\b\d+ ?(?:h|hrs?|hours?|min|mins|minutes|std|stunden|days|weeks)\b`)
	hoursInText  = regexp.MustCompile(`(?:^|[ (\[])(` + clockInText + `(?:` + rangeWords + `| ?- ?)` + clockInText + `)(?:$|[ )\],])`)
)

const clockInText = `(?:[01]?\d|2[0-4])(?:[:.h]?[0-5]\d(?::00)?)?(?: ?[ap]m| ?h| uhr)?`

// HoursIn returns the ranges of hours within text such as "Morning (06:00-14:00)", or "".
func HoursIn(text string) string {
	var ranges []string
	for _, match := range hoursInText.FindAllStringSubmatch(plain(text), -1) {
		ranges = append(ranges, match[1])
	}
	return strings.Join(ranges, ", ")
}

// MentionsTime reports whether a remark holds a date or a time of day, or is a range of hours.
func MentionsTime(text string) bool {
	if !strings.ContainsAny(text, "0123456789") {
		return false
	}
	return timeInText.MatchString(plain(text)) || LooksLikeHours(text)
}

// MentionsExtent reports whether a remark holds a range of hours or a length of time.
func MentionsExtent(text string) bool {
	return strings.ContainsAny(text, "0123456789") && (HoursIn(strings.ReplaceAll(text, " a ", "-")) != "" || lengthInText.MatchString(plain(text)))
}

// HoursBetween reads two times of day. Hours that end no later than they begin run
// into the next day.
func HoursBetween(fromText, toText string) (Hours, error) {
	for _, text := range []string{fromText, toText} {
		if _, err := TimeOfDay(text); err != nil {
			return Hours{}, err
		}
	}
	from, _ := readTime(plain(fromText))
	to, _ := readTime(plain(toText))
	if from.seconds == wall.Day {
		return Hours{}, errors.New("hours cannot begin at 24:00; write 00:00 on the next day")
	}
	hours := span(from.seconds, to.seconds)
	written := fromText + "-" + toText
	switch {
	case to.hasHalf && from.lacksHalf():
		return withEarlierHalf(from, to, written), nil
	case from.hasHalf && to.lacksHalf():
		return shorter(hours, span(from.seconds, otherHalf(to.seconds))), nil
	case seemsTwelveHour(from, to):
		hours.Doubt = fmt.Sprintf("%q lasts %s, into the next day; did you mean %s? Write that, or add am and pm",
			written, wall.FormatLength(int64(hours.To-hours.From)), span(from.seconds, to.seconds+noon))
	}
	return hours, nil
}

// Without returns the hours less a break, which may lie on either of their days. It
// reports whether the break meets them.
func (h Hours) Without(pause Hours) (rest []Hours, met bool) {
	if pause.To <= h.From {
		pause.From += wall.Day
		pause.To += wall.Day
	}
	if pause.From >= h.To {
		return []Hours{h}, false
	}
	if h.From < pause.From {
		rest = append(rest, Hours{From: h.From, To: pause.From})
	}
	if pause.To < h.To {
		rest = append(rest, Hours{From: pause.To, To: h.To})
	}
	return rest, true
}

// HoursFrom is like [HoursBetween] for a start that is known, on whatever day.
func HoursFrom(start wall.Time, toText string) (Hours, error) {
	hours, err := HoursBetween(strings.TrimSuffix(start.UTC().Format(time.TimeOnly), ":00"), toText)
	from := start - start.Midnight()
	if hours.From != from {
		hours = span(from, hours.To%wall.Day)
	}
	return hours, err
}

func (r reading) lacksHalf() bool { return !r.hasHalf && !r.only24 && !r.zeroFirst }

func otherHalf(seconds wall.Time) wall.Time { return (seconds + noon) % wall.Day }

func span(from, to wall.Time) Hours {
	if to <= from {
		to += wall.Day
	}
	return Hours{From: from, To: to}
}

func shorter(a, b Hours) Hours {
	if b.To-b.From < a.To-a.From {
		return b
	}
	return a
}

// withEarlierHalf reads 6-2pm and 6-10pm as the shorter range, and doubts that if
// the longer one lies within a day too.
func withEarlierHalf(from, to reading, written string) Hours {
	asTyped := span(from.seconds, to.seconds)
	hours := shorter(asTyped, span(otherHalf(from.seconds), to.seconds))
	if hours != asTyped && asTyped.To <= wall.Day {
		hours.Doubt = fmt.Sprintf("%q is read as %s, not %s; add am or pm to both times", written, hours, asTyped)
	}
	return hours
}

// seemsTwelveHour reports hours such as 8:00-4:30, which end in the afternoon on a
// 12-hour clock. With 06:00-06:00 a whole day is meant.
func seemsTwelveHour(from, to reading) bool {
	if from.hasHalf || to.hasHalf || from.only24 || to.only24 || to.seconds >= noon {
		return false
	}
	return to.seconds < from.seconds || to.seconds == from.seconds && !to.zeroFirst && to.seconds < 10*hour
}

func (h Hours) String() string {
	return h.From.UTC().Format("15:04") + "-" + h.To.UTC().Format("15:04")
}
