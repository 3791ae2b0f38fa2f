package dot

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/emicklei/dot"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

// arcLines returns the label of an arc that leaves a layer.
func arcLines(j *base.Job, r base.Relation, layer int, arc dag.Arc) []string {
	lines := []string{arc.String()}
	switch {
	case arc.HasOffset && arc.Offset < 0:
		lines = append(lines, fmt.Sprintf("%s = %s - %d", r.Third, r.Second, -arc.Offset))
	case arc.HasOffset:
		lines = append(lines, fmt.Sprintf("%s = %s + %d", r.Third, r.Second, arc.Offset))
	case layer == 0:
		lines = append(lines, machineNames(j, arc.Interval)...)
	}
	isRealDates := layer == 2 || layer == 1 && r.Kind == compile.Spans
	if isRealDates && j.Clock != nil {
		lines = append(lines, clockTimes(j.Clock, arc.Interval))
	}
	return lines
}

// clockTimes returns the times of the first and the last date, and the day only once
// if they share it.
func clockTimes(clock *compile.Clock, dates dag.Interval) string {
	first := clock.Time(dates.Low).Format("Mon ") + clock.Format(dates.Low)
	last := clock.Time(dates.Up).Format("Mon ") + clock.Format(dates.Up)
	if dates.Low == dates.Up {
		return first
	}
	day := clock.Time(dates.Low).Format("Mon 2006-01-02 ")
	return first + " to " + strings.TrimPrefix(last, day)
}

// machineNames returns the first few names; the header has them all.
func machineNames(j *base.Job, ids dag.Interval) (names []string) {
	const most, longest = 6, 60
	for id := ids.Low; id <= ids.Up; id++ {
		machine, found := j.Machine(id)
		switch {
		case !found:
			return names
		case machine.Name == "":
		case len(names) == most:
			return append(names, "…")
		default:
			names = append(names, base.Shorten(machine.Name, longest))
		}
	}
	return names
}

// Graphviz reads escapes and HTML entities in a label, and the library's own
// quoting is Go's, which garbles characters that it takes for unprintable.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotLabel(lines ...string) dot.Literal {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = dotEscaper.Replace(base.Printable(line))
	}
	return dot.Literal(`"` + strings.Join(escaped, `\n`) + `"`)
}

// width estimates the width of the label in points.
func (e edge) width() int {
	const perCharacter = 6
	widest := 0
	for _, line := range e.lines {
		widest = max(widest, perCharacter*utf8.RuneCountInString(line))
	}
	return widest
}
