package page_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/browser"
	"github.com/caldag/caldag/testdata/harness"
)

// largePlant is the size at which the page must stay small and quick.
var largePlant = harness.Plant{Machines: 40, Weeks: 52, Tasks: 2000, BusyWeeks: 50}

func write(t testing.TB, result *compile.Result, tasks ...compile.Task) string {
	t.Helper()
	var html strings.Builder
	options := emit.TimelineOptions{Source: "plant.yaml", Tasks: tasks, Violations: result.Check(nil, tasks)}
	require.NoError(t, emit.TimelinePage(&html, result, options))
	return html.String()
}

// A plot is an open page.
type plot struct{ *browser.Tab }

func open(t testing.TB, b *browser.Browser, result *compile.Result, tasks ...compile.Task) plot {
	t.Helper()
	return plot{b.Open(t, "plan.html", write(t, result, tasks...))}
}

// view returns the dates at the plot's left and right edges.
func (p plot) view() (from, to float64) {
	edges := browser.Eval[[]float64](p.Tab, "[+plot.dataset.from, +plot.dataset.to]")
	return edges[0], edges[1]
}

func (p plot) span() float64 {
	from, to := p.view()
	return to - from
}

func rowSelector(row int) string { return fmt.Sprintf("#machines > :nth-child(%d)", row+1) }

// at returns the point under a date of the axis, near the top of a row's first lane.
func (p plot) at(row int, date float64) browser.Point {
	from, to := p.view()
	canvas := p.Box("#plot")
	return browser.Point{X: canvas.X + (date-from)/(to-from)*canvas.Width, Y: p.Box(rowSelector(row)).Y + 19}
}

// colourAt returns the colour of the plot at a point, as in "#0072b2".
func (p plot) colourAt(at browser.Point) string {
	canvas := p.Box("#plot")
	rgb := browser.Eval[[]int](p.Tab, fmt.Sprintf(`[...plot.getContext("2d").getImageData(%f, %f, 1, 1).data]`, at.X-canvas.X, at.Y-canvas.Y))
	return fmt.Sprintf("#%02x%02x%02x", rgb[0], rgb[1], rgb[2])
}

// tooltip returns its words, with one space between them.
func (p plot) tooltip() string { return strings.Join(strings.Fields(p.Text("#tooltip")), " ") }

func (p plot) search(text string) {
	p.Click("#find")
	p.Type(text)
}
