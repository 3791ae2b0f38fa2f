package dated

import (
	"iter"

	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// MaxCycle bounds the days of a rotation, at about ten years.
const MaxCycle = 3660

// A Pattern repeats hours on some days of a cycle, without beginning or end.
type Pattern struct {
	Anchor wall.Time // midnight of a first day of the cycle
	Days   []bool    // one for each day of the cycle
	Hours  []typed.Hours
	// Only shifts that begin within these Unix seconds count.
	Within dag.Interval
	Weeks  typed.Weeks // and only those whose day lies in these weeks
	Name   string

	// WholeDays says that no hours were given, so its days are not shifts.
	WholeDays bool
}

// Always holds every Unix second that a date can stand for.
var Always = dag.Interval{Low: int64(wall.Min) - wall.Day, Up: int64(wall.Max) + wall.Day}

// Weekly returns a pattern of whole days whose cycle begins on Monday, with no day
// marked yet.
func Weekly() *Pattern {
	const firstMonday = 4 * wall.Day
	return &Pattern{Anchor: firstMonday, Days: make([]bool, 7), Hours: []typed.Hours{typed.AllDay}, Within: Always, WholeDays: true}
}

// SetHours replaces the whole days by shifts.
func (p *Pattern) SetHours(hours []typed.Hours) {
	p.Hours = hours
	p.WholeDays = false
}

// days returns the days, counted from the anchor, whose shifts can begin in some
// seconds in any zone.
func (p *Pattern) days(seconds dag.Interval) dag.Interval {
	seconds = seconds.Intersect(p.Within).Shift(-int64(p.Anchor))
	return dag.Interval{Low: intervals.FloorDiv(seconds.Low, wall.Day) - 2, Up: intervals.FloorDiv(seconds.Up, wall.Day) + 1}
}

// size estimates the shifts in a frame without listing them.
func (p *Pattern) size(f *Frame) int64 {
	return p.days(f.Reach()).Len() * p.markedDays() * int64(len(p.Hours)) / int64(len(p.Days))
}

func (p *Pattern) markedDays() (count int64) {
	for _, on := range p.Days {
		if on {
			count++
		}
	}
	return count
}

// shareOfDays estimates the part of all days that have the hours.
func (p *Pattern) shareOfDays() float64 {
	return p.Weeks.Share() * float64(p.markedDays()) / float64(len(p.Days))
}

func (p *Pattern) secondsADay() (seconds wall.Time) {
	for _, hours := range p.Hours {
		seconds += hours.To - hours.From
	}
	return seconds
}

// spans lists the shifts that can bear on a frame.
func (p *Pattern) spans(f *Frame) iter.Seq[Span] {
	return func(yield func(Span) bool) {
		cycle := int64(len(p.Days))
		days := p.days(f.Reach())
		for day := days.Low; day <= days.Up; day++ {
			midnight := p.Anchor + wall.Time(day*wall.Day)
			if !p.Days[day-intervals.FloorDiv(day, cycle)*cycle] || !p.Weeks.Has(midnight) {
				continue
			}
			for _, hours := range p.Hours {
				shift := f.On(midnight, hours)
				if p.Within.Contains(shift.Low) && !yield(Span{Interval: shift, Name: p.Name}) {
					return
				}
			}
		}
	}
}
