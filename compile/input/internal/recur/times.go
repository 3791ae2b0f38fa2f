package recur

import (
	"github.com/caldag/caldag/compile/internal/intervals"
	"github.com/caldag/caldag/compile/internal/wall"
)

// periodSeconds holds the length of each period that has a fixed one.
var periodSeconds = [...]int64{secondly: 1, minutely: 60, hourly: 3600, daily: wall.Day, weekly: 7 * wall.Day}

// completeTimes works out the offsets. A part that is finer than the frequency
// multiplies them, and is taken from the start if the rule lacks it.
func (s *Series) completeTimes() {
	r := &s.rule
	s.offsets = []int64{0}
	if s.bounds.AllDay {
		return // RFC 5545 says to ignore times of day here
	}
	hour, minute, second := s.bounds.Start.UTC().Clock()
	s.multiplyOffsets(hourly, r.hours, hour)
	s.multiplyOffsets(minutely, r.minutes, minute)
	s.multiplyOffsets(secondly, r.seconds, second)
	if r.frequency >= daily || len(r.positions) == 0 {
		return
	}
	var kept []int64
	for _, i := range chosen(r.positions, len(s.offsets)) {
		kept = append(kept, s.offsets[i])
	}
	s.offsets = kept
}

func (s *Series) multiplyOffsets(unit frequency, values []int, ofStart int) {
	if unit >= s.rule.frequency {
		return
	}
	if len(values) == 0 {
		values = []int{ofStart}
	}
	product := make([]int64, 0, len(s.offsets)*len(values))
	for _, offset := range s.offsets {
		for _, value := range values {
			product = append(product, offset+int64(value)*periodSeconds[unit])
		}
	}
	s.offsets = product
}

// timesOn returns the seconds of an admitted day at which something occurs. For a
// frequency under a day they depend only on the day's phase.
func (s *Series) timesOn(day int64) []int64 {
	if s.rule.frequency >= daily {
		return s.offsets
	}
	step := periodSeconds[s.rule.frequency] * s.rule.interval
	phase := s.phaseOn(day)
	times, known := s.timesByPhase[phase]
	if known || phase >= wall.Day {
		return times
	}
	for period := phase; period < wall.Day; period += step {
		if !s.admitsPeriod(int(period)) {
			continue
		}
		for _, offset := range s.offsets {
			times = append(times, period+offset)
		}
	}
	if s.timesByPhase == nil {
		s.timesByPhase = map[int64][]int64{}
	}
	s.timesByPhase[phase] = times
	return times
}

// phaseOn returns how many seconds after a day's midnight the next period begins, for
// a frequency under a day.
func (s *Series) phaseOn(day int64) int64 {
	length := periodSeconds[s.rule.frequency]
	firstPeriod := intervals.FloorDiv(int64(s.bounds.Start), length) * length
	return floorMod(firstPeriod-day*wall.Day, length*s.rule.interval)
}

// admitsPeriod applies the parts that are no finer than the frequency to the second of
// the day at which a period begins.
func (s *Series) admitsPeriod(second int) bool {
	r := &s.rule
	return listed(r.hours, second/3600) &&
		(r.frequency > minutely || listed(r.minutes, second/60%60)) &&
		(r.frequency > secondly || listed(r.seconds, second%60))
}
