package input_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/compile/input"
)

// These are other spellings of what the files in testdata/ics show.

const (
	mondays     = "UID:m|SUMMARY:Stop|DTSTART;VALUE=DATE:20270301|RRULE:FREQ=WEEKLY"
	onTheEighth = "SUMMARY:Stop|DTSTART;VALUE=DATE:20270308"
)

func TestTimesInAllDayEvents(t *testing.T) {
	const flag = "|X-MICROSOFT-CDO-ALLDAYEVENT:TRUE"
	noZone := withZone(berlinMarch, "")
	checkFeeds(t, map[string]feedCase{
		"until Tokyo's midnight":   {text: feed(mondays + ";UNTIL=20270314T150000Z"), closed: threeMondays, warning: "begins 2027-03-15"},
		"until Chicago's midnight": {text: feed(mondays + ";UNTIL=20270315T050000Z"), closed: threeMondays},
		"until the last second":    {text: feed(mondays + ";UNTIL=20270321T235959Z"), closed: threeMondays},
		"until New York's last second": {
			text: feed(mondays + ";UNTIL=20270322T035959Z"), options: withZone(berlinMarch, "America/New_York"), closed: threeMondays,
		},
		"the file names its home": {
			text:    strings.Replace(feed(mondays+";UNTIL=20270314T110000Z"), "VERSION:2.0", "X-WR-TIMEZONE:Pacific/Auckland", 1),
			options: noZone, closed: threeMondays,
		},
		"a moved day": {
			text:    feed(ownZone, mondays+";COUNT=2", "UID:m|RECURRENCE-ID:20270228T230000Z|DTSTART;VALUE=DATE:20270315"),
			options: noZone, closed: eighth + ", 03-15 / 03-16",
		},
		"ends in the last second": {text: feed(onTheEighth + "|DTEND:20270309T235959Z"), closed: "03-08 / 03-10"},
		"ends in the morning":     {text: feed(onTheEighth + "|DTEND:20270309T080000Z"), closed: eighth, warning: "the last of them 2027-03-08"},
		"ends in the evening":     {text: feed(onTheEighth + "|DTEND:20270309T170000"), closed: "03-08 / 03-10", warning: "the last of them 2027-03-09"},
		"24 hours":                {text: feed("DTSTART;VALUE=DATE:20270328|DURATION:PT24H"), closed: "03-28 / 03-29"},
		"flagged, in UTC":         {text: feed("DTSTART:20270307T230000Z|DTEND:20270308T230000Z|RRULE:FREQ=DAILY;INTERVAL=21" + flag), closed: eighth + ", 03-29 / 03-30"},
		"flagged, far away":       {text: feed("DTSTART;TZID=Asia/Tokyo:20270308T000000|DTEND;TZID=Asia/Tokyo:20270309T000000" + flag), closed: eighth},
		"flagged, with hours":     {text: feed("DTSTART:20270308T080000|DTEND:20270308T100000" + flag), closed: eighthMorning},
	})
}

func TestTimesThatAClockChangeSkips(t *testing.T) {
	const twice = "|RRULE:FREQ=DAILY;COUNT=2"
	checkFeeds(t, map[string]feedCase{
		"the start": {text: feed("DTSTART:20270328T023000|DTEND:20270328T040000" + twice), closed: "03-28 03:30 / 03-28 04:00, 03-29 02:30 / 03-29 04:00"},
		"the end":   {text: feed("DTSTART:20270328T013000|DTEND:20270328T023000" + twice), closed: "03-28 01:30 / 03-28 03:30, 03-29 01:30 / 03-29 02:30"},
		"both":      {text: feed("DTSTART:20270328T020000|DTEND:20270328T023000" + twice), closed: "03-28 03:00 / 03-28 03:30, 03-29 02:00 / 03-29 02:30"},
		"a long first night": {
			text:   feed("DTSTART:20261024T220000|DTEND:20261025T060000|RRULE:FREQ=DAILY;INTERVAL=135"),
			closed: "03-08 22:00 / 03-09 07:00", warning: "later ones end 1h late",
		},
	})
}

func TestHarmlessSloppiness(t *testing.T) {
	checkFeeds(t, map[string]feedCase{
		"a line before":       {text: "Content-Type: text/calendar\n" + feed(onTheEighth), closed: eighth, warning: "a.ics:1: skipped"},
		"a second END":        {text: feed(onTheEighth) + "END:VCALENDAR\n", closed: eighth, warning: "stands outside"},
		"text not folded":     {text: feed("DESCRIPTION:one|two|" + onTheEighth + "|three"), closed: eighth, warning: `"two", which is not NAME:VALUE (and 1 more like it)`},
		"a journal":           {text: feed("BEGIN:VJOURNAL|DTSTART:x|DTSTART:y|END:VJOURNAL", onTheEighth), closed: eighth, warning: "skipped a VJOURNAL"},
		"busy long ago":       {text: feed("BEGIN:VFREEBUSY|FREEBUSY:20150101T100000Z/PT1H|END:VFREEBUSY", onTheEighth), closed: eighth, warning: "VFREEBUSY"},
		"said twice":          {text: feed(onTheEighth + "|" + onTheEighth), closed: eighth},
		"empty properties":    {text: feed(onTheEighth + "|DTEND:|DURATION:|EXDATE:|RDATE;VALUE=DATE:|RECURRENCE-ID:"), closed: eighth},
		"a broken summary":    {text: feed("SUMMARY;LANGUAGE:Stop|DTSTART:20270308"), closed: eighth},
		"a trailing comma":    {text: feed(mondays + "|EXDATE:20270322,20270329,"), closed: threeMondays},
		"blank rule parts":    {text: feed(mondays + ";COUNT=3;INTERVAL=0;BYDAY=;X-NAME=1"), closed: threeMondays, warning: "BYDAY=;INTERVAL=0;X-NAME=1"},
		"an offset":           {text: feed("DTSTART:2027-03-08T09:00:00.000+02:00|DURATION:PT2H"), closed: eighthMorning},
		"an end of no length": {text: feed("DTSTART:20270308T080000|DTEND:20270308T080000|DURATION:PT2H"), closed: eighthMorning},
		"a start off a counted rule": {
			text: feed("DTSTART:20270228|RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=3"), closed: threeMondays, warning: "on top of COUNT",
		},
	})
}

func TestAFaultRefusesAFileOnlyInTheHorizon(t *testing.T) {
	for name, event := range map[string]string{
		"backwards":              "DTSTART:DAYT100000|DTEND:DAYT090000",
		"unknown zone":           "DTSTART;TZID=Nowhere:DAYT100000",
		"no such time":           "DTSTART:DAYT250000",
		"no start":               "DTEND:DAYT100000",
		"no date in the end":     "DTSTART:DAY|DTEND:never",
		"negative duration":      "DTSTART:DAYT100000|DURATION:-PT1H",
		"broken parameter":       "DTSTART;VALUE:DAY",
		"two starts":             "DTSTART:DAYT100000|DTSTART:DAYT110000",
		"EXRULE":                 "DTSTART:DAY|RRULE:FREQ=DAILY;COUNT=9|EXRULE:FREQ=WEEKLY",
		"broken rule with until": "DTSTART:DAY|RRULE:FREQ=OFTEN;UNTIL=DAY",
		"broken rule with count": "DTSTART:DAY|RRULE:FREQ=WEEKLY;BYDAY=1MO;COUNT=20",
		"broken extra date":      "DTSTART;TZID=Nowhere:20100101T100000|RDATE:DAYT100000",
		"broken own zone":        "DTSTART;TZID=Broken:DAYT100000",
	} {
		dated := func(day string) string {
			return feed("BEGIN:VTIMEZONE|TZID:Broken|END:VTIMEZONE", strings.ReplaceAll(event, "DAY", day), onTheEighth)
		}
		for _, day := range []string{"20150601", "20300601"} {
			t.Run(name+" "+day, feedCase{text: dated(day), closed: eighth, warning: "has no date in the horizon"}.check)
		}
		_, err := (&reading{name: "a.ics", text: dated("20270315"), options: berlinMarch}).calendar()
		assert.ErrorContains(t, err, "a.ics:", name)
	}

	const change = "UID:m|RECURRENCE-ID;RANGE=THISANDFUTURE:20280103|DTSTART:20280104"
	checkFeeds(t, map[string]feedCase{
		"the evening before": {text: feed("DTSTART:20270228T230000|DTEND:20270228T220000"), warning: "no date in the horizon"},
		"every June":         {text: feed("DTSTART;TZID=Nowhere:20150601T100000|RRULE:FREQ=YEARLY"), warning: "unknown time zone"},
		"no time at all":     {text: feed("SUMMARY:Some day"), warning: "has no DTSTART"},
		"an old EXDATE":      {text: feed(mondays + ";COUNT=3|EXDATE:20150230"), closed: threeMondays},
		"a later change":     {text: feed(mondays+"|EXDATE:20270322,20270329", change), closed: threeMondays},
	})
}

func TestVersionsOfAnEvent(t *testing.T) {
	const old = "UID:a|SEQUENCE:1|SUMMARY:Stop|DTSTART:20270301|DTEND:20270304"
	checkFeeds(t, map[string]feedCase{
		"moved":     {text: feed(old, "UID:a|SEQUENCE:2|"+onTheEighth), closed: eighth, warning: "replaces it"},
		"renamed":   {text: feed(old, "UID:a|SEQUENCE:2|SUMMARY:Audit|DTSTART:20270301"), closed: "03-01 / 03-02", warning: "replaces it"},
		"cancelled": {text: feed(old, "UID:a|SEQUENCE:2|STATUS:CANCELLED", onTheEighth), closed: eighth, warning: "replaces it"},
		"renamed and moved later": {
			text:   feed(old+"|DTSTAMP:20270101T080000Z", "UID:a|SEQUENCE:2|SUMMARY:Audit|DTSTART:20270308|DTSTAMP:20270102T080000Z"),
			closed: eighth, warning: "replaces it",
		},
		"not newer": {text: feed(old, "UID:a|SEQUENCE:1|"+onTheEighth), closed: "03-01 / 03-04, " + eighth},
	})
}

func TestNamesOfZones(t *testing.T) {
	for id, zone := range map[string]string{
		"europe/lisbon":    "Europe/Lisbon",
		"America/New York": "America/New_York",
		"/mozilla.org/20070129_1/America/Argentina/Buenos_Aires": "America/Argentina/Buenos_Aires",
		"tzone://Microsoft/Utc":                                  "UTC",
		"GMT Daylight Time":                                      "Europe/London",
		"aus eastern standard time":                              "Australia/Sydney",
		"Central Asia Standard Time":                             "Asia/Bishkek",
		"UTC+05:30":                                              "Asia/Kolkata",
		"GMT-7":                                                  "America/Phoenix",
		"(UTC+01:00) Amsterdam, Berlin, Bern":                    "Europe/Berlin",
		`"(UTC+01:00) Brüssel, Kopenhagen, Madrid, Paris"`:       "Europe/Paris",
		`"(GMT+01.00) Sarajevo, Skopje"`:                         "Europe/Warsaw",
		`"(UTC) Dublin, Edinburgh, Lisbon, London"`:              "Europe/London",
		`"(UTC) Coordinated Universal Time"`:                     "UTC",
		`"(GMT-05:00) Eastern Time (US & Canada)"`:               "America/New_York",
		`"(UTC-05:00) Indiana (East)"`:                           "America/New_York",
		`"(UTC-06:00) Central America"`:                          "America/Guatemala",
		`"(UTC-07:00) Arizona"`:                                  "America/Phoenix",
		`"(UTC-07:00) Chihuahua, La Paz, Mazatlan"`:              "America/Mazatlan",
		`"(UTC-09:00) Alaska"`:                                   "America/Anchorage",
		`"(UTC+10:00) Canberra, Melbourne, Sydney"`:              "Australia/Sydney",
	} {
		t.Run(id, feedCase{
			text:    feed("DTSTART;TZID=" + id + ":20270108T080000|DURATION:PT2H|RRULE:FREQ=MONTHLY;INTERVAL=6"),
			options: input.Options{From: "2027-01-01", To: "2027-12-31", Unit: "15m", Zone: zone},
			closed:  "01-08 08:00 / 01-08 10:00, 07-08 08:00 / 07-08 10:00",
		}.check)
	}

	event := func(id string) string { return "DTSTART;TZID=" + id + ":20270329T080000|DURATION:PT2H" }
	const summerMorning = "03-29 08:00 / 03-29 10:00"
	const winterOnly = "BEGIN:VTIMEZONE|TZID:CET|BEGIN:STANDARD|DTSTART:19700101T000000|TZOFFSETFROM:+0100|TZOFFSETTO:+0100|END:STANDARD|END:VTIMEZONE"
	until2019 := strings.NewReplacer("BYMONTH=10", "BYMONTH=10;UNTIL=20191231", "BYMONTH=3", "BYMONTH=3;UNTIL=20191231")
	defined := func(id string) string { return strings.Replace(ownZone, "Works", id, 1) }
	checkFeeds(t, map[string]feedCase{
		"places alone":         {text: feed(event(`"Amsterdam, Berlin"`)), closed: summerMorning, warning: "read as Europe/Amsterdam"},
		"unknown places":       {text: feed(event(`"(UTC+02:00) Erewhon"`)), closed: summerMorning, warning: "UTC+02:00 all year"},
		"own GMT":              {text: feed(defined("GMT"), event("GMT")), closed: summerMorning},
		"own, in other case":   {text: feed(ownZone, event("WORKS")), closed: summerMorning},
		"own, winter only":     {text: feed(winterOnly, event("CET")), closed: summerMorning},
		"own, outdated":        {text: feed(until2019.Replace(defined("CET")), event("CET")), closed: summerMorning},
		"a place over its own": {text: feed(defined("Europe/London"), event("Europe/London")), closed: "03-29 09:00 / 03-29 11:00"},
	})
}

func TestAnOldRuleSpendsOnlyItsPartInTheHorizon(t *testing.T) {
	feedCase{
		text:   feed("DTSTART:16010101T080000|DURATION:PT1S|RRULE:FREQ=SECONDLY;BYHOUR=8,9;BYMONTHDAY=8"),
		closed: eighthMorning,
	}.check(t)
}
