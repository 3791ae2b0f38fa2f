package input_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
)

// csv reads lines that are written with " / " between them.
func csv(lines string) *reading {
	return &reading{name: "a.csv", text: strings.ReplaceAll(lines, " / ", "\n"), options: week}
}

func TestHeadersThatPeopleWrite(t *testing.T) {
	for _, header := range []string{
		"Equipment,Start,End", "RESOURCE,BEGIN,FINISH", "Asset,Down,Up", "Work Centre,From,Until", "work_center,start_time,end_time",
		"MachineID,StartDate,EndDate", "Machine name,Start date/time,End date/time", "Asset No.,Start [local],End (yyyy-mm-dd hh:mm)",
		"Machine,Down from,Back up", "Equipment ID,Planned start,Planned finish", "Maschine,Von,Bis", "Line,Downtime start,Downtime end",
		"Machine,Start,Stop", "Machine,Down time,Up time", "Machine,\"Start\n(date)\",End", "Report from,2027-05-01,To,2027-05-31 /  / Asset,Begin,End",
	} {
		r := csv(header + " / saw,2027-05-04 10:00,2027-05-04 14:00")
		result := r.result(t)
		assert.Equal(t, "Tue 10:00-Tue 14:00", stopsOf(result), header)
		assert.Equal(t, "saw", result.Machines[0].Name, header)
		assert.Empty(t, r.warnings, header)
	}
}

func TestFormsOfStops(t *testing.T) {
	const (
		morning = "Tue 10:00-Tue 14:00"
		night   = "Tue 22:00-Wed 06:00"
		day     = "Tue 00:00-Wed 00:00"
	)
	for text, want := range map[string]string{
		"Machine,Start date,Start time,End date,End time / saw,4 May 2027,10pm,5 May 2027,6am":           night,
		"Machine,From,From time,To,To time / saw,2027-05-04 00:00:00,10:00,2027-05-04 00:00:00,14:00":    morning,
		"Machine,From,From time,To,To time / saw,2027-05-04,,2027-05-04,":                                day,
		"Machine,From,From time,To,To time / saw,2027-05-04,22:00,,06:00":                                night,
		",Start,,End, / Machine,Date,Time,Date,Time / saw,2027-05-04,10:00,2027-05-04,14:00":             morning,
		"Machine,From date,From,To date,To / saw,2027-05-04,10:00,2027-05-04,14:00":                      morning,
		"Machine,Start,Time,End,Time / saw,2027-05-04,10:00,2027-05-04,14:00":                            morning,
		"Machine,Date,From,To / saw,2027-05-04,22:00,06:00":                                              night,
		"Machine,Day,Date,Start time,End time / saw,Tue,04.05.2027,1000,1400":                            morning,
		"Machine,Day,From,To / saw,2027-05-04,10,14":                                                     morning,
		"Machine,Date,From,To / saw,2027-05-04,,":                                                        day,
		"Machine,Date,From,To / saw,2027-05-04,00:00,00:00":                                              day,
		"Machine,Date,Hours / saw,2027-05-04,10:00-14:00":                                                morning,
		"Machine,Date,Time,Hours / saw,2027-05-04,10:00,4":                                               morning,
		"Machine,Date,Time,Duration / saw,2027-05-04,10:00,4:00":                                         morning,
		"Machine,Start,Duration (h) / saw,2027-05-04 22:00,8":                                            night,
		"Machine;Start;Duration [min] / saw;2027-05-04 10:00;240,0":                                      morning,
		"Machine,Start,duration_hours / saw,2027-05-04 10:00,4":                                          morning,
		"Machine,Start,Downtime / saw,2027-05-04 10:00,3h 60min":                                         morning,
		"Machine,Start,Days / saw,2027-05-04,1":                                                          day,
		"Machine,Start,End,Hours,Notes / saw,2027-05-04 10:00,2027-05-04 14:00,4,":                       morning,
		"Machine,Start (UTC+2),End (Europe/Berlin) / saw,2027-05-04 12:00,2027-05-04 16:00":              morning,
		"Machine,Start (dd/mm/yyyy),End / saw,04/05/2027,04/05/2027":                                     day,
		"Machine,Date / saw,2027-05-04":                                                                  day,
		"Machine,Date / saw,2027-05-04 10:00-14:00":                                                      morning,
		"Machine,Date,Crossable / saw,2027-05-04,✓":                                                      day,
		"Machine,Date / saw,4-5 May 2027":                                                                "Tue 00:00-Thu 00:00",
		"Machine,From,To,Hours / saw,2027-05-04,2027-05-05,10:00-14:00":                                  morning + ", Wed 10:00-Wed 14:00",
		"Machine,From,To,Notes,Reason,Crossable / saw,2027-05-04,2027-05-04,by Friday,new blade,no":      "!" + day + " new blade",
		"Machine,From,To / saw,2027-05-04,2027-05-04 / *,2027-05-06,2027-05-06 / drill":                  day + ", Thu 00:00-Fri 00:00 | Thu 00:00-Fri 00:00",
		"Machine,From,To / # remember, these are plans, not facts, so check / saw,2027-05-04,2027-05-04": day,
	} {
		r := csv(text)
		assert.Equal(t, want, stopsOf(r.result(t)), text)
		assert.Empty(t, r.warnings, text)
	}
}

func TestFormsOfShiftTables(t *testing.T) {
	const want = "Mon 06:00-Mon 14:00, Tue 06:00-Tue 14:00"
	for _, text := range []string{
		"Machine,Weekday,Start,End / saw,Monday,06:00,14:00 / saw,Tue,6am,2pm / saw,Wed,, / saw,Thu,off,off",
		"Resource,Days,Hours / saw,Mon-Tue,6-14 / saw,Sun,closed",
		"Machine,Shift,Day,Start,Hours / saw,early,\"Mon, Tue\",06:00,8",
		"Machine,Mon,Tue,Wed,Thu,Fri,Sat,Sun / saw,06:00-14:00,6-14,off,-,,,",
		"Machine,Start,End,Mo,Tu,We / saw,06:00,14:00,x,yes,",
		"Machine,Mon start,Mon end,Tue start,Tue end,Wed start,Wed end / saw,6,14,06:00,14:00,,",
		"Machine,Days,Start time,End time,Valid from,Valid to / saw,Mon-Fri,06:00,14:00,2027-01-01,2027-05-04",
	} {
		r := csv(text)
		assert.Equal(t, want, shiftsOf(r.result(t)), text)
		assert.Empty(t, r.warnings, text)
	}
}

func TestNothingIsDroppedInSilence(t *testing.T) {
	const row = " / saw,2027-05-04,2027-05-04"
	for text, want := range map[string]string{
		"machine,from,to,Status" + row + ",tentative" + row + ",done":             `a.csv:2: column "Status" is ignored in 1 of its rows, with values such as "tentative" in D2`,
		"machine,from,to,Start date" + row + ",2027-01-01":                        `column "Start date" is ignored`,
		"Machine,Date,Stop,Start / saw,2027-05-04,, / saw,2027-05-07,10:00,14:00": `a.csv:3: the row is read from "Start" to "Stop" on the next day`,
		"machine,from,to,Repeat" + row + ",weekly":                                `column "Repeat" is ignored`,
		"machine,from,to,Hours" + row + ",4":                                      `column "Hours" is ignored`,
		"machine,from,to,Days" + row + ",Mon-Fri":                                 `column "Days" is ignored`,
		"machine,from,to,Date" + row + ",2027-01-01":                              `column "Date" is ignored`,
		"machine,from,to,Resource" + row + ",drill":                               `column "Resource" is ignored`,
		"machine,from,to,crosable" + row + ",no":                                  `did you mean "crossable"?`,
		"machine,from,to," + row + ",10:00":                                       `column 4 has no heading`,
		"machine,from,to" + row + " / # saw,2027-05-05,2027-05-05":                "a.csv:3: the row is left out as a comment",
		"machine,from,to / # 1 press,2027-05-04,2027-05-04":                       `a.csv:2: the row begins with "# 1 press" and is read`,
		"mill,2027-05-05,2027-05-05 / machine,from,to" + row:                      "a.csv:1: the row stands above the header",
		"machine,from,to,reason" + row + " / saw,,,service":                       "a.csv:3: the row has no date",
		"Date,Holiday / 2027-05-04,Works outing":                                  "no column names a machine, so all rows are for one",
		"Machine,Start (CET),End" + row:                                           "CET can mean several",
		"Machine,Shift start,Shift end" + row:                                     "read as stops, not as working time",
		"Machine,Day,Down,Up / saw,Tue,00:00,24:00":                               "the weekly rows are read as stops",
		"Machine,Date,From,To" + row[:17] + " / saw,2027-05-05,10:00,10:00":       "a.csv:3: the row ends when it starts",
		"machine,from,to / saw,Wed 2027-05-04,2027-05-04":                         `"Wed 2027-05-04" is a Tuesday`,
		"machine,from,to / saw,2027-05-04 00:00,2027-05-04 14:00-10:00":           "not as a range of hours",
		"machine,from,to" + row + " / ALL MACHINES,2027-05-04,2027-05-04":         `"ALL MACHINES" is read as all machines`,
		"machine,from,to" + row + " / saw + drill,2026-05-04,2026-05-04 / x,":     "if it lists several, give each a row",
	} {
		r := csv(text)
		assert.True(t, strings.HasPrefix(stopsOf(r.result(t)), "Tue 00:00-Wed 00:00"), text)
		assertWarnings(t, r.warnings, want)
	}
}

func TestUnclearSheets(t *testing.T) {
	for text, want := range map[string]string{
		"Plan / Gerät,Ab wann,Wieder da / saw,2027-05-04,2027-05-05": `a.csv:2: no columns are known to say when; the header is "Gerät, Ab wann, Wieder da"; ` +
			"rename its columns, or check this guess and add it to the sheet's entry: columns: {machine: Gerät, from: Ab wann, to: Wieder da}",
		"Thing,From,To / saw,2027-05-04,2027-05-05":                  "columns: {machine: Thing, from: From, to: To}",
		"Asset,Work centre,From,To / saw,hall,2027-05-04,2027-05-05": `both "Asset" and "Work centre" could name the machine`,
		"Machine,Date,In,Out / saw,2027-05-04,10:00,14:00":           "columns: {machine: Machine, from-time: In, to-time: Out, date: Date}",
		"Machine,Start,End / 1,2,3":                                  "columns: {machine: Machine, low: Start, up: End}",
		"saw,2027-05-04,2027-05-05,2027-05-06":                       "there is no header",
		"Machine,Start,Duration / saw,2027-05-04 10:00,4":            "the duration 4 has no unit",
		"Machine,Start,Duration / saw,2027-05-04,4h":                 "needs the time of day at which it starts",
		"Machine,Start,End / saw,10:00,14:00":                        "the row has a time but no day",
		"Machine,Date,Start / saw,2027-05-04,10:00":                  "the row has a start but no end",
		"Machine,Date,From,To / saw,2027-05-04,0.25,0.5":             `"0.25" could be a decimal number`,
		"Machine,Date,From,To / saw,2027-05-04,,14:00":               "an end time but no start time",
		"Machine,From,To / saw,2027-05-04,":                          "from or to is empty",
		"Machine,From,To / ,2027-05-04,2027-05-04":                   "machine is empty",
		"Machine,From,To,To / saw,2027-05-04,2027-05-04,2027-05-05":  `two columns are named "To"`,
		"Machine,Day,From,To / saw,Mon,6,14 / saw,2027-05-04,6,14":   "mixes weekly shifts with stops",
		"Machine,Mon,Tue / saw,early,late":                           `column "Mon": "early" is not a range of hours`,
	} {
		_, err := csv(text).calendar()
		assert.ErrorContains(t, err, want, text)
	}
}

func TestTheGuessedColumnsWork(t *testing.T) {
	r := csv(`Gerät,"Ab: wann",Wieder da / saw,2027-05-04,2027-05-04`)
	_, err := r.calendar()
	fault, ok := errors.AsType[*input.OptionError](err)
	require.True(t, ok)
	assert.Equal(t, "columns", fault.Option)

	r.options.Columns = fault.Examples[0]
	assert.Equal(t, "Tue 00:00-Wed 00:00", stopsOf(r.result(t)))

	document := reading{
		name:   "a.yaml",
		text:   weekInYAML + "machines: [{name: saw, closed: [{csv: a.csv, columns: {" + fault.Examples[0] + "}}]}]",
		others: map[string]string{"a.csv": r.text},
	}
	assert.Equal(t, "Tue 00:00-Wed 00:00", stopsOf(document.result(t)))
}

func TestSheetsInDocuments(t *testing.T) {
	document := func(entry, sheet string) *reading {
		return &reading{
			name:   "a.yaml",
			text:   weekInYAML + "calendars: {c: {" + entry + "}}\nmachines: [{name: saw, calendars: c}, {name: drill, calendars: c}]",
			others: map[string]string{"a.csv": csv(sheet).text},
		}
	}
	r := document("closed: [{csv: a.csv, name: service, columns: {ignore: [Status]}}]",
		"Asset,Date,Reason,Status / saw & 2,2027-05-04,oil,ok / DRILL,2027-05-06,,ok")
	assert.Equal(t, "Tue 00:00-Wed 00:00 service: oil | Tue 00:00-Wed 00:00 service: oil, Thu 00:00-Fri 00:00 service", stopsOf(r.result(t)))
	assert.Empty(t, r.warnings)

	r = document("work: [{csv: a.csv}]", "Machine,Day,Hours / saw,Mon,6-14 / drill,Sun,22-6")
	assert.Equal(t, "Mon 06:00-Mon 14:00 | Mon 00:00-Mon 06:00, Sun 22:00-Mon 00:00", shiftsOf(r.result(t)))

	_, err := document("closed: [{csv: a.csv}]", "Thing,From,To / saw,2027-05-04,2027-05-04").calendar()
	assert.ErrorContains(t, err, `a.csv:2: column "Thing" holds the machine "saw"`)

	r = document("closed: [{csv: a.csv}]", "Thing,From,To / 1,2027-05-04,2027-05-04")
	r.result(t)
	assertWarnings(t, r.warnings, "every row counts for all machines")

	r = document("closed: [{csv: a.csv}]", "Machine,Date / saw,2027-05-04 / drill,2027-05-04")
	r.text = strings.Replace(r.text, "drill, calendars: c", "drill", 1)
	assert.Equal(t, "Tue 00:00-Wed 00:00 | ", stopsOf(r.result(t)))
	assertWarnings(t, r.warnings, "a.yaml:2:26: the sheet's rows for machine 2 have no effect")
}

func TestManyWarningsAreCounted(t *testing.T) {
	r := csv("machine,from,to" + strings.Repeat(" / saw,2027-05-04 10:00,2027-05-04 10:00", 25))
	r.result(t)
	assert.Equal(t, []string{"a.csv: 5 more warnings are not shown; mend those above to see them"}, r.warnings[20:])
}
