package input

import (
	"errors"
	"fmt"
	"time"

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

	// So are these. Where reads as "Region: South", and selects rows. Codes reads as
	// "E: 06:00-14:00, X: off". DayOne is the weekday that has the number 1.
	Where, Codes, DayOne string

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
	_, err := o.sheetRequest()
	return o, err
}

// An OptionError is a fault in one of the [Options], or one that an option can mend.
// It lets a program point to its own way of setting that option.
type OptionError struct {
	Option string // "from", "to", "unit", "zone", "date-order", "sheet", "columns", "where", "codes" or "day-one"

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
