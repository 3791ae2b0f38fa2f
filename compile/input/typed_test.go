package input_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
)

// oneMachine reads the week of a machine with some lists.
func oneMachine(lists string) *reading {
	return &reading{name: "a.yaml", text: weekInYAML + "machines: [{id: 1, " + lists + "}]"}
}

func TestHoursAsTyped(t *testing.T) {
	for want, spellings := range map[string][]string{
		"Tue 06:00-Tue 14:00": {
			"6am-2pm", "6-14", "6.00-14.00", "0600-1400", "06:00 to 14:00", "6 AM – 2 PM", "6:00 a.m. until 2:00 p.m.", "6-2pm", "6am-2",
			"6h-14h", "6h00-14h00", "6 bis 14 Uhr", "from 6 to 14", "06:00:00 - 14:00:00", "6-10, 10-14", "6-10 and 10-14", "6:00..14:00",
		},
		"Tue 22:00-Wed 06:00": {"10pm-6am", "22-6", "2200-0600", "10-6am"},
		"Tue 12:00-Wed 00:00": {"noon-midnight", "12pm-12am", "12:00-24:00", "12:00-00:00"},
		"Tue 00:00-Wed 00:00": {"all day", "0-24", "00:00-00:00"},
		"Tue 06:00-Wed 06:00": {"06:00-06:00"},
	} {
		for _, hours := range spellings {
			r := oneMachine(`work: [{days: tue, hours: "` + hours + `"}]`)
			assert.Equal(t, want, shiftsOf(r.result(t)), hours)
			assert.Empty(t, r.warnings, hours)
		}
	}
}

func TestDaysAsTyped(t *testing.T) {
	for want, spellings := range map[string][]string{
		"Mon 00:00-Sat 00:00": {
			"weekdays", "Monday to Friday", "Mon.-Fri.", "MON – FRI", "mon thru fri", "Mo-Fr", "M-F", "every weekday", "working days",
			"Mondays, Tues, Weds, Thurs and Fri", "mon/tue/wed/thu/fri", "mon tue wed-fri", "Montag bis Freitag",
		},
		"Sat 00:00-Mon 00:00":                      {"weekends", "Sat & Sun", "Sa, So"},
		"Mon 00:00-Mon 00:00":                      {"daily", "every day", "sun-sat"},
		"Mon 00:00-Tue 00:00, Fri 00:00-Mon 00:00": {"fri-mon"},
	} {
		for _, days := range spellings {
			assert.Equal(t, want, shiftsOf(oneMachine(`work: [{days: "`+days+`"}]`).result(t)), days)
		}
	}
}

func TestDatesAsTyped(t *testing.T) {
	for want, entries := range map[string][]string{
		"Thu 00:00-Fri 00:00": {
			"6 May 2027", "06.05.2027", `"May 6th, 2027"`, "Thu 6 May 2027", "2027/05/06", "06-May-27", "6. Mai 2027", "20270506",
			"{from: 06/05/2027, to: 06/05/2027, date-order: dmy}", "{from: 5/6/2027, to: 5/6/2027}, {every: 1 jan, to: 12/31/2027}",
		},
		"Thu 10:00-Thu 14:00": {
			"2027-05-06 10:00-14:00", "6 May 2027 10am to 2pm", "2027-05-06 10:00 - 2027-05-06 14:00", "2027-05-06T10:00/2027-05-06T14:00",
			"{from: 6 May 2027 10am, to: 2pm}", "{from: 06.05.2027 10.00, to: 20270506T140000Z}", "{from: 2027-05-06T05:00-05:00, to: 2027-05-06 15:00+01:00}",
		},
		"Tue 00:00-Fri 00:00": {"2027-05-04 to 2027-05-06", "2027-05-04..2027-05-06", "4-6 May 2027", "04.05.2027-06.05.2027"},
		"Thu 22:00-Fri 06:00": {"2027-05-06 22:00-06:00"},
	} {
		for _, entry := range entries {
			r := oneMachine("closed: [" + entry + "]")
			assert.Equal(t, want, stopsOf(r.result(t)), entry)
			assert.Empty(t, r.warnings, entry)
		}
	}
}

func TestAmbiguousEntriesNameTheCause(t *testing.T) {
	for entry, want := range map[string]string{
		"{hours: 6.5-14.5}":                    `"6.5" could be a decimal number or hours and minutes`,
		`{hours: "6,5-14,5"}`:                  "has a comma inside a time",
		"{hours: 6am-14pm}":                    "mixes the 24-hour clock with am or pm",
		"{hours: 6-25}":                        `the time "25" does not exist`,
		"{days: 1-5}":                          "a week could begin on Sunday or Monday",
		"{days: M-T}":                          "could be Tuesday or Thursday",
		"{days: , hours: 6-14}":                `"days" has no value`,
		"05/06/2027":                           "could be 5 June 2027 or 6 May 2027",
		"25 dec":                               "has no year; add one, or write {every: 25 dec}",
		"2027-05-06 10:00":                     "is a moment and has no end",
		"{from: 2027-05-06}":                   `needs both "from" and "to"`,
		"{every: 05/06}":                       "could have the day or the month first",
		"{every: 30 feb}":                      "does not exist",
		"{every: monday}":                      `give it as "days"`,
		"{every: 25 dec 2027}":                 "has a year",
		"{every: 25 dec, days: mon}":           `"days" does not go with every`,
		"{days: mon, shifts: half}":            `"shifts" can only be whole`,
		"{colour: red}":                        `unknown key "colour" in an entry; the keys are:`,
		"{form: 2027-05-06}":                   `did you mean "from"?`,
		"{csv: a.csv, columns: {machin: Who}}": `did you mean "machine"?`,
	} {
		_, err := oneMachine("closed: [" + entry + "]").calendar()
		assert.ErrorContains(t, err, want, entry)
	}
}

func TestWhatIsProbablyNotMeant(t *testing.T) {
	const days = "work: [{days: mon-fri, hours: 8-16}], "
	for lists, want := range map[string]string{
		"work: [{hours: 9-5}]":                                           "did you mean 09:00-17:00?",
		"work: [{hours: 08:00-04:30}]":                                   "did you mean 08:00-16:30?",
		"work: [{hours: 6-10pm}]":                                        "is read as 18:00-22:00, not 06:00-22:00",
		"work: [{hours: 08:00-15:59}]":                                   "write 16:00 rather than 15:59; a unit of 1m would fit",
		"closed: [2026-05-06]":                                           `the entry "2026-05-06" has no effect: it lies outside the horizon`,
		"closed: [{days: mon, hours: []}]":                               `its list of "hours" is empty`,
		"closed: [{from: 2027-05-06 06:00, to: 2027-05-06 08:00-10:00}]": "is read as one time with an offset from UTC",
		"closed: [{holidays: DE, except: Ostermontg}]":                   `DE has no holiday "Ostermontg"; did you mean "Ostermontag"?`,
		days + "closed: [2027-05-08]":                                    "none of its time is working time",
		days + "closed: [{hours: 18-19, name: supper}]":                  `the entry "hours: 18-19, name: supper" has no effect`,
		days + "overtime: [2027-05-04 10:00-12:00]":                      "its time is working time anyway",
	} {
		r := oneMachine(lists)
		r.result(t)
		assertWarnings(t, r.warnings, want)
	}
	r := reading{name: "a.yaml", text: weekInYAML + "calendars: {site: {closed: [2027-05-08]}, spare: {}}\nmachines: [{id: 1, " + days + "calendars: site}]"}
	r.result(t)
	assertWarnings(t, r.warnings, `the calendar "spare" has no effect`)
}

// closedDays lists the days from 2027 to 2028 that an entry closes.
func closedDays(t *testing.T, entry string) string {
	result := read(t, "a.yaml", "time: {from: 2027-01-01, to: 2028-12-31, unit: 1d, zone: America/Santiago}\nmachines: [{id: 1, closed: ["+entry+"]}]")
	var days []string
	for _, run := range result.Machines[0].Crossable {
		for date := run.Low; date <= min(run.Up, result.Horizon.Up-1); date++ {
			days = append(days, result.Clock.Time(date).Format("060102"))
		}
	}
	return strings.Join(days, " ")
}

func TestEvery(t *testing.T) {
	for want, rules := range map[string][]string{
		"271225 281225":               {"25 dec", "Dec 25", "25th of December", "25.12.", "12/25", "every 25 Dec"},
		"270503 280501":               {"first mon of may", "1st Monday in May", "the first monday of may"},
		"271126 281124":               {"last fri of nov", "fourth Friday in November"},
		"280229":                      {"29 feb", "fifth tue of feb"},
		"270228 280229":               {"last day of feb"},
		"270329 280417":               {"easter monday", "Easter + 1"},
		"270101 271231 280101 281231": {"31 dec to 1 jan", "Dec 31 - Jan 1", "[1 jan, 31 dec]"},
		"271224 271225 281224 281225": {"24-25 dec"},
		"281104 281202":               {"first sat of month, from: 2028-11-01"},
	} {
		for _, rule := range rules {
			assert.Equal(t, want, closedDays(t, "{every: "+rule+"}"), rule)
		}
	}
}

func TestHolidays(t *testing.T) {
	assert.Equal(t, "270101 270106 270326 270329 270501 270506 270517 270527 271003 271101 271225 271226",
		closedDays(t, "{holidays: de-by, to: 2027-12-31}"))
	assert.Equal(t, "270329 280417", closedDays(t, "{holidays: DE, only: Easter Monday}"))
	// New Year 2028 is a Saturday, and is observed in the year before.
	assert.Equal(t, "270101 271231", closedDays(t, `{holidays: US, only: "New Year’s Day", to: 2027-12-31}`))
	assert.Equal(t, "271225 271226 271227 271228", closedDays(t, "{holidays: GB, from: 2027-12-01, to: 2027-12-31}"))

	var used []input.Holiday
	r := oneMachine("closed: [{holidays: [DE-BY, FR], except: [Fête de la Victoire]}]")
	r.options.Holiday = func(holiday input.Holiday) { used = append(used, holiday) }
	assert.Equal(t, "Thu 00:00-Fri 00:00 Christi Himmelfahrt+Ascension", stopsOf(r.result(t)))
	thursday := time.Date(2027, 5, 6, 0, 0, 0, 0, time.UTC)
	assert.Equal(t, []input.Holiday{{Day: thursday, Name: "Christi Himmelfahrt", Region: "DE-BY"}, {Day: thursday, Name: "Ascension", Region: "FR"}}, used)
}

func TestNamesOfStops(t *testing.T) {
	r := oneMachine(`closed: [{days: mon, hours: 12-13, name: lunch}, {from: 2027-05-04, to: 2027-05-04, name: 7}, {ics: a.ics}],
		overtime: [{from: 2027-05-04 08:00, to: 2027-05-04 12:00, name: rush order}]`)
	r.others = map[string]string{"a.ics": feed("DTSTART;VALUE=DATE:20270506|RRULE:FREQ=YEARLY|SUMMARY:Outing")}
	result := r.result(t)
	assert.Equal(t, "Mon 12:00-Mon 13:00 lunch, Tue 00:00-Tue 08:00 7, Tue 12:00-Wed 00:00 7, Thu 00:00-Fri 00:00 Outing", stopsOf(result))
	overtime, err := result.Clock.Window("2027-05-04 08:00", "2027-05-04 11:30")
	require.NoError(t, err)
	assert.Empty(t, result.Machines[0].ReasonsFor(overtime))
}

func TestMachinesWithoutIDs(t *testing.T) {
	assert.Equal(t, "1 (\"saw\") [] []\n2 (\"drill\") [1..2] []", timetables(read(t, "a.yaml", "machines: [{name: saw, cal: []}, {name: drill, cal: [[1, 2]]}]")))
	for machines, want := range map[string]string{
		"{id: 2}, {name: saw}":     `a.yaml:2:21: the machine has no "id", but others do`,
		"{name: saw}, {name: saw}": `a.yaml:2:25: the name "saw" is used twice`,
		"{closed: []}":             `a.yaml:2:12: the machine has no "id" and no "name"`,
	} {
		_, err := (&reading{name: "a.yaml", text: weekInYAML + "machines: [" + machines + "]"}).calendar()
		assert.ErrorContains(t, err, want)
	}
}
