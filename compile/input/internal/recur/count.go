package recur

import (
	"time"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A COUNT needs the number of times since the start. Those come in stretches that
// repeat, so each kind of stretch is counted once.

// A countdown is a moment, and the number of counted times from it on.
type countdown struct {
	from wall.Time
	left int64
}

// applyCount ends the series at its last counted time, if that comes by the limit.
func (s *Series) applyCount() {
	c := countdown{from: s.bounds.Start, left: s.rule.count}
	if cycle := s.cycle(); cycle > 0 {
		s.skipCycles(&c, cycle)
	} else {
		s.skipYears(&c)
	}
	for midnight, times := range s.days(c.from, s.bounds.Limit) {
		if c.left <= int64(len(times)) {
			s.end = midnight + wall.Time(times[c.left-1])
			return
		}
		c.left -= int64(len(times))
	}
}

// cycle returns a length after which the series repeats, or 0 if it follows the months.
func (s *Series) cycle() wall.Time {
	r := &s.rule
	if r.frequency > weekly || len(r.months)+len(r.monthDays)+len(r.yearDays) > 0 {
		return 0
	}
	step := r.interval * periodSeconds[r.frequency]
	divisor := periodSeconds[weekly]
	for rest := step % divisor; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	return wall.Time(step / divisor * periodSeconds[weekly])
}

func (s *Series) skipCycles(c *countdown, cycle wall.Time) {
	cycles := int64((min(s.bounds.Limit, s.end) - c.from) / cycle)
	if cycles <= 0 {
		return
	}
	perCycle := s.Count(c.from, c.from+cycle-1)
	if perCycle > 0 {
		cycles = min(cycles, (c.left-1)/perCycle)
	}
	c.from += wall.Time(cycles) * cycle
	c.left -= cycles * perCycle
}

// A yearKind is all that decides how many times a year holds.
type yearKind struct {
	firstDay time.Weekday
	lengths  [3]int64 // of it and its neighbours, with which it shares weeks
	phase    int64    // how far the interval has run when it begins
}

func (s *Series) kindOf(year int) yearKind {
	first := dayOf(year, time.January, 1)
	kind := yearKind{firstDay: dateOf(first).Weekday()}
	for i := range kind.lengths {
		kind.lengths[i] = dayOf(year+i, time.January, 1) - dayOf(year+i-1, time.January, 1)
	}
	if s.rule.frequency < daily {
		kind.phase = s.phaseOn(first)
	} else {
		kind.phase = floorMod(s.periodOf(first)-s.anchor, s.rule.interval)
	}
	return kind
}

func (s *Series) skipYears(c *countdown) {
	counts := map[yearKind]int64{}
	firstYear := c.from.UTC().Year()
	for year := firstYear; ; year++ {
		next := wall.Time(dayOf(year+1, time.January, 1) * wall.Day)
		if next > min(s.bounds.Limit, s.end) {
			return
		}
		kind := s.kindOf(year)
		count, known := counts[kind]
		if !known {
			count = s.Count(c.from, next-1)
		}
		if count >= c.left {
			return
		}
		if year > firstYear { // of which only a part is counted
			counts[kind] = count
		}
		c.from = next
		c.left -= count
	}
}
