package page_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
	assert.Less(t, p.span(), float64(result.Horizon.Up)/4, "it opens at the busy weeks")
	p.Click("#show-all")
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
}

func testTouch(t *testing.T, b *browser.Browser) {
	result, task := crewShop(t)
	p := plot{b.OpenAt(t, phones[1], "plan.html", write(t, result, task))}
	p.Tap(p.at(0, 1))
	assert.Contains(t, p.card(), "crew press, Ann")
	p.Tap(p.at(0, 12.5))
	assert.Contains(t, p.card(), "overhaul")
	p.Tap(p.Box("#close-card").Middle())
	assert.Empty(t, p.card())
	assert.Empty(t, p.tooltip())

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
	p.Type("0+++-")
	assert.InDelta(t, year/4, p.span(), 1)
	p.Type(browser.Home + browser.ArrowRight + browser.ArrowRight + browser.ArrowRight + browser.ArrowLeft)
	from, _ := p.view()
	assert.InDelta(t, year/16, from, 1)

	top := p.Box(rowSelector(0)).Y
	p.Type(browser.ArrowDown)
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

	span := p.span()
	p.search("FRASE")
	assert.Equal(t, "1 task found", p.Text("#found h2"))
	assert.Equal(t, span, p.span(), "letters in the box are no commands")
	p.Type(browser.Enter)
	assertShows(t, p, tasks[199])

	p.Type(browser.Escape)
	p.search("no such task")
	assert.Equal(t, "0 tasks found", p.Text("#found h2"))
	p.Type(browser.Escape)
	assert.Empty(t, p.Text("#found"))

	p.Click("#jobs a")
	assert.Equal(t, 5, strings.Count(p.Text("#found ul"), "shaft 1 "))
}

func testFindMachine(t *testing.T, b *browser.Browser) {
	result, _ := yearOfPlant.Build(t)
	p := open(t, b, result)
	p.Type("/OVEN 8" + browser.Enter)
	assert.Equal(t, "1 machine and 0 tasks found oven 8 machine 40 · 0 tasks", p.words("#found"))
	assert.Equal(t, "40oven 8", p.words("#machines .current"))
	assert.True(t, isWithin(p.Box(rowSelector(39)), p.Box("#scroller")))
}

func testAddressFollowsTheView(t *testing.T, b *browser.Browser) {
	result, tasks := harness.Plant{Machines: 40, Weeks: 4, Tasks: 120, BusyWeeks: 3}.Build(t)
	html := write(t, result, tasks...)
	type seen struct {
		Card, Found   string
		From, To, Top float64
		Virtual       int
	}
	look := func(p plot) seen {
		virtual := browser.Eval[int](p.Tab, `document.querySelectorAll(":checked").length`)
		from, to := p.view()
		return seen{p.card(), p.words("#found h2"), from, to, p.Box(rowSelector(0)).Y, virtual}
	}
	sender := plot{b.Open(t, "plan.html", html)}
	assert.Empty(t, sender.fragment())
	sender.Type("/oven 8 bake" + browser.Enter)
	sender.Click(rowSelector(38) + " input")
	sender.Type("-" + browser.ArrowLeft)
	sent := look(sender)
	require.NotEmpty(t, sent.Card)
	fragment := sender.fragment()
	assert.Regexp(t, `^#task-\d+&from=[\d.]+&to=[\d.]+&top=\d+&virtual=39&find=oven\+8\+bake$`, fragment)

	receiver := plot{b.Open(t, "plan.html"+fragment, html)}
	received := look(receiver)
	assert.InDelta(t, sent.Top, received.Top, receiver.Box(rowSelector(0)).Height, "the same row is at the top")
	assert.InDelta(t, sent.From, received.From, 1)
	assert.InDelta(t, sent.To, received.To, 1)
	sent.From, sent.To, sent.Top = received.From, received.To, received.Top
	assert.Equal(t, sent, received)

	receiver.Click("#found li:last-child a")
	assert.NotEqual(t, received, look(receiver))
	browser.Eval[bool](receiver.Tab, `new Promise((resolve) => {
		addEventListener("hashchange", () => resolve(watched.settled().then(() => true)));
		history.back();
	})`)
	assert.Equal(t, received, look(receiver), "Back undoes a jump")

	garbled := plot{b.Open(t, "plan.html#task-999&from=soon&to=1e999&top=none&virtual=,x&job=%", html)}
	assert.Equal(t, float64(result.Horizon.Up), garbled.span())
}

func testKeyboardKeepsItsFocus(t *testing.T, b *browser.Browser) {
	html := troubledShop(t)
	for _, size := range append([]browser.Size{browser.Desktop}, phones...) {
		p := plot{b.OpenAt(t, size, "plan.html", html)}
		p.Type("/lid" + browser.Enter + browser.Enter)
		assert.True(t, p.hasFocus("#find"), size)
		assert.Contains(t, p.card(), "lid trim job lid")

		// On the way lie the five buttons of the header, three switches and the plot.
		p.Type(strings.Repeat(browser.TabKey, 9))
		p.tabTo(t, "#close-card")
		p.Type(browser.Enter)
		assert.Empty(t, p.card())
		assert.True(t, p.hasFocus("#plot"), size)

		p.tabTo(t, "#found a")
		p.Type(browser.Enter)
		assert.Contains(t, p.card(), "lid cut")
		assert.True(t, p.hasFocus("#found li:first-child a"), size)
		p.Type(browser.TabKey + browser.Enter)
		assert.Contains(t, p.card(), "lid trim job lid")

		p.Type(browser.Escape)
		assert.Empty(t, p.card())
		assert.True(t, p.hasFocus("#found a"), size)
		p.Type(browser.Escape)
		assert.Empty(t, p.Text("#found"))
		assert.True(t, p.hasFocus("#plot"), size)
	}
}
