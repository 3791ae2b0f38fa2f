package svg

import (
	"math"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/timeline"
)

// A shade stands for stops that are too thin to draw.
type shade struct {
	stripe
	Stopped float64 // the share of its dates that are not worked
}

// A texture is the crossable stops of one class, as they are drawn.
type texture struct {
	Stops  []stripe
	Shades []shade
}

// thinnest returns the width below which a machine's stops are not drawn one by
// one. Crowded stops flicker well before they shrink to a pixel.
func thinnest(s scale, stops int) pixels {
	if pixels(stops)*7 > s.Width() {
		return 4
	}
	return 1
}

func newTexture(s scale, clock *compile.Clock, crossable []dag.Interval) texture {
	stops := timeline.Meeting(crossable, s.dates)
	least := thinnest(s, len(stops))
	cell := cellDates(s, clock, least)
	cells := (s.dates.Len() + cell - 1) / cell
	inThin := make([]int64, cells)
	inWide := make([]int64, cells)
	var t texture
	for _, stop := range stops {
		tally := inThin
		if pixels(stop.Len())*s.perDate >= least {
			tally = inWide
			t.Stops = append(t.Stops, s.stripe(stop))
		}
		shown := stop.Intersect(s.dates)
		for i := (shown.Low - s.dates.Low) / cell; i <= (shown.Up-s.dates.Low)/cell; i++ {
			tally[i] += shown.Intersect(s.cell(i, cell)).Len()
		}
	}
	for i := range cells {
		if inThin[i] > 0 {
			dates := s.cell(i, cell)
			t.addShade(s.stripe(dates), float64(inThin[i])/float64(dates.Len()-inWide[i]))
		}
	}
	return t
}

// cell returns the dates of the i-th cell of a given length.
func (s scale) cell(i, length int64) dag.Interval {
	low := s.dates.Low + i*length
	return dag.Interval{Low: low, Up: low + length - 1}.Intersect(s.dates)
}

// cellDates returns how many dates share a shade. Crowded stops are taken by whole
// days or weeks, so that a steady pattern gets a steady shade.
func cellDates(s scale, clock *compile.Clock, least pixels) int64 {
	dates := float64(least / s.perDate)
	if least <= 1 {
		return int64(math.Ceil(dates))
	}
	if clock != nil {
		seconds := clock.Time(s.dates.Up+1).Unix() - clock.Time(s.dates.Low).Unix()
		perDay := math.Round(daySeconds * float64(s.dates.Len()) / float64(seconds))
		for _, days := range []float64{1, 7, 28} {
			cell := days * perDay
			if cell >= dates/2 && cell <= 8*dates {
				return int64(cell)
			}
		}
	}
	return int64(math.Ceil(2 * dates))
}

// addShade rounds the share up, so that no stop vanishes, and joins equal neighbours.
func (t *texture) addShade(at stripe, stopped float64) {
	const levels = 20
	stopped = math.Ceil(stopped*levels) / levels
	if len(t.Shades) > 0 {
		last := &t.Shades[len(t.Shades)-1]
		if last.Stopped == stopped && at.X-last.End() < 0.01 {
			last.Width = at.End() - last.X
			return
		}
	}
	t.Shades = append(t.Shades, shade{stripe: at, Stopped: stopped})
}
