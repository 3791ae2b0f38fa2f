package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// A loader reads and compiles calendars as the flags say.
type loader struct {
	*console
	dates    input.Options
	horizon  string
	machines string
	crew     string
	schedule string
	plan     planFiles
	charset  string

	opened    []fs.FileInfo // so that no input is overwritten
	usedStdin bool
}

func newLoader(c *console, flags *pflag.FlagSet) *loader {
	l := &loader{console: c}
	l.dates.Warn = c.warn
	l.dates.Open = l.openPath
	flags.StringVar(&l.horizon, "horizon", "", "the real dates `LOW..UP` to cover, as numbers or clock times")
	flags.StringVar(&l.dates.From, "from", "", "real dates: the `TIME` of date 0, as in 2027-03-22")
	flags.StringVar(&l.dates.To, "to", "", "real dates: the last day, or the `TIME` at which the horizon closes")
	flags.StringVar(&l.dates.Unit, "unit", "", "real dates: the `LENGTH` of a date, as in 15m, 1h or 1d")
	flags.StringVar(&l.dates.Zone, "zone", "", "real dates: an IANA `ZONE`, as in Europe/Berlin (default UTC)")
	flags.StringVar(&l.dates.DateOrder, "date-order", "", "real dates: the `ORDER` of a date like 03/04/2027: dmy, mdy or ymd")
	flags.StringVar(&l.dates.Sheet, "sheet", "", "the `NAME` of the sheet to read, if FILE is a workbook")
	flags.StringVar(&l.dates.Columns, "columns", "", "the `ROLES` of columns, if FILE is a sheet, as in machine=Asset,from=Down,to=Up")
	flags.StringVar(&l.dates.Where, "where", "", "read only the `ROWS` with these values, if FILE is a sheet, as in Region=South")
	flags.StringVar(&l.dates.Codes, "codes", "", "the `HOURS` of shift codes, if FILE is a sheet, as in E=6-14,L=14-22,X=off")
	flags.StringVar(&l.dates.DayOne, "day-one", "", "the `WEEKDAY` that has the number 1, if FILE is a sheet")
	flags.StringVar(&l.charset, "charset", "", "the `ENCODING` of files that are not Unicode, as in shift_jis")
	flags.StringSliceVar(&l.dates.Ignore, "ignore", nil, "the `COLUMNS` of sheets that do not matter, as in Status,Shift")
	flags.BoolVar(&l.dates.Strict, "strict", false, "turn every warning about input into an error")
	return l
}

func (l *loader) takeMachines(flags *pflag.FlagSet) {
	flags.StringVar(&l.machines, "machines", "", "keep only this `LIST` of ids, ranges and names, as in 1,4..6,lathe")
}

func (l *loader) takeCrew(flags *pflag.FlagSet) {
	flags.StringVar(&l.crew, "crew", "", "use the joint calendar of this `LIST` of machines, as in press,ann")
}

func (l *loader) takeSchedule(flags *pflag.FlagSet) {
	flags.StringVar(&l.schedule, "schedule", "", "take the tasks and instants from this `FILE`: JSON, YAML, CSV, .xlsx or MiniZinc's output")
}

const stdinName = "standard input"

func displayName(path string) string {
	if path == "-" {
		return stdinName
	}
	return path
}

func (l *loader) open(path string) (*source.File, error) {
	if path != "-" {
		l.stage("reading " + path)
		return l.warned(l.openPath(path))
	}
	if l.usedStdin {
		return nil, errors.New("only one file can be standard input; name the other")
	}
	l.usedStdin = true
	info := statOf(l.stdin)
	if info != nil {
		l.opened = append(l.opened, info)
	}
	if !isTerminal(l.stdin) {
		l.stage("reading " + stdinName)
	}
	return l.warned(l.decoded(source.Read(stdinName, l.stdin)))
}

func (l *loader) openPath(path string) (*source.File, error) {
	info, err := os.Stat(path)
	if err == nil {
		l.opened = append(l.opened, info)
	}
	return l.decoded(source.Open(path))
}

func (l *loader) decoded(file *source.File, err error) (*source.File, error) {
	if err != nil || l.charset == "" {
		return file, err
	}
	file, err = file.InEncoding(l.charset)
	if err != nil {
		return nil, fmt.Errorf("--charset: %w", err)
	}
	return file, nil
}

func (l *loader) warned(file *source.File, err error) (*source.File, error) {
	if err == nil && file.Warning != "" {
		err = l.warnOfInput(file.Warning)
	}
	return file, err
}

// warnOfInput returns the warning as an error under --strict.
func (l *loader) warnOfInput(warning string) error {
	if l.dates.Strict {
		return fmt.Errorf("%s (with --strict, a warning is an error)", warning)
	}
	l.warn(warning)
	return nil
}

// calendar reads FILE, with the schedule if one is named.
func (l *loader) calendar(path string) (*compile.Calendar, error) {
	file, err := l.open(path)
	if err != nil {
		return nil, err
	}
	calendar, err := l.read(file)
	if err != nil {
		return nil, err
	}
	if calendar.Clock == nil && l.hasDateFlags() {
		return nil, fmt.Errorf("%s: %w", displayName(path), errNotDated)
	}
	if l.schedule == "" {
		return calendar, nil
	}
	file, err = l.open(l.schedule)
	if err != nil {
		return nil, err
	}
	return l.readPlan(file, calendar)
}

func (l *loader) read(file *source.File) (*compile.Calendar, error) {
	calendar, err := input.Read(file, l.dates)
	return calendar, withFlag(err)
}

var errNotDated = errors.New("--from, --to, --unit, --zone and --date-order are for calendars with real dates; use --horizon LOW..UP instead")

func (l *loader) hasDateFlags() bool {
	return l.dates.From+l.dates.To+l.dates.Unit+l.dates.Zone+l.dates.DateOrder != ""
}

// window returns the dates of --horizon, or nil if there is no such flag.
func (l *loader) window(clock *compile.Clock) (*dag.Interval, error) {
	if l.horizon == "" {
		return nil, nil
	}
	return parseHorizon(l.horizon, clock)
}

// compile adds the flags' horizon, machines and crew to options, and prints the warnings.
func (l *loader) compile(path string, calendar *compile.Calendar, options compile.Options) (*compile.Result, error) {
	if options.Horizon == nil {
		window, err := l.window(calendar.Clock)
		if err != nil {
			return nil, err
		}
		options.Horizon = window
	}
	if err := l.chooseMachines(&options, calendar.Machines); err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(path), err)
	}
	l.stage("compiling")
	result, err := compile.Compile(calendar, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(path), withHorizonHint(err))
	}
	for _, warning := range result.Warnings {
		if err := l.warnOfInput(displayName(path) + ": " + warning); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func (l *loader) chooseMachines(options *compile.Options, machines []compile.Machine) error {
	switch {
	case l.machines != "" && l.crew != "":
		return errors.New("--crew does not go with --machines, since the crew becomes the only machine; leave one out")
	case l.machines != "":
		ids, err := compile.NewFinder(machines).Machines(l.machines)
		if err != nil {
			return fmt.Errorf("--machines: %w%s", err, crewHint(l.machines))
		}
		options.Machines = ids
	case l.crew != "":
		ids, err := compile.NewFinder(machines).Crew(l.crew)
		if err != nil {
			return fmt.Errorf("--crew: %w", err)
		}
		options.Crew = ids
	}
	return nil
}

func crewHint(list string) string {
	if strings.Contains(list, "+") {
		return "; compile, info and map take a crew with --crew"
	}
	return ""
}

func withHorizonHint(err error) error {
	if errors.Is(err, compile.ErrNoHorizon) {
		return fmt.Errorf("%w; give --horizon LOW..UP", err)
	}
	return err
}

func (l *loader) result(path string, options compile.Options) (*compile.Result, error) {
	calendar, err := l.calendar(path)
	if err != nil {
		return nil, err
	}
	return l.compile(path, calendar, options)
}

// lacksHorizon reports whether neither the file nor a flag gives one.
func (l *loader) lacksHorizon(calendar *compile.Calendar) bool {
	return calendar.Horizon == nil && l.horizon == ""
}

// anyDate is the horizon of commands that need none when none is given.
var anyDate = dag.Interval{Low: -compile.MaxValue, Up: compile.MaxValue}
