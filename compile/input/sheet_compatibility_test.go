package input_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each of these opened in a release, with these hours.
func TestSheetsThatOnceOpenedStillDo(t *testing.T) {
	const monday = "Mon 06:00-Mon 14:00"
	for text, c := range map[string]struct{ shifts, warning string }{
		"Machine,Day,Hours,Rate / saw,Mon,6-14,0.6":                    {monday, "a.csv:2: the rate 0.6 looks like a factor, but a rate is a whole percentage; write 60%"},
		"Machine,Day,Hours,Rate / saw,Mon,6-14,25":                     {monday, "a.csv:2: the row is read as work at a rate of 25%"},
		"Machine,Mon,Wed,Mar / saw,6-14,,120":                          {monday, `a.csv:2: column "Mar": "120" is not a range of hours`},
		"Machine,Mon,Tue,Sat time / saw,6-14,,tbd":                     {monday, "only the columns with plain headings are read"},
		"Machine,Day,Hours,Jour / saw,Mon,6-14,lundi":                  {monday, `column "Jour" is ignored`},
		"Machine,Mon,Tue,Final / saw,6-14,,yes":                        {monday, `column "Final" is ignored`},
		"Machine,Day,From,To / saw,Mon,6,14 / saw,Tue,?,?":             {monday, `"?" in C3`},
		"Machine,Mon from,Mon to,Tue from,Tue to / saw,6,14,✗,✗":       {monday, `"✗" in D2`},
		"Machine,Day,Hours,Status,Status / saw,Mon,6-14,ok,20":         {monday, `"20" in E2`},
		"Machine,Start,Week / saw,2027-05-04,1":                        {"Mon 00:00-Tue 00:00", "only the columns with plain headings are read"},
		"Machine,Date,Job id / saw,2027-05-03,10:30":                   {"Tue 00:00-Mon 00:00", `column "Job id" holds times`},
		"Machine,Date,Shift / saw,2027-05-03,25-99":                    {"Tue 00:00-Mon 00:00", `"25-99" is not a range of hours`},
		"Timestamp,Machine,Date,Time,Hours / 17,saw,2027-05-03,0:00,6": {"Mon 06:00-Mon 00:00", `column "Timestamp" is ignored`},

		// A title that looks like a header.
		"Lunch,Status,Days / Machine,Day,Hours / saw,Mon,6-14": {monday, `"Hours" is not a day of the week`},
		"Date / Machine,Start,Week / saw,2027-05-04,1":         {"Mon 00:00-Tue 00:00", "the row has 3 cells, not 1"},

		// Columns that compete for a time of day.
		"Machine,Start,Week,Down time / saw,2027-05-04,1,09:00": {"Mon 00:00-Tue 09:00", `the duration "09:00" is not whole days`},
		"Stop time (min),Machine,Start date,Start time,End date,End time / 09:00,saw,2027-05-04,7,9,14:00": {
			"Mon 00:00-Tue 07:00, Tue 09:00-Mon 00:00", `"9" is not a date`,
		},
		"Down time,Machine,Days,Start time,End time,Valid from,Valid to / 12,saw,Mon-Fri,Total,14:00,2027-01-01,2027-05-04": {
			"Tue 14:00-Mon 00:00", `"Total" is not a time of day`,
		},
	} {
		r := csv(text)
		assert.Equal(t, c.shifts, shiftsOf(r.result(t)), text)
		assert.Contains(t, strings.Join(r.warnings, "\n"), c.warning, text)

		r.options.Strict = true
		_, err := r.calendar()
		assert.ErrorContains(t, err, c.warning, text)
	}
}

func TestPlainHeadingsHideNoTimes(t *testing.T) {
	_, err := csv("Machine,Date,Début,Fin / saw,2027-05-04,10:00,14:99").calendar()
	assert.ErrorContains(t, err, `"14:99"`)
}

func TestPayIsNoRate(t *testing.T) {
	r := listed("work", "", "Day,Hours,Rate / Mon,6-14,25 / Tue,6-14,27.50")
	assert.Empty(t, r.result(t).Machines[0].Rates)
	assertWarnings(t, r.warnings, "a.csv:3: the rate 27.50", `"25" in C2`)
}

func TestOptionalRowsThatOverlapAreOneOption(t *testing.T) {
	r := csv("Machine,Day,Hours,Optional / saw,Mon,6-14,no / saw,Sat,6-18,yes / saw,Sat,8-10,yes / saw,Sat,12-20,yes / saw,Sat,20-22,yes")
	result := r.result(t)
	var options []string
	for _, option := range result.Machines[0].Options {
		options = append(options, fmt.Sprint(option.Low-5*48, "..", option.Up-5*48))
	}
	assert.Equal(t, []string{"12..39", "40..43"}, options)
	assertWarnings(t, r.warnings, "rows 3 and 4 overlap at 2027-05-08 08:00", "rows 3 and 5 overlap at 2027-05-08 12:00")
}

func TestThePlainestWorksheetIsRead(t *testing.T) {
	r := xlsx(t, func(b *book) {
		b.rows("Sheet1", []any{"Máquina", "Fecha"}, []any{"saw", "2027-05-06"})
		b.rows("May", []any{"Asset", "Date", "Cancelled"}, []any{"saw", "2027-05-04"}, []any{"saw", "2027-05-05", "x"})
	})
	assert.Equal(t, "Tue 00:00-Wed 00:00", stopsOf(r.result(t)))
	assertWarnings(t, r.warnings, `set sheet to one of "Sheet1", "May"; until then, the one with the plainest headings is read: "May"`)
}

func TestAFormulaWithNoValueIsNotPassedOver(t *testing.T) {
	_, err := xlsx(t, func(b *book) {
		b.rows("Sheet1", []any{"Asset", "Date", "Fin", "Reason"}, []any{"saw", "2027-05-04", nil, "oil"})
		require.NoError(t, b.SetCellFormula("Sheet1", "C2", "TODAY()"))
	}).calendar()
	assert.ErrorContains(t, err, `in C2, column "Fin" has a formula without a value`)
}
