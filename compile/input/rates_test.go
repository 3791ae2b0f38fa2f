package input_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

func TestIntegerRatesAndOptions(t *testing.T) {
	for name, text := range map[string]string{
		"a.json": `{"machines": [{"id": 1, "cal": [{"low": 2, "up": 3, "name": "lunch"}, {"low": 10, "up": 11, "optional": true, "crossable": false},
			{"low": 8, "up": 9, "optional": true, "name": "late"}], "rates": [{"low": 4, "up": 7, "rate": 60}, {"rate": "150%", "low": 0, "up": 4, "name": "new"}]}]}`,
		"a.yaml": "machines:\n- id: 1\n  rates: [{low: 4, up: 7, rate: 60 %}, {low: 0, up: 4, rate: 150.0, name: new}]\n" +
			"  cal: [{low: 8, up: 9, optional: yes, name: late}, {low: 2, up: 3, optional: no, name: lunch}, {low: 10, up: 11, optional: true, crossable: no}]",
	} {
		calendar, err := (&reading{name: name, text: text}).calendar()
		require.NoError(t, err)
		assert.Nil(t, calendar.Clock)
		assert.Equal(t, []compile.Machine{{
			ID:      1,
			Periods: []compile.Period{{Low: 2, Up: 3}},
			Reasons: []compile.Reason{{Low: 2, Up: 3, Name: "lunch"}},
			Rates:   []compile.Rate{{Low: 4, Up: 7, Percent: 60}, {Low: 0, Up: 4, Percent: 150, Name: "new"}},
			Options: []compile.Option{{Low: 8, Up: 9, Name: "late"}, {Low: 10, Up: 11, NonCrossable: true}},
		}}, calendar.Machines, name)
	}
}

// offersOf lists the rates and then the options of the first machine, as they were read.
func offersOf(t *testing.T, r *reading) string {
	t.Helper()
	calendar, err := r.calendar()
	require.NoError(t, err, r.text)
	inWeek := func(low, up int64) string {
		return inDays(&compile.Result{Clock: calendar.Clock}, dag.Interval{Low: low, Up: up})
	}
	var parts []string
	for _, rate := range calendar.Machines[0].Rates {
		parts = append(parts, strings.TrimSpace(fmt.Sprintf("%s %d%% %s", inWeek(rate.Low, rate.Up), rate.Percent, rate.Name)))
	}
	for _, option := range calendar.Machines[0].Options {
		parts = append(parts, strings.TrimSpace(fmt.Sprintf("%s? %s", inWeek(option.Low, option.Up), option.Name)))
	}
	return strings.Join(parts, ", ")
}

func TestDatedRatesAndOptions(t *testing.T) {
	const days = "work: [{days: mon-fri, hours: 6-14}], "
	for lists, want := range map[string]string{
		"work: [{days: mon, hours: 6-22}, {days: mon, hours: 22-6, rate: 60%, name: night}]": "Mon 22:00-Tue 06:00 60% night",
		"rates: [{from: 2027-05-04, to: 2027-05-05, rate: 80, name: summer crew}]":           "Tue 00:00-Thu 00:00 80% summer crew",
		"rates: [{holidays: DE-BY, rate: 50%}]":                                              "Thu 00:00-Fri 00:00 50% Christi Himmelfahrt",
		"rates: [{low: 0, up: 1, rate: 70}, {ics: a.ics, rate: 120}]":                        "Mon 00:00-Mon 01:00 70%, Sat 06:00-Sat 10:00 120% rush",

		days + "overtime: [{days: sat, hours: 6-14, optional: true, name: saturday}]":                "Sat 06:00-Sat 14:00? saturday",
		days + "overtime: [{days: fri, hours: 4-16, optional: true}]":                                "Fri 04:00-Fri 06:00?, Fri 14:00-Fri 16:00?",
		days + "overtime: [{days: sat, hours: [6-14, 14-22], optional: true}]":                       "Sat 06:00-Sat 22:00?",
		days + "overtime: [{days: sat, hours: 6-14, optional: true, rate: 90}]":                      "Sat 06:00-Sat 14:00 90%, Sat 06:00-Sat 14:00?",
		days + "overtime: [{days: sun, hours: 22-6, optional: true}]":                                "Mon 00:00-Mon 06:00?, Sun 22:00-Mon 00:00?",
		days + "overtime: [{ics: a.ics, optional: true}, {days: sat, hours: 10-12, optional: true}]": "Sat 06:00-Sat 10:00? rush, Sat 10:00-Sat 12:00?",

		"work: [{days: wed-thu, hours: 6-14, optional: true}], closed: [{holidays: DE-BY}]": "Wed 06:00-Wed 14:00?",
	} {
		r := oneMachine(lists)
		r.others = map[string]string{"a.ics": feed("DTSTART:20270102T060000|DURATION:PT4H|RRULE:FREQ=WEEKLY|SUMMARY:rush")}
		assert.Equal(t, want, offersOf(t, r), lists)
		assert.Empty(t, r.warnings, lists)
	}
}

func TestRateWithNoTimeHoldsThroughout(t *testing.T) {
	calendar, err := oneMachine("rates: [{rate: 80%}]").calendar()
	require.NoError(t, err)
	assert.Equal(t, []compile.Rate{{Low: 0, Up: 335, Percent: 80}}, calendar.Machines[0].Rates)
}

func TestMachinesShareRatesAndOptions(t *testing.T) {
	calendar, err := (&reading{name: "a.yaml", text: weekInYAML + `
calendars: {a: {work: [{days: mon, rate: 60}, {days: sat, optional: true}]}}
machines: [{id: 1, calendars: a}, {id: 2, calendars: a}]`}).calendar()
	require.NoError(t, err)
	assert.Same(t, &calendar.Machines[0].Rates[0], &calendar.Machines[1].Rates[0])
	assert.Same(t, &calendar.Machines[0].Options[0], &calendar.Machines[1].Options[0])
}

func TestBadRatesAndOptions(t *testing.T) {
	for lists, want := range map[string]string{
		"rates: [{low: 1, up: 2, rate: 0}]":             `2:50: a rate of 0 does no work; make that time a stop`,
		"rates: [{low: 1, up: 2, rate: 0.6}]":           `2:50: the rate 0.6 looks like a factor, but a rate is a whole percentage; write 60%`,
		"rates: [{low: 1, up: 2, rate: 1.0}]":           `2:50: the rate 1.0 looks like a factor, but a rate is a whole percentage; write 100%`,
		"rates: [{low: 1, up: 2, rate: 1001}]":          `2:50: the rate 1001 is out of range; write a percentage from 1 to 1000`,
		"rates: [{low: 1, up: 2, rate: -5%}]":           `2:50: the rate -5% is out of range`,
		"rates: [{low: 1, up: 2, rate: 1e999}]":         `2:50: the rate 1e999 is out of range`,
		"rates: [{low: 1, up: 2, rate: 62.4%}]":         `2:50: the rate 62.4% is not a whole percentage; round it, as to 62%`,
		"rates: [{low: 1, up: 2, rate: slow}]":          `2:50: "slow" is not a rate`,
		"rates: [{low: 1, up: 2}]":                      `2:28: a rate has no "rate"`,
		"rates: [{low: 1, rate: 5}]":                    `2:28: a rate has no "up"`,
		"rates: [{low: 2, up: 1, rate: 5}]":             `2:28: low 2 is above up 1`,
		"rates: [{low: 1, up: 2, rate: 5, days: mon}]":  `2:59: "days" does not go with "low" and "up"`,
		"rates: [{from: 4, to: 7, rate: 5}]":            `2:35: 4 is no clock time; give integer dates as "low" and "up"`,
		"rates: [[4, 7, 60]]":                           `2:28: a rate must be an object such as {"low": 4, "up": 7, "rate": 60}`,
		"cal: [{low: 1, up: 2, rate: 5}]":               `2:42: unknown key "rate" in a period; a period is unavailable, so list slow dates under the machine's "rates"`,
		"rate: 60":                                      `2:20: unknown key "rate" in a machine; did you mean "rates"?`,
		"rates: [{days: mon}]":                          `2:28: an entry of "rates" needs a rate`,
		"rates: [{days: mon, rate: 5, optional: true}]": `2:59: a rate cannot be optional`,
		"closed: [{days: mon, rate: 5}]":                `2:47: a stop has no rate; move the entry to "rates"`,
		"closed: [{days: mon, optional: true}]":         `2:51: a stop cannot be optional`,

		"cal: [{low: 3, up: 5, optional: true}, {low: 1, up: 3, optional: true}]": `2:26: the option 3..5 overlaps the option 1..3`,
		"work: [{days: sat, hours: 6-14, optional: true}, {days: sat, hours: 12-20, optional: true}]": `2:69: in the entries "days: sat, hours: 6-14" and ` +
			`"days: sat, hours: 12-20", two options overlap at 2027-05-08 12:00, and each is bought whole; end one where the other begins`,
	} {
		_, err := oneMachine(lists).calendar()
		assert.ErrorContains(t, err, "a.yaml:"+want, lists)
		assert.IsType(t, &source.Error{}, err, lists)
	}
}

func TestRatesAndOptionsThatAreProbablyNotMeant(t *testing.T) {
	const days = "work: [{days: mon-fri, hours: 6-14}], "
	for lists, want := range map[string]string{
		days + "rates: [{days: fri, rate: 1}]":                               "the rate 1 is read as 1%, not as a factor; write 100% or 1%",
		days + "rates: [{days: sat, rate: 60}]":                              "has no effect: none of its time is working time",
		days + "rates: [{rate: 80}, {days: fri, rate: 90}]":                  "where rates overlap, the lowest counts",
		days + "rates: [{from: 2026-05-03, to: 2026-05-04, rate: 60}]":       "it lies outside the horizon",
		days + "overtime: [{days: fri, hours: 8-12, optional: true}]":        "its time is working time anyway",
		"work: [{days: mon-fri}, {days: fri, hours: 8-12, optional: true}]":  "its time is working time anyway",
		days + "rates: [{hours: 06:00-06:45, rate: 50}]":                     "the rate changes inside a unit of 30m, first at 2027-05-03 06:45, and such a unit takes its lowest rate; a unit of 15m would fit",
		days + "overtime: [{days: sat, hours: 06:00-06:45, optional: true}]": "working time changes inside a unit of 30m, first at 2027-05-08 06:45",
		"work: [{days: mon-fri, hours: 06:15-14:00, rate: 50}]":              "working time changes inside a unit of 30m, first at 2027-05-03 06:15",
	} {
		r := oneMachine(lists)
		r.result(t)
		assertWarnings(t, r.warnings, want)
	}
}
