package input_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/dag"
)

func TestNightShiftsAcrossClockChanges(t *testing.T) {
	for frame, hours := range map[string]int64{
		"from: 2022-10-29, to: 2022-10-30, zone: Europe/Amsterdam": 9,
		"from: 2027-03-27, to: 2027-03-28, zone: Europe/Berlin":    7,
	} {
		result := read(t, "a.yaml", "time: {unit: 1h, "+frame+"}\nmachines: [{id: 1, work: [{days: sat, hours: 22:00-06:00}]}]")
		assert.Equal(t, hours, workingTime(result), frame)
	}
}

func TestCalendarsThatNeverMeet(t *testing.T) {
	r := reading{name: "a.yaml", text: `
time: {from: 2027-03-22, to: 2027-03-28, unit: 1d}
calendars: {site: {work: [{days: mon-fri}]}}
machines: [{id: 1, name: lathe, calendars: site, work: [{days: sat-sun}]}]`}
	r.result(t)
	assertWarnings(t, r.warnings,
		`a.yaml:3:27: the entry "days: mon-fri" has no effect`,
		`a.yaml:4:57: the entry "days: sat-sun" has no effect`,
		`machine 1 ("lathe") is never available in the horizon 0..7 (2027-03-22 until the start of 2027-03-29)`)
}

func TestPartlyWorkedUnitIsUnavailable(t *testing.T) {
	r := reading{name: "a.yaml", text: "time: {from: 2027-03-22, to: 2027-03-23, unit: 1h}\nmachines: [{id: 1, work: [{hours: 06:15-08:30}]}]"}
	assert.EqualValues(t, 2, workingTime(r.result(t)))
	assert.Equal(t, []string{
		"working time changes inside a unit of 1h, first at 2027-03-22 06:15, and such a unit counts as unavailable; a unit of 15m would fit",
	}, r.warnings)
}

func TestDaysAreLocal(t *testing.T) {
	result := read(t, "a.yaml", "time: {from: 2027-03-26, to: 2027-03-30, unit: 1d, zone: Europe/Berlin}\nmachines: [{id: 1, closed: [2027-03-28]}]")
	assert.Equal(t, "0..5 1 [2..2] []", fmt.Sprint(result.Horizon, " ", timetables(result)))
}

func TestClockReadsBackWhatItWrites(t *testing.T) {
	clock := read(t, "a.yaml", "time: {from: 2027-10-31, to: 2027-10-31, unit: 30m, zone: Europe/Berlin}\nmachines: [{id: 1}]").Clock
	assert.Equal(t, []string{"2027-10-31 02:00+02:00", "2027-10-31 02:00+01:00"}, []string{clock.Format(4), clock.Format(6)})
	for date := range int64(50) {
		parsed, err := clock.Parse(clock.Format(date))
		require.NoError(t, err)
		assert.Equal(t, date, parsed)
	}
}

func TestSheetNamedByADocument(t *testing.T) {
	r := reading{
		name: "a.yaml",
		text: `
time: {from: 2027-03-22, to: 2027-03-28, unit: 1d}
calendars: {site: {closed: [{csv: stops.csv, date-order: dmy}]}}
machines: [{id: 1, name: lathe, calendars: site}, {id: 2, calendars: site}, {id: 3, calendars: site}, {id: 4, calendars: site}]`,
		others: map[string]string{"stops.csv": "machine;from;to;crossable\nLathe;23/03/27;24/03/27;\n2;25/03/27;25/03/27;no\n*;28/03/27;28/03/27\n"},
	}
	assert.Equal(t, "1 (\"lathe\") [1..2 6..6] []\n2 [6..6] [3..3]\n3 [6..6] []\n4 [6..6] []", timetables(r.result(t)))
	calendar, err := r.calendar()
	require.NoError(t, err)
	assert.Same(t, &calendar.Machines[2].Periods[0], &calendar.Machines[3].Periods[0], "a shared calendar is expanded once")
}

// A wallClock is what a clock shows in each minute of a few weeks.
type wallClock struct {
	first    time.Time
	readings []time.Time // as if in UTC
}

func newWallClock(around time.Time, zone *time.Location) wallClock {
	c := wallClock{first: around.AddDate(0, 0, -12)}
	for minute := range 24 * 24 * 60 {
		t := c.first.Add(time.Duration(minute) * time.Minute).In(zone)
		c.readings = append(c.readings, time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), 0, 0, time.UTC))
	}
	return c
}

// minute finds a reading. One that is skipped lies as far past the jump as it lies
// past the last reading before it.
func (c wallClock) minute(reading time.Time) int {
	for i, shown := range c.readings {
		if shown.Equal(reading) {
			return i
		}
		if shown.After(reading) {
			return i - 1 + int(reading.Sub(c.readings[i-1]).Minutes())
		}
	}
	panic("the reading is outside the weeks")
}

func TestRandomShiftsAgreeMinuteByMinute(t *testing.T) {
	const layout = "2006-01-02 15:04"
	rng := rand.New(rand.NewPCG(6, 1))
	for _, c := range [][2]string{
		{"UTC", "2027-01-10"}, {"Europe/Berlin", "2027-03-28"}, {"Europe/Berlin", "2027-10-31"}, {"America/New_York", "2027-11-07"},
		{"Australia/Lord_Howe", "2027-10-03"}, {"America/Santiago", "2022-09-11"}, {"America/Havana", "2022-11-06"}, {"Asia/Kathmandu", "2027-06-01"},
	} {
		zone, err := time.LoadLocation(c[0])
		require.NoError(t, err)
		change, err := time.Parse(time.DateOnly, c[1])
		require.NoError(t, err)
		clock := newWallClock(change, zone)
		quarters := func(n int) time.Duration { return time.Duration(rng.IntN(n)) * 15 * time.Minute }
		for range 25 {
			from, to := change.AddDate(0, 0, -3).Add(quarters(200)), change.AddDate(0, 0, 2).Add(quarters(200))
			stop := change.AddDate(0, 0, -4).Add(quarters(600))
			resume := stop.Add(2*time.Hour + quarters(100))
			anchor, cycle := change.AddDate(0, 0, rng.IntN(60)-30), 2+rng.IntN(7)
			on, weekday := 1+rng.IntN(cycle), time.Weekday(rng.IntN(7))
			begin, length := quarters(96), 90*time.Minute+quarters(90)
			early, unit := quarters(16), []int{1, 15, 60}[rng.IntN(3)]
			extra, rate := quarters(96), []int64{60, 150}[rng.IntN(2)]
			hours := func(begin, length time.Duration) string {
				return change.Add(begin).Format("15:04-") + change.Add(begin+length).Format("15:04")
			}
			text := fmt.Sprintf(`
time: {from: %s, to: %s, unit: %dm, zone: %s}
calendars: {site: {closed: [{from: %s, to: %s}]}}
machines:
- id: 1
  calendars: site
  work: [{cycle: %d, start: %s, days: 1-%d, hours: %s}, {days: %s, hours: %s}]
  overtime: [{hours: %s, optional: true, rate: %d}]`,
				from.Format(layout), to.Format(layout), unit, c[0], stop.Format(layout), resume.Format(layout),
				cycle, anchor.Format(time.DateOnly), on, hours(begin, length), weekday, hours(early, 2*time.Hour), hours(extra, 5*time.Hour), rate)

			works := make([]bool, len(clock.readings))
			offered := make([]bool, len(clock.readings))
			mark := func(minutes []bool, from, to time.Time, value bool) {
				for minute, end := clock.minute(from), clock.minute(to); minute < end; minute++ {
					minutes[minute] = value
				}
			}
			for day := change.AddDate(0, 0, -6); day.Before(change.AddDate(0, 0, 7)); day = day.AddDate(0, 0, 1) {
				if (int(day.Sub(anchor).Hours()/24)%cycle+cycle)%cycle < on {
					mark(works, day.Add(begin), day.Add(begin+length), true)
				}
				mark(offered, day.Add(extra), day.Add(extra+5*time.Hour), true)
				if day.Weekday() == weekday {
					mark(works, day.Add(early), day.Add(early+2*time.Hour), true)
				}
			}
			mark(works, stop, resume, false)

			result, origin := read(t, "a.yaml", text), clock.minute(from)
			require.Equal(t, dag.Interval{Up: int64((clock.minute(to) - origin) / unit)}, result.Horizon, text)
			for date, virtual := int64(0), int64(0); date <= result.Horizon.Up; date++ {
				free := true
				for minute := range unit {
					free = free && works[origin+int(date)*unit+minute]
				}
				require.True(t, free == result.Start.Contains(1, virtual, date), "date %d of %s", date, text)
				if _, admitted := result.Start.Backward(1, date); admitted {
					require.True(t, free, "date %d of %s", date, text)
					virtual++
				}
			}

			calendar, err := (&reading{name: "a.yaml", text: text}).calendar()
			require.NoError(t, err)
			want := verdictsByMinute(works[origin:], offered[origin:], rate, unit, int(result.Horizon.Up))
			require.Equal(t, want, verdictsOf(calendar.Machines[0], len(want)), text)
		}
	}
}

// verdictsByMinute takes the minutes of work, and those of optional overtime at one rate.
func verdictsByMinute(works, offered []bool, rate int64, unit, dates int) []verdict {
	all := make([]verdict, dates)
	for date := range all {
		free, usable, lowest := true, true, rate
		for minute := date * unit; minute < (date+1)*unit; minute++ {
			free = free && works[minute]
			usable = usable && (works[minute] || offered[minute])
			if !offered[minute] {
				lowest = min(lowest, 100)
			}
		}
		if !slices.Contains(offered[date*unit:(date+1)*unit], true) {
			lowest = 100
		}
		switch {
		case free:
			all[date] = verdict{Free: true, Rate: lowest}
		case usable:
			all[date] = verdict{Options: 1, Begins: date == 0 || all[date-1].Options == 0, Rate: lowest}
		}
	}
	return all
}
