// Package compile turns machine calendars into the start, end and span DAGs of
// the Global Constraint Catalog's calendar constraint.
//
// Real time counts every date; a machine's virtual time skips the dates of its
// crossable periods. The cost of everything here follows the number of periods,
// never the length of the horizon.
package compile

import (
	"errors"
	"fmt"

	"github.com/caldag/caldag/dag"
)

const (
	// MaxValue bounds the magnitude of ids and dates. It keeps every derived
	// number but progress exact in JSON readers that use 64-bit floats.
	MaxValue = 1_000_000_000_000_000

	// MaxPeriods bounds the periods of one calendar, whose DAGs take about
	// 150 bytes of memory for each.
	MaxPeriods = 20_000_000

	// MaxMachines bounds the machines of one calendar. Each takes about 1 kB
	// of memory on its way to a solver, however few its periods.
	MaxMachines = 1_000_000

	// FullRate is the rate of a date that no [Rate] covers. A unit of work is one
	// date at this rate.
	FullRate = 100

	// MaxRate is the highest rate. The lowest is 1.
	MaxRate = 1000
)

// A Calendar is a set of machines, and optionally dates to check against them.
type Calendar struct {
	// Horizon is the real dates that the DAGs cover. If it is nil, Compile
	// derives one from the dates below and says so in a warning.
	Horizon  *dag.Interval
	Machines []Machine
	Instants []Instant
	Tasks    []Task
	Bought   []Purchase // the options that the tasks may use

	// Clock ties dates to clock time. It is nil for plain integer dates.
	Clock *Clock
}

// A Machine is unavailable during its periods, which may come in any order,
// touch and overlap. Machines may share one slice of periods.
type Machine struct {
	ID      int64
	Name    string
	Periods []Period

	// Reasons name some of the stops, for messages and pictures. They never
	// change a class or a DAG. Machines may share one slice.
	Reasons []Reason

	// Rates may come in any order. Where several cover a date, the lowest counts.
	// Machines may share one slice.
	Rates []Rate

	// Options are further periods, which Periods does not list. They may come in any
	// order and touch, but not overlap each other. Machines may share one slice.
	Options []Option
}

// A Rate says how fast a machine works on the dates Low..Up. It opens and closes nothing.
type Rate struct {
	Low, Up int64
	Percent int64  // from 1 to [MaxRate]
	Name    string // for messages and pictures
}

// An Option is a period that a schedule may buy, whole, such as a Saturday shift.
// Once it is bought, those of its dates that lie in no other period are free.
type Option struct {
	Low, Up      int64
	Name         string
	NonCrossable bool // while it is not bought
}

// A Purchase buys the option of a machine that covers exactly Start..End-1.
type Purchase struct {
	Machine, Start, End int64
}

// A Reason says why a machine is unavailable on some dates, as in "Easter Monday".
type Reason struct {
	Low, Up int64
	Name    string
}

// A Period makes the dates Low..Up unavailable, both included. A task pauses
// over it, unless it is NonCrossable: then no task may span it, and it does not
// stop virtual time.
type Period struct {
	Low, Up      int64
	NonCrossable bool
}

// An Instant claims that a virtual and a real date coincide on a machine, as a
// task's start or, if End is set, as its end: the date after the last one worked.
type Instant struct {
	Machine, Virtual, Real int64
	End                    bool
}

// ErrNoHorizon reports a calendar with no horizon and no date to derive one from.
var ErrNoHorizon = errors.New("the calendar has no horizon and no dates")

// ErrBeyondMaxValue ends a message about an id or a date that exceeds [MaxValue],
// as in fmt.Errorf("%d is %w", date, ErrBeyondMaxValue).
var ErrBeyondMaxValue = errors.New("beyond ±10^15; use a coarser unit or a nearer origin")

// An InvalidError names the part of a Calendar that breaks a restriction.
type InvalidError struct {
	Field  string // "horizon", "clock", "machines", "instants", "tasks" or "bought"
	Index  int    // position in that field, or -1 for the field as a whole
	Reason string
}

func (e *InvalidError) Error() string {
	if e.Index < 0 {
		return e.Field + ": " + e.Reason
	}
	return fmt.Sprintf("%s[%d]: %s", e.Field, e.Index, e.Reason)
}
