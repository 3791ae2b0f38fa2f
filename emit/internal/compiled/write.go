// Package compiled writes and reads compiled JSON.
package compiled

import (
	"fmt"
	"strconv"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

// jsonFormat names the version of compiled JSON that is written.
const jsonFormat = "caldag/1"

// Target describes the format.
var Target = base.Target{
	Name:       "json",
	Extensions: []string{".json"},
	TakesSpan:  true,
	Write:      write,
}

// write streams one node to a line; docs/schema/compiled.json describes it.
func write(j *base.Job) error {
	clock, err := timeOf(j.Clock)
	if err != nil {
		return err
	}
	j.Printf("{\n  \"format\": %s,\n", jsonText(jsonFormat))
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
	j.Print("}")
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
