package svg

import (
	"fmt"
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
	f.addJobs(plan)
	f.addLateJobs(plan)
	f.addFaults(plan.Faults)
	f.addPurchases(plan)
	f.addRates(plan)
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

// addList adds a section with the first of some texts, unless there is none.
func (f *footer) addList(heading string, texts []string) {
	const mostListed = 200
	if len(texts) == 0 {
		return
	}
	f.section(heading)
	for _, text := range texts[:min(len(texts), mostListed)] {
		f.addText(text)
	}
	if len(texts) > mostListed {
		f.addText(fmt.Sprintf("and %d more", len(texts)-mostListed))
	}
}

func andMore(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" and %d more", count)
}

func (f *footer) addJobs(plan *timeline.Plan) {
	const mostListed = 3 * timeline.DistinctPaints
	jobs := plan.Jobs
	if len(jobs) == 0 {
		return
	}
	f.section("Jobs")
	for _, job := range jobs[:min(len(jobs), mostListed)] {
		text := job.Name
		if job.Due != nil {
			text += ", " + describeDue(plan.Clock, *job.Due)
		}
		f.addSample("job", text, job.Paint)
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
func (f *footer) addFaults(faults []timeline.Fault) {
	const mostListed, longestName = 8, 40
	for _, fault := range faults[:min(len(faults), mostListed)] {
		heading := "✕"
		text := fault.Reason
		if fault.Bar != nil {
			heading += " " + base.Shorten(fault.Bar.Name, longestName)
		}
		if fault.Bar != nil && !fault.Bar.Shown {
			text = "(not in this picture) " + text
		}
		f.section(heading)
		f.addText(text)
	}
	if len(faults) > mostListed {
		f.section("✕" + andMore(len(faults)-mostListed))
		f.addText("caldag check lists them all")
	}
}
