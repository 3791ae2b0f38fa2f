package input

import (
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/table"
	"github.com/caldag/caldag/compile/source"
)

// readBareSheet reads a CSV file or a workbook that is a calendar by itself.
func readBareSheet(file *source.File, options Options) (*compile.Calendar, error) {
	request, _ := options.sheetRequest() // complete has checked it
	var calendar *compile.Calendar
	err := table.Read(file, request, func(t *table.Table) (err error) {
		calendar, err = calendarOfTable(t, options)
		return err
	})
	return calendar, withSheetOption(err)
}

func calendarOfTable(t *table.Table, options Options) (*compile.Calendar, error) {
	if t.HasIntegers() {
		machines, err := t.Integers()
		return &compile.Calendar{Machines: machines}, err
	}
	options.Warn = t.Warn
	frame, err := frameOfOptions(t.File, options)
	if err != nil {
		return nil, err
	}
	machines, shared, err := t.Calendar(frame)
	if err != nil {
		return nil, err
	}
	calendar, err := expandShared(t.File, frame, machines, shared)
	if err == nil && len(shared.Closed) > 0 && effectOf(shared.Closed) == dated.Outside {
		options.Warn(t.File.Name + ": no row lies in the horizon; check the years and the order of day and month")
	}
	return calendar, err
}

// readBareFeed reads a feed as the stops of machine 1.
func readBareFeed(file *source.File, options Options) (*compile.Calendar, error) {
	frame, err := frameOfOptions(file, options)
	if err != nil {
		return nil, err
	}
	spans, err := readFeed(file, feedRequest{frame: frame, budget: new(compile.MaxPeriods), warn: options.Warn})
	if err != nil {
		return nil, err
	}
	warnOfWorkingDays(file, spans, options.Warn)
	stops := &dated.Entry{Times: dated.Times{Spans: spans}}
	return expandShared(file, frame, []compile.Machine{{ID: 1}}, &dated.Calendar{Closed: []*dated.Entry{stops}})
}

// expandShared returns the calendar of machines that all follow one dated calendar.
func expandShared(file *source.File, frame *dated.Frame, machines []compile.Machine, shared *dated.Calendar) (*compile.Calendar, error) {
	calendar := &compile.Calendar{Machines: machines}
	calendars := slices.Repeat([][]*dated.Calendar{{shared}}, len(machines))
	if err := frame.Expand(calendar, calendars); err != nil {
		return nil, file.ErrorOnLine(0, "%w", err)
	}
	for _, e := range slices.Concat(shared.Work, shared.Closed, shared.Overtime, shared.Rates) {
		if e.Doubt != "" {
			frame.Warn(file.Name + ": " + e.Doubt)
		}
	}
	return calendar, nil
}
