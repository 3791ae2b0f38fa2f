package svg_test

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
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

func draw(t *testing.T, result *compile.Result, tasks ...compile.Task) string {
	t.Helper()
	var svg strings.Builder
	options := emit.TimelineOptions{Source: conformance.Hostile, Tasks: tasks, Violations: result.Check(nil, tasks)}
	require.NoError(t, emit.Timeline(&svg, result, options))
	return svg.String()
}

func TestShortTimelineIsAGrid(t *testing.T) {
	result := harness.Compile(t, oracle.CatalogScheduling(), compile.Options{Machines: []int64{2}})
	result.Machines[0].Name = conformance.Hostile
	svg := draw(t, result,
		compile.Task{Name: "<a>", Job: conformance.Hostile, Machine: 2, Start: 5, End: 9, Work: 2},
		compile.Task{Name: conformance.Hostile, Machine: 2, Start: 9, End: 10, Work: 2})
	assert.Contains(t, strings.Join(conformance.Texts(t, svg), " "), " 1 2 3 4 5 6 7 <a> ", "the virtual dates, then the first task")
	for class, want := range map[string]int{"non-crossable": 1, "task": 1, "wrong": 1, "worked": 3} {
		assert.Equal(t, want, strings.Count(svg, `class="`+class+`"`), class)
	}
}

func TestSizeFollowsNeitherHorizonNorStops(t *testing.T) {
	size := func(periods int, scale int64) int {
		result, err := compile.Compile(harness.Fleet(2, periods, scale), compile.Options{})
		require.NoError(t, err)
		return len(draw(t, result))
	}
	assert.Less(t, size(50, 1e9), size(50, 1)*5/4)
	assert.Less(t, size(50_000, 1), 2*size(5_000, 1))
}

func TestAxisTellsTheWholeTime(t *testing.T) {
	for _, c := range []struct {
		unit  string
		dates int64
		want  []string
	}{
		{unit: "1s", dates: 100, want: []string{"Sun 28 Feb 2027", "23:00:15"}},
		{unit: "15m", dates: 96, want: []string{"Sun 28 Feb 2027", "Mon 1 Mar 2027", "06:00"}},
		{unit: "15m", dates: 14 * 96, want: []string{"Feb 2027", "Mar 2027", "Tue 2"}},
		{unit: "1d", dates: 20, want: []string{"Feb 2027", "Mar 2027", "Tue 2"}},
		{unit: "1m", dates: 364 * 1440, want: []string{"Mar 2027", "Jan 2028", "8"}},
		{unit: "1h", dates: 5 * 8760, want: []string{"2027", "2031", "Jul"}},
	} {
		clock, err := compile.ParseClock("2027-02-28 23:00", c.unit, "Europe/Berlin")
		require.NoError(t, err)
		result := &compile.Result{Clock: clock, Horizon: dag.Interval{Up: c.dates}, Machines: []compile.Timetable{{ID: 1}}}
		svg := draw(t, result)
		assert.Subset(t, conformance.Texts(t, svg), c.want, "%d dates of %s", c.dates, c.unit)
		assert.Contains(t, svg, `class="grid"`)
	}
	plain := &compile.Result{Horizon: dag.Interval{Low: -120, Up: 900}, Machines: []compile.Timetable{{ID: 1}}}
	assert.Subset(t, conformance.Texts(t, draw(t, plain)), []string{"-100", "0", "800"})
}

func TestThinStopsAreShadedByShare(t *testing.T) {
	machine := compile.Machine{ID: 1}
	for day := range int64(364) {
		hours := 6 + 12*(day/182) // a quarter of each day, and later three quarters
		machine.Periods = append(machine.Periods, compile.Period{Low: 24 * day, Up: 24*day + hours - 1})
	}
	clock, err := compile.ParseClock("2027-01-04", "1h", "UTC")
	require.NoError(t, err)
	calendar := &compile.Calendar{Clock: clock, Horizon: &dag.Interval{Up: 364 * 24}, Machines: []compile.Machine{machine}}
	year, err := compile.Compile(calendar, compile.Options{})
	require.NoError(t, err)

	var svg strings.Builder
	var warnings []string
	require.NoError(t, emit.Timeline(&svg, year, emit.TimelineOptions{Warn: func(text string) { warnings = append(warnings, text) }}))
	type shade struct {
		Width   float64 `xml:"width,attr"`
		Opacity float64 `xml:"fill-opacity,attr"`
	}
	var shades []shade
	for _, element := range regexp.MustCompile(`<rect class="shade".*`).FindAllString(svg.String(), -1) {
		var s shade
		require.NoError(t, xml.Unmarshal([]byte(element), &s))
		shades = append(shades, s)
	}
	assert.Equal(t, []shade{{Width: 900, Opacity: 0.25}, {Width: 900, Opacity: 0.75}}, shades)
	assert.Contains(t, svg.String(), "plan.html")
	assert.Len(t, warnings, 1)

	week, err := compile.Compile(calendar, compile.Options{Horizon: &dag.Interval{Up: 7 * 24}})
	require.NoError(t, err)
	assert.NotContains(t, draw(t, week), "shade")
}

func TestBusyWeeksOfAYearAreEnlarged(t *testing.T) {
	result, tasks := harness.Plant{Machines: 5, Weeks: 52, Tasks: 60, BusyWeeks: 4}.Build(t)
	svg := draw(t, result, tasks...)
	overview, enlarged, found := strings.Cut(svg, `class="machine"`)
	require.True(t, found)
	assert.Contains(t, overview, `class="overview"`)
	assert.Contains(t, overview, ">Dec 2027<")
	assert.Contains(t, enlarged, ">"+tasks[0].Name+"<")
}

// ruledShop has hours as dates, and all that a schedule can have beside tasks and stops.
func ruledShop(t *testing.T, hours int64) string {
	press := compile.Machine{ID: 1, Name: "press"}
	ann := compile.Machine{ID: 2, Name: "ann"}
	for day := int64(0); day < hours; day += 24 {
		press.Rates = append(press.Rates, compile.Rate{Low: day, Up: day + 5, Percent: 50, Name: "<night>"}, compile.Rate{Low: day + 20, Up: day + 23, Percent: 200})
		press.Options = append(press.Options, compile.Option{Low: day + 8, Up: day + 15, Name: conformance.Hostile})
		ann.Periods = append(ann.Periods, compile.Period{Low: day, Up: day + 3})
	}
	twin := press
	twin.ID = 0
	clock, err := compile.ParseClock("2027-03-22", "1h", "UTC")
	require.NoError(t, err)
	result, err := compile.Compile(&compile.Calendar{Clock: clock, Horizon: &dag.Interval{Up: hours}, Machines: []compile.Machine{twin, press, ann}}, compile.Options{})
	require.NoError(t, err)

	staff := &compile.Staff{Pools: []compile.Pool{{Machines: []int64{2}, Count: 1}}}
	tasks := []compile.Task{
		{Name: "mould", Job: "lid", Machine: 1, Start: 8, End: 18, Work: 10, Staff: staff, Setup: compile.Setup{Length: 3}},
		{Name: "cool", Job: "box", Machine: 1, Start: 16, End: 20, Work: 4, Staff: staff, NonExclusive: true},
	}
	bought := []compile.Purchase{{Machine: 1, Start: 8, End: 16}}
	var svg strings.Builder
	require.NoError(t, emit.Timeline(&svg, result, emit.TimelineOptions{
		Tasks:      tasks,
		Bought:     bought,
		Due:        map[string]int64{"lid": 12, "box": 40},
		Violations: append(result.CheckSchedule(nil, tasks, bought), compile.Violation{Field: "orders", Reason: "a step is missing"}),
	}))
	return svg.String()
}

func TestRulesAreDrawn(t *testing.T) {
	svg := ruledShop(t, 72)
	for class, want := range map[string]int{
		"slow": 2, "fast": 2, "bought": 1, "unbought": 5, "setup": 1, "hollow": 1, "worked": 1, "pool": 1, "short": 1, "due": 1, "late": 1, "overdue": 1,
	} {
		assert.Equal(t, want, strings.Count(svg, `class="`+class+`"`), class)
	}
	assert.Subset(t, conformance.Texts(t, svg), []string{
		"50% <night>", "200%", "bought", "not bought", "staff: ann", "1 of 1", "2/1",
		"lid late", "lid, by 6h", "box, due Tue 23 Mar 2027 16:00", "a step is missing",
	})
}

func TestSizeFollowsNeitherRatesNorOptions(t *testing.T) {
	assert.Less(t, len(ruledShop(t, 24*20_000)), len(ruledShop(t, 24*2_000))*3/2)
}

// A text is one as the browser sets it.
type text struct {
	browser.Box
	Text string `json:"text"`
}

// overlaps allows for the blank that a font keeps above and below its letters.
func (a text) overlaps(b text) bool {
	const blank = 3
	return a.X < b.X+b.Width && b.X < a.X+a.Width && a.Y+blank < b.Y+b.Height && b.Y+blank < a.Y+a.Height
}

func TestPlantsAreLegible(t *testing.T) {
	chromium := browser.Chromium(t)
	for _, plant := range []harness.Plant{
		{Machines: 3, Weeks: 2, Tasks: 9, BusyWeeks: 1},
		{Machines: 3, Weeks: 13, Tasks: 45, BusyWeeks: 12},
		{Machines: 3, Weeks: 52, Tasks: 100, BusyWeeks: 50},
		{Machines: 5, Weeks: 52, Tasks: 60, BusyWeeks: 4},
		{Machines: 40, Weeks: 2, Tasks: 120, BusyWeeks: 1},
		{Machines: 40, Weeks: 13, Tasks: 500, BusyWeeks: 11},
		{Machines: 40, Weeks: 52, Tasks: 2000, BusyWeeks: 50},
	} {
		t.Run(fmt.Sprintf("%d machines, %d weeks", plant.Machines, plant.Weeks), func(t *testing.T) {
			result, tasks := plant.Build(t)
			tasks[4].Work++
			svg := draw(t, result, tasks...)
			assertAllNamed(t, conformance.Texts(t, svg), result, tasks)
			assertLegible(t, chromium, svg)
		})
	}
	for _, hours := range []int64{48, 72, 24 * 14, 24 * 364} {
		t.Run(fmt.Sprint("rules over ", hours), func(t *testing.T) { assertLegible(t, chromium, ruledShop(t, hours)) })
	}
}

// assertLegible checks that no text is cut off, or overlaps another.
func assertLegible(t *testing.T, chromium *browser.Browser, svg string) {
	tab := chromium.Open(t, "plan.svg", svg)
	picture := tab.Box("svg")
	texts := browser.Eval[[]text](tab, `[...document.querySelectorAll("text")].map(
		(text) => ({ ...text.getBoundingClientRect().toJSON(), text: text.textContent }))`)
	require.NotEmpty(t, texts)
	for i, a := range texts {
		require.True(t, a.X >= 0 && a.X+a.Width <= picture.Width && a.Y+a.Height <= picture.Height, "%v is cut off", a)
		k := slices.IndexFunc(texts[:i], a.overlaps)
		if k >= 0 {
			require.Failf(t, "texts overlap", "%v and %v", a, texts[k])
		}
	}
}

// assertAllNamed checks that each machine, stop and bar has its whole name written.
func assertAllNamed(t *testing.T, texts []string, result *compile.Result, tasks []compile.Task) {
	keyNumber := regexp.MustCompile(`^\[\d+\] `)
	written := map[string]int{}
	for _, text := range texts {
		written[keyNumber.ReplaceAllString(text, "")]++
	}
	for _, task := range tasks {
		assert.Equal(t, len(task.Machines()), written[task.Name], task.Name)
	}
	all := strings.Join(texts, "\n")
	for _, machine := range result.Machines {
		assert.NotZero(t, written[fmt.Sprint(machine.ID, " ", machine.Name)], machine.Name)
		for _, name := range machine.ReasonsFor(result.Horizon) {
			assert.True(t, strings.Contains(all, name), name)
		}
	}
}
