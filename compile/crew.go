package compile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// Joint returns the calendar of the crew of the given machines: it has the periods
// and the reasons of them all, and the lowest of their rates. Their options are closed
// for good. Its id is the lowest of theirs, and its name lists them, as in "press+ann".
// A crew of one has that machine's timetable.
func (r *Result) Joint(ids ...int64) (Timetable, error) {
	members, err := r.crew(ids)
	if err != nil {
		return Timetable{}, err
	}
	if len(members) == 1 {
		return members[0], nil
	}
	joint := members.within(countable)
	joint.ID = members[0].ID
	var names []string
	for _, member := range members {
		names = append(names, cmp.Or(member.Name, strconv.FormatInt(member.ID, 10)))
		joint.Reasons = append(joint.Reasons, member.Reasons...)
	}
	joint.Name = strings.Join(names, "+")
	joint.reasons = indexReasons(joint.Reasons)
	return joint, nil
}

// A crew is the timetables of a task's machines, sorted by id. It is never empty.
type crew []Timetable

func (r *Result) crew(ids []int64) (crew, error) {
	if err := validateMembers(ids); err != nil {
		return nil, err
	}
	members := make(crew, len(ids))
	for i, id := range ids {
		member, found := r.Machine(id)
		if !found {
			return nil, fmt.Errorf("there is no machine %d", id)
		}
		members[i] = member.merged()
	}
	slices.SortFunc(members, byID)
	return members, nil
}

// workers returns the machines behind some of the result's, which are its members if
// it was compiled for a crew.
func (r *Result) workers(machines crew) crew {
	if r.members != nil {
		return r.members
	}
	return machines
}

func byID(a, b Timetable) int { return cmp.Compare(a.ID, b.ID) }

func validateMembers(ids []int64) error {
	if len(ids) == 0 {
		return errors.New("the crew has no member; name at least one machine")
	}
	repeated, twice := firstRepeated(ids)
	if twice {
		return fmt.Errorf("machine %d is in the crew twice; name each member once", repeated)
	}
	return nil
}

func firstRepeated(ids []int64) (id int64, found bool) {
	if len(ids) < 2 {
		return 0, false
	}
	sorted := slices.Sorted(slices.Values(ids))
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return sorted[i], true
		}
	}
	return 0, false
}

// String returns "machine 1", or "the crew of machines 1 and 2".
func (c crew) String() string {
	if len(c) == 1 {
		return "machine " + c[0].String()
	}
	names := make([]string, len(c))
	for i, member := range c {
		names[i] = member.String()
	}
	return "the crew of machines " + enumerate(names)
}

// within returns a timetable that equals the joint one on the dates of window, at
// the cost of the periods there.
func (c crew) within(window dag.Interval) Timetable {
	if len(c) == 1 {
		return c[0]
	}
	var crossable, nonCrossable []dag.Interval
	for _, member := range c {
		crossable = append(crossable, intervals.Overlapping(member.Crossable, window)...)
		nonCrossable = append(nonCrossable, intervals.Overlapping(member.NonCrossable, window)...)
	}
	joint := newTimetable(crossable, nonCrossable)
	if c.isRated() {
		var rates []Rate
		for _, member := range c {
			rates = append(rates, member.everyRate(window)...)
		}
		joint.Rates = settleRates(rates, intervals.Union(joint.Crossable, joint.NonCrossable))
	}
	return joint
}

func (c crew) isRated() bool {
	return slices.ContainsFunc(c, func(t Timetable) bool { return len(t.Rates) > 0 })
}

// A stop is a period of one member.
type stop struct {
	member Timetable
	period dag.Interval
}

// A periodKind picks one of a timetable's two lists.
type periodKind func(Timetable) []dag.Interval

func crossablePeriods(t Timetable) []dag.Interval    { return t.Crossable }
func nonCrossablePeriods(t Timetable) []dag.Interval { return t.NonCrossable }

// firstStop returns the earliest period of those kinds that meets some dates.
func (c crew) firstStop(dates dag.Interval, kinds ...periodKind) (first stop, found bool) {
	for _, member := range c {
		for _, kind := range kinds {
			period, meets := intervals.First(kind(member), dates)
			if meets && (!found || max(period.Low, dates.Low) < first.period.Low) {
				first = stop{member: member, period: period}
				found = true
			}
		}
	}
	return first, found
}
