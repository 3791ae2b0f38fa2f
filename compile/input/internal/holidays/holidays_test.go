package holidays

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

// datesOf returns the days that a code closes in some years, as 2027-01-01.
func datesOf(t *testing.T, code string, only, except []string, years ...int) []string {
	t.Helper()
	list, err := Of(code)
	require.NoError(t, err)
	dates := []string{}
	for _, year := range years {
		for _, day := range list.Select(only, except).In(year) {
			dates = append(dates, day.Midnight.UTC().Format(time.DateOnly))
		}
	}
	return slices.Compact(dates)
}

func TestTableHasThePackagesDays(t *testing.T) {
	t.Parallel()
	printed, _ := harness.Holidays.Run(t, "testdata", "days.py")
	var want struct {
		Source string
		Days   map[string][]string
	}
	require.NoError(t, json.Unmarshal([]byte(printed), &want))
	require.Equal(t, openTable().Comment, want.Source, "install the version that the table came from, or run go generate")
	require.Greater(t, len(want.Days), 900)

	want.Days["GB"] = want.Days["GB-WLS"]
	want.Days["SE"] = append(want.Days["SE"],
		"2026-06-19", "2026-12-24", "2026-12-31", "2027-06-25", "2027-12-24", "2027-12-31", "2028-06-23", "2028-12-24", "2028-12-31")
	slices.Sort(want.Days["SE"])
	for _, uninhabited := range []string{"BV", "HM", "IO"} {
		assert.Empty(t, want.Days[uninhabited])
		delete(want.Days, uninhabited)
	}
	for code, days := range want.Days {
		assert.Equal(t, days, datesOf(t, code, nil, nil, 2026, 2027, 2028), code)
	}
}

func TestDocsNameTheTablesVersion(t *testing.T) {
	pin := strings.Replace(openTable().Comment, " ", "==", 1)
	assert.Contains(t, harness.Read(t, harness.Path("docs", "calendars.md")), pin)
}

func TestReleasedNamesCloseTheirDays(t *testing.T) {
	for line := range strings.Lines(harness.Read(t, "released.tsv")) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		cells := strings.Split(line, "\t")
		code, day, names := cells[0], cells[1], strings.TrimPrefix(cells[2], "~")
		list, err := Of(code)
		require.NoError(t, err)
		for name := range strings.SplitSeq(names, "|") {
			assert.NoError(t, list.CheckName(name))
			if day == "-" {
				continue
			}
			year, err := strconv.Atoi(day[:4])
			require.NoError(t, err)
			assert.Contains(t, datesOf(t, code, []string{name}, nil, year), day, "%s in %s", name, code)
		}
	}
}

func TestANameMeansItsOwnDays(t *testing.T) {
	for _, c := range []struct {
		code, name string
		year       int
		want       string
	}{
		{code: "RO", name: "Anul Nou", year: 2027, want: "2027-01-01"},
		{code: "RO", name: "A doua zi de Anul Nou", year: 2027, want: "2027-01-02"},
		{code: "GB", name: "VE Day", year: 2027, want: ""},
		{code: "JP", name: "Vernal Equinox Day", year: 2027, want: "2027-03-21 2027-03-22"},
		{code: "NZ", name: "Queen's Birthday", year: 2027, want: "2027-06-07"},
		{code: "CN", name: "中秋节", year: 2026, want: "2026-09-25"},
		{code: "CN", name: "mid-autumn festival", year: 2026, want: "2026-09-25"},
		{code: "TR", name: "Cumhuriyet Bayramı", year: 2027, want: "2027-10-29"},
		{code: "KR", name: "Liberation Day", year: 2027, want: "2027-08-15 2027-08-16"},
		{code: "BR", name: "Corpus Christi", year: 2027, want: "2027-05-27"}, // on request
	} {
		assert.Equal(t, strings.Fields(c.want), datesOf(t, c.code, []string{c.name}, nil, c.year), c.name)
		for day := range strings.FieldsSeq(c.want) {
			assert.NotContains(t, datesOf(t, c.code, nil, []string{c.name}, c.year), day, c.name)
		}
	}
}

func TestKnownYears(t *testing.T) {
	for code, want := range map[string][2]int{"DE-BY": {2000, 2100}, "IN": {2001, 2035}, "ES": {2008, 2100}, "NZ": {2000, 2052}} {
		list, err := Of(code)
		require.NoError(t, err)
		assert.NoError(t, list.CheckYears(want[0], want[1]))
		assert.ErrorContains(t, list.CheckYears(want[0]-1, want[1]), "missing in "+strconv.Itoa(want[0]-1))
		assert.ErrorContains(t, list.CheckYears(want[0], want[1]+5), "missing in "+strconv.Itoa(want[1]+1))
	}
}
