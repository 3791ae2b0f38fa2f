package dated

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// MaxCycle bounds the days of a rotation, at about ten years.
const MaxCycle = 3660

// A Pattern repeats hours on some days of a cycle, without beginning or end.
type Pattern struct {
	Anchor wall.Time // midnight of a first day of the cycle
	Days   []bool    // one for each day of the cycle
	Hours  []Hours
	// Only shifts that begin within these Unix seconds count.
	Within dag.Interval
}

// Monday anchors a weekly pattern.
const Monday wall.Time = 4 * wall.Day

// Hours run between two wall-clock times, in seconds from midnight. To is excluded,
// and may lie on the next day.
type Hours struct{ From, To wall.Time }

// AllDay is the hours of a pattern that names none.
var AllDay = Hours{0, wall.Day}

var hoursPattern = regexp.MustCompile(`^(\d\d?):(\d\d)(?::(\d\d))? *[-–] *(\d\d?):(\d\d)(?::(\d\d))?$`)

// ParseHours reads "06:00-14:00". Hours that end no later than they begin run into
// the next day.
func ParseHours(text string) (Hours, error) {
	if match := hoursPattern.FindStringSubmatch(strings.TrimSpace(text)); match != nil {
		from, fromExists := wall.FromDigits(append([]string{"1970", "1", "1"}, match[1:4]...))
		to, toExists := wall.FromDigits(append([]string{"1970", "1", "1"}, match[4:7]...))
		if to <= from {
			to += wall.Day
		}
		if fromExists && toExists && from < wall.Day {
			return Hours{from, to}, nil
		}
	}
	return Hours{}, fmt.Errorf("%.40q is not a range of hours; write it as 06:00-14:00", text)
}

var weekdays = []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}

// MarkDays reads days and ranges of days, such as "mon-wed, fri", into a cycle. In
// a rotation the days are numbers from 1. A range may wrap around.
func MarkDays(cycle []bool, text string, rotation bool) error {
	for item := range strings.SplitSeq(strings.ReplaceAll(strings.ToLower(text), "–", "-"), ",") {
		first, last, isRange := strings.Cut(item, "-")
		if !isRange {
			last = first
		}
		from, to := dayIndex(first, len(cycle), rotation), dayIndex(last, len(cycle), rotation)
		switch {
		case min(from, to) < 0 && rotation:
			return fmt.Errorf("%.40q is not a day of the cycle; write numbers from 1 to %d, as in 1-4", item, len(cycle))
		case min(from, to) < 0:
			return fmt.Errorf(`%.40q is not a day of the week; write mon-fri or sat, or add "cycle" and "start" for a rotation`, item)
		}
		for cycle[to] = true; from != to; from = (from + 1) % len(cycle) {
			cycle[from] = true
		}
	}
	return nil
}

func dayIndex(name string, days int, rotation bool) int {
	name = strings.TrimSpace(name)
	if n, err := strconv.Atoi(name); rotation && err == nil && n >= 1 && n <= days {
		return n - 1
	}
	for i, weekday := range weekdays {
		if !rotation && len(name) >= 2 && strings.HasPrefix(weekday, name) {
			return i
		}
	}
	return -1
}

// days returns the days, counted from the anchor, whose shifts can meet the window.
func (p *Pattern) days(window dag.Interval) dag.Interval {
	seconds := dag.Interval{Low: window.Low - 2*wall.Day, Up: window.Up}.Intersect(p.Within).Shift(-int64(p.Anchor))
	return dag.Interval{Low: wall.FloorDiv(seconds.Low, wall.Day) - 2, Up: wall.FloorDiv(seconds.Up, wall.Day) + 1}
}

// size estimates the shifts in the window without listing them.
func (p *Pattern) size(window dag.Interval) int64 {
	var on int64
	for _, marked := range p.Days {
		if marked {
			on++
		}
	}
	return p.days(window).Len() * on * int64(len(p.Hours)) / int64(len(p.Days))
}

func (p *Pattern) appendShifts(shifts []dag.Interval, window dag.Interval, zone wall.Zone) []dag.Interval {
	cycle := int64(len(p.Days))
	for days := p.days(window); days.Low <= days.Up; days.Low++ {
		if !p.Days[days.Low-wall.FloorDiv(days.Low, cycle)*cycle] {
			continue
		}
		midnight := p.Anchor + wall.Time(days.Low*wall.Day)
		for _, hours := range p.Hours {
			if from := zone.Unix(midnight + hours.From); p.Within.Contains(from) {
				shifts = append(shifts, dag.Interval{Low: from, Up: zone.Unix(midnight+hours.To) - 1})
			}
		}
	}
	return shifts
}
