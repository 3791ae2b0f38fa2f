package recur_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/teambition/rrule-go"

	"github.com/caldag/caldag/compile/input/internal/recur"
	"github.com/caldag/caldag/compile/internal/wall"
)

func seriesOf(t testing.TB, text string, start, limit time.Time) *recur.Series {
	t.Helper()
	rule, err := recur.Parse(text)
	require.NoError(t, err, text)
	series, err := rule.Series(recur.Bounds{Start: wall.Of(start), Until: wall.Max, Limit: wall.Of(limit)})
	require.NoError(t, err, text)
	return series
}

func january(year, day int) time.Time {
	return time.Date(year, time.January, day, 0, 0, 0, 0, time.UTC)
}

// randomRule keeps to what rrule-go reads rightly, and to rules that match often enough
// for it to finish. It also returns for how many days to follow the rule.
func randomRule(rng *rand.Rand) (text string, days int) {
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	plainDays := pick("", ";BYDAY=MO,WE,SU", ";BYDAY=TU,TH,FR,SA")
	months := pick("", "", ";BYMONTH=1,2,7,12")
	times := pick("", "", ";BYHOUR=0,9,23", ";BYHOUR=7,8;BYMINUTE=0,59;BYSECOND=1,30")
	position := pick("", "", ";BYSETPOS=1", ";BYSETPOS=-1,2")
	interval := pick("", ";INTERVAL=2", ";INTERVAL=5", ";INTERVAL=11")
	inMonth := pick(plainDays, ";BYDAY=2MO,-1FR,5SU", ";BYMONTHDAY=1,-1,30", ";BYMONTHDAY=8,9,10,11,12,13,14;BYDAY=SA")
	switch rng.IntN(8) {
	case 0:
		text = "SECONDLY;INTERVAL=997" + plainDays + pick("", ";BYSECOND=1,2,30;BYHOUR=3,4,5")
		days = 30
	case 1:
		text = "MINUTELY;INTERVAL=97" + plainDays + pick("", ";BYSECOND=5,6", ";BYMINUTE=1,2,3,4")
		days = 60
	case 2:
		text = "HOURLY" + pick("", ";INTERVAL=5", ";INTERVAL=37") + plainDays + times
		days = 100
	case 3:
		text = "DAILY" + interval + plainDays + months + times + position
		days = 900
	case 4:
		text = "WEEKLY" + interval + plainDays + months + times + pick("", ";WKST=SU", ";WKST=TH")
		days = 2000
	case 5:
		text = "MONTHLY" + pick("", ";INTERVAL=5", ";INTERVAL=7") + inMonth + months + times + position
		days = 4000
	case 6:
		text = "YEARLY" + interval + ";BYMONTH=2,3,12" + inMonth + times + position
		days = 15000
	default:
		inYear := pick("", ";BYYEARDAY=1,60,-1,366", ";BYDAY=20MO,-3WE", ";BYWEEKNO=2,30,-3;BYDAY=MO,SU;WKST=WE")
		text = "YEARLY" + interval + inYear + times
		days = 15000
	}
	return "FREQ=" + text + pick("", "", ";COUNT=7", ";COUNT=150"), days
}

// Another library steps from the start, and a series must agree with it on any stretch.
func TestAgreesWithAnotherLibrary(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	compared := 0
	for range 1500 {
		text, days := randomRule(rng)
		start := january(1950+rng.IntN(100), 10).AddDate(0, 0, rng.IntN(345)).Add(time.Duration(rng.IntN(wall.Day)) * time.Second)
		from := start.Add(time.Duration(rng.IntN(days*wall.Day/2)-wall.Day) * time.Second)
		to := start.AddDate(0, 0, days)

		option, err := rrule.StrToROption(text)
		require.NoError(t, err, text)
		option.Dtstart = start
		other, err := rrule.NewRRule(*option)
		require.NoError(t, err, text)
		var want []wall.Time
		for _, moment := range other.Between(from, to, true) {
			want = append(want, wall.Of(moment))
		}

		series := seriesOf(t, text, start, to)
		what := fmt.Sprintf("%s from %v, between %v and %v", text, start, from, to)
		require.Equal(t, want, slices.Collect(series.Between(wall.Of(from), wall.Of(to))), what)
		require.EqualValues(t, len(want), series.Count(wall.Of(from), wall.Of(to)), what)
		compared += len(want)
	}
	assert.Greater(t, compared, 50_000)
}

func TestWeeksAreThoseOfISO8601(t *testing.T) {
	start := january(2000, 3)
	end := january(2060, 1)
	for _, week := range []int{1, 52, 53} {
		var want []wall.Time
		for day := start; !day.After(end); day = day.AddDate(0, 0, 1) {
			if _, number := day.ISOWeek(); number == week {
				want = append(want, wall.Of(day))
			}
		}
		series := seriesOf(t, fmt.Sprintf("FREQ=YEARLY;BYWEEKNO=%d;BYDAY=MO,TU,WE,TH,FR,SA,SU", week), start, end)
		assert.Equal(t, want, slices.Collect(series.Between(wall.Min, wall.Of(end))), week)
	}
}

func TestCountEndsWhereSteppingDoes(t *testing.T) {
	start := january(1690, 1).AddDate(0, 5, 3)
	limit := january(2027, 1)
	for _, text := range []string{
		"FREQ=MONTHLY;INTERVAL=5;BYDAY=FR;BYMONTHDAY=13",
		"FREQ=YEARLY;INTERVAL=3;BYWEEKNO=1,-1,53;BYDAY=MO,SU",
		"FREQ=YEARLY;BYYEARDAY=366",
		"FREQ=WEEKLY;INTERVAL=2;BYMONTH=1,12;BYDAY=MO,FR;BYSETPOS=-1",
		"FREQ=DAILY;INTERVAL=3;BYMONTH=2",
		"FREQ=HOURLY;INTERVAL=25;BYMONTHDAY=-1",
		"FREQ=DAILY;INTERVAL=10;BYDAY=TU,WE",
	} {
		all := slices.Collect(seriesOf(t, text, start, limit).Between(wall.Min, wall.Of(limit)))
		for _, count := range []int{1, len(all) / 2, len(all)} {
			assert.Equal(t, all[count-1], seriesOf(t, fmt.Sprint(text, ";COUNT=", count), start, limit).End(), text)
		}
		assert.Greater(t, seriesOf(t, fmt.Sprint(text, ";COUNT=", len(all)+1), start, limit).End(), wall.Of(limit), text)
	}
}

// Stepping through this series would take minutes.
func TestCountIsReachedWithoutStepping(t *testing.T) {
	start := january(1601, 1)
	const count = 4_000_000_000
	series := seriesOf(t, fmt.Sprintf("FREQ=SECONDLY;INTERVAL=3;COUNT=%d", count), start, january(2030, 1))
	assert.Equal(t, wall.Of(start)+3*(count-1), series.End())
}

func TestRulesWithoutMeaningAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"COUNT=3":                          "no FREQ",
		"FREQ=FORTNIGHTLY":                 "part FREQ=FORTNIGHTLY",
		"FREQ=DAILY;FREQ=WEEKLY":           "FREQ twice",
		"FREQ=DAILY;COUNT":                 `"COUNT" has no value`,
		"FREQ=DAILY;COUNT=-2":              "part COUNT=-2",
		"FREQ=MONTHLY;BYMONTHDAY=0":        "part BYMONTHDAY=0",
		"FREQ=YEARLY;BYMONTH=13":           "part BYMONTH=13",
		"FREQ=YEARLY;SKIP=FORWARD":         "part SKIP=FORWARD",
		"FREQ=WEEKLY;BYDAY=1MO":            "a numbered BYDAY within a week",
		"FREQ=YEARLY;BYWEEKNO=3;BYDAY=1MO": "a numbered BYDAY within a week",
		"FREQ=MONTHLY;BYDAY=6MO":           "beyond the fifth",
		"FREQ=YEARLY;BYDAY=54MO":           "beyond the 53rd",
		"FREQ=MONTHLY;BYWEEKNO=3":          "BYWEEKNO and a FREQ other than YEARLY",
	} {
		_, err := recur.Parse(text)
		assert.ErrorContains(t, err, want, text)
	}
}

// The time should not depend on the year of the start.
func BenchmarkYearOfAnOldRule(b *testing.B) {
	from := january(2027, 1)
	to := january(2028, 1)
	for _, year := range []int{1601, 2026} {
		b.Run(fmt.Sprint("hourly since ", year), func(b *testing.B) {
			for b.Loop() {
				series := seriesOf(b, "FREQ=HOURLY;BYDAY=MO,TU", january(year, 1), to)
				require.NotEmpty(b, slices.Collect(series.Between(wall.Of(from), wall.Of(to))))
			}
		})
	}
}
