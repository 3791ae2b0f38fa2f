package input_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWholeShifts(t *testing.T) {
	const nights = "work: [{days: sun-tue, hours: 22-6}]"
	for site, want := range map[string]string{
		"closed: [{from: 2027-05-03, to: 2027-05-03, shifts: whole}]":                          "Mon 00:00-Mon 06:00, Tue 22:00-Wed 06:00",
		"closed: [{from: 2027-05-02, to: 2027-05-03, shifts: whole}]":                          "Tue 22:00-Wed 06:00",
		"closed: [{every: 2 may, shifts: whole}]":                                              "Mon 22:00-Tue 06:00, Tue 22:00-Wed 06:00",
		"closed: [{ics: sunday.ics, shifts: whole}]":                                           "Mon 22:00-Tue 06:00, Tue 22:00-Wed 06:00",
		"closed: [{csv: monday.csv, shifts: whole}]":                                           "Mon 00:00-Mon 06:00, Tue 22:00-Wed 06:00",
		"closed: [{every: 3 may, shifts: whole}], work: [{days: daily}]":                       "Mon 00:00-Mon 06:00, Tue 22:00-Wed 06:00",
		"closed: [{every: 3 may, shifts: whole}], work: [{from: 2027-01-01, to: 2027-12-31}]":  "Mon 00:00-Mon 06:00, Tue 22:00-Wed 06:00",
		"closed: [{from: 2027-05-03 23:00, to: 2027-05-04 23:00, shifts: whole, name: party}]": "Mon 00:00-Mon 06:00, Mon 22:00-Tue 06:00",
	} {
		r := reading{
			name: "a.yaml",
			text: "time: {from: 2027-05-03, to: 2027-05-07, unit: 1h}\ncalendars: {site: {" + site + "}}\nmachines: [{id: 1, calendars: site, " + nights + "}]",
			others: map[string]string{
				"sunday.ics": feed("DTSTART;VALUE=DATE:20270502|RRULE:FREQ=YEARLY"),
				"monday.csv": "date\n2027-05-03",
			},
		}
		assert.Equal(t, want, shiftsOf(r.result(t)), site)
	}
}

func TestWholeShiftsSpareAnEventThatBeganBeforeTheHorizon(t *testing.T) {
	r := oneMachine("work: [{ics: nights.ics}], closed: [{from: 2027-05-03, to: 2027-05-09, shifts: whole}]")
	r.others = map[string]string{"nights.ics": feed("DTSTART:20270502T220000|DURATION:PT8H|RRULE:FREQ=DAILY")}
	assert.Equal(t, "Mon 00:00-Mon 06:00", shiftsOf(r.result(t)))
}

// The oracle counts hours from the Monday of the week.
type hours struct{ from, to int }

func (h hours) holds(hour int) bool { return h.from <= hour && hour < h.to }

func anyHolds(list []hours, hour int) bool {
	return slices.ContainsFunc(list, func(h hours) bool { return h.holds(hour) })
}

type hourlyCalendar struct {
	work, closed, whole, nonCrossable, overtime []hours
}

func randomCalendar(rng *rand.Rand) hourlyCalendar {
	some := func(most, longest int) []hours {
		list := make([]hours, rng.IntN(most+1))
		for i := range list {
			list[i].from = rng.IntN(100) - 20
			list[i].to = list[i].from + 1 + rng.IntN(longest)
		}
		return list
	}
	return hourlyCalendar{work: some(12, 20), closed: some(1, 20), whole: some(2, 24), nonCrossable: some(1, 5), overtime: some(2, 12)}
}

func moment(hour int) string {
	return time.Date(2027, 5, 3, hour, 0, 0, 0, time.UTC).Format("2006-01-02 15:04")
}

func (c hourlyCalendar) String() string {
	entries := func(list []hours, more string) string {
		var text strings.Builder
		for _, h := range list {
			fmt.Fprintf(&text, "{from: %s, to: %s%s},", moment(h.from), moment(h.to), more)
		}
		return text.String()
	}
	text := "closed: [" + entries(c.closed, "") + entries(c.whole, ", shifts: whole") + entries(c.nonCrossable, ", crossable: false") + "]"
	if len(c.work) > 0 {
		text += ", work: [" + entries(c.work, "") + "]"
	}
	return text + ", overtime: [" + entries(c.overtime, "") + "]"
}

// cancels decides one hour for stops that take whole shifts.
func cancels(stops []hours, calendars []hourlyCalendar, hour int) bool {
	inAnyShift := false
	for _, c := range calendars {
		inShift, spared := false, false
		for _, shift := range c.work {
			inShift = inShift || shift.holds(hour)
			spared = spared || shift.holds(hour) && !anyHolds(stops, shift.from)
		}
		if inShift && !spared {
			return true
		}
		inAnyShift = inAnyShift || inShift
	}
	return !inAnyShift && anyHolds(stops, hour)
}

// isOpen takes the calendars whose shifts a stop may cancel.
func (c hourlyCalendar) isOpen(calendars []hourlyCalendar, hour int) bool {
	works := len(c.work) == 0 || anyHolds(c.work, hour)
	closed := anyHolds(c.closed, hour) || cancels(c.whole, calendars, hour)
	return works && !closed || anyHolds(c.overtime, hour)
}

// isFree takes the machine's own calendar last.
func isFree(calendars []hourlyCalendar, hour int) bool {
	allOpen := true
	for _, c := range calendars {
		if anyHolds(c.nonCrossable, hour) {
			return false
		}
		allOpen = allOpen && c.isOpen(calendars, hour)
	}
	return allOpen || anyHolds(calendars[len(calendars)-1].overtime, hour)
}

func TestOvertimeAndWholeShiftsAgreeHourByHour(t *testing.T) {
	rng := rand.New(rand.NewPCG(14, 1))
	for range 300 {
		a, b, own := randomCalendar(rng), randomCalendar(rng), randomCalendar(rng)
		text := fmt.Sprintf("time: {from: 2027-05-03, to: 2027-05-05, unit: 1h}\ncalendars: {a: {%v}, b: {%v}}\n"+
			"machines: [{id: 1, calendars: [a, b], %v}, {id: 2, calendars: [b, a]}, {id: 3, calendars: a}]", a, b, own)
		result := read(t, "a.yaml", text)
		for i, calendars := range [][]hourlyCalendar{{a, b, own}, {b, a, {}}, {a, {}}} {
			var want, got []int64
			for hour := range 72 {
				if isFree(calendars, hour) {
					want = append(want, int64(hour))
				}
			}
			for _, stretch := range result.Machines[i].Stretches(result.WorkingDates()) {
				for date := stretch.Low; date <= stretch.Up; date++ {
					got = append(got, date)
				}
			}
			require.Equal(t, want, got, "machine %d of %s", i+1, text)
		}
	}
}
