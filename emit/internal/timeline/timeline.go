// Package timeline draws machines against time.
package timeline

import (
	"bufio"
	"cmp"
	"embed"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

//go:embed timeline.svg
var templates embed.FS

// Options are those of emit.TimelineOptions.
type Options struct {
	Source     string
	Tasks      []compile.Task
	Instants   []compile.Instant
	Violations []compile.Violation
}

// Sizes in pixels.
const (
	margin         = 16
	characterWidth = 7.4 // a generous mean, at the 12 pixels of most text
	plotTop        = 92
	laneHeight     = 20
	nameHeight     = 12
	narrowestPlot  = 960
	widestPlot     = 1800
	legendWidth    = 760
)

// gridDates is the longest horizon that gets a cell for each date.
const gridDates = 48

// A timeline is the picture, laid out.
type timeline struct {
	*base.Job
	Title, Subtitle     string
	Left, Right, Bottom pixels // of the plot
	Width, Height       pixels
	Borders             []pixels // between the cells of a grid
	Grid                bool
	Ticks, Columns      []label
	Bands               []band
	Rows                []timelineRow

	dates dag.Interval
	scale float64 // pixels per date
}

type pixels float64

func (p pixels) String() string {
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(float64(p), 'f', 3, 64), "0"), ".")
}

func textWidth(text string) pixels { return pixels(utf8.RuneCountInString(text)) * characterWidth }

type label struct {
	X    pixels
	Text string
}

type stripe struct{ X, Width pixels }

// A band is the rows of one class.
type band struct {
	Name        string
	Top, Height pixels
	Stops       []stripe
}

type timelineRow struct {
	Name         string
	Band         int
	Top, Height  pixels
	NonCrossable []stripe
	Virtual      []label
	Bars         []bar
}

// SVG draws machines against time as a self-contained SVG. A horizon of up to
// 48 dates becomes a grid with the virtual dates in its cells.
func SVG(w io.Writer, result *compile.Result, options Options) error {
	t := &timeline{
		Job:   &base.Job{Result: result, Out: bufio.NewWriter(w)},
		Title: base.Shorten(cmp.Or(options.Source, "calendar"), 80), Subtitle: "real dates " + result.Horizon.String(),
		dates: result.WorkingDates(),
	}
	if t.Clock != nil {
		t.Subtitle = "real dates " + t.Clock.DescribeHorizon(t.Horizon) + "; " + t.Clock.String()
	}
	t.setScale()
	t.setAxis()
	t.setRows(t.barsByMachine(options))
	if err := t.Render(t, templates, "timeline.svg"); err != nil {
		return err
	}
	return t.Out.Flush()
}

func rowName(machine compile.Timetable) string {
	return strings.TrimSpace(fmt.Sprint(machine.ID, " ", base.Shorten(machine.Name, 28)))
}

func (t *timeline) setScale() {
	t.Grid = t.dates.Len() <= gridDates
	var nameWidth, classWidth pixels
	cellWidth := max(36, textWidth(fmt.Sprint(t.dates.Low))+8, textWidth(fmt.Sprint(t.dates.Up))+8)
	busiest := 0
	for _, machine := range t.Machines {
		nameWidth = max(nameWidth, textWidth(rowName(machine)))
		stretches := machine.Stretches(t.dates)
		if busiest = max(busiest, len(stretches)); len(stretches) > 0 {
			cellWidth = max(cellWidth, textWidth(fmt.Sprint(stretches[0].Low-stretches[0].Offset))+8)
		}
	}
	for _, class := range t.Classes {
		classWidth = max(classWidth, textWidth("class "+base.Compact(class)))
	}
	width := min(max(pixels(busiest)*6, narrowestPlot), widestPlot)
	if t.Grid {
		width = cellWidth * pixels(t.dates.Len())
	}
	t.Left = margin + max(nameWidth, textWidth("machine")) + 10
	t.Right, t.scale = t.Left+width, float64(width)/float64(t.dates.Len())
	t.Width = pixels(int(max(t.Right+14+classWidth, legendWidth, 0.9*textWidth(t.Subtitle), 1.3*textWidth(t.Title)) + margin))
}

// x returns where a date begins.
func (t *timeline) x(date int64) pixels { return t.Left + pixels(float64(date-t.dates.Low)*t.scale) }

// stripes returns the visible parts of intervals.
func (t *timeline) stripes(intervals ...dag.Interval) (stripes []stripe) {
	for _, interval := range intervals {
		if shown := interval.Intersect(t.dates); shown.Len() > 0 {
			stripes = append(stripes, stripe{t.x(shown.Low), t.x(shown.Up+1) - t.x(shown.Low)})
		}
	}
	return stripes
}

func (t *timeline) setRows(bars map[int64][]bar) {
	t.Bottom = plotTop
	for i, class := range t.Classes {
		first, _ := t.Machine(class.Low)
		b := band{Name: "class " + base.Compact(class), Top: t.Bottom, Stops: t.stripes(first.Crossable...)}
		for id := class.Low; id <= class.Up; id++ {
			machine, _ := t.Machine(id)
			row := t.row(machine, bars[id])
			row.Band, row.Top = i, t.Bottom
			t.Rows, t.Bottom = append(t.Rows, row), t.Bottom+row.Height
		}
		b.Height = t.Bottom - b.Top
		t.Bands, t.Bottom = append(t.Bands, b), t.Bottom+6
	}
	t.Height = t.Bottom + 24 + margin
}

func (t *timeline) row(machine compile.Timetable, bars []bar) timelineRow {
	row := timelineRow{Name: rowName(machine), NonCrossable: t.stripes(machine.NonCrossable...), Bars: bars}
	firstLane := pixels(7)
	if t.Grid {
		firstLane = 24
		for date := t.dates.Low; date <= t.dates.Up; date++ {
			if virtual, ok := machine.Virtual(date, false); ok {
				row.Virtual = append(row.Virtual, label{(t.x(date) + t.x(date+1)) / 2, fmt.Sprint(virtual)})
			}
		}
	}
	row.Height = max(30, firstLane+t.stack(bars, firstLane)+3)
	return row
}
