package input_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

func FuzzSampleFeeds(f *testing.F) {
	files, err := os.ReadDir(harness.Path("testdata", "ics"))
	require.NoError(f, err)
	seeds := []string{
		feed("DTSTART;TZID=Nowhere:20150601T100000|DURATION:-P1D|RRULE:FREQ=WEEKLY;BYDAY=1MO;COUNT=20|RDATE:20160101T000000/PT1H"),
		feed(mondays, "UID:m|RECURRENCE-ID;RANGE=THISANDFUTURE:20280103|DTSTART:20280104"),
		feed("DTSTART:00010101T000000|DURATION:PT1M|RRULE:FREQ=MINUTELY;INTERVAL=61;BYSECOND=1,2;BYSETPOS=-1;COUNT=99999999"),
	}
	for _, file := range files {
		seeds = append(seeds, sampleFeed(f, file.Name()))
	}
	fuzzReader(f, "a.ics", berlinMarch, seeds...)
}
