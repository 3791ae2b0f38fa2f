// Package memory keeps input within the memory that the process may use. Go cannot
// recover from running out of it, so each stage that takes much asks first. What earlier
// stages hold is measured, so no account is passed between them.
package memory

import "fmt"

// A Cost is the bytes that must be free for one thing.
type Cost int64

// The costs come from the peaks of the command, rounded up.
const (
	Byte     Cost = 1
	TextByte Cost = 5  // of any file, with the copies that decoding it makes
	XMLByte  Cost = 4  // of an unpacked workbook
	FeedByte Cost = 20 // of an iCalendar file

	Value     Cost = 50 // of a document, decoded
	YAMLValue Cost = 260
	Cell      Cost = 500 // of a workbook
	Entry     Cost = 700 // of a list of work or stops, resolved

	Span   Cost = 100 // a period, shift or stop as a reader lists it
	Period Cost = 250 // a span, merged and rounded
	Tuple  Cost = 200

	Machine Cost = 1200 // compiled, as a class of its own

	// PeriodInDAG is paid by each class for each DAG, even if it shares its periods
	// with another.
	PeriodInDAG Cost = 110
)

// small is an amount that is not worth asking the system about.
const small = 1 << 20

// fitsAHole is the size up to which a list can count on memory that Go has freed.
const fitsAHole = 16 << 20

// Check returns an error unless the limits on the process leave room for count things.
func Check(count int64, each Cost) error {
	bytes := count * int64(each)
	if bytes < small {
		return nil
	}
	return require(bytes, limit.left)
}

// A Meter is for things whose number is not known beforehand. Its zero value is ready.
type Meter struct {
	bytes, granted int64
}

// Add counts more things, and returns an error unless there is room for all so far.
// It asks the system only now and then, so it suits an inner loop.
func (m *Meter) Add(count int64, each Cost) error {
	m.bytes += count * int64(each)
	if m.bytes <= m.granted {
		return nil
	}
	wanted := m.bytes + max(small, m.bytes/16)
	room := limit.left
	if wanted > fitsAHole {
		room = limit.leftInOnePiece
	}
	if err := require(wanted, room); err != nil {
		return err
	}
	m.granted = wanted
	return nil
}

// A limit is one that the system sets, with the part of it that is taken.
type limit struct {
	bytes, used int64
	holes       int64 // of what is not used, the part that lies within Go's heap
}

func (l limit) left() int64 { return l.bytes - l.used }

// leftInOnePiece is for a list that grows. It never fits the holes that it has left.
func (l limit) leftInOnePiece() int64 { return l.left() - l.holes }

func require(bytes int64, room func(limit) int64) error {
	for _, limit := range limits() {
		if bytes > room(limit) {
			return fmt.Errorf("the input needs more than the %d MB of memory that this process may use; "+
				"allow it more, shorten the horizon, or split the file by machine", limit.bytes/1_000_000)
		}
	}
	return nil
}
