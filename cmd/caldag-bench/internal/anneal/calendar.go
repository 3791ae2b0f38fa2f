package anneal

import (
	"slices"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

// A calendar has an entry for every date, so that placing a task takes three look-ups.
// Three more horizons of free time follow the real one, so that any list has a schedule.
type calendar struct {
	freeBefore []int32 // by date
	freeDates  []int32
}

func newCalendar(free []book.Stretch, horizon int64) calendar {
	var c calendar
	for _, stretch := range append(slices.Clip(free), book.Stretch{Start: horizon, End: 4 * horizon}) {
		for date := stretch.Start; date < stretch.End; date++ {
			c.freeDates = append(c.freeDates, int32(date))
		}
	}
	c.freeBefore = make([]int32, 3*horizon)
	var count int32
	for date := range c.freeBefore {
		c.freeBefore[date] = count
		if int(c.freeDates[count]) == date {
			count++
		}
	}
	return c
}

func (c *calendar) earliest(ready, work int) (start, end int) {
	first := int(c.freeBefore[min(ready, len(c.freeBefore)-1)])
	return int(c.freeDates[first]), int(c.freeDates[first+work-1]) + 1
}
