package page_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/browser"
	"github.com/caldag/caldag/testdata/harness"
)

// largePlant is the size at which the page must stay small and quick.
var largePlant = harness.Plant{Machines: 40, Weeks: 52, Tasks: 2000, BusyWeeks: 50}

// The narrowest phone that the page is made for, and a common one.
var phones = []browser.Size{{Width: 320, Height: 568}, {Width: 390, Height: 844}}

func write(t testing.TB, result *compile.Result, tasks ...compile.Task) string {
	t.Helper()
	return writeWith(t, result, emit.TimelineOptions{Source: "plant.yaml", Tasks: tasks, Violations: result.Check(nil, tasks)})
}

func writeWith(t testing.TB, result *compile.Result, options emit.TimelineOptions) string {
	t.Helper()
	var html strings.Builder
	require.NoError(t, emit.TimelinePage(&html, result, options))
	return html.String()
}

// hourly compiles machines in hours from Monday 22 March 2027.
func hourly(t testing.TB, hours int64, machines ...compile.Machine) *compile.Result {
	t.Helper()
	clock, err := compile.ParseClock("2027-03-22", "1h", "UTC")
	require.NoError(t, err)
	result, err := compile.Compile(&compile.Calendar{Clock: clock, Horizon: &dag.Interval{Up: hours}, Machines: machines}, compile.Options{})
	require.NoError(t, err)
	return result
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

// words returns those of an element, with one space between them.
func (p plot) words(selector string) string {
	return strings.Join(strings.Fields(p.Text(selector)), " ")
}

func (p plot) tooltip() string { return p.words("#tooltip") }

func (p plot) card() string { return p.words("#card-text") }

// above returns the point over a date's bars, where a row has its captions.
func (p plot) above(row int, date float64) browser.Point {
	at := p.at(row, date)
	at.Y -= 12
	return at
}

// hasFocus reports whether the keyboard's focus is on an element that matches, and in sight.
func (p plot) hasFocus(selector string) bool {
	return browser.Eval[bool](p.Tab, fmt.Sprintf("document.activeElement.matches(%q) && document.activeElement.checkVisibility()", selector))
}

// fragment returns the address's, once it has caught up with the view.
func (p plot) fragment() string {
	return browser.Eval[string](p.Tab, "new Promise((resolve) => setTimeout(() => resolve(location.hash), 200))")
}

// A writing is a text on the plot, between two dates of the axis.
type writing struct {
	Text     string
	From, To float64
}

// writings returns the texts that the plot has.
func (p plot) writings() []writing {
	return browser.Eval[[]writing](p.Tab, `watched.written(plot, () => scroller.dispatchEvent(new Event("scroll"))).then((texts) => {
		const date = (x) => +plot.dataset.from + (x / plot.clientWidth) * (plot.dataset.to - plot.dataset.from);
		return texts.map(({ text, left, right }) => ({ text, from: date(left), to: date(right) }));
	})`)
}

func (p plot) texts() []string {
	var texts []string
	for _, w := range p.writings() {
		texts = append(texts, w.Text)
	}
	return texts
}

func (p plot) search(text string) {
	p.Click("#find")
	p.Type(text)
}

// tabTo presses Tab until an element has the focus. Firefox also stops at what scrolls.
func (p plot) tabTo(t *testing.T, selector string) {
	t.Helper()
	for range 3 {
		p.Type(browser.TabKey)
		if p.hasFocus(selector) {
			return
		}
	}
	require.FailNow(t, "Tab does not lead to "+selector)
}
