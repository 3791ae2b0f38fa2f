package compile

import (
	"fmt"
	"slices"
)

// A Task is one entry of a finished schedule. It occupies Start..End-1.
type Task struct {
	Name             string
	Machine          int64
	Start, End, Work int64
	NonResumable     bool

	Job  string // groups tasks in pictures
	Crew *Crew  // if not nil, it works on the task and Machine is ignored

	MaxPause *int64 // if not nil, no pause is longer; 0 is the same as NonResumable
	MinRun   int64  // if the task pauses at all, none of its runs is shorter

	// NonExclusive makes the task follow its machines' calendars without holding
	// them, as transport or paperwork does.
	NonExclusive bool

	Family string // what its setup was chosen by; for messages and pictures
	Setup  Setup  // between the task before it and this one
	Staff  *Staff // nil if it needs none
}

// A Crew is machines that work on one task together. A date is free for the crew
// when it is free on every member, and non-crossable when it is so on any. The task
// holds every member from its start to its end.
type Crew struct {
	Members []int64 // distinct ids, at least one
}

// Machines returns the ids of the machines that work on the task, without its staff.
func (t Task) Machines() []int64 {
	if t.Crew != nil {
		return t.Crew.Members
	}
	return []int64{t.Machine}
}

// Pools returns the staff that the task needs.
func (t Task) Pools() []Pool {
	if t.Staff == nil {
		return nil
	}
	return t.Staff.Pools
}

// Staff is what a task needs beside its machines, with nobody named. A task works
// only on dates on which enough of each pool are free, and needs none while it pauses.
type Staff struct {
	Pools []Pool
}

// A Pool asks for Count of some machines. Their rates do not count, and a task may
// pause over their non-crossable periods. Two pools of a schedule are equal or
// disjoint, and a member of one has no task of its own.
type Pool struct {
	Machines []int64 // distinct ids, at least one
	Count    int64
}

// A Setup lies between a task and the one before it on a machine, or the horizon's
// first date. Rates do not stretch it, and tasks of no work take no part. The zero
// Setup asks for nothing.
type Setup struct {
	Length int64
	Kind   SetupKind

	// Machine is the member of a crew that is set up. If it is nil, every member is.
	Machine *int64
}

// A SetupKind says which dates count towards a setup.
type SetupKind int

// The kinds of setup.
const (
	ElapsedSetup  SetupKind = iota // any dates between the two tasks
	WorkingSetup                   // free dates between the two
	AttachedSetup                  // free dates just before the later task, with no pause
)

var setupKinds = []string{"elapsed", "working", "attached"}

// String returns "elapsed", "working" or "attached", as files write it.
func (k SetupKind) String() string {
	if k < ElapsedSetup || k > AttachedSetup {
		return "unknown"
	}
	return setupKinds[k]
}

// ParseSetupKind reads what [SetupKind.String] writes.
func ParseSetupKind(text string) (SetupKind, error) {
	kind := slices.Index(setupKinds, text)
	if kind < 0 {
		return 0, fmt.Errorf("%q is not a kind of setup; use elapsed, working or attached", text)
	}
	return SetupKind(kind), nil
}
