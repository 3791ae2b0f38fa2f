package dated

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/dag"
)

// A ratedSpan is seconds in which an entry's rate holds, unless a lower one does.
type ratedSpan struct {
	Span
	entry *Entry
}

// rates returns the rates of a timetable. A date takes the lowest rate of its seconds.
func (x *expansion) rates(t *timetable) []compile.Rate {
	byPercent := t.ratedSpans()
	if len(byPercent) == 0 {
		return nil
	}
	usable := intervals.Union(t.free(), t.optional)
	unusableDates := x.allDates(dag.Complement(usable, x.Working()))
	var covered []dag.Interval
	for _, percent := range slices.Sorted(maps.Keys(byPercent)) {
		seconds := noteRateEffects(byPercent[percent], usable, covered)
		x.noteRateSplits(x.without(seconds, covered), unusableDates)
		covered = intervals.Union(covered, seconds)
	}

	// A second that has no rate holds its date to the full rate.
	whollyCovered := dag.Complement(x.allDates(dag.Complement(covered, x.Working())), x.Horizon)
	var rates []compile.Rate
	for percent, spans := range byPercent {
		for _, span := range spans {
			runs := []dag.Interval{x.dates(span.Interval)}
			if percent > compile.FullRate {
				runs = intervals.Intersection(runs, whollyCovered)
			}
			for _, dates := range runs {
				rates = appendRate(rates, compile.Rate{Low: dates.Low, Up: dates.Up, Percent: percent, Name: span.Name})
			}
		}
	}
	slices.SortStableFunc(rates, func(a, b compile.Rate) int {
		return cmp.Or(cmp.Compare(a.Low, b.Low), cmp.Compare(a.Percent, b.Percent))
	})
	return slices.Clip(rates)
}

// appendRate joins a rate to the last one if it continues that, as whole days do.
func appendRate(rates []compile.Rate, next compile.Rate) []compile.Rate {
	if len(rates) > 0 {
		last := &rates[len(rates)-1]
		if last.Percent == next.Percent && last.Name == next.Name && last.Up+1 == next.Low {
			last.Up = next.Up
			return rates
		}
	}
	return append(rates, next)
}

// ratedSpans lists what has a rate in the horizon, by percentage.
func (t *timetable) ratedSpans() map[int64][]ratedSpan {
	byPercent := map[int64][]ratedSpan{}
	for _, l := range t.layers {
		entries := slices.DeleteFunc(l.entries(), func(e *Entry) bool { return e.Rate == 0 })
		if len(entries) == 0 {
			continue
		}
		scope := []dag.Interval{t.Working()}
		if l.Joined {
			// The rate of one shift must not slow another.
			scope = intervals.Intersection(scope, l.seconds(slices.Concat(l.Work, l.Overtime)))
		}
		for _, e := range entries {
			for span := range l.spans(e) {
				for _, seconds := range intervals.Intersection([]dag.Interval{span.Interval}, scope) {
					byPercent[e.Rate] = append(byPercent[e.Rate], ratedSpan{Span: Span{Interval: seconds, Name: span.Name}, entry: e})
				}
			}
		}
	}
	return byPercent
}

// noteRateEffects takes spans of one rate and the seconds of all lower rates. It returns
// the seconds of the spans.
func noteRateEffects(spans []ratedSpan, usable, lower []dag.Interval) []dag.Interval {
	seconds := make([]dag.Interval, len(spans))
	for i, span := range spans {
		seconds[i] = span.Interval
		if span.entry.Effect == Overruled && len(intervals.Intersection(dag.Complement(lower, span.Interval), usable)) > 0 {
			span.entry.Effect = Effective
		}
	}
	return dag.Merge(seconds)
}

// noteRateSplits finds the changes of rate that lie inside a unit in which work is possible.
func (r *rounding) noteRateSplits(seconds, unusableDates []dag.Interval) {
	for _, run := range seconds {
		for _, unix := range []int64{run.Low, run.Up + 1} {
			date, exact := r.Clock.Date(time.Unix(unix, 0))
			_, unusable := intervals.First(unusableDates, dag.Interval{Low: date, Up: date})
			if !exact && !unusable {
				r.rateSplit = earlier(r.rateSplit, unix)
			}
			if !unusable {
				r.divide(unix - r.Window.Low)
			}
		}
	}
}
