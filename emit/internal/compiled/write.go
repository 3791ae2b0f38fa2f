// Package compiled writes and reads compiled JSON.
package compiled

import (
	"strconv"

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
	j.Printf("{\n  \"format\": %s,\n", jsonText(jsonFormat))
	j.Row(`  "horizon": {"low": `, `, "up": `, "},\n", j.Horizon.Low, j.Horizon.Up)
	if j.Clock != nil {
		j.Printf("  \"time\": {\"from\": %s, \"unit\": %s, \"zone\": %s},\n",
			jsonText(j.Clock.Format(0)), jsonText(j.Clock.Unit()), jsonText(j.Clock.Time(0).Location().String()))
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
			line := strconv.AppendInt(append(j.Out.AvailableBuffer(), opening...), arc.Low, 10)
			line = strconv.AppendInt(append(line, `, "up": `...), arc.Up, 10)
			if arc.HasOffset {
				line = strconv.AppendInt(append(line, `, "offset": `...), arc.Offset, 10)
			}
			line = strconv.AppendInt(append(line, `, "to": `...), int64(arc.To), 10)
			_, _ = j.Out.Write(append(line, '}'))
			opening = `, {"low": `
		}
		j.Print("]}")
	}
	j.Print("\n    ]\n  }")
}
