package svg

import (
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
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
	const mostListed = 200
	stops := slices.Clone(p.Main.unnamedStops)
	if p.Overview != nil {
		for _, stop := range p.Overview.unnamedStops {
			if datesOf(stop.Reason).Intersect(p.Main.dates).Len() == 0 {
				stops = append(stops, stop)
			}
		}
	}
	if len(stops) == 0 {
		return
	}
	slices.SortStableFunc(stops, func(a, b namedStop) int { return timeline.CompareStops(a.Reason, b.Reason) })
	f.section("More stops")
	for _, stop := range stops[:min(len(stops), mostListed)] {
		when := stopDates(plan.Clock, stop.Reason)
		if stop.machine != "" {
			when += ", " + stop.machine
		}
		f.addText(fmt.Sprintf("%s (%s)", stop.Name, when))
	}
	if len(stops) > mostListed {
		f.addText(fmt.Sprintf("and %d more", len(stops)-mostListed))
	}
}

func stopDates(clock *compile.Clock, stop compile.Reason) string {
	if clock == nil {
		return base.Compact(datesOf(stop))
	}
	return clock.Time(stop.Low).Format("Mon 2 Jan 2006 15:04")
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
				texts[stop.Name] = fmt.Sprintf("%s: %d times from %s on machine %s", stop.Name, count, stopDates(plan.Clock, stop), machine.Label())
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
