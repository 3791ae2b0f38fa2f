package input_test

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/testdata/harness"
)

var berlinMarch = input.Options{From: "2027-03-01", To: "2027-03-31", Unit: "30m", Zone: "Europe/Berlin"}

func withZone(options input.Options, zone string) input.Options {
	options.Zone = zone
	return options
}

// A feedCase is what a feed closes, and what is said of it.
type feedCase struct {
	text    string
	options input.Options // berlinMarch if it has no unit
	closed  string        // as closedTime writes it
	warning string        // part of the only one, leaving aside those on how far the feed goes
}

// closedTime writes runs of clock time without this year's number, and without midnights.
func closedTime(t *testing.T, r *reading) string {
	t.Helper()
	result := r.result(t)
	runs := strings.Join(inClockTime(result, result.Machines[0].Crossable), ", ")
	return strings.NewReplacer("2027-", "", " 00:00", "").Replace(runs)
}

func isOnCoverage(warning string) bool { return strings.Contains(warning, "events are missing") }

func (c feedCase) check(t *testing.T) {
	t.Helper()
	r := &reading{name: "a.ics", text: c.text, options: c.options}
	if c.options.Unit == "" {
		r.options = berlinMarch
	}
	assert.Equal(t, c.closed, closedTime(t, r))
	warnings := slices.DeleteFunc(r.warnings, isOnCoverage)
	if c.warning == "" {
		assert.Empty(t, warnings)
		return
	}
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0], c.warning)
}

func checkFeeds(t *testing.T, cases map[string]feedCase) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, c.check)
	}
}

func sampleFeed(t testing.TB, name string) string {
	t.Helper()
	return harness.Read(t, harness.Path("testdata", "ics", name))
}

const (
	eighth        = "03-08 / 03-09"
	eighthMorning = "03-08 08:00 / 03-08 10:00"
	threeMondays  = "03-01 / 03-02, 03-08 / 03-09, 03-15 / 03-16"
)

func TestSampleFeeds(t *testing.T) {
	year := input.Options{From: "2027-01-01", To: "2027-12-30", Unit: "1d"}
	noZone := withZone(berlinMarch, "")
	cases := map[string]feedCase{
		"allday-end-2359":          {closed: "03-08 / 03-10"},
		"allday-exdate-utc":        {closed: "03-01 / 03-03, 03-04 / 03-06"},
		"allday-exdate-utc in UTC": {options: noZone, closed: "03-01 / 03-03, 03-04 / 03-06", warning: "midnight that begins 2027-03-03"},
		"allday-until-utc":         {closed: threeMondays},
		"allday-until-utc in UTC":  {options: noZone, closed: threeMondays},
		"count-minus-one":          {closed: threeMondays, warning: `"COUNT=-1", which means nothing`},
		"duration-zero":            {closed: "03-01 08:00 / 03-01 10:00, 03-02 12:00 / 03-02 14:00"},
		"empty-rrule":              {closed: eighth, warning: "a.ics:9: RRULE is empty"},
		"except-bad-event":         {closed: eighth + ", 03-31 / 04-01", warning: "in March only"},
		"feed-stale-with-rule":     {options: year, closed: "01-01 / 01-02"},
		"feed-starts-late":         {options: year},
		"gap-series": {
			closed:  "03-29 02:00 / 03-29 03:00, 03-30 02:00 / 03-30 03:00, 03-31 02:00 / 03-31 03:00",
			warning: "a clock change skips",
		},
		"gap-start":       {closed: "03-27 02:30 / 03-27 03:00", warning: "a.ics:11: a clock change skips"},
		"midnight-series": {closed: "03-21 / 03-22, 03-28 / 03-29"},
		"night-series-first": {
			closed:  "03-27 22:00 / 03-28 06:00, 03-28 22:00 / 03-29 05:00, 03-29 22:00 / 03-30 05:00",
			warning: "later ones end 1h early",
		},
		"old-bad-event":          {closed: eighth, warning: "a.ics:8: skipped the event \"Stop\""},
		"override-copied-exdate": {closed: "03-01 / 03-02, 03-08 / 03-09"},
		"shared-uid":             {closed: eighth + ", 03-22 / 03-23", warning: "so both count"},
		"todo":                   {closed: eighth, warning: "skipped a VTODO"},
		"trailing-line":          {closed: eighth, warning: `skipped "X-COMMENT:served from a cache"`},
		"tzid-display-name":      {closed: eighthMorning},
		"tzid-est-own-dst": {
			options: input.Options{From: "2027-07-01", To: "2027-07-31", Unit: "30m", Zone: "America/New_York"},
			closed:  "07-08 08:00 / 07-08 10:00",
		},
		"tzid-nul":    {closed: eighthMorning},
		"tzid-prefix": {closed: eighthMorning},
		"tzid-space":  {closed: eighthMorning},
		"weekno-52": {
			options: input.Options{From: "2037-01-01", To: "2040-12-31", Unit: "1d"},
			closed:  "2037-12-26 / 2037-12-27, 2039-01-01 / 2039-01-02, 2039-12-31 / 2040-01-01, 2040-12-29 / 2040-12-30",
		},
		"windows-mexico":    {options: withZone(berlinMarch, "America/Mazatlan"), closed: eighthMorning},
		"windows-yukon":     {options: withZone(berlinMarch, "America/Whitehorse"), closed: eighthMorning},
		"yearly-bymonthday": {closed: eighth, warning: "in March only"},
	}
	for name, c := range cases {
		c.text = sampleFeed(t, strings.Fields(name)[0]+".ics")
		t.Run(name, c.check)
	}
	files, err := os.ReadDir(harness.Path("testdata", "ics"))
	require.NoError(t, err)
	for _, file := range files {
		if name, isFeed := strings.CutSuffix(file.Name(), ".ics"); isFeed {
			assert.Contains(t, cases, name)
		}
	}
}

func TestAnEventThatIsLeftOutIsNotJudged(t *testing.T) {
	sample := sampleFeed(t, "except-bad-event.ics")
	for _, text := range []string{sample, strings.Replace(sample, "BYMONTHDAY=8", "RSCALE=CHINESE", 1)} {
		r := &reading{name: "a.yaml", text: sampleFeed(t, "except-bad-event.yaml"), others: map[string]string{"except-bad-event.ics": text}}
		assert.Equal(t, "03-31 / 04-01", closedTime(t, r))
		assert.Empty(t, r.warnings)
	}
}

func TestWarningsOnHowFarAFeedGoes(t *testing.T) {
	const newYear = "DTSTART:20200101|RRULE:FREQ=YEARLY"
	for name, c := range map[string]struct{ text, from, to, want string }{
		"stale, with a rule":   {text: sampleFeed(t, "feed-stale-with-rule.ics"), want: "the feed's dated events end on 2020-04-10"},
		"starts late":          {text: sampleFeed(t, "feed-starts-late.ics"), want: "the feed begins on 2028-01-01"},
		"late, with a rule":    {text: feed(newYear, "DTSTART:20280414"), want: "the feed's dated events begin on 2028-04-14"},
		"only late rules":      {text: feed("DTSTART:20290101|RRULE:FREQ=YEARLY"), want: "the feed begins on 2029-01-01"},
		"a rule until 2099":    {text: feed(newYear+";UNTIL=20990101", "DTSTART:20200410"), want: "dated events end on 2020-04-10"},
		"a rule that ran out":  {text: feed(newYear + ";COUNT=3"), want: "the feed ends on 2022-01-01"},
		"half of the year":     {text: feed(newYear, "DTSTART:20270106", "DTSTART:20270517"), want: "dated events end on 2027-05-17"},
		"the past was dropped": {text: feed("DTSTART:20271003", "DTSTART:20280101"), want: "the feed begins on 2027-10-03"},
		"over New Year": {
			text: feed(newYear, "DTSTART:20261226"), from: "2026-12-01", to: "2027-01-15", want: "dated events end on 2026-12-26",
		},
		"only rules":       {text: feed(newYear)},
		"a moved New Year": {text: feed("UID:a|"+newYear, "UID:a|RECURRENCE-ID:20220101|DTSTART:20220103")},
		"the whole year":   {text: feed(newYear, "DTSTART:20270326", "DTSTART:20271125")},
		"a list of dates":  {text: feed(newYear, "DTSTART:20200410|RDATE:20270326,20280414")},
	} {
		options := input.Options{From: cmp.Or(c.from, "2027-01-01"), To: cmp.Or(c.to, "2027-12-31"), Unit: "1d"}
		r := &reading{name: "a.ics", text: c.text, options: options}
		r.result(t)
		if c.want == "" {
			assert.Empty(t, r.warnings, name)
		} else if assert.Len(t, r.warnings, 1, name) {
			assert.Contains(t, r.warnings[0], c.want, name)
		}
	}
}
