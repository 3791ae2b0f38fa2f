package input_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/testdata/harness"
)

// planner reads a file of testdata/planner, with some of its text replaced.
func planner(t *testing.T, name string, replacements ...string) *reading {
	paths, err := filepath.Glob(harness.Path("testdata", "planner", "*"))
	require.NoError(t, err)
	r := &reading{name: name, others: map[string]string{}}
	for _, path := range paths {
		r.others[filepath.Base(path)] = harness.Read(t, path)
	}
	r.text = strings.NewReplacer(replacements...).Replace(r.others[name])
	if filepath.Ext(name) != ".yaml" {
		r.options = week
	}
	return r
}

func hoursOf(result *compile.Result) []float64 {
	hours := make([]float64, len(result.Machines))
	for i, m := range result.Machines {
		for _, stretch := range m.Stretches(result.WorkingDates()) {
			hours[i] += float64(stretch.Len()) / 2
		}
	}
	return hours
}

func TestPlannersFiles(t *testing.T) {
	const saturday = "{from: 2027-05-08 08:00, to: 2027-05-08 12:00}"
	for _, c := range []struct {
		file     string
		edit     []string
		hours    []float64
		warnings []string
	}{
		{file: "01-other-machine-header.yaml", hours: []float64{144, 120}},
		{file: "02-time-columns.csv", hours: []float64{164}},
		{file: "03-twelve-hour.yaml", hours: []float64{102.5}, warnings: []string{"did you mean 08:00-16:30?"}},
		{file: "04a-overtime-on-holiday.yaml", hours: []float64{40}, warnings: []string{`yaml:7:9: the entry "from: 2027-05-08 08:00, to: 2027-05-08 12:00" has no effect`}},
		{file: "04a-overtime-on-holiday.yaml", edit: []string{"- " + saturday, "", "days]", "days], overtime: [" + saturday + "]"}, hours: []float64{44}},
		{file: "04b-overtime-on-machine.yaml", hours: []float64{40, 0}, warnings: []string{`move the entry to "overtime"`, `the machine's "overtime"`, "never available"}},
		{file: "04b-overtime-on-machine.yaml", edit: []string{"], work:", "], overtime:"}, hours: []float64{48, 44}},
		{file: "05-night-after-holiday.yaml", hours: []float64{38}},
		{file: "05-night-after-holiday.yaml", edit: []string{"[2027-05-03]", "[{from: 2027-05-03, to: 2027-05-03, shifts: whole}]"}, hours: []float64{32}},
		{file: "07b-range-as-offset.yaml", hours: []float64{164}},
		{file: "08-all-row.csv", hours: []float64{120}, warnings: []string{`"All" is read as all machines`}},
		{file: "09a-start-end.csv", hours: []float64{164}},
		{file: "09b-date-column.csv", hours: []float64{164}},
		{file: "09c-weekly.csv", hours: []float64{8}},
		{file: "09d-holidays.yaml", hours: []float64{144}},
		{file: "09e-workbook.xlsx", hours: []float64{164}},
		{file: "12-last-second.yaml", hours: []float64{37.5}, warnings: []string{"write 16:00 rather than 15:59:59"}},
		{file: "13-zero-length.csv", hours: []float64{167}, warnings: []string{"csv:2: the row ends when it starts"}},
	} {
		r := planner(t, c.file, c.edit...)
		assert.Equal(t, c.hours, hoursOf(r.result(t)), c.file)
		assertWarnings(t, r.warnings, c.warnings...)
	}
}

func TestPlannersMistakes(t *testing.T) {
	for file, want := range map[string]string{
		"06-blank-hours.yaml":      `:7:15: "hours" has no value`,
		"07a-range-as-offset.yaml": `:3:51: "2027-05-06 12:00-14:00" is a range of hours`,
		"10-wrong-hint.yaml":       `:3:57: unknown key "reason" in an entry; did you mean "name"?`,
	} {
		_, err := planner(t, file).calendar()
		assert.ErrorContains(t, err, file+want)
	}
}

func TestPlannersTaskHolds(t *testing.T) {
	r := planner(t, "11-task-machine-name.yaml")
	calendar, err := r.calendar()
	require.NoError(t, err)
	assert.Equal(t, []compile.Task{{Machine: 1, Start: 12, End: 20, Work: 8}}, calendar.Tasks)
	assert.Empty(t, r.result(t).Check(nil, calendar.Tasks))
}
