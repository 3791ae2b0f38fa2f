package page_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/testdata/browser"
	"github.com/caldag/caldag/testdata/harness"
)

var yearOfPlant = harness.Plant{Machines: 40, Weeks: 52, Tasks: 200, BusyWeeks: 8}

// dateAt returns the date of the axis above a point.
func (p plot) dateAt(at browser.Point) float64 {
	from, to := p.view()
	canvas := p.Box("#plot")
	return from + (at.X-canvas.X)/canvas.Width*(to-from)
}

func testMouse(t *testing.T, b *browser.Browser) {
	result, tasks := yearOfPlant.Build(t)
	p := open(t, b, result, tasks...)
	assert.Equal(t, float64(result.Horizon.Up), p.span())

	at := browser.Point{X: 700, Y: 600}
	date := p.dateAt(at)
	p.Wheel(at, -480)
	assert.InDelta(t, float64(result.Horizon.Up)/4, p.span(), 1)
	assert.InDelta(t, date, p.dateAt(at), 1, "the date under the pointer stays there")

	canvas := p.Box("#plot")
	corner := p.Box("#corner")
	row := p.Box(rowSelector(15))
	to := browser.Point{X: 500, Y: 300}
	p.Drag(at, to)
	assert.InDelta(t, date, p.dateAt(to), 1, "the plot follows the pointer")
	row.Y -= 300
	assert.Equal(t, row, p.Box(rowSelector(15)), "names move with their rows, and only up or down")
	assert.Equal(t, canvas, p.Box("#plot"), "the axis stays in view")
	assert.Equal(t, corner, p.Box("#corner"))

	p.Wheel(at, -10_000)
	assert.InDelta(t, 4, p.span(), 1e-6, "minutes")
	p.Click("#overview")
	assert.InDelta(t, float64(result.Horizon.Up)/2, p.dateAt(at), 10)
	p.Click("#show-all")
	assert.Equal(t, float64(result.Horizon.Up), p.span())
}

func testTouch(t *testing.T, b *browser.Browser) {
	result, task := crewShop(t)
	p := open(t, b, result, task)
	p.Resize(420, 800)
	p.Click("#toggle-side")
	assert.Equal(t, 420, browser.Eval[int](p.Tab, "document.documentElement.scrollWidth"))

	p.Tap(p.at(0, 1))
	assert.Contains(t, p.tooltip(), "crew press, Ann")

	p.Swipe([]browser.Point{p.at(0, 6), p.at(0, 10)}, []browser.Point{p.at(0, 4), p.at(0, 12)})
	from, to := p.view()
	assert.InDelta(t, 4, from, 0.1)
	assert.InDelta(t, 12, to, 0.1)

	p.Swipe([]browser.Point{p.at(0, 9)}, []browser.Point{p.at(0, 6)})
	from, _ = p.view()
	assert.InDelta(t, 7, from, 0.1)
}

func testKeyboard(t *testing.T, b *browser.Browser) {
	result, tasks := yearOfPlant.Build(t)
	year := float64(result.Horizon.Up)
	p := open(t, b, result, tasks...)
	p.Type("+++-")
	assert.InDelta(t, year/4, p.span(), 1)
	p.Type(kb.Home + kb.ArrowRight + kb.ArrowRight + kb.ArrowRight + kb.ArrowLeft)
	from, _ := p.view()
	assert.InDelta(t, year/16, from, 1)

	top := p.Box(rowSelector(0)).Y
	p.Type(kb.ArrowDown)
	assert.Less(t, p.Box(rowSelector(0)).Y, top)

	p.Type("0t")
	assert.InDelta(t, year*8/52, p.span(), year*2/52)
	p.Type("nnp")
	assertShows(t, p, tasks[0])

	p.Type("/")
	assert.Equal(t, "find", browser.Eval[string](p.Tab, "document.activeElement.id"))
}

func testFind(t *testing.T, b *browser.Browser) {
	result, tasks := yearOfPlant.Build(t)
	tasks[199].Name = "Fräse nut"
	p := open(t, b, result, tasks...)

	p.search("FRASE")
	assert.Equal(t, "1 task found", p.Text("#found h2"))
	assert.Equal(t, float64(result.Horizon.Up), p.span(), "letters in the box are no commands")
	p.Type(kb.Enter)
	assertShows(t, p, tasks[199])

	p.Type(kb.Escape)
	p.search("no such task")
	assert.Equal(t, "0 tasks found", p.Text("#found h2"))
	p.Type(kb.Escape)
	assert.Empty(t, p.Text("#found"))

	p.Click("#jobs a")
	assert.Equal(t, 5, strings.Count(p.Text("#found ul"), "shaft 1 "))
}
