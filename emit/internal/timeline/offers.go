package timeline

import (
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// An Offer is an option, bought or not.
type Offer struct {
	dag.Interval
	Name   string // may be empty
	Bought bool
}

func datesOfOption(option compile.Option) dag.Interval {
	return dag.Interval{Low: option.Low, Up: option.Up}
}

// open buys those of the purchases that the result offers. The others are for machines
// that are not drawn, or are among the violations.
func open(result *compile.Result, purchases []compile.Purchase) (*compile.Result, error) {
	var offered []compile.Purchase
	seen := map[compile.Purchase]bool{}
	for _, purchase := range purchases {
		machine, _ := result.Machine(purchase.Machine)
		if !seen[purchase] && hasOption(machine, dag.Interval{Low: purchase.Start, Up: purchase.End - 1}) {
			offered = append(offered, purchase)
		}
		seen[purchase] = true
	}
	if len(offered) == 0 {
		return result, nil
	}
	return result.Buy(offered)
}

func hasOption(machine compile.Timetable, dates dag.Interval) bool {
	return slices.ContainsFunc(meeting(machine.Options, dates, datesOfOption), func(option compile.Option) bool {
		return datesOfOption(option) == dates
	})
}

// offers returns the options that meet some dates, given a machine before and after buying.
func offers(closed, opened compile.Timetable, dates dag.Interval) []Offer {
	var found []Offer
	for _, option := range meeting(closed.Options, dates, datesOfOption) {
		own := datesOfOption(option)
		found = append(found, Offer{Interval: own, Name: option.Name, Bought: !hasOption(opened, own)})
	}
	return found
}
