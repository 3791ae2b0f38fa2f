// Package svg draws a timeline as a still picture.
package svg

import (
	"bufio"
	"embed"
	"fmt"
	"io"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
	"github.com/caldag/caldag/emit/internal/timeline"
)

//go:embed *.svg
var templates embed.FS

// Sizes of the picture and of its plot.
const (
	margin           pixels = 16
	headingHeight    pixels = 58
	overhang         pixels = 60 // right of the plot, above the names of the classes
	funnelHeight     pixels = 34
	narrowestPicture pixels = 760
	narrowestPlot    pixels = 1040
	widestPlot       pixels = 1800
)

// gridDates is the longest horizon that gets a cell for each date.
const gridDates = 48

// A picture is a plan, laid out. If the tasks fill only a small part of a long
// horizon, a small overview shows all of it and the main panel shows that part.
type picture struct {
	Title, Subtitle string
	Width, Height   pixels
	Overview        *panel // may be nil
	Main            *panel
	Funnel          stripe // the dates of Main, as Overview places them
	Footer          *footer
}

// Write draws the plan as a self-contained SVG. warn may be nil.
func Write(w io.Writer, plan *timeline.Plan, warn func(string)) error {
	p := layOut(plan)
	if p.Main.Shaded && warn != nil {
		warn("some stops are too thin to draw, so shades show the working share; the HTML page zooms in on them")
	}
	job := &base.Job{Out: bufio.NewWriter(w)}
	if err := job.Render(p, templates, "picture.svg", "panel.svg"); err != nil {
		return err
	}
	return job.Out.Flush()
}

func layOut(plan *timeline.Plan) *picture {
	p := &picture{Title: base.Shorten(plan.Title, 80), Subtitle: plan.Subtitle()}
	dates := busyDates(plan)
	left := margin + nameWidth(plan) + 12
	main := newScale(dates, left, plotWidth(plan, dates))
	top := headingHeight
	if dates != plan.Dates {
		whole := newScale(plan.Dates, left, main.Right-left)
		p.Overview = newOverview(plan, whole, top, dates)
		p.Funnel = whole.stripe(dates)
		top = p.Overview.Bottom + funnelHeight
	}
	p.Main = newPanel(plan, main, top)

	heading := max(textWidth(p.Subtitle), 1.35*textWidth(p.Title))
	plot := main.Right + 14 + p.Main.classWidth()
	p.Width = (max(plot, narrowestPicture, margin+heading) + margin).ceil()
	p.Footer = newFooter(plan, p)
	p.Height = (p.Footer.bottom + margin).ceil()
	return p
}

// busyDates returns the dates around the bars if those are a small part of a plan
// that is too long to read in one piece, and else all dates.
func busyDates(plan *timeline.Plan) dag.Interval {
	const readableStops = 60
	busy := dag.Interval{Low: plan.Dates.Up, Up: plan.Dates.Low}
	shown := false
	for _, bar := range plan.Bars {
		if bar.Shown {
			shown = true
			busy.Low = min(busy.Low, bar.Start)
			busy.Up = max(busy.Up, bar.End)
			for _, member := range bar.Members {
				busy.Low = min(busy.Low, bar.BeginOn(member.ID))
			}
		}
	}
	if !shown || mostStops(plan, plan.Dates) <= readableStops {
		return plan.Dates
	}
	busy = busy.Intersect(plan.Dates)
	spare := max(busy.Len()/30, gridDates/2)
	busy = dag.Interval{Low: busy.Low - spare, Up: busy.Up + spare}.Intersect(plan.Dates)
	if busy.Len() > plan.Dates.Len()/3 {
		return plan.Dates
	}
	return busy
}

func mostStops(plan *timeline.Plan, dates dag.Interval) int {
	most := 0
	for _, row := range plan.Rows {
		most = max(most, len(timeline.Meeting(row.Crossable, dates)))
	}
	return most
}

func nameWidth(plan *timeline.Plan) pixels {
	widest := textWidth("machine")
	for _, row := range plan.Rows {
		widest = max(widest, textWidth(row.Label()))
	}
	for _, pool := range plan.Pools {
		widest = max(widest, textWidth(poolLabel(pool)))
	}
	return widest.ceil()
}

func isGrid(plan *timeline.Plan) bool { return plan.Dates.Len() <= gridDates }

func plotWidth(plan *timeline.Plan, dates dag.Interval) pixels {
	if isGrid(plan) {
		return cellWidth(plan) * pixels(dates.Len())
	}
	const perStop, perBar = 9, 60
	wanted := pixels(perStop * mostStops(plan, dates))
	for _, row := range plan.Rows {
		if len(row.Lanes) > 0 {
			wanted = max(wanted, pixels(perBar*len(row.Lanes[0])))
		}
	}
	return min(max(wanted, narrowestPlot), widestPlot)
}

// cellWidth has room for every real and virtual date of a grid, and for the weekday
// if the grid is short.
func cellWidth(plan *timeline.Plan) pixels {
	widest := max(textWidth(fmt.Sprint(plan.Dates.Low)), textWidth(fmt.Sprint(plan.Dates.Up)))
	for _, row := range plan.Rows {
		virtual, _ := row.Virtual(plan.Dates.Low, false)
		widest = max(widest, textWidth(fmt.Sprint(virtual)))
	}
	const plain, withWeekday = 36, 50
	if plan.Clock != nil && withWeekday*pixels(plan.Dates.Len()) <= widestPlot {
		return max(withWeekday, widest.ceil()+8)
	}
	return max(plain, widest.ceil()+8)
}
