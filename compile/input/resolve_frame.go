package input

import (
	"cmp"
	"fmt"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/compile/source"
)

// A timeField is a field of "time", from the options or else as written.
type timeField struct {
	key, option, written string
}

func (f timeField) text() string { return cmp.Or(f.option, f.written) }

// A timeError is a fault in a written field of "time".
type timeError struct {
	key string
	error
}

func (e *timeError) Unwrap() error { return e.error }

// blame returns a [*timeError] or an [*OptionError].
func (f timeField) blame(err error) error {
	if f.option != "" {
		return &OptionError{Option: f.key, Err: err}
	}
	return &timeError{key: f.key, error: err}
}

func (f timeField) missing(example string) error {
	return &OptionError{
		Option:   f.key,
		Examples: []string{example},
		Err:      fmt.Errorf(`real dates need a %q; give from, to and unit, as in time: {from: 2027-03-22, to: 2027-04-04, unit: 15m}`, f.key),
	}
}

// frameOfOptions returns the frame for a file that cannot state one.
func frameOfOptions(file *source.File, options Options) (*dated.Frame, error) {
	dates, _ := typed.NewDates(options.DateOrder) // complete has checked the order
	frame, err := newFrame(options, nil, dates)
	if err != nil {
		return nil, file.ErrorOnLine(0, "%w", err)
	}
	return frame, nil
}

func newFrame(options Options, written map[string]located, dates *typed.Dates) (*dated.Frame, error) {
	from := timeField{key: "from", option: options.From, written: written["from"].text}
	to := timeField{key: "to", option: options.To, written: written["to"].text}
	unit := timeField{key: "unit", option: options.Unit, written: written["unit"].text}
	zone := timeField{key: "zone", option: options.Zone, written: written["zone"].text}
	switch "" {
	case from.text():
		return nil, from.missing("2027-03-22")
	case to.text():
		return nil, to.missing("2027-04-04")
	case unit.text():
		return nil, unit.missing("15m")
	}
	location, err := wall.Load(cmp.Or(zone.text(), "UTC"))
	if err != nil {
		return nil, zone.blame(err)
	}
	dates.Observe(from.text())
	dates.Observe(to.text())
	first, err := dates.Parse(from.text())
	if err != nil {
		return nil, from.blame(err)
	}
	last, err := dates.Parse(to.text())
	if err != nil {
		return nil, to.blame(err)
	}
	if _, err := compile.NewClock(time.Time{}, unit.text()); err != nil {
		return nil, unit.blame(err)
	}
	frame, err := dated.NewFrame(first.Stamp, last.Stamp, unit.text(), location, options.Warn)
	if err != nil {
		return nil, to.blame(err)
	}
	for _, end := range []typed.Date{first, last} {
		doubt := end.Doubt(frame.Zone)
		if doubt != "" {
			options.Warn(doubt)
		}
	}
	return frame, nil
}
