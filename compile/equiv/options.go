package equiv

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// comparesOptions reports whether there are options, and both sides can tell theirs.
func (c *comparison) comparesOptions() bool {
	_, inA := c.a.FirstOption()
	_, inB := c.b.FirstOption()
	return (inA || inB) && c.a.hasPeriods() && c.b.hasPeriods() && (len(c.Relations) == 0 || c.Tasks)
}

// compareOptions is for sides that agree while their options are closed. They must
// offer the same dates, and agree again once all are bought.
func (c *comparison) compareOptions(relations []compile.Relation) (Verdict, error) {
	for _, o := range []*operand{c.a, c.b} {
		if err := o.trustPeriods("options"); err != nil {
			return Verdict{}, err
		}
	}
	for _, pair := range [][2]*operand{{c.a, c.b}, {c.b, c.a}} {
		for _, machine := range pair[0].Machines {
			verdict, differs := c.findUnmatchedOffer(pair[0], pair[1], machine)
			if differs {
				return verdict, nil
			}
		}
	}

	opened := *c
	var errA, errB error
	opened.a, errA = c.a.withAllBought()
	opened.b, errB = c.b.withAllBought()
	if errA != nil || errB != nil {
		return Verdict{}, cmp.Or(errA, errB)
	}
	isSpan := func(relation compile.Relation) bool { return relation == compile.Spans }
	witness, err := opened.firstDifference(slices.DeleteFunc(slices.Clone(relations), isSpan))
	if err != nil {
		return Verdict{}, err
	}
	if witness == nil {
		return c.equivalent(relations)
	}
	witness.NeedsOptions = true
	return opened.different(witness), nil
}

// An offer is an option with the dates of the horizon that it frees.
type offer struct {
	compile.Option
	frees []dag.Interval
}

func offersOf(machine compile.Timetable, horizon dag.Interval) []offer {
	var offers []offer
	for _, option := range machine.Options {
		o := offer{Option: option}
		for _, dates := range machine.Frees(option) {
			o.frees = dag.Append(o.frees, dates.Intersect(horizon))
		}
		if len(o.frees) > 0 {
			offers = append(offers, o)
		}
	}
	return offers
}

// findUnmatchedOffer looks for an option of one side's machine that the other side lacks.
func (c *comparison) findUnmatchedOffer(has, lacks *operand, machine compile.Timetable) (Verdict, bool) {
	counterpart, _ := lacks.Machine(machine.ID)
	if machine.SameOptions(counterpart) {
		return Verdict{}, false
	}
	others := offersOf(counterpart, has.Horizon)
	for _, o := range offersOf(machine, has.Horizon) {
		for len(others) > 0 && others[0].Up < o.frees[0].Low {
			others = others[1:]
		}
		reason := explainOffer(o, others, lacks.Clock)
		if reason == "" {
			continue
		}
		witness := &Witness{Witness: dag.Witness{Tuple: dag.Tuple{machine.ID, o.Low, o.Up + 1}, InA: has == c.a}, IsOption: true}
		if has.Clock != nil {
			witness.Time = has.Clock.Format(o.Up + 1)
		}
		text := fmt.Sprintf("different: %v has an option on machine %v %s\n%v does not: %s", has, machine, o.describe(has.Clock), lacks, reason)
		return Verdict{Witness: witness, Warnings: c.warnings, text: text}, true
	}
	return Verdict{}, false
}

// explainOffer says how the first of the others differs from o, or "" if it does not.
func explainOffer(o offer, others []offer, clock *compile.Clock) string {
	if len(others) == 0 || others[0].Low > o.Up {
		return "it has no option on those dates"
	}
	other := others[0]
	sameDates := slices.Equal(o.frees, other.frees)
	switch {
	case sameDates && o.NonCrossable == other.NonCrossable:
		return ""
	case sameDates && other.NonCrossable:
		return "no task can pause over its option there"
	case sameDates:
		return "a task can pause over its option there"
	case o.Low == other.Low && o.Up == other.Up:
		return "its option there frees other dates, since other stops lie within it"
	}
	return "its option there runs " + other.describe(clock)
}

func (o offer) describe(clock *compile.Clock) string {
	return fmt.Sprintf("from %s to %s", clock.Describe(o.Low), clock.Describe(o.Up+1))
}

// withAllBought opens every option that frees a date of the horizon.
func (o *operand) withAllBought() (*operand, error) {
	var all []compile.Purchase
	for _, machine := range o.Machines {
		for _, offer := range offersOf(machine, o.Horizon) {
			all = append(all, compile.Purchase{Machine: machine.ID, Start: offer.Low, End: offer.Up + 1})
		}
	}
	result, err := o.Buy(all)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", o.side.name, err)
	}
	return &operand{Result: result, side: o.side, letter: o.letter}, nil
}
