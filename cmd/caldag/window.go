package main

import (
	"cmp"
	"fmt"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// A schedule's dates count units from date 0, so flags that replace either would move
// every task. For a picture, the file's own time therefore stands where it has one,
// and --from and --to only choose which dates are drawn.

// A rereader reads one calendar and its schedule with different flags.
type rereader struct {
	loader
	file, tasks *source.File // tasks is nil without --schedule
}

// windowed is like calendar, and also returns the dates to draw. They are nil if
// --from and --to choose none.
func (l *loader) windowed(path string) (*compile.Calendar, *dag.Interval, error) {
	if !l.hasDateFlags() {
		calendar, err := l.calendar(path)
		return calendar, nil, err
	}
	r, err := l.newRereader(path)
	if err != nil {
		return nil, nil, err
	}
	options, keepsOwnTime := r.chooseOptions()
	calendar, err := r.readWith(options)
	l.plan = r.plan
	switch {
	case err != nil:
		return nil, nil, err
	case calendar.Clock == nil:
		return nil, nil, fmt.Errorf("%s: %w", displayName(path), errNotDated)
	case !keepsOwnTime:
		return calendar, nil, nil
	}
	window, err := l.windowIn(calendar)
	return calendar, window, err
}

func (l *loader) newRereader(path string) (*rereader, error) {
	file, err := l.open(path)
	if err != nil {
		return nil, err
	}
	var tasks *source.File
	if l.schedule != "" {
		tasks, err = l.open(l.schedule)
	}
	return &rereader{loader: *l, file: file, tasks: tasks}, err
}

func (r *rereader) readWith(options input.Options) (*compile.Calendar, error) {
	r.dates = options
	calendar, err := r.read(r.file)
	if err != nil || r.tasks == nil {
		return calendar, err
	}
	return r.readPlan(r.tasks, calendar)
}

// try reads without a word, and returns nil if that fails. It leaves r as it is.
func (r rereader) try(options input.Options) *compile.Calendar {
	options.Warn = nil
	options.Open = nil
	calendar, err := r.readWith(options)
	if err != nil {
		return nil
	}
	return calendar
}

// chooseOptions returns the flags to read with, and whether they were chosen to keep
// a schedule in place.
func (r rereader) chooseOptions() (options input.Options, keepsOwnTime bool) {
	options, own := r.fewestFlags()
	if own == nil || own.Clock == nil || !hasSchedule(own) {
		return r.dates, false
	}
	options, own = r.extend(options, own)
	clock := r.solvedWithFlags(own)
	if clock != nil {
		r.warn(fmt.Sprintf("the schedule does not hold in the file's own time, but does in that of the flags, so they replace it: %v", clock))
		return r.dates, false
	}
	r.warnOfIgnoredFlags(options, own.Clock)
	if options.From != "" {
		r.note("the calendar has no date 0 of its own, so the schedule's dates count from --from; zoom in with --horizon, which moves no task")
	}
	return options, true
}

// solvedWithFlags returns the flags' clock if only that makes the schedule hold, as
// when the calendar was compiled with the same flags.
func (r rereader) solvedWithFlags(own *compile.Calendar) *compile.Clock {
	if holds(own) {
		return nil
	}
	flagged := r.try(r.dates)
	if flagged == nil || !holds(flagged) {
		return nil
	}
	return flagged.Clock
}

// fewestFlags returns only those flags that the file cannot do without, and what it
// then says. A bare sheet or feed needs them all.
func (r rereader) fewestFlags() (input.Options, *compile.Calendar) {
	for _, from := range withoutThenWith(r.dates.From) {
		for _, unit := range withoutThenWith(r.dates.Unit) {
			for _, to := range withoutThenWith(r.dates.To) {
				options := r.dates
				options.From = from
				options.Unit = unit
				options.To = to
				options.Zone = ""
				calendar := r.try(options)
				if calendar != nil {
					return r.withMissingZone(options, calendar)
				}
			}
		}
	}
	return r.dates, nil
}

func withoutThenWith(flag string) []string {
	if flag == "" {
		return []string{""}
	}
	return []string{"", flag}
}

func (r rereader) withMissingZone(options input.Options, calendar *compile.Calendar) (input.Options, *compile.Calendar) {
	if r.dates.Zone == "" || calendar.Clock == nil || calendar.Clock.Time(0).Location().String() != time.UTC.String() {
		return options, calendar
	}
	options.Zone = r.dates.Zone
	return options, r.try(options)
}

// extend moves the end of the calendar out to --to. If the file has no end of its
// own, --to is no more than a window, so the end also moves out to the last task.
func (r rereader) extend(options input.Options, calendar *compile.Calendar) (input.Options, *compile.Calendar) {
	longer := options
	last := lastDate(calendar)
	switch {
	case options.To == "" && r.dates.To != "":
		longer.To = r.dates.To
	case options.To != "" && last > calendar.Horizon.Up:
		longer.To = calendar.Clock.Format(last)
	default:
		return options, calendar
	}
	extended := r.try(longer)
	if extended == nil || extended.Horizon.Up <= calendar.Horizon.Up {
		return options, calendar
	}
	return longer, extended
}

func lastDate(calendar *compile.Calendar) int64 {
	var last int64
	for _, task := range calendar.Tasks {
		last = max(last, task.Start, task.End)
	}
	for _, instant := range calendar.Instants {
		last = max(last, instant.Real)
	}
	return last
}

func holds(calendar *compile.Calendar) bool {
	result, err := compile.Compile(calendar, compile.Options{})
	return err == nil && len(result.CheckSchedule(calendar.Instants, calendar.Tasks, calendar.Bought)) == 0
}

func (r rereader) warnOfIgnoredFlags(used input.Options, clock *compile.Clock) {
	if used.Unit != r.dates.Unit && r.dates.Unit != clock.Unit() {
		r.warn(fmt.Sprintf("--unit %s would move the schedule's tasks, so it is left out: %v", r.dates.Unit, clock))
	}
	if used.Zone != r.dates.Zone && r.dates.Zone != clock.Time(0).Location().String() {
		r.warn(fmt.Sprintf("--zone %s would move the schedule's tasks, so it is left out: %v", r.dates.Zone, clock))
	}
}

// windowIn returns the calendar's dates from --from to --to, and within --horizon.
func (l *loader) windowIn(calendar *compile.Calendar) (*dag.Interval, error) {
	clock := calendar.Clock
	known := *calendar.Horizon
	from := cmp.Or(l.dates.From, clock.Format(known.Low))
	to := cmp.Or(l.dates.To, clock.Format(known.Up))
	asked, err := clock.Window(from, to)
	if err != nil {
		return nil, fmt.Errorf("--from and --to: %w", err)
	}
	narrower, err := l.window(clock)
	if err != nil {
		return nil, err
	}
	window := asked.Intersect(known).Intersect(*cmp.Or(narrower, &known))
	if window.Low >= window.Up {
		return nil, fmt.Errorf("the window from %s to %s has no dates to draw; the schedule's calendar covers %s, so choose some of those",
			from, to, clock.DescribeHorizon(known))
	}
	if asked.Low < known.Low {
		l.warn(fmt.Sprintf("--from %s lies before the schedule's date 0, so the picture begins at %s", from, clock.Format(window.Low)))
	}
	return &window, nil
}
