// Package memory keeps input within the memory that the process may use. Go cannot
// recover from running out of it, so a reader pays for each thing before it makes it.
package memory

import (
	"fmt"
	"math"
)

// A Cost is the bytes that one thing takes, from reading it to writing its output.
type Cost int64

// The costs are peaks of the command, rounded up.
const (
	Byte     Cost = 1
	XMLByte  Cost = 4  // of an unpacked workbook
	FeedByte Cost = 20 // of an iCalendar file

	YAMLValue Cost = 260
	Cell      Cost = 500  // of a workbook
	Entry     Cost = 1000 // of a list of work or stops
	Span      Cost = 100  // a shift or a stop in seconds, before it is merged
	Reason    Cost = 80

	Machine Cost = 900
	Period  Cost = 300
	Task    Cost = 600 // or an instant
	Tuple   Cost = 200

	// PeriodInDAG is the part of a period that each class pays again for each DAG,
	// even if its machines share their periods with another.
	PeriodInDAG Cost = 110
)

// Check is like [Budget.Spend] on what is available now. It lets a small amount pass
// without asking the system.
func Check(count int64, each Cost) error {
	const small = 1 << 20
	if count*int64(each) < small {
		return nil
	}
	return Available().Spend(count, each)
}

// A Budget is the memory that is left. A copy is a budget of its own.
type Budget struct {
	left, limit int64
}

// Available returns what the limits on the process leave at this moment.
func Available() *Budget {
	budget := &Budget{left: math.MaxInt64}
	for _, limit := range limits() {
		left := limit.bytes - limit.used
		if left < budget.left {
			budget = &Budget{left: left, limit: limit.bytes}
		}
	}
	return budget
}

// A limit is one that the system sets, with the part of it that is taken.
type limit struct {
	bytes, used int64
}

// Spend pays for count things.
func (b *Budget) Spend(count int64, each Cost) error {
	b.left -= count * int64(each)
	if b.left < 0 {
		return b.Exceeded()
	}
	return nil
}

// Affords returns how many things can still be paid for.
func (b *Budget) Affords(each Cost) int64 { return max(0, b.left/int64(each)) }

// Exceeded returns the error for input that does not fit.
func (b *Budget) Exceeded() error {
	return fmt.Errorf("the input needs more than the %d MB of memory that this process may use; "+
		"allow it more, shorten the horizon, or split the file by machine", b.limit/1_000_000)
}
