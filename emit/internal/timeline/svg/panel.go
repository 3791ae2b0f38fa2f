package svg

import (
	"fmt"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
	"github.com/caldag/caldag/emit/internal/timeline"
)

// Heights.
const (
	levelHeight    pixels = 18 // of the axis
	barHeight      pixels = 20
	lowestRow      pixels = 30
	overviewHeight pixels = 16  // of a row
	tallPanel      pixels = 800 // about a screen
)

// A panel is an axis, and the machines below it.
type panel struct {
	scale
	Grid        bool // whether each date has a cell
	Shaded      bool
	Axis        axis
	Columns     []label // the real dates of a grid
	CommonStops []stopName
	Bands       []band
	Rows        []row
	Deadlines   []deadline
	Pools       []poolRow

	// From the top down: the axis's levels, the due dates, the names of common stops, the rows.
	Top, FineTop, AxisBottom, StopsTop, RowsTop, Bottom pixels

	// SecondAxis is the height of the axis that a tall panel repeats below its rows.
	SecondAxis pixels

	plan         *timeline.Plan
	unnamedStops []namedStop // those whose names found no room
}

// A band is the rows of one class.
type band struct {
	texture
	Slow, Fast  texture
	Name        string
	Top, Height pixels
}

// Middle returns half the band's height.
func (b band) Middle() pixels { return b.Height / 2 }

// A row is one machine. Heights inside it count from its top.
type row struct {
	Name         label
	Top, Height  pixels
	NonCrossable []stripe
	Named        []namedStripe
	StopNames    []stopName
	Options      []option
	Captions     []caption
	Virtual      []label
	Bars         []bar

	keyed []string // the bars whose names found no room, each after its number
}

func newPanel(plan *timeline.Plan, s scale, top pixels) *panel {
	p := &panel{scale: s, Grid: isGrid(plan), Top: top, plan: plan}
	p.setAxis()
	p.Deadlines = p.deadlines()
	if len(p.Deadlines) > 0 {
		p.StopsTop += dueHeight
	}
	common, own := splitNamedStops(plan, s.dates)
	var height pixels
	p.CommonStops, height = p.nameStops(common, 4, p.Right+overhang)
	p.RowsTop = p.StopsTop + height
	p.setRows(func(i int) row { return p.fullRow(plan.Rows[i], own[i]) })
	for _, pool := range plan.Pools {
		p.addPool(pool)
	}
	if p.Bottom-p.Top > tallPanel && !p.Grid {
		p.SecondAxis = p.AxisBottom - p.Top
	}
	return p
}

// newOverview returns a low panel whose bars have no names. The main panel shows
// the enlarged dates.
func newOverview(plan *timeline.Plan, s scale, top pixels, enlarged dag.Interval) *panel {
	p := &panel{scale: s, Top: top, plan: plan}
	p.setAxis()
	common, own := splitNamedStops(plan, s.dates)
	var height pixels
	p.CommonStops, height = p.nameStops(common, 3, p.Right+overhang)
	p.RowsTop = p.StopsTop + height
	p.setRows(func(i int) row { return p.lowRow(plan.Rows[i], own[i], enlarged) })
	return p
}

func (p *panel) setAxis() {
	p.FineTop = p.Top
	p.AxisBottom = p.Top
	switch {
	case p.plan.Clock != nil:
		p.Axis = clockAxis(p.scale, p.plan.Clock)
		p.FineTop += levelHeight
		p.AxisBottom += 2 * levelHeight
	case !p.Grid:
		p.Axis = numberAxis(p.scale)
		p.AxisBottom += levelHeight
	}
	if p.Grid {
		p.AxisBottom += levelHeight
		for date := p.dates.Low; date <= p.dates.Up; date++ {
			p.Columns = append(p.Columns, label{X: p.x(date) + p.perDate/2, Y: p.AxisBottom - 5, Text: fmt.Sprint(date)})
		}
	}
	p.StopsTop = p.AxisBottom
}

// Borders returns the lines between the cells of a grid.
func (p *panel) Borders() []pixels {
	borders := make([]pixels, len(p.Columns))
	for i, column := range p.Columns {
		borders[i] = column.X - p.perDate/2
	}
	return borders
}

// setRows stacks the rows, in a band for each class.
func (p *panel) setRows(newRow func(index int) row) {
	p.Bottom = p.RowsTop
	var class dag.Interval
	for i, machine := range p.plan.Rows {
		if i == 0 || machine.Class != class {
			class = machine.Class
			p.addBand(machine)
		}
		r := newRow(i)
		r.Top = p.Bottom
		r.NonCrossable = p.stripes(timeline.Meeting(machine.NonCrossable, p.dates), 1)
		r.Named = p.namedStripes(machine)
		r.Options = p.options(machine)
		p.Rows = append(p.Rows, r)
		p.Bottom += r.Height
		p.Bands[len(p.Bands)-1].Height += r.Height
	}
}

func (p *panel) addBand(first timeline.Row) {
	if p.Grid && len(p.Bands) > 0 {
		p.Bottom += 6
	}
	b := band{
		texture: newTexture(p.scale, p.plan.Clock, first.Crossable),
		Slow:    p.rateTexture(first, isSlow),
		Fast:    p.rateTexture(first, isFast),
		Name:    "class " + base.Compact(first.Class),
		Top:     p.Bottom,
	}
	p.Shaded = p.Shaded || len(b.Shades) > 0
	p.Bands = append(p.Bands, b)
}

func (p *panel) classWidth() pixels {
	var widest pixels
	for _, b := range p.Bands {
		widest = max(widest, textWidth(b.Name))
	}
	for _, pool := range p.Pools {
		widest = max(widest, textWidth(pool.Scale))
	}
	return widest
}

func (p *panel) fullRow(machine timeline.Row, stops []namedStop) row {
	var r row
	r.StopNames, r.Height = p.nameStops(stops, 2, p.Right)
	r.Captions = p.captions(machine, r.Height+captionHeight)
	if len(r.Captions) > 0 {
		r.Height += captionHeight + 1
	}
	if p.Grid {
		r.Virtual = p.virtualDates(machine, r.Height+18)
		r.Height += 22
	}
	r.Height = max(r.Height+2, 5)
	for _, lane := range machine.Lanes {
		p.addLane(&r, machine, lane)
	}
	r.Height = max(r.Height+2, lowestRow)
	r.Name = label{X: margin, Y: r.Height/2 + 4, Text: machine.Label()}
	return r
}

func (p *panel) virtualDates(machine timeline.Row, y pixels) []label {
	var labels []label
	for date := p.dates.Low; date <= p.dates.Up; date++ {
		if virtual, ok := machine.Virtual(date, false); ok {
			labels = append(labels, label{X: p.x(date) + p.perDate/2, Y: y, Text: fmt.Sprint(virtual)})
		}
	}
	return labels
}

func (p *panel) lowRow(machine timeline.Row, stops []namedStop, enlarged dag.Interval) row {
	r := row{Name: label{X: margin, Y: 12, Text: machine.Label()}, Height: overviewHeight}
	// Near the enlarged dates, a name would cover the bars.
	var apart []namedStop
	for _, stop := range stops {
		text := beside(p.stripe(datesOf(stop.Reason)), smallWidth(stop.Name), p.Right)
		if text.X > p.x(enlarged.Up+1) || text.End() < p.x(enlarged.Low) {
			apart = append(apart, stop)
		} else {
			p.unnamedStops = append(p.unnamedStops, stop)
		}
	}
	r.StopNames, _ = p.nameStops(apart, 1, p.Right)
	for _, lane := range machine.Lanes {
		for _, b := range lane {
			r.Bars = append(r.Bars, bar{stripe: p.extent(b), Paint: b.Paint})
		}
	}
	return r
}
