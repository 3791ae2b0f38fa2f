// Package compiled writes and reads compiled JSON.
package compiled

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

// The versions of compiled JSON. A file has the first one that can hold it.
const (
	plainFormat = "caldag/1"
	ratedFormat = "caldag/2" // adds rates, options, pause rules and slopes
)

// Target describes the format.
var Target = base.Target{
	Name:          "json",
	Extensions:    []string{".json"},
	TakesSpan:     true,
	TakesProgress: true,
	Write:         write,
}

// write streams one node to a line; docs/schema/compiled.json describes it.
func write(j *base.Job) error {
	clock, err := timeOf(j.Clock)
	if err != nil {
		return err
	}
	warnOfLargeProgress(j)
	j.Printf("{\n  \"format\": %s,\n", jsonText(formatOf(j)))
	j.Row(`  "horizon": {"low": `, `, "up": `, "},\n", j.Horizon.Low, j.Horizon.Up)
	if clock != nil {
		j.Printf("  \"time\": {\"from\": %s, \"unit\": %s, \"zone\": %s},\n", jsonText(clock.From), jsonText(clock.Unit), jsonText(clock.Zone))
	}
	j.Print(`  "classes": [`)
	for i, class := range j.Classes {
		j.Print(separator(i, ",") + "\n")
		writeClass(j, class)
	}
	j.Print("\n  ]")
	for _, r := range j.Selected() {
		writeDAG(j, r)
	}
	j.Print("\n}\n")
	return nil
}

func formatOf(j *base.Job) string {
	isRated := func(t compile.Timetable) bool { return len(t.Rates)+len(t.Options) > 0 }
	isNew := func(r base.Relation) bool {
		hasRules := r.Kind == compile.Spans && (j.SpanRules.MaxPause != nil || j.SpanRules.MinRun > 1)
		return r.Kind == compile.Progress || hasRules || r.HasSlopes()
	}
	if slices.ContainsFunc(j.Machines, isRated) || slices.ContainsFunc(j.Selected(), isNew) {
		return ratedFormat
	}
	return plainFormat
}

// warnOfLargeProgress looks at the only numbers that the limit on dates does not keep small.
func warnOfLargeProgress(j *base.Job) {
	const exactAsFloat = 1 << 53
	var largest int64
	for _, r := range j.Selected() {
		for node := 0; r.Kind == compile.Progress && node < r.NumNodes(); node++ {
			for arc := range r.Arcs(node) {
				largest = max(largest, arc.Up, arc.Offset, -arc.Offset)
			}
		}
	}
	if largest > exactAsFloat {
		j.Warnf("progress reaches %d, too large for JSON readers that use floats (up to 2^53); use a coarser unit or a shorter horizon", largest)
	}
}

// timeOf spells a clock so that it reads back as the same times.
func timeOf(clock *compile.Clock) (*jsonTime, error) {
	if clock == nil {
		return nil, nil
	}
	zone, err := clock.Zone()
	if err != nil {
		return nil, err
	}
	origin := clock.Time(0)
	// A date alone cannot name the second of two midnights.
	for _, from := range []string{clock.Format(0), origin.UTC().Format(time.RFC3339)} {
		read, err := compile.ParseClock(from, clock.Unit(), zone)
		if err == nil && read.Time(0).Equal(origin) {
			return &jsonTime{From: from, Unit: clock.Unit(), Zone: zone}, nil
		}
	}
	return nil, fmt.Errorf("date 0 is in the year %d; use an origin in the years 1 to 9999", origin.Year())
}

func separator(index int, text string) string {
	if index == 0 {
		return ""
	}
	return text
}

func jsonText(text string) []byte {
	quoted, _ := jsontext.AppendQuote(nil, text) // bytes that are not UTF-8 are replaced
	return quoted
}

func writeClass(j *base.Job, ids dag.Interval) {
	j.Row(`    {"low": `, `, "up": `, `, "machines": [`, ids.Low, ids.Up)
	for id := ids.Low; id <= ids.Up; id++ {
		machine, _ := j.Machine(id)
		j.Row(separator(int(id-ids.Low), ", ")+`{"id": `, "", "", id)
		if machine.Name != "" {
			j.Printf(`, "name": %s`, jsonText(machine.Name))
		}
		if len(machine.NonCrossable) > 0 {
			writePeriods(j, `, "noncrossable": `, machine.NonCrossable)
		}
		j.Print("}")
	}
	first, _ := j.Machine(ids.Low)
	writePeriods(j, `], "periods": `, first.Crossable)
	writeRates(j, first.Rates)
	writeOptions(j, first)
	j.Print("}")
}

// writeRates leaves out the names, and so joins rates that differ only in those.
func writeRates(j *base.Job, rates []compile.Rate) {
	if len(rates) == 0 {
		return
	}
	opening := `, "rates": [`
	for len(rates) > 0 {
		rate := rates[0]
		for rates = rates[1:]; len(rates) > 0 && rates[0].Low == rate.Up+1 && rates[0].Percent == rate.Percent; rates = rates[1:] {
			rate.Up = rates[0].Up
		}
		j.Printf(`%s{"low": %d, "up": %d, "rate": %d}`, opening, rate.Low, rate.Up, rate.Percent)
		opening = ", "
	}
	j.Print("]")
}

func writeOptions(j *base.Job, t compile.Timetable) {
	if len(t.Options) == 0 {
		return
	}
	opened := t.Buy(t.Options...)
	j.Print(`, "options": [`)
	for i, option := range t.Options {
		j.Row(separator(i, ", ")+`{"low": `, `, "up": `, "", option.Low, option.Up)
		if option.Name != "" {
			j.Printf(`, "name": %s`, jsonText(option.Name))
		}
		if option.NonCrossable {
			j.Print(`, "crossable": false`)
		}
		dates := dag.Interval{Low: option.Low, Up: option.Up}
		writeWithin(j, `, "periods": `, opened.Crossable, dates)
		writeWithin(j, `, "noncrossable": `, opened.NonCrossable, dates)
		j.Print("}")
	}
	j.Print("]")
}

// writeWithin writes the parts of some periods that lie in window, if there are any.
func writeWithin(j *base.Job, before string, periods []dag.Interval, window dag.Interval) {
	outside := dag.Complement(periods, window)
	if within := dag.Complement(outside, window); len(within) > 0 {
		writePeriods(j, before, within)
	}
}

func writePeriods(j *base.Job, before string, periods []dag.Interval) {
	j.Print(before + "[")
	for i, period := range periods {
		j.Print(separator(i, ", "))
		j.Row("[", ", ", "]", period.Low, period.Up)
	}
	j.Print("]")
}

func writeDAG(j *base.Job, r base.Relation) {
	j.Printf(",\n  %q: {\n", r.Kind)
	if r.Kind == compile.Spans {
		j.Printf("    \"work\": %d,\n", j.SpanWork)
		if j.SpanRules.MaxPause != nil {
			j.Printf("    \"max_pause\": %d,\n", *j.SpanRules.MaxPause)
		}
		if j.SpanRules.MinRun > 1 {
			j.Printf("    \"min_run\": %d,\n", j.SpanRules.MinRun)
		}
	}
	j.Printf("    \"variables\": [%s, %s, %s],\n    \"root\": %d,\n    \"terminal\": %d,\n    \"nodes\": [",
		jsonText(r.Variables()[0]), jsonText(r.Second), jsonText(r.Third), r.Root(), r.Terminal())
	for node := range r.NumNodes() {
		j.Print(separator(node, ","))
		j.Row("\n      {\"id\": ", `, "layer": `, `, "arcs": [`, int64(node), int64(r.Layer(node)))
		opening := `{"low": `
		for arc := range r.Arcs(node) {
			line := appendField(j.Out.AvailableBuffer(), opening, arc.Low)
			line = appendField(line, `, "up": `, arc.Up)
			if arc.HasSlope {
				line = appendField(line, `, "slope": `, arc.Slope)
			}
			if arc.HasOffset {
				line = appendField(line, `, "offset": `, arc.Offset)
			}
			line = appendField(line, `, "to": `, int64(arc.To))
			_, _ = j.Out.Write(append(line, '}'))
			opening = `, {"low": `
		}
		j.Print("]}")
	}
	j.Print("\n    ]\n  }")
}

func appendField(line []byte, key string, value int64) []byte {
	line = append(line, key...)
	return strconv.AppendInt(line, value, 10)
}
