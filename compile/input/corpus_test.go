package input_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func TestCatalogVectors(t *testing.T) {
	var vectors []struct {
		Name       string
		Input      json.RawMessage
		Start, End [][3]int64
	}
	require.NoError(t, json.Unmarshal([]byte(harness.Read(t, harness.Corpus(t, "catalog-vectors.json"))), &vectors))
	require.NotEmpty(t, vectors)
	for _, vector := range vectors {
		var naive struct {
			Horizon  oracle.Period
			Machines []struct {
				ID  int64
				Cal []oracle.Period
			}
		}
		require.NoError(t, json.Unmarshal(vector.Input, &naive))
		c := oracle.Calendar{Low: naive.Horizon.Low, Up: naive.Horizon.Up}
		for _, m := range naive.Machines {
			c.Machines = append(c.Machines, oracle.Machine{ID: m.ID, Periods: m.Cal})
		}
		result := read(t, "a.json", string(vector.Input))
		assert.ElementsMatch(t, vector.Start, harness.Tuples(result.Start), vector.Name)
		assert.ElementsMatch(t, vector.End, harness.Tuples(result.End), vector.Name)
		assert.ElementsMatch(t, vector.Start, c.Instants(0), vector.Name)
		assert.ElementsMatch(t, vector.End, c.Instants(1), vector.Name)
	}
}

func TestPrintingShops(t *testing.T) {
	paths, err := filepath.Glob(harness.Corpus(t, "printing-shop", "*.json"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		var shop struct {
			Resources []struct {
				ID           int64
				Availability []int64 // open windows as start, end, start, end
			}
		}
		require.NoError(t, json.Unmarshal([]byte(harness.Read(t, path)), &shop))
		var c oracle.Calendar
		for _, resource := range shop.Resources {
			m := oracle.Machine{ID: resource.ID}
			edges := append([]int64{0}, resource.Availability...)
			for i := 0; i+1 < len(edges); i += 2 {
				if edges[i] < edges[i+1] {
					m.Periods = append(m.Periods, oracle.Period{Low: edges[i], Up: edges[i+1] - 1})
				}
			}
			c.Machines = append(c.Machines, m)
			c.Up = max(c.Up, slices.Max(edges)+10)
		}
		result := harness.Compile(t, c, compile.Options{})
		assert.Equal(t, c.Instants(0), harness.Tuples(result.Start), path)
		assert.Equal(t, c.Instants(1), harness.Tuples(result.End), path)
	}
}

func holidays(t *testing.T, name, year, selection string) *compile.Result {
	t.Helper()
	return (&reading{
		name: "a.yaml", options: input.Options{From: year + "-01-01", To: year + "-12-31", Unit: "1d", Zone: "America/Chicago"},
		text:   "machines: [{id: 1, " + selection + "}]",
		others: map[string]string{"a.ics": harness.Read(t, harness.Corpus(t, "ics", name))},
	}).result(t)
}

func TestEnglandWorks253DaysIn2018(t *testing.T) {
	assert.EqualValues(t, 253, workingTime(holidays(t, "england-and-wales.ics", "2018", "work: [{days: mon-fri}], closed: [{ics: a.ics}]")))
}

func TestUSHolidays(t *testing.T) {
	closed := func(selection string) []string {
		result := holidays(t, "USHolidays.ics", "2022", "closed: [{ics: a.ics"+selection+"}]")
		return inClockTime(result, result.Machines[0].Crossable)[:3]
	}
	assert.Equal(t, []string{"2022-01-01 / 2022-01-02", "2022-01-17 / 2022-01-18", "2022-02-02 / 2022-02-03"}, closed(""))
	assert.NotContains(t, closed(", except: [Groundhog Day]"), "2022-02-02 / 2022-02-03")
}

var recurrenceCase = regexp.MustCompile(`RRULE:(.*)\nDTSTART:(.*)\n(?:START-AT:.*\n)?INSTANCES:(.*)`)

// Each occurrence lasts one date: a second, or a day.
func TestRecurrenceRules(t *testing.T) {
	cases := recurrenceCase.FindAllStringSubmatch(harness.Read(t, harness.Corpus(t, "rrule", "icalrecur_test.txt")), -1)
	require.Len(t, cases, 146)
	for _, c := range cases {
		rule := c[1]
		start := c[2]
		listed := strings.Split(strings.ReplaceAll(c[3], "Z", ""), ",")
		if strings.Contains(c[3], "UNIMPLEMENTED") {
			// The corpus gives no dates for 30 December in week 1. It is there on a Monday or a Tuesday.
			listed = []string{"20241230", "20251230", "20301230", "20311230"}
		}
		layout := "20060102T150405"
		unit := "1s"
		length := "PT1S"
		if !strings.Contains(start, "T") {
			layout = "20060102"
			unit = "1d"
			length = "P1D"
		}
		last, err := time.Parse("20060102", max(start, listed[len(listed)-1])[:8])
		require.NoError(t, err, rule)
		r := reading{
			name: "a.ics", text: feed(fmt.Sprintf("DTSTART:%s|DURATION:%s|RRULE:%s", start, length, rule)),
			options: input.Options{From: start[:4] + "-01-01", To: last.AddDate(30, 0, 0).Format(time.DateOnly), Unit: unit},
		}
		var got []string
		result := r.result(t)
		for _, period := range result.Machines[0].Crossable {
			for date := period.Low; date <= period.Up; date++ {
				got = append(got, result.Clock.Time(date).Format(layout))
			}
		}
		// An event also takes place at its DTSTART, which the lists leave out where the rule does not match it.
		unlisted := func(date string) bool { return date == strings.TrimSuffix(start, "Z") && date != listed[0] }
		assert.Equal(t, strings.Join(listed, ","), strings.Join(slices.DeleteFunc(got, unlisted), ","), "%s from %s", rule, start)
	}
}
