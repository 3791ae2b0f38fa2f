package dated

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/wall"
	"github.com/caldag/caldag/dag"
)

const (
	minute  = 60
	quarter = 15 * minute
	hour    = 60 * minute
)

// noteDoubts finds entries that are legal, but probably mean something else.
func (v view) noteDoubts() {
	if v.bought == 0 {
		v.noteCoveredWork()
	}
	// In a coarser unit the missed minute splits a unit, which has its own warning.
	if v.frame.secondsOf(dag.Interval{}).Len() > minute {
		return
	}
	for _, e := range v.entries() {
		for _, times := range v.times(e) {
			end, missed := v.frameOf(e).missedEnd(times)
			if missed && e.Doubt == "" {
				e.Doubt = fmt.Sprintf("an end is excluded, so %s stops short of %02d:00; write that if it is meant", clockTime(end), end/hour+1)
			}
		}
	}
}

// missedEnd returns a time of day such as 23:59, with which someone meant the full hour.
// A log may hold any minute, so a single span has to look like the rest of a day.
func (f *Frame) missedEnd(times *Times) (end wall.Time, missed bool) {
	isJustBefore := func(end, period wall.Time) bool { return (end+minute)%period == 0 || (end+1)%period == 0 }
	for _, pattern := range times.Patterns {
		for _, hours := range pattern.Hours {
			if isJustBefore(hours.To, hour) {
				return hours.To % wall.Day, true
			}
		}
	}
	for _, span := range times.Spans {
		if span.Low%quarter != 0 || !f.Working().Contains(span.Up) {
			continue
		}
		end := f.Zone.Wall(span.Up + 1)
		if isJustBefore(end, wall.Day) {
			return end - end.Midnight(), true
		}
	}
	return 0, false
}

// A part is one pattern of an entry, or all its single spans.
type part struct {
	entry   *Entry
	pattern *Pattern // nil for the spans
	spans   iter.Seq[Span]
}

// mostRules bounds the patterns that others are held against, since each costs a pass.
const mostRules = 100

// noteCoveredWork finds an exception that was meant to shorten a rule, as a Friday of
// 7-12 beside weekdays of 7-16. The entries of a list add up, so it changes nothing.
func (v view) noteCoveredWork() {
	parts := v.partsOfWork()
	var covered []dag.Interval
	for i, p := range parts {
		first, isCovered := v.coveredBy(p, covered)
		if !isCovered {
			first, isCovered = v.shortDay(p, covered)
		}
		if isCovered && p.entry.Rate == 0 && p.entry.Doubt == "" {
			p.entry.Doubt = fmt.Sprintf(`%s adds nothing, since other work covers it and work adds up; `+
				`to shorten that day, leave it out of the other "days", or close the rest of it`, v.frameOf(p.entry).describe(first))
		}
		isRule := p.pattern != nil && p.pattern.Within.Intersect(v.frame.Working()) == v.frame.Working()
		if isRule && i < mostRules && i < len(parts)-1 {
			covered = intervals.Union(covered, secondsOf(p.spans))
		}
	}
}

// partsOfWork puts the most general first.
func (v view) partsOfWork() []part {
	var patterns, singles []part
	for _, e := range v.firm(workList) {
		for _, times := range v.times(e) {
			if len(times.Spans) > 0 {
				singles = append(singles, part{entry: e, spans: slices.Values(times.Spans)})
			}
			for _, pattern := range times.Patterns {
				patterns = append(patterns, part{entry: e, pattern: pattern, spans: pattern.spans(v.frameOf(e))})
			}
		}
	}
	slices.SortStableFunc(patterns, func(a, b part) int {
		return cmp.Or(
			cmp.Compare(b.pattern.Within.Len(), a.pattern.Within.Len()),
			cmp.Compare(b.pattern.shareOfDays(), a.pattern.shareOfDays()),
			cmp.Compare(b.pattern.secondsADay(), a.pattern.secondsADay()),
		)
	})
	return append(patterns, singles...)
}

// coveredBy reports whether a part has time in the horizon, and all of that is in a list.
func (v view) coveredBy(p part, list []dag.Interval) (first dag.Interval, isCovered bool) {
	for span := range p.spans {
		seconds := span.Intersect(v.frame.Working())
		if seconds.Len() == 0 {
			continue
		}
		cover, found := intervals.First(list, seconds)
		if !found || cover.Intersect(seconds) != seconds {
			return first, false
		}
		if !isCovered {
			first, isCovered = span.Interval, true
		}
	}
	return first, isCovered
}

// shortDay finds a weekly shift that lies within a longer one of a list, though the
// part adds time on other days.
func (v view) shortDay(p part, list []dag.Interval) (seconds dag.Interval, found bool) {
	if p.pattern == nil || len(p.pattern.Days) != 7 || len(list) == 0 {
		return seconds, false
	}
	for span := range p.spans {
		cover, found := intervals.First(list, span.Interval)
		isInside := found && cover != span.Interval && cover.Intersect(span.Interval) == span.Interval
		if isInside && span.Intersect(v.frame.Working()) == span.Interval {
			return span.Interval, true
		}
	}
	return seconds, false
}

func (f *Frame) describe(seconds dag.Interval) string {
	from, to := f.Zone.Wall(seconds.Low), f.Zone.Wall(seconds.Up+1)
	day := from.UTC().Format("Monday 2006-01-02")
	if to-from >= wall.Day {
		return "the work from " + day
	}
	return fmt.Sprintf("%s-%s on %s", clockTime(from), clockTime(to), day)
}

func clockTime(t wall.Time) string {
	if t%minute != 0 {
		return t.UTC().Format("15:04:05")
	}
	return t.UTC().Format("15:04")
}

// noteRivals finds two calendars of shifts that share at most half the time of each.
// Their machine was probably meant to work in both.
func (t *timetable) noteRivals() {
	var candidates []layer
	for _, l := range t.layers {
		if !l.Own && !l.Joined && l.hasOnlyShifts() {
			candidates = append(candidates, l)
		}
	}
	for i, l := range candidates {
		for _, earlier := range candidates[:i] {
			least := min(t.timeOutside(l.idle), t.timeOutside(earlier.idle))
			shared := t.timeOutside(intervals.Union(l.idle, earlier.idle))
			if least > 0 && shared <= least/2 && !slices.Contains(l.Rivals, earlier.Calendar) {
				l.Rivals = append(l.Rivals, earlier.Calendar)
			}
		}
	}
}

// hasOnlyShifts reports work that repeats at given hours, unlike a season or a site's days.
func (v view) hasOnlyShifts() bool {
	for _, e := range v.Work {
		for _, times := range v.times(e) {
			if len(times.Spans) > 0 || slices.ContainsFunc(times.Patterns, func(p *Pattern) bool { return p.WholeDays }) {
				return false
			}
		}
	}
	return len(v.Work) > 0
}

// timeOutside counts the seconds of the horizon that are not in a normal list.
func (f *Frame) timeOutside(list []dag.Interval) (seconds int64) {
	for _, gap := range dag.Complement(list, f.Working()) {
		seconds += gap.Len()
	}
	return seconds
}
