package page_test

import (
	"slices"
	"testing"

	"github.com/caldag/caldag/testdata/browser"
)

// BenchmarkPage reports the size of a large plant's page, the latest first paint of
// its runs, and the slowest redraw of a tour through every scale.
func BenchmarkPage(b *testing.B) {
	result, tasks := largePlant.Build(b)
	html := write(b, result, tasks...)
	chromium := browser.Chromium(b)
	var paints, redraws []float64
	for b.Loop() {
		p := plot{chromium.Open(b, "plan.html", html)}
		paints = append(paints, p.firstPaint())
		p.tour()
		redraws = append(redraws, browser.Eval[[]float64](p.Tab, "watched.frames")...)
	}
	slices.Sort(redraws)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(html))/1e6, "MB")
	b.ReportMetric(slices.Max(paints), "first-paint-ms")
	b.ReportMetric(redraws[len(redraws)/2], "median-redraw-ms")
	b.ReportMetric(slices.Max(redraws), "worst-redraw-ms")
	b.ReportMetric(float64(len(redraws)), "redraws")
}

// firstPaint returns the milliseconds from the start of loading until the plot is on
// the screen. The browser's own first paint may come before the script has drawn.
func (p plot) firstPaint() float64 {
	return browser.Eval[float64](p.Tab, "watched.painted")
}

// tour zooms from the year to the minute and back, in real and in virtual time. It
// pans and points at each step, and then searches.
func (p plot) tour() {
	const steps = 17
	at := browser.Point{X: 700, Y: 400}
	for _, turn := range []int{-240, 240} {
		for range steps {
			p.Wheel(at, turn)
			p.Drag(at, browser.Point{X: at.X - 30, Y: at.Y + float64(turn)/8})
			p.Hover(at)
		}
		p.Click("#all-virtual")
	}
	p.search("gear")
	p.Type(browser.Enter)
	p.Type(browser.Escape + "0")
}
