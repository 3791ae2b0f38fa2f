package compile

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

func (r Rate) dates() dag.Interval { return dag.Interval{Low: r.Low, Up: r.Up} }

func (r Rate) on(dates dag.Interval) Rate {
	r.Low = dates.Low
	r.Up = dates.Up
	return r
}

// settleRates returns the rates that count, as [Timetable] lists them: the lowest on
// each date outside the closed periods.
func settleRates(rates []Rate, closed []dag.Interval) []Rate {
	var settled []Rate
	for _, rate := range lowestRates(rates) {
		if rate.Percent == FullRate {
			continue
		}
		for _, dates := range dag.Complement(closed, rate.dates()) {
			settled = append(settled, rate.on(dates))
		}
	}
	return slices.Clip(settled)
}

// lowestRates returns a sorted, disjoint list with the lowest rate on each date that
// has one. Among equals the first wins.
func lowestRates(rates []Rate) []Rate {
	switch len(rates) {
	case 0:
		return nil
	case 1:
		// Only a calendar that was never validated has anything to cut here.
		rate := rates[0].on(rates[0].dates().Intersect(countable))
		rate.Percent = min(max(rate.Percent, 1), MaxRate)
		return appendRate(nil, rate)
	}
	half := len(rates) / 2
	return lowerOf(lowestRates(rates[:half]), lowestRates(rates[half:]))
}

// lowerOf joins two sorted, disjoint lists, and uses them up.
func lowerOf(a, b []Rate) []Rate {
	lower := make([]Rate, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		var next Rate
		switch {
		case a[0].Low < b[0].Low:
			next = a[0]
			next.Up = min(a[0].Up, b[0].Low-1)
		case b[0].Low < a[0].Low:
			next = b[0]
			next.Up = min(b[0].Up, a[0].Low-1)
		default:
			next = a[0]
			if b[0].Percent < a[0].Percent {
				next = b[0]
			}
			next.Up = min(a[0].Up, b[0].Up)
		}
		lower = appendRate(lower, next)
		a = dropThrough(a, next.Up)
		b = dropThrough(b, next.Up)
	}
	for _, rate := range slices.Concat(a, b) {
		lower = appendRate(lower, rate)
	}
	return lower
}

// dropThrough takes the dates up to last off the list's first rate.
func dropThrough(rates []Rate, last int64) []Rate {
	if rates[0].Up <= last {
		return rates[1:]
	}
	rates[0].Low = max(rates[0].Low, last+1)
	return rates
}

// appendRate extends the last rate if next continues it.
func appendRate(rates []Rate, next Rate) []Rate {
	if next.Low > next.Up {
		return rates
	}
	if len(rates) > 0 {
		last := &rates[len(rates)-1]
		if last.Up+1 == next.Low && last.Percent == next.Percent && last.Name == next.Name {
			last.Up = next.Up
			return rates
		}
	}
	return append(rates, next)
}

// ratesOn returns those of the rates that meet window.
func (t Timetable) ratesOn(window dag.Interval) []Rate {
	return meeting(t.Rates, Rate.dates, window)
}

// meeting returns the part of a sorted, disjoint list whose dates meet window.
func meeting[T any](list []T, dates func(T) dag.Interval, window dag.Interval) []T {
	if window.Low > window.Up {
		return nil
	}
	first := sort.Search(len(list), func(i int) bool { return dates(list[i]).Up >= window.Low })
	list = list[first:]
	beyond := sort.Search(len(list), func(i int) bool { return dates(list[i]).Low > window.Up })
	return list[:beyond]
}

// everyRate is like ratesOn, and also spells out the full rate between them.
func (t Timetable) everyRate(window dag.Interval) []Rate {
	var rates []Rate
	for _, rate := range t.ratesOn(window) {
		rates = appendRate(rates, Rate{Low: window.Low, Up: rate.Low - 1, Percent: FullRate})
		rates = appendRate(rates, rate.on(rate.dates().Intersect(window)))
		window.Low = rate.Up + 1
	}
	return appendRate(rates, Rate{Low: window.Low, Up: window.Up, Percent: FullRate})
}

// SameRates reports whether two timetables have the same rates, whatever their names.
func (t Timetable) SameRates(other Timetable) bool {
	if len(t.Rates)+len(other.Rates) == 0 {
		return true
	}
	a := t.merged().Rates
	b := other.merged().Rates
	return identify(a) == identify(b) || slices.Equal(withoutNames(a), withoutNames(b))
}

func withoutNames(rates []Rate) []Rate {
	plain := make([]Rate, 0, len(rates))
	for _, rate := range rates {
		rate.Name = ""
		plain = appendRate(plain, rate)
	}
	return plain
}

// A Run is a maximal run of free dates of one rate.
type Run struct {
	dag.Interval
	Percent  int64
	Progress int64 // the sum of the rates of the window's free dates before Low
	Chain    int64 // counts from 1; a task can pause between the runs of one chain
}

// progressAfter returns the progress once the run is over.
func (r Run) progressAfter() int64 {
	if r.Len() > math.MaxInt64/MaxRate && r.Len() > math.MaxInt64/r.Percent {
		return math.MaxInt64
	}
	return intervals.Add(r.Progress, r.Len()*r.Percent)
}

// Runs returns the free dates of window, in ascending order. A progress that an int64
// cannot hold becomes the largest that it can.
func (t Timetable) Runs(window dag.Interval) []Run {
	t = t.merged()
	stretches := t.Stretches(window)
	rates := t.everyRate(window)
	runs := make([]Run, 0, max(len(stretches), len(rates)))
	var chain int64
	for _, stretch := range stretches {
		if !stretch.Resumes {
			chain++
		}
		for rates[0].Up < stretch.Low {
			rates = rates[1:]
		}
		for _, rate := range rates {
			if rate.Low > stretch.Up {
				break
			}
			runs = appendRun(runs, Run{Interval: stretch.Intersect(rate.dates()), Percent: rate.Percent, Chain: chain})
		}
	}
	return runs
}

// appendRun fills in the progress, or extends the last run if next continues it.
func appendRun(runs []Run, next Run) []Run {
	if len(runs) > 0 {
		last := &runs[len(runs)-1]
		if last.Up+1 == next.Low && last.Percent == next.Percent {
			last.Up = next.Up
			return runs
		}
		next.Progress = last.progressAfter()
	}
	return append(runs, next)
}

// Capacity returns the sum of the rates of window's free dates. Divided by [FullRate],
// that is the work which fits there.
func (t Timetable) Capacity(window dag.Interval) int64 {
	runs := t.Runs(window)
	if len(runs) == 0 {
		return 0
	}
	return runs[len(runs)-1].progressAfter()
}

// endWithin returns where some work ends that begins on the first date of window, if
// the window has room for it. The task pauses over periods of both kinds.
func (t Timetable) endWithin(window dag.Interval, work int64) (end int64, found bool) {
	needed := work * FullRate
	runs := t.Runs(window)
	last, _ := slices.BinarySearchFunc(runs, needed, func(r Run, needed int64) int { return cmp.Compare(r.progressAfter(), needed) })
	if last == len(runs) {
		return 0, false
	}
	return runs[last].Low + intervals.CeilDiv(needed-runs[last].Progress, runs[last].Percent), true
}

// FirstRated returns the first machine that works at another rate than [FullRate]
// within the horizon. Starts and ends do not see rates.
func (r *Result) FirstRated() (Timetable, bool) {
	return r.firstMachine(func(t Timetable) bool {
		worked := r.workedDates()
		return slices.ContainsFunc(t.ratesOn(worked), func(rate Rate) bool { return t.hasFreeDate(rate.dates().Intersect(worked)) })
	})
}
