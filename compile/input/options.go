package input

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/table"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/source"
)

// Options say how to read a file. One with integer dates ignores those about time.
type Options struct {
	// Each of these replaces the field of that name in the file's "time".
	From, To, Unit, Zone string

	// DateOrder is "dmy", "mdy" or "ymd", for dates such as 03/04/2027.
	DateOrder string

	// Sheet and Columns are for a file that is itself a workbook or a CSV. Sheet
	// names a worksheet, and Columns reads as "machine: Asset, from: Down, to: Up".
	Sheet, Columns string

	// Ignore names columns that do not matter, in whichever sheet has them.
	Ignore []string

	// Strict turns every warning into an error.
	Strict bool

	// Open loads the files that a document names. If it is nil, [source.Open] does.
	Open func(path string) (*source.File, error)

	Warn    func(string)  // receives warnings; may be nil
	Holiday func(Holiday) // receives, in order, the public holidays that are used; may be nil

	Reading func(Reading) // receives how each sheet was read; may be nil
}

// A Reading tells how a sheet was read.
type Reading struct {
	File      string
	Worksheet string // "" for CSV
	Layout    string // such as "log of stops"
	Columns   []Column
	Used      int            // rows
	Skipped   map[string]int // rows, by the rule that left them out, such as "cancelled"
}

// A Column is a heading and what it meant: a role such as "from", or "ignored".
type Column struct {
	Heading, Meaning string
}

// ledgerRequest returns what the options ask of every sheet.
func (o Options) ledgerRequest() ledger.Request {
	report := func(report ledger.Report) {
		reading := Reading{File: report.File, Worksheet: report.Worksheet, Layout: report.Layout, Used: report.Used, Skipped: report.Skipped}
		for i, heading := range report.Headings {
			reading.Columns = append(reading.Columns, Column{Heading: heading, Meaning: report.Meanings[i]})
		}
		o.Reading(reading)
	}
	return ledger.Request{Ignore: o.Ignore, Warn: o.Warn, Report: report}
}

// A Holiday is a day in the horizon that an entry such as "holidays: DE-BY" stands for.
type Holiday struct {
	Day    time.Time // its midnight, as if in UTC
	Name   string
	Region string // an ISO 3166 code
}

// complete checks the options that need no file, and fills in the functions.
func (o Options) complete() (Options, error) {
	if o.Warn == nil {
		o.Warn = func(string) {}
	}
	if o.Holiday == nil {
		o.Holiday = func(Holiday) {}
	}
	if o.Reading == nil {
		o.Reading = func(Reading) {}
	}
	if o.Open == nil {
		o.Open = source.Open
	}
	if _, err := typed.NewDates(o.DateOrder); err != nil {
		return o, &OptionError{Option: "date-order", Err: err}
	}
	if _, err := parseColumns(o.Columns); err != nil {
		return o, &OptionError{Option: "columns", Err: err}
	}
	return o, nil
}

// An OptionError is a fault in one of the [Options], or one that an option can mend.
// It lets a program point to its own way of setting that option.
type OptionError struct {
	Option string // "from", "to", "unit", "zone", "date-order", "sheet" or "columns"

	// Examples are values that would mend the fault. There are none if the value that
	// was given is at fault.
	Examples []string
	Err      error
}

func (e *OptionError) Error() string {
	if len(e.Examples) == 0 {
		return fmt.Sprintf("option %s: %v", e.Option, e.Err)
	}
	return e.Err.Error()
}

// Unwrap returns Err.
func (e *OptionError) Unwrap() error { return e.Err }

// withOption marks a fault that the option for the order of dates can mend.
func withOption(err error) error {
	placed, isPlaced := errors.AsType[*source.Error](err)
	unclear, isUnclear := errors.AsType[*typed.OrderError](err)
	if isPlaced && isUnclear {
		placed.Err = &OptionError{Option: "date-order", Examples: unclear.Orders[:], Err: unclear}
	}
	return err
}

// withSheetOption marks a fault that the options for a bare sheet can mend.
func withSheetOption(err error) error {
	placed, isPlaced := errors.AsType[*source.Error](err)
	if !isPlaced {
		return err
	}
	header, ok := errors.AsType[*table.HeaderError](err)
	if ok {
		placed.Err = &OptionError{Option: "columns", Examples: []string{header.Columns}, Err: header}
	}
	choice, ok := errors.AsType[*table.WorksheetError](err)
	if ok {
		placed.Err = &OptionError{Option: "sheet", Examples: choice.Names[:1], Err: choice}
	}
	return err
}

var columnChoice = regexp.MustCompile(`^\s*([\w-]+)\s*[:=]\s*("(?:[^"\\]|\\.)*"|[^,]*?)\s*(?:,|$)`)

// parseColumns takes a colon or an equals sign, with or without braces around it all.
func parseColumns(text string) ([]table.Choice, error) {
	rest := strings.Trim(strings.TrimPrefix(strings.TrimSpace(text), "columns:"), "{} ")
	var choices []table.Choice
	for rest != "" {
		match := columnChoice.FindStringSubmatch(rest)
		if match == nil || match[2] == "" {
			return nil, fmt.Errorf(`%.40q does not name a column; write "machine: Asset, from: Down, to: Up"`, rest)
		}
		rest = rest[len(match[0]):]
		choice := table.Choice{Key: strings.ToLower(match[1]), Column: match[2]}
		unquoted, err := strconv.Unquote(choice.Column)
		if err == nil {
			choice.Column = unquoted
		}
		if !slices.Contains(columnsShape.keys, choice.Key) {
			return nil, fmt.Errorf("unknown key %.40q; %s", choice.Key, columnsShape.advice(choice.Key))
		}
		choices = append(choices, choice)
	}
	return choices, table.CheckChoices(choices)
}
