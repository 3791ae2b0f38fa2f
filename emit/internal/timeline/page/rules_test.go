package page_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/browser"
)

// The colours of style/base.css.
const (
	paper     = "#ffffff"
	crossable = "#d9dde3"
	wrong     = "#c62828"
	late      = "#b3005a"
	slow      = "#fdf0c2"
	fast      = "#d3ecfb"
	setup     = "#616e7c"
	onShift   = "#dfe8f1"
	inUse     = "#5b87b3"
)

// below returns the colour some pixels under [plot.at].
func (p plot) below(row int, date, pixels float64) string {
	at := p.at(row, date)
	at.Y += pixels
	return p.colourAt(at)
}

func testOverlapMarksBoth(t *testing.T, b *browser.Browser) {
	const lane = 50
	p := plot{b.Open(t, "plan.html", troubledShop(t))}
	assert.Equal(t, "2 violations", p.Text("#violations h2"))
	assert.Contains(t, p.Text("#violations a"), `machine 1 ("saw")`)
	assert.Equal(t, "the step weld of job frame is missing", p.Text("#violations .unlinked"))
	p.Hover(p.at(0, 2.5))
	assert.Contains(t, p.tooltip(), `lid cut ✕ task "frame cut": it overlaps task "lid cut"`)

	p.search("drill")
	assert.NotEqual(t, firstColour, p.below(1, 18.5, 0), "the rest fades")
	assert.Equal(t, wrong, p.below(0, 2.5, 0))
	assert.Equal(t, wrong, p.below(0, 8.5, lane))
}

func testDueDates(t *testing.T, b *browser.Browser) {
	const underBar = 27
	p := plot{b.Open(t, "plan.html", troubledShop(t))}
	assert.Equal(t, "2 jobs, 1 late lid due Mon 2027-03-22 16:00 · 4h late frame due Mon 2027-03-22 12:00 · on time", p.words("#jobs"))
	assert.Equal(t, "2 violations, 1 late", p.Text("#toggle-side"))
	assert.Subset(t, p.texts(), []string{"frame", "lid late"})
	assert.Equal(t, paper, p.below(1, 15.5, underBar))
	assert.Equal(t, late, p.below(1, 16.5, underBar))

	p.Hover(p.at(1, 14))
	assert.Contains(t, p.tooltip(), "due Mon 2027-03-22 16:00; the job is 4h late")
	p.Hover(browser.Point{X: p.at(0, 16).X, Y: p.Box("#due-label").Middle().Y})
	assert.Equal(t, "Due Mon 2027-03-22 16:00 (date 16) lid ends Mon 2027-03-22 20:00, 4h late", p.tooltip())
}

func testRatesAndOptions(t *testing.T, b *browser.Browser) {
	machine := compile.Machine{
		Rates:   []compile.Rate{{Low: 0, Up: 3, Percent: 50, Name: "night"}, {Low: 16, Up: 19, Percent: 150}},
		Options: []compile.Option{{Low: 4, Up: 7, Name: "early"}, {Low: 10, Up: 13, Name: "extra"}},
	}
	first, second := machine, machine
	first.ID = 1
	second.ID = 2
	result := hourly(t, 24, first, second)
	tasks := []compile.Task{{Job: "lid", Machine: 1, Start: 6, End: 15, Work: 5}}
	bought := []compile.Purchase{{Machine: 1, Start: 4, End: 8}}
	require.Empty(t, result.CheckSchedule(nil, tasks, bought))

	p := plot{b.Open(t, "plan.html", writeWith(t, result, emit.TimelineOptions{Tasks: tasks, Bought: bought}))}
	for date, want := range map[float64]string{1.5: slow, 5.5: paper, 7.5: firstColour, 11.5: crossable, 17.5: fast, 21.5: paper} {
		assert.Equal(t, want, p.below(0, date, 0), "date %v", date)
	}
	assert.Equal(t, crossable, p.below(1, 5.5, 0), "the other machine's is not bought")
	assert.Subset(t, p.texts(), []string{"50% night", "150%", "early: bought", "early: not bought", "extra: not bought"})
	assert.Contains(t, p.Text(".legend"), "option, bought")
	assert.NotContains(t, p.Text(".legend"), "setup")

	for date, want := range map[float64]string{
		1.5: "night rate 50%",
		5.5: "early option bought",
		7.5: "Mon 2027-03-22 10:00 for 4h 1: extra not bought",
	} {
		p.Hover(p.at(0, date))
		assert.Contains(t, p.tooltip(), want)
	}
}

func testSetupsAndStaff(t *testing.T, b *browser.Browser) {
	const middle, lane, floor = 10, 50, 32
	result := hourly(t, 24,
		compile.Machine{ID: 1, Name: "press", Periods: []compile.Period{{Low: 3, Up: 3}}},
		compile.Machine{ID: 2, Name: "ann", Periods: []compile.Period{{Low: 8, Up: 23}}},
		compile.Machine{ID: 3, Name: "bob", Periods: []compile.Period{{Low: 0, Up: 9}}})
	staff := &compile.Staff{Pools: []compile.Pool{{Machines: []int64{2, 3}, Count: 1}}}
	p := open(t, b, result,
		compile.Task{Job: "lid", Machine: 1, Start: 5, End: 12, Work: 5, Staff: staff, Setup: compile.Setup{Length: 2, Kind: compile.WorkingSetup}},
		compile.Task{Job: "lid", Name: "cool", Machine: 1, Start: 12, End: 15, Work: 3, NonExclusive: true},
		compile.Task{Machine: 1, Start: 18, End: 20, Work: 2, Staff: staff},
		compile.Task{Machine: 1, Start: 19, End: 21, Work: 2, Staff: staff, NonExclusive: true})
	for date, want := range map[float64]string{1.5: paper, 2.5: setup, 3.5: crossable, 4.5: setup, 7.5: firstColour, 8.5: paper} {
		assert.Equal(t, want, p.below(0, date, middle-5), "date %v", date)
	}
	assert.Equal(t, firstColour, p.below(0, 14.5, lane-4), "the edge of a hollow bar")
	assert.Equal(t, paper, p.below(0, 14.5, lane))
	p.Hover(p.at(0, 2.5))
	assert.Contains(t, p.tooltip(), "staff 1 of ann, bob setup 2h (2 dates), working")
	assert.Contains(t, p.tooltip(), "Mon 2027-03-22 08:00 for 2h too few of ann, bob on shift")

	const pool = 3
	for date, want := range map[float64]string{1.5: onShift, 6.5: inUse, 8.5: paper, 10.5: inUse, 19.5: wrong} {
		assert.Equal(t, want, p.below(pool, date, floor), "date %v", date)
	}
	p.Hover(p.at(pool, 19.5))
	assert.Contains(t, p.tooltip(), "Staff: ann, bob on shift 1 in use 2: 1 too many")
}
