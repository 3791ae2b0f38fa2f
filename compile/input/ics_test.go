package input_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
)

const (
	wednesdays = "UID:w|SUMMARY:Service|DTSTART;TZID=Europe/Berlin:20270324T100000|DURATION:PT2H|RRULE:FREQ=WEEKLY"
	first      = "2027-03-24 10:00 / 2027-03-24 12:00"
	second     = "2027-03-31 10:00 / 2027-03-31 12:00"
	third      = "2027-04-07 10:00 / 2027-04-07 12:00"

	ownZone = "BEGIN:VTIMEZONE|TZID:Works|" +
		"BEGIN:STANDARD|DTSTART:16010101T030000|TZOFFSETFROM:+0200|TZOFFSETTO:+0100|RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=10|END:STANDARD|" +
		"BEGIN:DAYLIGHT|DTSTART:16010101T020000|TZOFFSETFROM:+0100|TZOFFSETTO:+0200|RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=3|END:DAYLIGHT|END:VTIMEZONE"
)

func TestEvents(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want []string
	}{
		"all day":           {feed("DTSTART;VALUE=DATE:20270326|DTEND;VALUE=DATE:20270330|TRANSP:TRANSPARENT"), []string{"2027-03-26 00:00 / 2027-03-30 00:00"}},
		"end equals start":  {feed("DTSTART;VALUE=DATE:20270328|DTEND;VALUE=DATE:20270328"), []string{"2027-03-28 00:00 / 2027-03-29 00:00"}},
		"UTC":               {feed("DTSTART:20270331T080000Z|DTEND:20270331T100000Z"), []string{second}},
		"floating, folded":  {feed("DTSTART:202703| 24T100000|DTEND:20270324T120000"), []string{first}},
		"nominal days":      {feed("DTSTART:20270327T120000|DURATION:P1D"), []string{"2027-03-27 12:00 / 2027-03-28 12:00"}},
		"exact hours":       {feed("DTSTART:20270327T120000|DURATION:PT24H"), []string{"2027-03-27 12:00 / 2027-03-28 13:00"}},
		"endless":           {feed(wednesdays), []string{first, second, third}},
		"until a date":      {feed(wednesdays + ";UNTIL=20270331"), []string{first, second}},
		"until a time":      {feed(wednesdays + ";UNTIL=20270331T075959Z"), []string{first}},
		"start off rule":    {feed(wednesdays + ";BYDAY=SU;UNTIL=20270328"), []string{first, "2027-03-28 10:00 / 2027-03-28 12:00"}},
		"EXDATE":            {feed(wednesdays + "|EXDATE:20270331T080000Z"), []string{first, third}},
		"RDATE":             {feed(wednesdays + ";COUNT=1|RDATE:20270331T100000|RDATE;VALUE=PERIOD:20270407T080000Z/PT2H"), []string{first, second, third}},
		"cancelled":         {feed(wednesdays + "|STATUS:CANCELLED"), nil},
		"cancelled once":    {feed(wednesdays, "UID:w|RECURRENCE-ID:20270324T090000Z|STATUS:CANCELLED"), []string{second, third}},
		"moved":             {feed("UID:w|RECURRENCE-ID:20270407T080000Z|DTSTART:20270408T060000|DURATION:PT1H", wednesdays), []string{first, second, "2027-04-08 06:00 / 2027-04-08 07:00"}},
		"Windows zone":      {feed(`DTSTART;TZID="Eastern Standard Time":20270324T050000|DURATION:PT2H|RRULE:FREQ=WEEKLY;COUNT=2`), []string{first, "2027-03-31 11:00 / 2027-03-31 13:00"}},
		"own zone":          {feed(ownZone, "DTSTART;TZID=Works:20270324T100000|DURATION:PT2H|RRULE:FREQ=WEEKLY"), []string{first, second, third}},
		"with an alarm":     {feed("DTSTART:20270324T100000|DURATION:PT2H|BEGIN:VALARM|DURATION:PT5M|END:VALARM"), []string{first}},
		"began long before": {feed("DTSTART:19000103T100000|DURATION:PT2H|RRULE:FREQ=WEEKLY"), []string{first, second, third}},
	} {
		result := (&reading{name: "a.ics", text: c.text, options: spring}).result(t)
		assert.Equal(t, c.want, inClockTime(result, result.Machines[0].Crossable), name)
	}
}

func TestWhatIsNotSupportedIsRefusedByName(t *testing.T) {
	for want, text := range map[string]string{
		"a.ics:8: RRULE part RSCALE=HEBREW is not supported":     feed(wednesdays + ";RSCALE=HEBREW"),
		"a.ics:5: RRULE with FREQ=HOURLY on an all-day event":    feed("DTSTART:20270324|RRULE:FREQ=HOURLY"),
		"a.ics:9: EXRULE is not supported":                       feed(wednesdays + "|EXRULE:FREQ=DAILY"),
		"a.ics:12: RECURRENCE-ID with RANGE=THISANDFUTURE":       feed(wednesdays, "UID:w|RECURRENCE-ID;RANGE=THISANDFUTURE:20270331T080000Z"),
		"a.ics:3: VFREEBUSY is not supported":                    feed("BEGIN:VFREEBUSY|FREEBUSY:20270324T100000Z/PT1H|END:VFREEBUSY"),
		`a.ics:4: unknown time zone "Nowhere"`:                   feed("DTSTART;TZID=Nowhere:20270324T100000"),
		"a.ics:3: the event has no DTSTART":                      feed("DTEND:20270324"),
		`a.ics:4: DTSTART has "soon", which is not a date`:       feed("DTSTART:soon"),
		`a.ics:4: "DTSTART 20270324" is not NAME:VALUE`:          feed("DTSTART 20270324"),
		`a.ics:6: "20270324" is not NAME:VALUE`:                  feed("DTSTART:20150101|RDATE:20160101,|20270324"),
		"a.ics:5: DTEND ends the event before it begins":         feed("DTSTART:20270324|DTEND:20270323"),
		"a.ics:5: DTSTART is repeated":                           feed("DTSTART:20150101|DTSTART:20270323"),
		"a.ics:6: DURATION and DTEND disagree":                   feed("DTSTART:20150101|DTEND:20150102|DURATION:P999W"),
		`a.ics:9: EXDATE has "20270331T99", which is not a date`: feed(wednesdays + "|EXDATE:20270331T99"),
		"a.ics:3: recurrences expand to more than 20 million":    feed("DTSTART:20200101T000000|DURATION:P400D|RRULE:FREQ=SECONDLY"),
		"a.ics:4: expected BEGIN:VCALENDAR":                      feed() + "BEGIN:VEVENT\nDTSTART:20270324\nEND:VEVENT\n",
		"a.ics:1: expected BEGIN:VCALENDAR":                      "<html>Not found</html>\n",
		"a.ics:1: BEGIN:VCALENDAR has no END; the file is cut s": "BEGIN:VCALENDAR\n",
	} {
		_, err := (&reading{name: "a.ics", text: text, options: spring}).calendar()
		assert.ErrorContains(t, err, want)
	}
}

func TestSelectingBySummary(t *testing.T) {
	r := reading{
		name: "a.yaml", options: input.Options{From: "2027-03-22", To: "2027-03-28", Unit: "1d"},
		text:   "machines: [{id: 1, closed: [{ics: a.ics, only: ['Tea, cake']}]}, {id: 2, closed: [{ics: a.ics, except: ['tea, cake', Typo]}]}]",
		others: map[string]string{"a.ics": feed(`SUMMARY:Tea\, cake|DTSTART:20270323`, "SUMMARY:Audit|DTSTART:20270325")},
	}
	assert.Equal(t, "1 [1..1] []\n2 [3..3] []", timetables(r.result(t)))
	assert.Contains(t, r.warnings, `a.ics: no event has the summary "Typo"; check its spelling`)
	assert.Contains(t, r.warnings, "a.ics: the feed ends on 2027-03-25, before the horizon does; get a newer one if later events are missing")
}

func TestSummariesNameTheStops(t *testing.T) {
	text := feed(wednesdays,
		"UID:w|RECURRENCE-ID:20270331T080000Z|DTSTART:20270401T100000|DURATION:PT1H",
		`SUMMARY:Audit\, part\n2|DTSTART:20270324`)
	result := (&reading{name: "a.ics", text: text, options: spring}).result(t)
	machine := result.Machines[0]
	require.Len(t, machine.Crossable, 3)
	assert.ElementsMatch(t, []string{"Service", "Audit, part 2"}, machine.ReasonsFor(machine.Crossable[0]))
	assert.Equal(t, []string{"Service"}, machine.ReasonsFor(machine.Crossable[1]), "a moved occurrence has the name of its series")
}

// Whole shifts make the reader look back into the year before.
func TestAFeedNeedNotReachBackBeyondTheHorizon(t *testing.T) {
	r := reading{
		name: "a.yaml", options: input.Options{From: "2027-01-01", To: "2027-01-06", Unit: "1h"},
		text:   "machines: [{id: 1, work: [{hours: 22:00-06:00}], closed: [{ics: a.ics, shifts: whole}]}]",
		others: map[string]string{"a.ics": feed("DTSTART:20270101", "DTSTART:20270106")},
	}
	r.result(t)
	assert.Empty(t, r.warnings)
}
