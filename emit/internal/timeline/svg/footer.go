package svg

import (
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/emit/internal/base"
	"github.com/caldag/caldag/emit/internal/timeline"
)

// A footer is the legend and the keys, set like running text.
type footer struct {
	Entries []entry

	left, right pixels // of the entries
	x, bottom   pixels // where the next entry goes
}

// An entry is a text, and the sample that it explains.
type entry struct {
	label
	Sample string // the name of a shape in the template, or empty
	Paint  timeline.Paint
	Bold   bool
}

const (
	footerLine  pixels = 18
	sampleWidth pixels = 28
)

func newFooter(plan *timeline.Plan, p *picture) *footer {
	f := &footer{right: p.Width - margin, left: p.Main.Left, bottom: p.Main.Bottom + p.Main.SecondAxis + 6}
	f.addLegend(plan, p)
	f.addJobs(plan.Jobs)
	f.addFaults(plan.Bars)
	f.addTaskKey(p.Main)
	f.addStopKey(plan, p)
	f.addRoutineStops(plan)
	return f
}

// section begins a line with a heading. Its entries line up with the plot.
func (f *footer) section(heading string) {
	f.bottom += footerLine + 2
	f.x = f.left
	if heading != "" {
		f.Entries = append(f.Entries, entry{label: label{X: margin, Y: f.bottom, Text: heading}, Bold: true})
		f.x = max(f.x, margin+textWidth(heading)+10)
	}
}

func (f *footer) add(e entry) {
	var lead pixels
	if e.Sample != "" {
		lead = sampleWidth
	}
	for _, line := range wrap(e.Text, f.right-f.left-lead) {
		width := lead + textWidth(line)
		if f.x+width > f.right && f.x > f.left {
			f.x = f.left
			f.bottom += footerLine
		}
		e.label = label{X: f.x + lead, Y: f.bottom, Text: line}
		f.Entries = append(f.Entries, e)
		f.x += width + 8
		e.Sample = ""
	}
}

func (f *footer) addText(text string) { f.add(entry{label: label{Text: text}}) }

func (f *footer) addSample(sample, text string, paint timeline.Paint) {
	f.add(entry{label: label{Text: text}, Sample: sample, Paint: paint})
}

// wrap breaks text between words.
func wrap(text string, width pixels) []string {
	if textWidth(text) <= width {
		return []string{text}
	}
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(text) {
		longer := strings.TrimSpace(line + " " + word)
		if line != "" && textWidth(longer) > width {
			lines = append(lines, line)
			longer = word
		}
		line = longer
	}
	return append(lines, line)
}

// addLegend explains only what the picture has.
func (f *footer) addLegend(plan *timeline.Plan, p *picture) {
	shows := func(has func(*timeline.Bar) bool) bool {
		return slices.ContainsFunc(plan.Bars, func(b *timeline.Bar) bool { return b.Shown && has(b) })
	}
	free := "available"
	if p.Main.Grid {
		free = "virtual date"
	}
	f.section("Legend")
	f.addSample("free", free, timeline.Plain)
	f.addSample("crossable", "crossable stop", timeline.Plain)
	f.addSample("non-crossable", "non-crossable stop", timeline.Plain)
	if slices.ContainsFunc(plan.Rows, func(r timeline.Row) bool { return len(r.Named) > 0 }) {
		f.addSample("named", "named stop", timeline.Plain)
	}
	if shows(func(b *timeline.Bar) bool { return b.End > b.Start }) {
		f.addSample("paused", "task, paused", timeline.Plain)
	}
	if shows(func(b *timeline.Bar) bool { return b.End == b.Start }) {
		f.addSample("mark", "instant", timeline.Plain)
	}
	if shows(func(b *timeline.Bar) bool { return len(b.Faults) > 0 }) {
		f.addSample("wrong", "does not hold", timeline.Wrong)
	}
	if p.Main.Shaded || p.Overview != nil && p.Overview.Shaded {
		f.section("")
		f.addSample("shade", "Thin stops are shaded by working share: the darker, the less. To zoom in, write the page: caldag timeline FILE -o plan.html", timeline.Plain)
	}
}

func (f *footer) addJobs(jobs []timeline.Job) {
	const mostListed = 3 * timeline.DistinctPaints
	if len(jobs) == 0 {
		return
	}
	f.section("Jobs")
	for _, job := range jobs[:min(len(jobs), mostListed)] {
		f.addSample("job", job.Name, job.Paint)
	}
	if len(jobs) > mostListed {
		f.addText(fmt.Sprintf("and %d more", len(jobs)-mostListed))
	}
	if len(jobs) > timeline.DistinctPaints {
		f.addText(fmt.Sprintf("(colours repeat after %d jobs)", timeline.DistinctPaints))
	}
}

// addFaults also tells of bars outside the picture, so that it never looks better
// than the schedule is.
func (f *footer) addFaults(bars []*timeline.Bar) {
	const mostListed, longestName = 8, 40
	wrong := 0
	for _, b := range bars {
		if len(b.Faults) == 0 {
			continue
		}
		wrong++
		if wrong > mostListed {
			continue
		}
		f.section("✕ " + base.Shorten(b.Name, longestName))
		text := strings.Join(b.Faults, "; ")
		if !b.Shown {
			text = "(not in this picture) " + text
		}
		f.addText(text)
	}
	if wrong > mostListed {
		f.section(fmt.Sprintf("✕ and %d more", wrong-mostListed))
		f.addText("caldag check lists them all")
	}
}
