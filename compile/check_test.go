package compile_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func TestChecksAgreeWithTheDefinition(t *testing.T) {
	for seed := range uint64(25) {
		c := oracle.Random(seed)
		result := harness.Compile(t, c, compile.Options{})
		for _, m := range c.Machines {
			for a := c.Low - 1; a <= c.Up+1; a++ {
				for b := c.Low - 1; b <= c.Up+1; b++ {
					for flag := range int64(2) {
						v, ok := m.Virtual(b, flag)
						err := result.CheckInstant(compile.Instant{Machine: m.ID, Virtual: a, Real: b, End: flag == 1})
						require.True(t, (ok && v == a) == (err == nil), "seed %d: %d %d %d %d: %v", seed, m.ID, a, b, flag, err)
						for _, work := range []int64{0, 1, 4} {
							want := min(a, b) >= c.Low && max(a, b) <= c.Up && m.Task(work, a, b, flag == 0)
							task := compile.Task{Machine: m.ID, Start: a, End: b, Work: work, NonResumable: flag == 1}
							require.True(t, want == (result.CheckTask(task) == nil), "seed %d: %+v", seed, task)
						}
					}
				}
			}
		}
	}
}

func TestOverlaps(t *testing.T) {
	result := harness.Compile(t, oracle.Catalog(), compile.Options{})
	assert.Equal(t, []compile.Violation{
		{Field: "tasks", Index: 0, Reason: `it overlaps task "long" on machine 3: it starts at 5, and that task ends at 8`, Other: 1, HasOther: true},
		{Field: "tasks", Index: 2, Reason: `it overlaps task "long" on machine 3: it starts at 2, and that task ends at 8`, Other: 1, HasOther: true},
	}, result.Check(nil, []compile.Task{
		{Machine: 3, Start: 5, End: 6, Work: 1},
		{Machine: 3, Start: 1, End: 8, Work: 7, Name: "long"},
		{Machine: 3, Start: 2, End: 3, Work: 1},
		{Machine: 3, Start: 4, End: 4},
		{Machine: 3, Start: 8, End: 9, Work: 1},
		{Machine: 4, Start: 1, End: 3, Work: 2},
	}))
}

// open returns one machine that works the given hours of each day, from date 0.
func open(days int64, works func(day, hour int64) bool) oracle.Calendar {
	c := oracle.Calendar{Up: days * 24, Machines: []oracle.Machine{{ID: 1}}}
	for date := range c.Up + 1 {
		if !works(date/24, date%24) {
			c.Machines[0].Periods = append(c.Machines[0].Periods, oracle.Period{Low: date, Up: date})
		}
	}
	return c
}

func closed(low, up, first, last int64) oracle.Calendar {
	return oracle.Calendar{Low: low, Up: up, Machines: []oracle.Machine{{ID: 1, Periods: []oracle.Period{{Low: first, Up: last}}}}}
}

func TestCasesFromUsers(t *testing.T) {
	const none = -1
	shortShift := open(3, func(_, hour int64) bool { return hour >= 9 && hour <= 15 })
	for name, c := range map[string]struct {
		calendar oracle.Calendar
		work     int64
		ends     map[int64]int64 // by start
	}{
		"work stretches over lunch": {calendar: closed(8, 18, 13, 13), work: 3, ends: map[int64]int64{8: 11, 9: 12, 10: 13, 11: 15, 12: 16, 13: none, 14: 17, 15: 18, 16: none}},
		"a task spans a stop":       {calendar: closed(0, 10, 4, 4), work: 5, ends: map[int64]int64{0: 6}},
		"short and long breaks":     {calendar: open(3, func(_, hour int64) bool { return hour >= 8 && hour <= 17 && hour != 12 }), work: 12, ends: map[int64]int64{8: 35}},
		"work longer than a shift":  {calendar: shortShift, work: 8, ends: map[int64]int64{9: 34}},
		"ending as a break begins":  {calendar: closed(1, 10, 6, 7), work: 3, ends: map[int64]int64{3: 6}},
		"a milestone at closing":    {calendar: closed(1, 10, 6, 7), work: 0, ends: map[int64]int64{6: 6, 7: none, 8: 8}},
	} {
		span := harness.Compile(t, c.calendar, compile.Options{Span: &c.work}).Span
		for start, want := range c.ends {
			end, found := span.Forward(1, start)
			if !found {
				end = none
			}
			assert.Equal(t, want, end, "%s: start %d", name, start)
		}
	}
	result := harness.Compile(t, shortShift, compile.Options{})
	for start := range int64(48) {
		for end := start; end <= 72; end++ {
			require.Error(t, result.CheckTask(compile.Task{Machine: 1, Start: start, End: end, Work: 8, NonResumable: true}))
		}
	}
}

func TestSpanOffsetsDoNotGrowWithTheWeeks(t *testing.T) {
	for _, weeks := range []int64{4, 52} {
		c := open(7*weeks, func(day, hour int64) bool { return day%7 < 5 && hour >= 8 && hour < 16 })
		branches, _ := harness.Compile(t, c, compile.Options{Span: new(int64(8))}).Span.Branches()
		var offsets []int64
		for _, segment := range branches[0].Segments {
			offsets = append(offsets, segment.Offset)
		}
		slices.Sort(offsets)
		assert.Equal(t, []int64{8, 24, 72}, slices.Compact(offsets))
	}
}
