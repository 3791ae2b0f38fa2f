package compile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

func (o Option) dates() dag.Interval { return dag.Interval{Low: o.Low, Up: o.Up} }

func sortedOptions(options []Option) []Option {
	return slices.SortedFunc(slices.Values(options), func(a, b Option) int { return cmp.Compare(a.Low, b.Low) })
}

// optionDates returns the dates of some options as a merged list.
func optionDates(options []Option) []dag.Interval {
	dates := make([]dag.Interval, len(options))
	for i, option := range options {
		dates[i] = option.dates()
	}
	return mergeCountable(dates)
}

// A remainder is the other periods within a timetable's options: what stays closed
// when they are bought.
type remainder struct {
	crossable, nonCrossable []dag.Interval
}

func (t Timetable) remainderOrNone() remainder {
	if t.remainder == nil {
		return remainder{}
	}
	return *t.remainder
}

// withOptions closes the options on a timetable that has none yet.
func (t Timetable) withOptions(options []Option) Timetable {
	if len(options) == 0 {
		return t
	}
	crossable := slices.Clone(t.Crossable)
	nonCrossable := slices.Clone(t.NonCrossable)
	for _, option := range options {
		if option.NonCrossable {
			nonCrossable = append(nonCrossable, option.dates())
		} else {
			crossable = append(crossable, option.dates())
		}
	}
	t.Options = sortedOptions(options)
	t.remainder = remainderWithin(t.Options, t.Crossable, t.NonCrossable)
	return t.withPeriods(crossable, nonCrossable)
}

func remainderWithin(options []Option, crossable, nonCrossable []dag.Interval) *remainder {
	dates := optionDates(options)
	return &remainder{
		crossable:    intervals.Intersection(dates, crossable),
		nonCrossable: intervals.Intersection(dates, nonCrossable),
	}
}

// optionsOn returns those of the options that meet window.
func (t Timetable) optionsOn(window dag.Interval) []Option {
	return meeting(t.Options, Option.dates, window)
}

// option returns the option that covers exactly some dates.
func (t Timetable) option(dates dag.Interval) (Option, bool) {
	options := t.optionsOn(dates)
	if len(options) != 1 || options[0].dates() != dates {
		return Option{}, false
	}
	return options[0], true
}

// Frees returns the dates that become free if one of the timetable's options is bought.
func (t Timetable) Frees(option Option) []dag.Interval {
	t = t.merged()
	dates := option.dates()
	_, offered := t.option(dates)
	if !offered {
		return nil
	}
	stays := t.remainderOrNone()
	closed := intervals.Union(intervals.Overlapping(stays.crossable, dates), intervals.Overlapping(stays.nonCrossable, dates))
	return dag.Complement(closed, dates)
}

// optionsFreeing returns the options that would free some date of window.
func (t Timetable) optionsFreeing(window dag.Interval) []Option {
	var options []Option
	for _, option := range t.optionsOn(window) {
		if len(intervals.Overlapping(t.Frees(option), window)) > 0 {
			options = append(options, option)
		}
	}
	return options
}

// Buy returns the timetable in which some of its options are open, and no longer
// listed. It knows them by their dates, and passes over any that it does not have.
func (t Timetable) Buy(options ...Option) Timetable {
	t = t.merged()
	wanted := map[dag.Interval]bool{}
	for _, option := range options {
		wanted[option.dates()] = true
	}
	var bought, left []Option
	for _, option := range t.Options {
		if wanted[option.dates()] {
			bought = append(bought, option)
		} else {
			left = append(left, option)
		}
	}
	if len(bought) == 0 {
		return t
	}
	opened := optionDates(bought)
	stays := t.remainderOrNone()
	t.Options = left
	t.remainder = remainderWithin(left, stays.crossable, stays.nonCrossable)
	crossable := append(intervals.Difference(t.Crossable, opened), stays.crossable...)
	nonCrossable := append(intervals.Difference(t.NonCrossable, opened), stays.nonCrossable...)
	return t.withPeriods(crossable, nonCrossable)
}

// SameOptions reports whether two timetables have the same options, whatever their
// names, with the same periods left within them once they are bought.
func (t Timetable) SameOptions(other Timetable) bool {
	t = t.merged()
	other = other.merged()
	sameButForName := func(a, b Option) bool { return a.dates() == b.dates() && a.NonCrossable == b.NonCrossable }
	if identify(t.Options) != identify(other.Options) && !slices.EqualFunc(t.Options, other.Options, sameButForName) {
		return false
	}
	a := t.remainderOrNone()
	b := other.remainderOrNone()
	return equalLists(a.crossable, b.crossable) && equalLists(a.nonCrossable, b.nonCrossable)
}

// FirstOption returns the first machine with an option that bears on the horizon.
// The DAGs see options as closed.
func (r *Result) FirstOption() (Timetable, bool) {
	return r.firstMachine(func(t Timetable) bool { return len(t.optionsOn(r.seenDates())) > 0 })
}

// Buy returns the result in which the bought options are open. It has no span DAG.
// The error is an [*InvalidError].
func (r *Result) Buy(bought []Purchase) (*Result, error) {
	if r == nil || len(r.Machines) == 0 {
		return nil, invalidField("machines", errNoMachine)
	}
	opened, violations := r.open(bought)
	if len(violations) > 0 {
		return nil, &InvalidError{Field: "bought", Index: violations[0].Index, Reason: violations[0].Reason}
	}
	rebuilt := &Result{Horizon: r.Horizon, Clock: r.Clock, Machines: opened.Machines, Warnings: r.Warnings, members: r.members}
	if err := rebuilt.buildDAGs(Options{Progress: r.Progress != nil}); err != nil {
		return nil, err
	}
	return rebuilt, nil
}

// open is like Buy, but leaves the DAGs as they are, and goes on past a wrong purchase.
func (r *Result) open(bought []Purchase) (*Result, []Violation) {
	var violations []Violation
	byMachine := map[int64][]Option{}
	for i, purchase := range bought {
		option, err := r.offered(purchase)
		if err != nil {
			violations = append(violations, Violation{Field: "bought", Index: i, Reason: err.Error()})
			continue
		}
		byMachine[purchase.Machine] = append(byMachine[purchase.Machine], option)
	}
	if len(byMachine) == 0 {
		return r, violations
	}
	opened := *r
	opened.Machines = slices.Clone(r.Machines)
	for i, t := range opened.Machines {
		if options := byMachine[t.ID]; len(options) > 0 {
			opened.Machines[i] = t.Buy(options...)
		}
	}
	return &opened, violations
}

// offered returns the option that a purchase names.
func (r *Result) offered(purchase Purchase) (Option, error) {
	members, err := r.crew([]int64{purchase.Machine})
	if err != nil {
		return Option{}, err
	}
	t := members[0]
	dates := dag.Interval{Low: purchase.Start, Up: intervals.Add(purchase.End, -1)}
	option, found := t.option(dates)
	if found {
		return option, nil
	}
	missing := fmt.Sprintf("machine %v has no option from %s to %s", t, r.Clock.Describe(purchase.Start), r.Clock.Describe(purchase.End))
	if len(t.Options) == 0 {
		return Option{}, fmt.Errorf("%s, nor any other", missing)
	}
	nearest := t.Options[len(t.Options)-1]
	later := t.optionsOn(dag.Interval{Low: purchase.Start, Up: countable.Up})
	if len(later) > 0 {
		nearest = later[0]
	}
	return Option{}, fmt.Errorf("%s; an option is bought whole, such as the one from %s to %s",
		missing, r.Clock.Describe(nearest.Low), r.Clock.Describe(nearest.Up+1))
}
