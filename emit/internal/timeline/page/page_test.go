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
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func TestLargePageIsSmallAndRepeatable(t *testing.T) {
	result, tasks := largePlant.Build(t)
	html := write(t, result, tasks...)
	assert.Less(t, len(html), 2_000_000)
	assert.True(t, html == write(t, result, tasks...), "the same input gives the same bytes")
}

func TestInChromium(t *testing.T) {
	b := browser.Chromium(t)
	testBehaviour(t, b)
	// These test arithmetic, which one browser is enough for.
	t.Run("paths", func(t *testing.T) { testPathsAreThoseOfTheDAG(t, b) })
	t.Run("clock", func(t *testing.T) { testClockChanges(t, b) })
	t.Run("extremes", func(t *testing.T) { testExtremeHorizons(t, b) })
}

func TestInFirefox(t *testing.T) { testBehaviour(t, browser.Firefox(t)) }

func testBehaviour(t *testing.T, b *browser.Browser) {
	for _, c := range []struct {
		name string
		test func(*testing.T, *browser.Browser)
	}{
		{"tooltips", testTooltips},
		{"pauses", testEveryPauseSaysWhy},
		{"holidays", testHolidayKeepsToItsDates},
		{"card", testCardFollowsItsTask},
		{"virtual time", testVirtualTime},
		{"violations", testViolations},
		{"overlaps", testOverlapMarksBoth},
		{"due dates", testDueDates},
		{"rates and options", testRatesAndOptions},
		{"setups and staff", testSetupsAndStaff},
		{"names", testNamesStayText},
		{"mouse", testMouse},
		{"keyboard", testKeyboard},
		{"find", testFind},
		{"find a machine", testFindMachine},
		{"address", testAddressFollowsTheView},
		{"focus", testKeyboardKeepsItsFocus},
		{"phones", testPhones},
		{"touch", testTouch},
	} {
		t.Run(c.name, func(t *testing.T) { c.test(t, b) })
	}
}

// crewShop has hours as dates. Together its machines pause on 2..5.
func crewShop(t *testing.T) (*compile.Result, compile.Task) {
	clock, err := compile.ParseClock("2027-03-22 06:00", "1h", "Europe/Berlin")
	require.NoError(t, err)
	result, err := compile.Compile(&compile.Calendar{
		Clock:   clock,
		Horizon: &dag.Interval{Up: 16},
		Machines: []compile.Machine{
			{
				ID: 1, Name: "press",
				Periods: []compile.Period{{Low: 2, Up: 3}, {Low: 12, Up: 13, NonCrossable: true}},
				Reasons: []compile.Reason{{Low: 12, Up: 13, Name: "overhaul"}},
			},
			{ID: 2, Name: "Ann", Periods: []compile.Period{{Low: 3, Up: 5}}, Reasons: []compile.Reason{{Low: 3, Up: 5, Name: "dentist"}}},
		},
	}, compile.Options{})
	require.NoError(t, err)
	return result, compile.Task{Name: "lid", Job: "box", Crew: &compile.Crew{Members: []int64{1, 2}}, Start: 0, End: 8, Work: 4}
}

const firstColour = "#0072b2"

func testTooltips(t *testing.T, b *browser.Browser) {
	result, task := crewShop(t)
	p := open(t, b, result, task)
	for row := range 2 {
		for date, works := range []bool{true, true, false, false, false, false, true, true, false} {
			assert.Equal(t, works, p.colourAt(p.at(row, float64(date)+0.8)) == firstColour, "row %d, date %d", row, date)
		}
		p.Hover(p.at(row, 4.5))
		assert.Equal(t, "lid job box crew press, Ann start Mon 2027-03-22 06:00 (date 0) end Mon 2027-03-22 14:00 (date 8) "+
			"work 4h (4 dates) pauses 1, in all 4h (4 dates) Mon 2027-03-22 08:00 for 4h press: outside working time; Ann: dentist", p.tooltip())
	}
	p.Hover(p.at(0, 12.5))
	assert.Contains(t, p.tooltip(), "overhaul kind non-crossable")
	assert.Contains(t, p.tooltip(), "from Mon 2027-03-22 18:00 (date 12) until Mon 2027-03-22 20:00 (date 14)")

	p.Hover(p.above(1, 4.5))
	assert.Contains(t, p.tooltip(), "dentist kind crossable")
	p.Hover(p.at(1, 10.5))
	assert.Empty(t, p.tooltip())
}

func testPathsAreThoseOfTheDAG(t *testing.T, b *browser.Browser) {
	calendar := oracle.CatalogScheduling()
	calendar.Low = 4 // stops before and across the edge count towards the offset
	result := harness.Compile(t, calendar, compile.Options{})
	p := open(t, b, result)
	for row, machine := range calendar.Machines {
		for date := calendar.Low; date <= calendar.Up; date++ {
			p.Hover(p.at(row, float64(date)+0.5))
			virtual, free := machine.Virtual(date, 0)
			if !free {
				assert.Contains(t, p.Text("#path"), "no path")
				continue
			}
			want := fmt.Sprintf("virtual date %d\nstart DAG: %s", virtual, pathOf(result.Start, machine.ID, virtual, date))
			assert.Contains(t, p.Text("#path"), want)
		}
	}
}

func pathOf(d *dag.DAG, values ...int64) string {
	var arcs []dag.Arc
	node := d.Root()
	for _, value := range values {
		for arc := range d.Arcs(node) {
			if arc.Contains(value) {
				arcs = append(arcs, arc)
			}
		}
		node = arcs[len(arcs)-1].To
	}
	return fmt.Sprintf("m in %v → vs in %v → rs in %v, rs = vs + %d", arcs[0].Interval, arcs[1].Interval, arcs[2].Interval, arcs[2].Offset)
}

func testClockChanges(t *testing.T, b *browser.Browser) {
	for _, c := range []struct{ origin, unit, zone string }{
		{origin: "2027-03-28", unit: "1h", zone: "Europe/Berlin"},
		{origin: "2040-10-28", unit: "1h", zone: "Europe/Berlin"},
		{origin: "2027-04-04 01:00", unit: "20m", zone: "Australia/Lord_Howe"},
		{origin: "2027-03-12", unit: "1d", zone: "America/New_York"},
		{origin: "1969-12-31 23:59", unit: "25s", zone: "UTC"},
	} {
		clock, err := compile.ParseClock(c.origin, c.unit, c.zone)
		require.NoError(t, err)
		calendar := &compile.Calendar{Clock: clock, Horizon: &dag.Interval{Up: 5}, Machines: []compile.Machine{{ID: 1}}}
		result, err := compile.Compile(calendar, compile.Options{})
		require.NoError(t, err)
		p := open(t, b, result)
		for date := range int64(5) {
			p.Hover(p.at(0, float64(date)+0.5))
			assert.Contains(t, p.Text("#path"), fmt.Sprintf("%s %s (date %d)", clock.Time(date).Format("Mon"), clock.Format(date), date))
		}
	}
}

func testVirtualTime(t *testing.T, b *browser.Browser) {
	result, _ := crewShop(t)
	p := open(t, b, result,
		compile.Task{Job: "box", Machine: 1, Start: 0, End: 6, Work: 4},
		compile.Task{Job: "box", Machine: 2, Start: 0, End: 7, Work: 4})
	painted := func(row int) string {
		cells := []byte("........")
		for date := range cells {
			if p.colourAt(p.at(row, float64(date)+0.8)) == firstColour {
				cells[date] = '#'
			}
		}
		return string(cells)
	}
	assert.Equal(t, "##..##..", painted(0))

	p.Click(rowSelector(0) + " input")
	assert.Equal(t, "####....", painted(0))
	assert.Equal(t, "###...#.", painted(1))
	p.Hover(p.at(0, 2.5))
	assert.Contains(t, p.Text("#path"), "(date 4): virtual date 2")

	p.Click("#all-virtual")
	assert.Equal(t, "####....", painted(1))
	p.Type("v")
	assert.Equal(t, "##..##..", painted(0))
}

func testViolations(t *testing.T, b *browser.Browser) {
	result, tasks := harness.Plant{Machines: 40, Weeks: 4, Tasks: 120, BusyWeeks: 3}.Build(t)
	broken := &tasks[117]
	broken.Work++
	tasks = append(tasks, compile.Task{Name: "late", Machine: 1, Start: 1e6, End: 1e6 + 1, Work: 1})
	violations := result.Check(nil, tasks)
	require.Len(t, violations, 2)
	html := write(t, result, tasks...)

	clicked := plot{b.Open(t, "plan.html", html)}
	assert.Equal(t, "2 violations", clicked.Text("#violations h2"))
	assert.Contains(t, clicked.Text("#violations .unlinked"), violations[1].Reason)
	clicked.Click("#violations a")
	assert.Contains(t, clicked.fragment(), "#task-118&")
	assertShows(t, clicked, *broken)
	assert.Contains(t, clicked.card(), violations[0].Reason)

	assertShows(t, plot{b.Open(t, "plan.html#task-118", html)}, *broken)
}

// assertShows checks that the view is close around a task, and has its row.
func assertShows(t *testing.T, p plot, task compile.Task) {
	t.Helper()
	from, to := p.view()
	assert.LessOrEqual(t, from, float64(task.Start))
	assert.GreaterOrEqual(t, to, float64(task.End))
	assert.Less(t, to-from, 4*float64(task.End-task.Start))
	canvas := p.Box("#plot")
	assert.InDelta(t, canvas.Y+canvas.Height/2, p.Box(rowSelector(int(task.Machine-1))).Y, canvas.Height/2)
	assert.True(t, strings.HasPrefix(p.card(), task.Name+" "), p.card())
}

func testNamesStayText(t *testing.T, b *browser.Browser) {
	const name = `</script><!--<script><img src=x onerror="throw 1">&amp;{{.}}$&`
	result, task := crewShop(t)
	result.Machines[0].Name = name
	result.Machines[1].Name = conformance.Hostile
	result.Machines[0].Reasons[0].Name = name
	task.Name = name
	task.Job = name
	task.Family = name
	task.Work++
	tasks := []compile.Task{task}
	options := emit.TimelineOptions{Source: name, Tasks: tasks, Violations: result.Check(nil, tasks), Due: map[string]int64{name: 3}}

	p := plot{b.Open(t, "plan.html", writeWith(t, result, options))}
	p.search("<img")
	for _, date := range []float64{1, 12.5} {
		p.Hover(p.at(0, date))
		assert.Equal(t, name, p.Text("#tooltip h2"))
	}
	for _, selector := range []string{"h1", "#machines", "#found", "#violations", "#jobs", "#path"} {
		assert.Contains(t, p.Text(selector), name, selector)
	}
	assert.Zero(t, browser.Eval[int](p.Tab, "document.images.length"))
}

func testExtremeHorizons(t *testing.T, b *browser.Browser) {
	for _, horizon := range []dag.Interval{
		{Low: -compile.MaxValue, Up: compile.MaxValue},
		{Low: compile.MaxValue - 50, Up: compile.MaxValue},
		{Low: -7, Up: -7},
	} {
		machine := compile.Machine{ID: -1, Periods: []compile.Period{{Low: horizon.Low, Up: horizon.Low}}}
		result, err := compile.Compile(&compile.Calendar{Horizon: &horizon, Machines: []compile.Machine{machine}}, compile.Options{})
		require.NoError(t, err)
		p := open(t, b, result)
		assert.Equal(t, fmt.Sprintf("%d to %d", horizon.Low, horizon.Up+1), p.Text("#range"))
		p.Wheel(p.at(0, float64(horizon.Low)+p.span()/2), -20_000)
		assert.Equal(t, float64(min(4, horizon.Len())), p.span())
	}
}
