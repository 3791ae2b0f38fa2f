package page_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/browser"
)

// isWithin allows for rounding to whole pixels.
func isWithin(inner, outer browser.Box) bool {
	return inner.X >= outer.X-1 && inner.X+inner.Width <= outer.X+outer.Width+1 &&
		inner.Y >= outer.Y-1 && inner.Y+inner.Height <= outer.Y+outer.Height+1
}

func testEveryPauseSaysWhy(t *testing.T, b *browser.Browser) {
	const days = 30
	ann := compile.Machine{ID: 2, Name: "Ann"}
	for day := range int64(days) {
		ann.Periods = append(ann.Periods, compile.Period{Low: 24*day + 12, Up: 24*day + 12})
		ann.Reasons = append(ann.Reasons, compile.Reason{Low: 24*day + 12, Up: 24*day + 12, Name: fmt.Sprint("lesson ", day+1)})
	}
	press := compile.Machine{ID: 1, Name: "press"}
	whole := hourly(t, 24*days, press, ann)
	task := compile.Task{Name: "lid", Crew: &compile.Crew{Members: []int64{1, 2}}, End: 24 * days, Work: 23 * days}

	// The picture has neither Ann, nor any but the fifth day.
	part := hourly(t, 24*days, press)
	part.Horizon = dag.Interval{Low: 96, Up: 120}
	p := plot{b.Open(t, "plan.html", writeWith(t, part, emit.TimelineOptions{Tasks: []compile.Task{task}, Whole: whole}))}
	p.Hover(p.at(0, 100))
	assert.Contains(t, p.tooltip(), "pauses 30, in all 30h (30 dates) Mon 2027-03-22 12:00 for 1h Ann: lesson 1 ")
	assert.Contains(t, p.tooltip(), "Click to list all 30.")
	assert.True(t, isWithin(p.Box("#tooltip"), p.Box("body")))

	p.ClickAt(p.at(0, 100))
	assert.Empty(t, p.tooltip())
	assert.Equal(t, days, strings.Count(p.card(), "Ann: lesson"))
	assert.Contains(t, p.card(), "Tue 2027-04-20 12:00 for 1h Ann: lesson 30")
	assert.True(t, isWithin(p.Box("#card"), p.Box("#scroller")))
}

func testHolidayKeepsToItsDates(t *testing.T, b *browser.Browser) {
	const monday, tuesday = 168, 192
	machine := compile.Machine{
		ID:      1,
		Periods: []compile.Period{{Low: 118, Up: tuesday + 5}},
		Reasons: []compile.Reason{{Low: monday, Up: tuesday - 1, Name: "Easter Monday"}},
	}
	p := open(t, b, hourly(t, 364*24, machine))
	var written []string
	for range 8 {
		pixel := p.span() / p.Box("#plot").Width
		for _, w := range p.writings() {
			if strings.HasPrefix(w.Text, "East") {
				written = append(written, w.Text)
				assert.True(t, w.From >= monday-pixel && w.To <= tuesday+pixel, "%+v", w)
			}
		}
		p.Hover(p.at(0, monday+12))
		assert.Equal(t, "Easter Monday kind crossable: tasks pause over it machine machine 1 "+
			"from Mon 2027-03-29 00:00 (date 168) until Tue 2027-03-30 00:00 (date 192) length 24h (24 dates) "+
			"part of a stop from Fri 2027-03-26 22:00 for 80h", p.tooltip())
		p.Wheel(p.at(0, monday+12), -240)
	}
	assert.Greater(t, len(written), 4, "also down a narrow band")
	assert.Contains(t, written, "Easter Monday")
}

func testCardFollowsItsTask(t *testing.T, b *browser.Browser) {
	p := open(t, b, hourly(t, 1000, compile.Machine{ID: 1}), compile.Task{Name: "lid", Machine: 1, Start: 500, End: 510, Work: 10})
	assertFollows := func(why string) {
		t.Helper()
		assert.Contains(t, p.card(), "lid", why)
		assert.InDelta(t, p.at(0, 500).X, p.Box("#card").X, 2, why)
	}
	p.Type("0")
	p.ClickAt(p.at(0, 505))
	assertFollows("a click")
	p.Type("+" + browser.ArrowRight)
	assertFollows("keys")
	p.Drag(p.above(0, 600), p.above(0, 550))
	assertFollows("a drag")
	p.Resize(browser.Size{Width: 1100, Height: 700})
	assertFollows("another window")

	p.Type("++" + browser.End)
	assert.Empty(t, p.card(), "the task is out of sight")
	p.Type("0")
	assertFollows("the task is back")
	p.Click("#close-card")
	assert.Empty(t, p.card())
}

// troubledShop has long names, an overlap, a missing step and a late job.
func troubledShop(t *testing.T) string {
	result := hourly(t, 24, compile.Machine{ID: 1, Name: "saw"}, compile.Machine{ID: 2, Name: "five-axis machining centre, hall B"})
	tasks := []compile.Task{
		{Name: "lid cut", Job: "lid", Machine: 1, Start: 0, End: 6, Work: 6},
		{Name: "frame cut", Job: "frame", Machine: 1, Start: 4, End: 10, Work: 6},
		{Name: "lid trim", Job: "lid", Machine: 2, Start: 12, End: 20, Work: 8},
		{Name: "frame drill", Job: "frame", Machine: 2, Start: 10, End: 12, Work: 2},
	}
	missing := compile.Violation{Field: "orders", Index: -1, Reason: "the step weld of job frame is missing"}
	return writeWith(t, result, emit.TimelineOptions{
		Source:     "the-plan-of-the-workshop-for-week-12-final.yaml",
		Tasks:      tasks,
		Violations: append(result.Check(nil, tasks), missing),
		Due:        map[string]int64{"lid": 16, "frame": 12, "no tasks": 1},
	})
}

func testPhones(t *testing.T, b *browser.Browser) {
	html := troubledShop(t)
	for _, size := range phones {
		p := plot{b.OpenAt(t, size, "plan.html", html)}
		window := browser.Box{Width: float64(size.Width), Height: float64(size.Height)}
		assertStacked := func(selectors ...string) {
			t.Helper()
			bottom := 0.0
			for _, selector := range selectors {
				box := p.Box(selector)
				assert.True(t, isWithin(box, window), "%s in %v", selector, size)
				assert.GreaterOrEqual(t, box.Y+1, bottom, "%s in %v", selector, size)
				assert.Greater(t, box.Height, 30.0, "%s in %v", selector, size)
				bottom = box.Y + box.Height
			}
			assert.Empty(t, browser.Eval[[]string](p.Tab, `[...document.querySelectorAll("body :not(h1, canvas)")]
				.filter((element) => element.scrollWidth > element.clientWidth + 1 && element.clientWidth > 0)
				.map((element) => element.cloneNode().outerHTML)`), "cut off in %v", size)
		}
		assertStacked("#toggle-side", "#find", "#scroller", "footer")
		assert.Greater(t, p.Box("#plot").Width, 0.6*window.Width)
		assert.Greater(t, p.Box("#find").Width, 100.0)

		p.Tap(p.Box("#toggle-side").Middle())
		p.Tap(p.Box("#violations a").Middle())
		require.Contains(t, p.card(), "frame cut")
		assert.Contains(t, p.Text("#violations"), "overlaps")
		assertStacked("header", "#scroller", "#card", "#side", "footer")

		p.search("trim" + browser.Enter)
		require.Contains(t, p.card(), "lid trim")
		assertStacked("header", "#scroller", "#card", "#found a", "footer")
		assert.True(t, isWithin(p.Box(rowSelector(1)), p.Box("#scroller")), "the task stays in sight in %v", size)

		p.Tap(p.Box("#close-card").Middle())
		assert.Empty(t, p.card())
		assertStacked("header", "#scroller", "#side", "footer")
	}
}
