package svg

import (
	"fmt"
	"time"

	"github.com/caldag/caldag/compile"
)

// An axis has two levels for clock time, and only the fine one for plain dates.
// A tick's text may be empty.
type axis struct {
	Coarse, Fine []label
}

func numberAxis(s scale) axis {
	room := max(textWidth(fmt.Sprint(s.dates.Low)), textWidth(fmt.Sprint(s.dates.Up))) + 30
	step := roundStep(room / s.perDate)
	var ticks []label
	for date := s.dates.Low / step * step; date <= s.dates.Up; date += step {
		if date >= s.dates.Low {
			ticks = append(ticks, label{X: s.x(date), Text: fmt.Sprint(date)})
		}
	}
	return axis{Fine: ticks}
}

// roundStep returns the first of 1, 2, 5, 10, 20 and so on that is not below least.
func roundStep(least pixels) int64 {
	for power := int64(1); ; power *= 10 {
		for _, factor := range []int64{1, 2, 5} {
			if pixels(factor*power) >= least {
				return factor * power
			}
		}
	}
}

const daySeconds = 24 * 60 * 60

// A clockStep is a distance between ticks, of which one field is set.
type clockStep struct {
	months, days, seconds int
	layout                string
}

// An axisStyle is two levels that together tell the whole time.
type axisStyle struct {
	coarse, fine clockStep
}

var (
	byDay   = clockStep{days: 1, layout: "Mon 2 Jan 2006"}
	byMonth = clockStep{months: 1, layout: "Jan 2006"}
	byYear  = clockStep{months: 12, layout: "2006"}
)

// axisStyles runs from the finest to the coarsest.
var axisStyles = []axisStyle{
	{coarse: byDay, fine: clockStep{seconds: 5, layout: time.TimeOnly}},
	{coarse: byDay, fine: clockStep{seconds: 15, layout: time.TimeOnly}},
	{coarse: byDay, fine: clockStep{seconds: 60, layout: "15:04"}},
	{coarse: byDay, fine: clockStep{seconds: 300, layout: "15:04"}},
	{coarse: byDay, fine: clockStep{seconds: 900, layout: "15:04"}},
	{coarse: byDay, fine: clockStep{seconds: 3600, layout: "15:04"}},
	{coarse: byDay, fine: clockStep{seconds: 3 * 3600, layout: "15:04"}},
	{coarse: byDay, fine: clockStep{seconds: 6 * 3600, layout: "15:04"}},
	{coarse: byMonth, fine: clockStep{days: 1, layout: "Mon 2"}},
	{coarse: byMonth, fine: clockStep{days: 1, layout: "2"}},
	{coarse: byMonth, fine: clockStep{days: 7, layout: "Mon 2"}},
	{coarse: byMonth, fine: clockStep{days: 7, layout: "2"}},
	{coarse: byYear, fine: clockStep{months: 1, layout: "Jan"}},
	{coarse: byYear, fine: clockStep{months: 3, layout: "Jan"}},
	{coarse: clockStep{months: 120, layout: "2006"}, fine: byYear},
	{coarse: clockStep{months: 1200, layout: "2006"}, fine: clockStep{months: 120, layout: "2006"}},
	{coarse: clockStep{months: 12_000, layout: "2006"}, fine: clockStep{months: 1200, layout: "2006"}},
	{coarse: clockStep{months: 120_000, layout: "2006"}, fine: clockStep{months: 12_000, layout: "2006"}},
}

func clockAxis(s scale, clock *compile.Clock) axis {
	style := chooseStyle(s, clock)
	return axis{Coarse: coarseTicks(s, clock, style.coarse), Fine: fineTicks(s, clock, style.fine)}
}

// chooseStyle returns the finest style whose texts have room, and whose ticks are
// no closer than dates.
func chooseStyle(s scale, clock *compile.Clock) axisStyle {
	const shortestDay = 23 * 60 * 60
	widest := time.Date(2000, time.March, 20, 0, 0, 0, 0, time.UTC)
	seconds := clock.Time(s.dates.Up+1).Unix() - clock.Time(s.dates.Low).Unix()
	perSecond := s.Width() / pixels(seconds)
	unit := min(seconds/s.dates.Len(), shortestDay)
	for _, style := range axisStyles {
		step := int64(style.fine.seconds) + daySeconds*int64(style.fine.days+28*style.fine.months)
		room := pixels(step) * perSecond
		if step >= unit && room >= smallWidth(widest.Format(style.fine.layout))+5 {
			return style
		}
	}
	return axisStyles[len(axisStyles)-1]
}

// ticks returns those up to the right edge, from the last one that is not right of
// the left edge.
func (step clockStep) ticks(s scale, clock *compile.Clock) []label {
	from := clock.Time(s.dates.Low)
	to := clock.Time(s.dates.Up + 1)
	var ticks []label
	for i := 0; step.from(from, i).Before(to); i++ {
		moment := step.from(from, i)
		date, _ := clock.Date(moment)
		begins := clock.Time(date).Unix()
		length := clock.Time(date+1).Unix() - begins
		x := s.x(date) + s.perDate*pixels(moment.Unix()-begins)/pixels(max(length, 1))
		// An hour that the clock skips falls on the next.
		if len(ticks) == 0 || x > ticks[len(ticks)-1].X {
			ticks = append(ticks, label{X: x, Text: moment.Format(step.layout)})
		}
	}
	return ticks
}

func fineTicks(s scale, clock *compile.Clock, step clockStep) []label {
	var ticks []label
	for _, tick := range step.ticks(s, clock) {
		if tick.X >= s.Left {
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

// coarseTicks names the period in which the plot begins at the plot's edge, or left
// of it if the next name is near.
func coarseTicks(s scale, clock *compile.Clock, step clockStep) []label {
	ticks := step.ticks(s, clock)
	if len(ticks) == 0 {
		return nil
	}
	ticks[0].X = max(ticks[0].X, s.Left)
	if len(ticks) > 1 {
		ticks[0].X = max(0, min(ticks[0].X, ticks[1].X-1.1*textWidth(ticks[0].Text)))
	}
	last := &ticks[len(ticks)-1]
	if len(ticks) > 1 && last.X+textWidth(last.Text) > s.Right+overhang {
		last.Text = ""
	}
	return ticks
}

// from returns the time i steps after the last round one that is not after t.
func (step clockStep) from(t time.Time, i int) time.Time {
	year, month, day := t.Date()
	switch {
	case step.months > 0:
		months := ((year*12+int(month)-1)/step.months + i) * step.months
		return time.Date(0, time.Month(months+1), 1, 0, 0, 0, 0, t.Location())
	case step.days > 0:
		sinceMonday := (int(t.Weekday()) + 6) % 7
		return time.Date(year, month, day-sinceMonday%step.days+i*step.days, 0, 0, 0, 0, t.Location())
	}
	seconds := ((t.Hour()*3600+t.Minute()*60+t.Second())/step.seconds + i) * step.seconds
	return time.Date(year, month, day, 0, 0, seconds, 0, t.Location())
}
