package svg

import (
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
	"github.com/caldag/caldag/emit/internal/timeline"
)

func (f *footer) addTaskKey(main *panel) {
	if !slices.ContainsFunc(main.Rows, func(r row) bool { return len(r.keyed) > 0 }) {
		return
	}
	f.section("Key")
	f.addText("The tasks whose names have no room, from left to right:")
	for _, r := range main.Rows {
		if len(r.keyed) == 0 {
			continue
		}
		f.section("")
		f.Entries = append(f.Entries, entry{label: label{X: margin, Y: f.bottom, Text: r.Name.Text}})
		for _, text := range r.keyed {
			f.addText(text)
		}
	}
}

func (f *footer) addStopKey(plan *timeline.Plan, p *picture) {
	stops := slices.Clone(p.Main.unnamedStops)
	if p.Overview != nil {
		for _, stop := range p.Overview.unnamedStops {
			if datesOf(stop.Reason).Intersect(p.Main.dates).Len() == 0 {
				stops = append(stops, stop)
			}
		}
	}
	slices.SortStableFunc(stops, func(a, b namedStop) int { return timeline.CompareStops(a.Reason, b.Reason) })
	texts := make([]string, len(stops))
	for i, stop := range stops {
		when := shortDates(plan.Clock, datesOf(stop.Reason))
		if stop.machine != "" {
			when += ", " + stop.machine
		}
		texts[i] = fmt.Sprintf("%s (%s)", stop.Name, when)
	}
	f.addList("More stops", texts)
}

// shortDates returns the time at which some dates begin, or with no clock their numbers.
func shortDates(clock *compile.Clock, dates dag.Interval) string {
	if clock == nil {
		return base.Compact(dates)
	}
	return clock.Time(dates.Low).Format("Mon 2 Jan 2006 15:04")
}

// addRoutineStops tells each routine name once, as the first machine has it.
func (f *footer) addRoutineStops(plan *timeline.Plan) {
	var names []string
	texts := map[string]string{}
	others := map[string]int{}
	for _, machine := range plan.Rows {
		visible, counts := visibleStops(machine, plan.Dates)
		for _, stop := range visible {
			count := counts[stop.Name]
			delete(counts, stop.Name)
			switch {
			case count <= routineCount:
			case texts[stop.Name] != "":
				others[stop.Name]++
			default:
				names = append(names, stop.Name)
				texts[stop.Name] = fmt.Sprintf("%s: %d times from %s on machine %s", stop.Name, count, shortDates(plan.Clock, datesOf(stop)), machine.Label())
			}
		}
	}
	heading := "Routine"
	for _, name := range names {
		text := texts[name]
		if others[name] > 0 {
			text += fmt.Sprintf(", and on %d more", others[name])
		}
		f.section(heading)
		f.addText(text)
		heading = ""
	}
}
