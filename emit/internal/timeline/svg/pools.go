package svg

import (
	"fmt"
	"math"

	"github.com/caldag/caldag/emit/internal/timeline"
)

const poolHeight pixels = 52

// A poolRow shows a pool's use against what it has on shift.
type poolRow struct {
	Name        label
	Top, Height pixels
	Scale       string // what its full height stands for
	Columns     []column
}

// A column has the highest counts of its dates, so that no peak is lost.
type column struct {
	stripe
	free, used int64
	Short      bool // whether the use exceeds the shift on some date

	Free, Used pixels // heights
	Text       string // empty if it has no room
}

func poolLabel(pool timeline.Pool) string { return "staff: " + pool.Name }

func (p *panel) addPool(pool timeline.Pool) {
	p.Bottom += 6
	columns := p.columns(pool)
	perPerson := (poolHeight - captionHeight) / pixels(pool.Most())
	for i, c := range columns {
		columns[i].Free = pixels(c.free) * perPerson
		columns[i].Used = pixels(c.used) * perPerson
		if c.free+c.used > 0 {
			columns[i].Text = firstFitting(c.Width, fmt.Sprint(c.used, " of ", c.free), fmt.Sprint(c.used, "/", c.free))
		}
	}
	p.Pools = append(p.Pools, poolRow{
		Name:    label{X: margin, Y: poolHeight/2 + 4, Text: poolLabel(pool)},
		Top:     p.Bottom,
		Height:  poolHeight,
		Scale:   fmt.Sprint("0 to ", pool.Most()),
		Columns: columns,
	})
	p.Bottom += poolHeight
}

// columns joins the loads that share a pixel.
func (p *panel) columns(pool timeline.Pool) []column {
	round := func(x pixels) pixels { return pixels(math.Round(float64(x))) }
	var columns []column
	for _, load := range pool.Loads {
		at := p.stripe(load.Interval)
		if at.Width == 0 {
			continue
		}
		left := round(at.X)
		right := max(round(at.End()), left+1)
		own := column{free: load.Free, used: load.Used, Short: load.Used > load.Free}
		if len(columns) > 0 && columns[len(columns)-1].End() > left {
			last := &columns[len(columns)-1]
			last.free = max(last.free, own.free)
			last.used = max(last.used, own.used)
			last.Short = last.Short || own.Short
			left = last.End()
		}
		if right > left {
			own.stripe = stripe{X: left, Width: right - left}
			columns = append(columns, own)
		}
	}
	return columns
}
