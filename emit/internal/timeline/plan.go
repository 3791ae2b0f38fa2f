// Package timeline works out what a picture of machines against time shows.
// Its sub-packages svg and page draw it.
package timeline

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// Options are those of emit.TimelineOptions.
type Options struct {
	Source     string
	Tasks      []compile.Task
	Instants   []compile.Instant
	Bought     []compile.Purchase
	Violations []compile.Violation
	Due        map[string]int64
	Whole      *compile.Result
	Warn       func(string)
}

// A Plan is the content of a picture, without sizes.
type Plan struct {
	Title   string
	Horizon dag.Interval
	Dates   dag.Interval   // those that are drawn
	Clock   *compile.Clock // nil for plain integer dates
	Rows    []Row
	Bars    []*Bar // in the order given, with those that no row shows
	Jobs    []Job  // those that some row shows
	Pools   []Pool
	Faults  []Fault
}

// A Row is one machine, with the bought options open.
type Row struct {
	compile.Timetable
	Class  dag.Interval
	Named  []compile.Reason // the named stops that meet the dates, by first date
	Offers []Offer          // the options that meet the dates, in order
	Lanes  [][]*Bar         // the bars of a lane are in order, and do not overlap
}

// NewPlan gathers what options ask to show of a result.
func NewPlan(result *compile.Result, options Options) (*Plan, error) {
	if err := checkDrawable(result); err != nil {
		return nil, err
	}
	opened, err := open(result, options.Bought)
	if err != nil {
		return nil, err
	}
	whole := opened
	if options.Whole != nil && options.Whole != result {
		whole, err = open(options.Whole, options.Bought)
		if err != nil {
			return nil, err
		}
	}
	p := &Plan{
		Title:   cmp.Or(options.Source, "calendar"),
		Horizon: result.Horizon,
		Dates:   result.WorkingDates(),
		Clock:   usableClock(result),
	}
	for i, machine := range opened.Machines {
		p.Rows = append(p.Rows, Row{
			Timetable: machine,
			Class:     classOf(machine.ID, opened.Classes),
			Named:     namedStops(machine, p.Dates),
			Offers:    offers(result.Machines[i], machine, p.Dates),
		})
	}
	p.addBars(whole, options)
	p.fillLanes()
	p.addPauses(whole)
	p.addPools(whole, options.Tasks)
	p.paintJobs()
	p.addDueDates(options.Due)
	return p, nil
}

func checkDrawable(result *compile.Result) error {
	// A derived horizon can reach just past the limit of dates.
	reach := dag.Interval{Low: -2 * compile.MaxValue, Up: 2 * compile.MaxValue}
	switch {
	case result == nil:
		return errors.New("there is no result to draw; compile a calendar first")
	case len(result.Machines) == 0:
		return errors.New("the result has no machines to draw; compile a calendar first")
	case result.Horizon.Low > result.Horizon.Up:
		return fmt.Errorf("the horizon %v ends before it begins; swap its ends", result.Horizon)
	case !reach.Contains(result.Horizon.Low) || !reach.Contains(result.Horizon.Up):
		return fmt.Errorf("the horizon %v is %w", result.Horizon, compile.ErrBeyondMaxValue)
	}
	return nil
}

// usableClock returns nil unless the clock can tell the time of every date.
func usableClock(result *compile.Result) *compile.Clock {
	clock := result.Clock
	if clock == nil || clock.Unit() == "" {
		return nil
	}
	for _, date := range []int64{result.Horizon.Low, result.Horizon.Up} {
		moment := clock.Time(date)
		back, _ := clock.Date(moment)
		if back != date || moment.Year() < 0 || moment.Year() > 10_000 {
			return nil
		}
	}
	return clock
}

func classOf(id int64, classes []dag.Interval) dag.Interval {
	own := dag.Interval{Low: id, Up: id}
	found := Meeting(classes, own)
	if len(found) > 0 {
		return found[0]
	}
	return own
}

// Label returns the machine's id, and its name if it has one.
func (r Row) Label() string {
	id := strconv.FormatInt(r.ID, 10)
	if r.Name == "" {
		return id
	}
	return id + " " + r.Name
}

// RatesIn returns the machine's rates that meet some dates.
func (r Row) RatesIn(dates dag.Interval) []compile.Rate {
	return meeting(r.Rates, dates, func(rate compile.Rate) dag.Interval { return dag.Interval{Low: rate.Low, Up: rate.Up} })
}

// Subtitle says which dates are drawn, and what a date is.
func (p *Plan) Subtitle() string {
	text := "real dates " + p.Clock.DescribeHorizon(p.Horizon)
	if p.Clock != nil {
		text += "; " + p.Clock.String()
	}
	return text
}
