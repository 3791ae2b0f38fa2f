package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
)

func timelineCommand(c *console, flags *pflag.FlagSet) action {
	format := flags.StringP("format", "f", "", "the `FORMAT`: svg, or html for a page that zooms (default: by the extension of OUT, else svg)")
	out := flags.StringP("output", "o", "", "write to `OUT` instead of standard output")
	l := newLoader(c, flags)
	l.takeMachines(flags)
	l.takeSchedule(flags)
	l.takeOrders(flags)

	return func(files []string) error {
		draw, err := painterOf(c, *format, *out)
		if err != nil {
			return err
		}
		calendar, window, err := l.windowed(files[0])
		if err != nil {
			return err
		}
		shown, err := l.compile(files[0], calendar, compile.Options{Horizon: window})
		if err != nil {
			return err
		}
		whole, err := wholeResult(calendar, shown)
		if err != nil {
			return err
		}
		verdict, err := l.judge(calendar, whole)
		if err != nil {
			return err
		}
		options := emit.TimelineOptions{
			Source:     sourceName(files[0]),
			Tasks:      verdict.Tasks,
			Instants:   verdict.Instants,
			Bought:     verdict.Bought,
			Violations: verdict.Violations,
			Due:        dueDates(verdict),
			Whole:      whole,
			Warn:       func(text string) { c.note(text + ": use -o FILE.html") },
		}
		return l.output(*out, func(w io.Writer) error { return draw(w, shown, options) })
	}
}

type painter func(io.Writer, *compile.Result, emit.TimelineOptions) error

func painterOf(c *console, format, out string) (painter, error) {
	extension := strings.ToLower(filepath.Ext(out))
	switch cmp.Or(format, extension) {
	case "html", ".html", ".htm":
		return emit.TimelinePage, nil
	case "", "svg", ".svg":
		return emit.Timeline, nil
	}
	if format != "" {
		return nil, fmt.Errorf("a timeline has no format %q; use svg or html", format)
	}
	c.warn(fmt.Sprintf("a timeline is SVG, whatever the extension %q says; only .html gives the page", extension))
	return emit.Timeline, nil
}

// wholeResult returns what the schedule is judged against: every machine, over the
// calendar's dates and those shown. So looking at a part turns no task red.
func wholeResult(calendar *compile.Calendar, shown *compile.Result) (*compile.Result, error) {
	if !hasSchedule(calendar) {
		return shown, nil
	}
	horizon := *cmp.Or(calendar.Horizon, &anyDate)
	horizon.Low = max(min(horizon.Low, shown.Horizon.Low), anyDate.Low)
	horizon.Up = min(max(horizon.Up, shown.Horizon.Up), anyDate.Up)
	if horizon == shown.Horizon && len(shown.Machines) == len(calendar.Machines) {
		return shown, nil
	}
	return compile.Compile(calendar, compile.Options{Horizon: &horizon})
}

func hasSchedule(calendar *compile.Calendar) bool {
	return len(calendar.Tasks)+len(calendar.Instants)+len(calendar.Bought) > 0
}
