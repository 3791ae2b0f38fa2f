package dated

import (
	"iter"
	"maps"
	"slices"

	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

// A Span is a stretch of Unix seconds, both ends included. It may have a name.
type Span struct {
	dag.Interval
	Name string
}

// Times are single spans and repeating ones.
type Times struct {
	Spans    []Span
	Patterns []*Pattern
}

// An Entry is time in a list of work, stops or overtime.
type Entry struct {
	Times
	ByMachine map[int64]*Times // more times, for single machines

	// These two are for stops. With WholeShifts, a stop cancels each shift that
	// begins in it, and spares each that does not.
	NonCrossable, WholeShifts bool

	// Closes marks the rows of a sheet of work that say that their time is not available.
	Closes bool

	// Rate is a percentage that holds in the entry's time, or 0 if it states none.
	Rate int64
	// Optional work or overtime is unavailable unless it is bought.
	Optional bool
	// Row is the line of a sheet that made the entry optional, or 0.
	Row int

	// Zone is that of the patterns, or nil for that of the frame.
	Zone wall.Zone

	// These two are set by [Frame.Expand].
	Effect Effect
	Doubt  string // for the user, if the entry probably means something else
}

// Add gives times to some machines, or to all if none is named.
func (e *Entry) Add(times Times, machines []int64) {
	if len(machines) == 0 {
		e.add(times)
		return
	}
	if e.ByMachine == nil {
		e.ByMachine = map[int64]*Times{}
	}
	for _, id := range machines {
		if e.ByMachine[id] == nil {
			e.ByMachine[id] = &Times{}
		}
		e.ByMachine[id].add(times)
	}
}

// IsEmpty reports whether the entry has no times at all.
func (e *Entry) IsEmpty() bool { return len(e.Spans)+len(e.Patterns)+len(e.ByMachine) == 0 }

// Rename gives each span and pattern a new name for its old one.
func (e *Entry) Rename(rename func(string) string) {
	all := append(slices.Collect(maps.Values(e.ByMachine)), &e.Times)
	for _, times := range all {
		for i := range times.Spans {
			times.Spans[i].Name = rename(times.Spans[i].Name)
		}
		// Machines may share a pattern.
		for i, pattern := range times.Patterns {
			times.Patterns[i] = new(*pattern)
			times.Patterns[i].Name = rename(pattern.Name)
		}
	}
}

func (t *Times) add(more Times) {
	t.Spans = append(t.Spans, more.Spans...)
	t.Patterns = append(t.Patterns, more.Patterns...)
}

// A Calendar is open during its work, or always if it has no list of work, except
// while it is closed. Its overtime wins over both, but not over a non-crossable stop.
type Calendar struct {
	HasWork                bool
	Work, Closed, Overtime []*Entry
	Rates                  []*Entry // they open and close nothing

	// Own marks what a machine says of itself. That comes last among its calendars,
	// and its overtime wins over them too.
	Own bool
	// Joined marks one of a machine's shifts. Those count as one calendar, which is
	// open when any of them is.
	Joined bool

	// Rivals are calendars that a machine follows before this one, and that share
	// little of their shifts with it. They are set by [Frame.Expand].
	Rivals []*Calendar
}

// A listKind names a list whose entries may be optional.
type listKind int

const (
	workList listKind = iota + 1
	overtimeList
)

func (c *Calendar) list(kind listKind) []*Entry {
	if kind == workList {
		return c.Work
	}
	return c.Overtime
}

func (c *Calendar) entries() []*Entry { return slices.Concat(c.Work, c.Closed, c.Overtime, c.Rates) }

// A view is a calendar as one machine sees it, or as all do that have no times of
// their own in it.
type view struct {
	*Calendar
	frame    *Frame
	machine  int64
	personal bool
	bought   listKind // whose optional entries count, or 0
}

// firm returns the entries of a list that need not be bought, or have been.
func (v view) firm(kind listKind) []*Entry {
	return slices.DeleteFunc(slices.Clone(v.list(kind)), func(e *Entry) bool { return e.Optional && v.bought != kind })
}

func (v view) optional(kind listKind) []*Entry {
	return slices.DeleteFunc(slices.Clone(v.list(kind)), func(e *Entry) bool { return !e.Optional })
}

// frameOf returns the frame in which an entry's hours are read.
func (v view) frameOf(e *Entry) *Frame {
	if e.Zone == nil {
		return v.frame
	}
	return v.frame.In(e.Zone)
}

func (v view) times(e *Entry) []*Times {
	if v.personal && e.ByMachine[v.machine] != nil {
		return []*Times{&e.Times, e.ByMachine[v.machine]}
	}
	return []*Times{&e.Times}
}

// size estimates the spans of all entries without listing them.
func (v view) size() int64 {
	var total int64
	for _, e := range v.entries() {
		for _, times := range v.times(e) {
			total += int64(len(times.Spans))
			for _, pattern := range times.Patterns {
				total += pattern.size(v.frame)
			}
		}
	}
	return total
}

func (v view) spans(e *Entry) iter.Seq[Span] {
	return v.spansWith(e, func(*Pattern) bool { return true })
}

// spansWith lists an entry's single spans, and those of the patterns that are wanted.
func (v view) spansWith(e *Entry, wanted func(*Pattern) bool) iter.Seq[Span] {
	return func(yield func(Span) bool) {
		for _, times := range v.times(e) {
			sources := []iter.Seq[Span]{slices.Values(times.Spans)}
			for _, pattern := range times.Patterns {
				if wanted(pattern) {
					sources = append(sources, pattern.spans(v.frameOf(e)))
				}
			}
			for _, source := range sources {
				for span := range source {
					if !yield(span) {
						return
					}
				}
			}
		}
	}
}

// seconds returns the time of some entries as a normal list.
func (v view) seconds(entries []*Entry) []dag.Interval {
	var seconds []dag.Interval
	for _, e := range entries {
		for span := range v.spans(e) {
			seconds = append(seconds, span.Interval)
		}
	}
	return dag.Merge(seconds)
}

// secondsOf returns the time of some spans as a normal list.
func secondsOf(spans iter.Seq[Span]) []dag.Interval {
	var seconds []dag.Interval
	for span := range spans {
		seconds = append(seconds, span.Interval)
	}
	return dag.Merge(seconds)
}

// stops returns the time of the stops of one kind.
func (v view) stops(nonCrossable, wholeShifts bool) []dag.Interval {
	var entries []*Entry
	for _, e := range v.Closed {
		if e.NonCrossable == nonCrossable && e.WholeShifts == wholeShifts {
			entries = append(entries, e)
		}
	}
	return v.seconds(entries)
}
