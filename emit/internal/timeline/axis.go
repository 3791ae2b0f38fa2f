package timeline

import (
	"fmt"
	"time"
)

// setAxis labels each column of a grid, and puts ticks on round dates or times.
func (t *timeline) setAxis() {
	for date := t.dates.Low; t.Grid && date <= t.dates.Up; date++ {
		t.Columns = append(t.Columns, label{(t.x(date) + t.x(date+1)) / 2, fmt.Sprint(date)})
		t.Borders = append(t.Borders, t.x(date))
	}
	if t.Clock != nil {
		t.setClockTicks()
	} else if !t.Grid {
		t.setNumberTicks()
	}
}

// addTick leaves out a tick whose text would meet its neighbour or the edge.
func (t *timeline) addTick(x pixels, text string) {
	if last := len(t.Ticks) - 1; x < t.Left || x >= t.Right || x+textWidth(text) > t.Width ||
		last >= 0 && x < t.Ticks[last].X+textWidth(t.Ticks[last].Text)*0.9 {
		return
	}
	t.Ticks = append(t.Ticks, label{x, text})
}

func (t *timeline) setNumberTicks() {
	room := float64(max(textWidth(fmt.Sprint(t.dates.Low)), textWidth(fmt.Sprint(t.dates.Up))) + 40)
	step := int64(1)
	for i := 0; float64(step)*t.scale < room; i++ {
		step = step * []int64{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, ...
	}
	for date := t.dates.Low / step * step; date <= t.dates.Up; date += step {
		t.addTick(t.x(date), fmt.Sprint(date))
	}
}

// A clockStep is a distance between ticks, of which one field is set.
type clockStep struct {
	months, days, seconds int
	layout                string
}

var clockSteps = []clockStep{
	{seconds: 5, layout: time.TimeOnly}, {seconds: 15, layout: time.TimeOnly},
	{seconds: 60, layout: "15:04"}, {seconds: 300, layout: "15:04"}, {seconds: 900, layout: "15:04"},
	{seconds: 3600, layout: "Mon 15:04"}, {seconds: 3 * 3600, layout: "Mon 15:04"}, {seconds: 6 * 3600, layout: "Mon 15:04"},
	{days: 1, layout: "Mon 2 Jan"}, {days: 1, layout: "Mon 2"}, {days: 7, layout: "Mon 2 Jan"}, {days: 7, layout: "2 Jan"},
	{months: 1, layout: "Jan 2006"}, {months: 3, layout: "Jan 2006"},
	{months: 12, layout: "2006"}, {months: 120, layout: "2006"}, {months: 1200, layout: "2006"}, {months: 12000, layout: "2006"},
}

func (t *timeline) setClockTicks() {
	const day = 24 * 60 * 60
	from, to := t.Clock.Time(t.dates.Low), t.Clock.Time(t.dates.Up+1)
	perSecond := float64(t.Right-t.Left) / float64(to.Unix()-from.Unix())
	unit := t.Clock.Time(t.dates.Low+1).Unix() - from.Unix()
	var step clockStep
	for _, step = range clockSteps {
		seconds := int64(step.seconds + day*(step.days+28*step.months))
		if seconds >= min(unit, day) && float64(seconds)*perSecond >= float64(textWidth(step.layout))+6 {
			break
		}
	}
	for i := 0; ; i++ {
		tick := step.from(from, i)
		if !tick.Before(to) {
			return
		}
		date, _ := t.Clock.Date(tick)
		begins, ends := t.Clock.Time(date).Unix(), t.Clock.Time(date+1).Unix()
		t.addTick(t.x(date)+pixels(t.scale*float64(tick.Unix()-begins)/float64(ends-begins)), tick.Format(step.layout))
	}
}

// from returns the time i steps after the last round one that is not after t.
func (s clockStep) from(t time.Time, i int) time.Time {
	year, month, day := t.Date()
	switch {
	case s.months > 0:
		months := ((year*12+int(month)-1)/s.months + i) * s.months
		return time.Date(0, time.Month(months+1), 1, 0, 0, 0, 0, t.Location())
	case s.days > 0:
		sinceMonday := (int(t.Weekday()) + 6) % 7
		return time.Date(year, month, day-sinceMonday%s.days+i*s.days, 0, 0, 0, 0, t.Location())
	}
	seconds := ((t.Hour()*3600+t.Minute()*60+t.Second())/s.seconds + i) * s.seconds
	return time.Date(year, month, day, 0, 0, seconds, 0, t.Location())
}
