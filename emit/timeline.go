package emit

import (
	"io"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit/internal/timeline"
	"github.com/caldag/caldag/emit/internal/timeline/page"
	"github.com/caldag/caldag/emit/internal/timeline/svg"
)

// TimelineOptions adjusts [Timeline] and [TimelinePage].
type TimelineOptions struct {
	Source string // the input's name, for the title

	// Tasks are drawn as bars, a crew's on each member. So is a start among the
	// Instants that is directly followed by an end on its machine; other instants
	// are marks.
	Tasks    []compile.Task
	Instants []compile.Instant

	// Bought are the options that are drawn open. Give the result as it was compiled.
	Bought []compile.Purchase

	// Violations, as from [compile.Result.CheckSchedule], are drawn in red. One that
	// names no task or instant, such as that of a missing step, is only listed.
	Violations []compile.Violation

	// Due maps a [compile.Task.Job] to the date by which its last task should end.
	Due map[string]int64

	// Whole is the same calendar with all its machines, for a picture of only some:
	// a task also pauses for the crew and the staff that are not drawn. It may be nil.
	Whole *compile.Result

	// Warn is told when an SVG is too coarse to show every stop. It may be nil.
	Warn func(string)
}

// Timeline draws machines against time as a self-contained SVG. A horizon of up to
// 48 dates becomes a grid with the virtual dates in its cells.
func Timeline(w io.Writer, result *compile.Result, options TimelineOptions) error {
	plan, err := newPlan(w, result, options)
	if err != nil {
		return err
	}
	return svg.Write(w, plan, options.Warn)
}

// TimelinePage is like [Timeline], but writes an HTML page that zooms and pans. The
// page is one file, and needs no network.
func TimelinePage(w io.Writer, result *compile.Result, options TimelineOptions) error {
	plan, err := newPlan(w, result, options)
	if err != nil {
		return err
	}
	return page.Write(w, plan)
}

func newPlan(w io.Writer, result *compile.Result, options TimelineOptions) (*timeline.Plan, error) {
	if w == nil {
		return nil, errNoWriter
	}
	return timeline.NewPlan(result, timeline.Options(options))
}
