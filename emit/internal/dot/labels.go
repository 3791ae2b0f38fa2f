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
	case arc.HasOffset:
		lines = append(lines, equation(r, arc))
	case layer == 0:
		lines = append(lines, machineNames(j, arc.Interval)...)
	}
	if holdsRealDates(r.Kind, layer) && j.Clock != nil {
		lines = append(lines, clockTimes(j.Clock, arc.Interval))
	}
	return lines
}

// equation returns what a last arc says, as in "rs = vs + 1" or "p = 60 * r - 120".
func equation(r base.Relation, arc dag.Arc) string {
	term := r.Second
	if arc.HasSlope {
		term = fmt.Sprintf("%d * %s", arc.Slope, r.Second)
	}
	switch {
	case arc.HasSlope && arc.Slope == 0:
		return fmt.Sprintf("%s = %d", r.Third, arc.Offset)
	case arc.Offset < 0:
		return fmt.Sprintf("%s = %s - %d", r.Third, term, -arc.Offset)
	}
	return fmt.Sprintf("%s = %s + %d", r.Third, term, arc.Offset)
}

func holdsRealDates(kind compile.Relation, layer int) bool {
	if layer == 1 {
		return kind == compile.Spans || kind == compile.Progress
	}
	return layer == 2 && kind != compile.Progress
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
