package compile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// An offer is an option of one machine.
type offer struct {
	machine Timetable
	option  Option
}

// unbought looks for options with which a task that fails would hold, and names them.
// It tries each alone and then all together, since to try every set would take too long.
func (r *Result) unbought(w workforce, task Task) error {
	const mostTriedAlone = 50
	dates := task.occupied()
	if task.Work == 0 {
		dates = dag.Interval{Low: task.Start - 1, Up: task.Start}
	}
	var offers []offer
	w.each(func(t Timetable) Timetable {
		for _, option := range t.optionsFreeing(dates) {
			offers = append(offers, offer{machine: t, option: option})
		}
		return t
	})
	if len(offers) == 0 {
		return nil
	}
	holdsWith := func(offers ...offer) bool {
		opened := w.each(func(t Timetable) Timetable { return t.cutTo(dates).Buy(optionsOf(t.ID, offers)...) })
		return r.checkDates(opened, task) == nil
	}
	for _, o := range offers[:min(len(offers), mostTriedAlone)] {
		if holdsWith(o) {
			return fmt.Errorf("it uses the option %s, which is not bought; buy it, or move the task", r.describeOffer(o))
		}
	}
	if holdsWith(offers...) {
		return fmt.Errorf("it uses the options %s, which are not bought; buy them, or move the task", describeSome(offers, r.describeOffer))
	}
	return nil
}

func optionsOf(id int64, offers []offer) []Option {
	var options []Option
	for _, o := range offers {
		if o.machine.ID == id {
			options = append(options, o.option)
		}
	}
	return options
}

func (r *Result) describeOffer(o offer) string {
	name := ""
	if o.option.Name != "" {
		name = strconv.Quote(o.option.Name) + " on "
	}
	return fmt.Sprintf("%s%s of machine %v", name, r.Clock.DescribePeriod(o.option.dates()), o.machine)
}

// each returns the workforce with every machine changed, those of its pools too.
func (w workforce) each(change func(Timetable) Timetable) workforce {
	changeAll := func(machines []Timetable) []Timetable {
		changed := make([]Timetable, len(machines))
		for i, t := range machines {
			changed[i] = change(t)
		}
		return changed
	}
	w.members = changeAll(w.members)
	w.needs = slices.Clone(w.needs)
	for i := range w.needs {
		w.needs[i].pool = changeAll(w.needs[i].pool)
	}
	return w
}

// cutTo returns a timetable that is the same on the dates of window, and cheap to change.
func (t Timetable) cutTo(window dag.Interval) Timetable {
	stays := t.remainderOrNone()
	t.Options = t.optionsOn(window)
	t.remainder = remainderWithin(t.Options, stays.crossable, stays.nonCrossable)
	return t.withPeriods(slices.Clone(intervals.Overlapping(t.Crossable, window)), slices.Clone(intervals.Overlapping(t.NonCrossable, window)))
}
