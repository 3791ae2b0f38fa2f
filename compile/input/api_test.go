package input_test

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
)

func TestAppendingToOneMachineSparesTheOthers(t *testing.T) {
	for _, r := range []*reading{
		{name: "a.yaml", text: weekInYAML + `
calendars: {site: {closed: [2026-01-01, {every: 4 may, name: a}, {every: 4 may, name: a}, 2028-01-01]}}
machines: [{id: 1, calendars: site}, {id: 2, calendars: site}]`},
		csv("machine,date,reason / 1 / 2 / *,2026-01-01,a / *,2027-05-04,a / *,2027-05-04,a"),
		csv("machine,low,up / 1 / 2 / *,1,1 / *,3,3 / *,5,5"),
	} {
		calendar, err := r.calendar()
		require.NoError(t, err)
		for i := range calendar.Machines {
			m := &calendar.Machines[i]
			m.Periods = append(m.Periods, compile.Period{Low: m.ID})
			m.Reasons = append(m.Reasons, compile.Reason{Low: m.ID})
		}
		first := calendar.Machines[0]
		assert.EqualValues(t, 1, first.Periods[len(first.Periods)-1].Low, r.text)
		assert.EqualValues(t, 1, first.Reasons[len(first.Reasons)-1].Low, r.text)
	}
}

func TestAMissingFileCanBeRecognised(t *testing.T) {
	folder := t.TempDir()
	_, err := source.Open(filepath.Join(folder, "gone.yaml"))
	assert.ErrorIs(t, err, fs.ErrNotExist)

	for _, name := range []string{"a.json", "a.yaml"} {
		text := `{"machines": [{"id": 1, "closed": [{"csv": "gone.csv"}]}]}`
		_, err = input.Read(&source.File{Name: filepath.Join(folder, name), Text: []byte(text)}, week)
		assert.ErrorIs(t, err, fs.ErrNotExist, name)
	}
}

func TestErrorsNameOptionsAndNoFlags(t *testing.T) {
	const stops = "machine,from,to\nsaw,03/04/2027,03/04/2027"
	for option, r := range map[string]reading{
		"from":       {name: "a.csv", text: stops},
		"to":         {name: "a.ics", text: feed(), options: input.Options{From: "2027-05-03", To: "soon", Unit: "1h"}},
		"unit":       {name: "a.yaml", text: weekInYAML + "machines: [{id: 1}]", options: input.Options{Unit: "hour"}},
		"zone":       {name: "a.yaml", text: weekInYAML + "machines: [{id: 1}]", options: input.Options{Zone: "Berlin"}},
		"date-order": {name: "a.csv", text: stops, options: week},
		"columns":    {name: "a.csv", text: stops, options: input.Options{Columns: "who=Asset"}},
	} {
		_, err := r.calendar()
		fault, ok := errors.AsType[*input.OptionError](err)
		require.True(t, ok, option)
		assert.Equal(t, option, fault.Option)
		assert.NotContains(t, err.Error(), "--")
	}
}

func TestNilIsAnError(t *testing.T) {
	_, err := input.Read(nil, input.Options{})
	assert.ErrorContains(t, err, "the file is nil")
	_, _, err = input.ReadTuples(nil)
	assert.ErrorContains(t, err, "the file is nil")
	_, err = input.ReadSchedule(&source.File{Name: "a"}, nil)
	assert.ErrorContains(t, err, "a schedule needs a calendar")
}

func TestTooManyMachines(t *testing.T) {
	rows := []byte("machine,low,up\n")
	for id := range int64(compile.MaxMachines + 1) {
		rows = append(strconv.AppendInt(rows, id, 10), '\n')
	}
	_, err := (&reading{name: "a.csv", text: string(rows)}).calendar()
	assert.ErrorContains(t, err, "a.csv:1000002: there are more than 1 million machines")

	_, err = (&reading{name: "a.json", text: `{"machines": [` + strings.Repeat("{},\n", compile.MaxMachines) + "{}]}"}).calendar()
	assert.ErrorContains(t, err, "a.json:1000001:1: there are more than 1 million machines")
}
