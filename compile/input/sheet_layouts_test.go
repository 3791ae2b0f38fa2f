package input_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
)

// listed names a sheet, written as for csv, in a list of a calendar that saw and kiln follow.
func listed(list, keys, lines string) *reading {
	return &reading{
		name:   "a.yaml",
		text:   weekInYAML + "machines: [{name: saw, calendars: c}, {name: kiln, calendars: c}]\ncalendars: {c: {" + list + ": [{csv: a.csv" + keys + "}]}}",
		others: map[string]string{"a.csv": csv(lines).text},
	}
}

func TestHeadingsInFourLanguages(t *testing.T) {
	for row, headers := range map[string][]string{
		"2027-05-04 10:00,2027-05-04 14:00": {
			"Went down,Back up", "Failure time,Repair completed", "Offline from,Online at", "Shutdown,Startup", "Breakdown start,Breakdown end",
			"Started,Ended", "Occurred,Resolved", "Reported at,Fixed at", "Malfunction start,Malfunction end", "start_ts,end_ts",
			"Out of service,Back in service", "Stop,Restart", "Stopped,Resumed", "Closed,Reopened", "Störungsbeginn,Störungsende",
			"Stillstand von,Stillstand bis", "Inicio,Fin", "Desde,Hasta", "Fecha inicio,Fecha fin", "Début,Fin", "Date de début,Date de fin",
			"Début arrêt,Fin arrêt", "Début de l'arrêt,Fin de l'arrêt",
		},
		"2027-05-04 10:00,240": {
			"Timestamp,Duration (min)", "Start,Minutes lost", "Start,Time to repair (min)", "Start,Elapsed (min)", "Inicio,Duración (min)",
			"Début,Durée (min)", "Start,Down time (min)", "Start,Stop time [minutes]", "Start,downtime_minutes", "Beginn,Ausfalldauer (min)",
			"Beginn,Stillstandszeit (min)", "Début,Temps d'arrêt (min)", "Inicio,Tiempo de parada (min)",
		},
	} {
		for _, header := range headers {
			r := csv("Equipo," + header + " / saw," + row)
			assert.Equal(t, "Tue 10:00-Tue 14:00", stopsOf(r.result(t)), header)
			assert.Empty(t, r.warnings, header)
		}
	}
	for _, header := range []string{
		"Day,Opens,Closes", "Day,Open,Close", "Day,Clock in,Clock out", "Day,Time in,Time out", "dayofweek,Available from,Available to",
		"Día,Hora inicio,Hora fin", "Jour,Heure de début,Heure de fin", "Día de la semana,Entrada,Salida",
	} {
		r := csv("Máquina," + header + " / saw,Tue,10:00,14:00")
		assert.Equal(t, "Tue 10:00-Tue 14:00", shiftsOf(r.result(t)), header)
		assert.Empty(t, r.warnings, header)
	}
}

func TestRostersInOtherShapes(t *testing.T) {
	const want = "Mon 06:00-Mon 14:00, Tue 22:00-Wed 06:00 | Tue 06:00-Tue 14:00"
	for _, text := range []string{
		"Date,saw,kiln / 2027-05-03,6-14, / 2027-05-04,22-6,6-14 / 2027-05-05,off,off",
		"Day,saw,kiln / Mon,6-14,- / Tue,22-6,6-14",
		",3 May 2027,4 May 2027,Total / saw,6-14,22-6,16 / kiln,,6-14,8 / Total,8,16,24",
		"Machine,03.05.2027,04.05.2027 / ,Mon,Tue / saw,6-14,22-6 / kiln,frei,6-14",
		",2027-05-03,2027-05-04 / Machine,Mon,Tue / saw,6-14,22-6 / kiln,,6-14",
		"Machine,Start,End,2027-05-03,2027-05-04 / saw,6,14,x, / saw,22,6,,x / kiln,6,14,,x",
		"Machine,Date,Shift / saw,2027-05-03,Early 6-14 / saw,2027-05-04,Night (10pm to 6am) / kiln,2027-05-03,Vacation / kiln,2027-05-04,6-14",
		"Machine,Date,Start,End,Week / saw,2027-05-03,6.00,14.00,18 / saw,2027-05-04,22:00,30:00,18 / kiln,2027-05-04,6,14,18",
		"Machine,Day,Hours,Week / saw,lunes,6-14,even / saw,martes,22-6,KW 18 / kiln,lunes a viernes,6-14,odd / kiln,martes,6-14,",
		"Machine,Day,Hours,Active / saw,Mon,6-14,yes / saw,Tue,22-6,yes / kiln,Tue,6-14,yes / kiln,Tue,10-18,no",
		"Machine,Day,Hours,Open / saw,Mon,6-14,x / saw,Tue,22-6,x / kiln,Mon-Tue,6-14,x / kiln,Mon,0-24,",
		"Machine,Date,Start,Hours / saw,2027-05-03,6,8 / saw,2027-05-04,22,8 / kiln,2027-05-03,6,0 / kiln,2027-05-04,6,8",
		"Machine,Day,Hours,Status / saw,Mon,6-14,working / saw,Tue,22-6, / kiln,Mon,6-14,off / kiln,Tue,6-14,ok",
		"Machine,Day,Hours,Break / saw,Mon,6-14,0 / saw,Tue,22-7,6-7 / kiln,Tue,5-15,\"5-6, 14-15\"",
	} {
		r := listed("work", "", text)
		assert.Equal(t, want, shiftsOf(r.result(t)), text)
		assert.Empty(t, r.warnings, text)
	}
}

func TestDoubtsAboutRosters(t *testing.T) {
	for text, want := range map[string]string{
		"Mon,Tue / 6-14,00:00-00:00":                                      "may mean a day off",
		"Mon,Tue / 6-14,N":                                                `no hours are known for "N"`,
		"Day,Shift / Mon,1-2":                                             `no hours are known for "1-2"`,
		"Day,Hours,Week / Mon,6-14,1 / Tue,6-14,2":                        "write a rotation",
		"Day,Shift,From,To / Mon,Early (6-14),6,16":                       `"Early (6-14)" in B2`,
		"Day,Hours,Break / Mon,6-14,16:00-16:30":                          "within the row's hours",
		"Day,Hours,Notes / Mon,6-14,until 12:00 in May":                   `"until 12:00 in May" in C2`,
		"Day,Hours,Notes / Mon,6-14,cancelled":                            "but it counts",
		"Day,Hours,Type / Mon,6-14,Maintenance":                           "is read as working time",
		"Day,Hours,Available / Mon,6-14,1 / Tue,6-14, / Wed,6-14,0":       `column "Available" is empty`,
		"From,To,Start time,End time / 2027-05-03,2027-05-07,06:00,14:00": "one stretch of several days",
		"Day,Hours,Rate / Mon,6-14,fast":                                  `"fast" is not a rate`,
		"Week of,2027-05-03,,Crew,A / Machine,Mon,Tue / *,6-14,6-14":      "above the header",
		"Week of 3 May 2027 / Machine,Mon,Tue / *,6-14,6-14":              "above the header",
	} {
		r := listed("work", "", text)
		r.result(t)
		assert.Contains(t, strings.Join(r.warnings, "\n"), want, text)
	}
}

func TestDoubtsAboutStops(t *testing.T) {
	for text, want := range map[string]string{
		"Date,Reason / 2027-05-04,service from 10 to 12":                        "read as the whole day",
		"Date,Reason,Notes / 2027-05-04,service,2 hours only":                   "read as the whole day",
		"Date,Holiday / 2027-05-04,Fair (half day)":                             "read as the whole day",
		"Date,Reason,Notes / 2027-05-04,service,until 2027-05-06":               `"until 2027-05-06" in C2`,
		"Date,Reason,Notes / 2027-05-04,service,every week":                     "read as coming once",
		"Date,Event / 2027-05-04,0 / 2027-05-05,1":                              "may switch rows on and off",
		"Date,Holiday / 2027-05-04,Fair / 2027-05-05,":                          "is read as closed",
		"From,To,Closed / 2027-05-04,2027-05-04,no":                             `column "Closed" is ignored`,
		"From,To,Active / 2027-05-04,2027-05-04,yes / 2027-05-05,2027-05-05,no": `stops that are not "Active" are left out`,
		"Available from,Available to / 2027-05-04,2027-05-04":                   "speaks against the list",
		"Day,Startup,Shutdown / Tue,06:00,14:00":                                "the other way round",
		"Date,Start,Stop time / 2027-05-04,08:00,15":                            "if it is a duration",
	} {
		r := listed("closed", "", text)
		r.result(t)
		assertWarnings(t, r.warnings, want)
	}
}

func TestRemarksThatSpeakAgainstAStop(t *testing.T) {
	for want, remarks := range map[string][]string{
		"but it counts":         {"Service - CANCELLED", "Cancelada por lluvia", "Maintenance (annulée)"},
		"it is read as a stop":  {"Horas extras", "Día laborable", "Heures supplémentaires"},
		"read as the whole day": {"Kirchweih (halber Tag)", "Feria (media jornada)", "Revisión de 10 a 12", "Pont (demi-journée)", "Entretien le matin"},
	} {
		for _, remark := range remarks {
			r := listed("closed", "", "Date,Reason / 2027-05-04,"+remark)
			r.result(t)
			assertWarnings(t, r.warnings, want)
		}
	}
}

func TestDoubtsWhetherRowsAreWork(t *testing.T) {
	const onADate, weekly = " / saw,2027-05-04,10:00,14:00", " / saw,Tue,10:00,14:00"
	for text, want := range map[string]string{
		"Maschine,Datum,Arbeitsbeginn,Arbeitsende" + onADate:      "read as stops, not as working time",
		"Machine,Date,Ouverture,Fermeture" + onADate:              "read as stops, not as working time",
		"Employee,Date,Start,End" + onADate:                       "read as stops, not as working time",
		"Horario de trabajo / Máquina,Fecha,Inicio,Fin" + onADate: "read as stops, not as working time",
		"Maintenance work / Work centre,Date,Start,End" + onADate: "",
		"Maschine,Wochentag,Wartung von,Wartung bis" + weekly:     "the weekly rows are read as stops",
		"Máquina,Día,Inicio avería,Fin avería" + weekly:           "the weekly rows are read as stops",
		"Planned maintenance / Machine,Weekday,From,To" + weekly:  "though the title speaks of stops",
	} {
		r := csv(text)
		r.result(t)
		assertWarnings(t, r.warnings, oneOrNone(want)...)
	}
}

func TestIgnoreAtTheTopOfAFile(t *testing.T) {
	r := listed("closed", "", "Date,Crew,Hall / 2027-05-04,A,B")
	r.text += "\nignore: [crew]"
	r.result(t)
	assertWarnings(t, r.warnings, `column "Hall" is ignored`)
}

func TestRowsThatAreNoStops(t *testing.T) {
	for _, text := range []string{
		"Date,Holiday / 2027-05-03,No holiday / 2027-05-04,Fair / 2027-05-05,-",
		"date,is_business_day,bank_holiday / 2027-05-03,1,0 / 2027-05-04,0,0",
		"Date,State / 2027-05-03,Rejected / 2027-05-04,Approved",
		"Date,Statut / 2027-05-03,Annulée / 2027-05-04,Terminée",
		"Date,Jour férié / 2027-05-03,non / 2027-05-04,oui",
		"Date,Cancelled / 2027-05-03,x / 2027-05-04,",
		"Days,Start / 1,2027-05-04 / 1,Grand total",
	} {
		r := listed("closed", "", text)
		assert.Equal(t, "Tue 00:00-Wed 00:00 | Tue 00:00-Wed 00:00", strings.ReplaceAll(stopsOf(r.result(t)), " Fair", ""), text)
		assert.Empty(t, r.warnings, text)
	}
}

func TestSelectedRows(t *testing.T) {
	const days = "Date,Region / 2027-05-03,North / 2027-05-04, / 2027-05-05,\"North, South\" / 2027-05-06,all / 2027-05-07,East"
	r := listed("closed", ", where: {Region: [South, East]}", days)
	assert.Equal(t, "72h 72h", workingHours(r.result(t)))
	assert.Empty(t, r.warnings)

	r = listed("closed", ", where: {Region: Suoth}", days)
	assert.Equal(t, "120h 120h", workingHours(r.result(t)))
	assertWarnings(t, r.warnings, `no row has "Suoth" under "Region"`)

	for keys, want := range map[string]string{
		", where: {Land: South}":     `a.csv:1: there is no column "Land"`,
		", codes: {E: early}":        `a.yaml:3:47: "early" is not a range of hours`,
		", codes: {E: 6-14, e: off}": `the code "e" is repeated`,
		", day-one: 1st":             `"1st" is not a day of the week`,
		", encoding: klingon":        `unknown encoding "klingon"`,
	} {
		_, err := listed("closed", keys, days).calendar()
		assert.ErrorContains(t, err, want)
	}
}

func TestRatesAndOptionsInSheets(t *testing.T) {
	ratesOf := func(r *reading) string { return fmt.Sprint(r.result(t).Machines[0].Rates) }
	const night = "[{44 59 60 }]"

	r := csv("Machine,Day,Hours,Rate / saw,Mon,6-22, / saw,Mon,22-6,60%")
	assert.Equal(t, night, ratesOf(r))
	assert.Equal(t, "Mon 06:00-Tue 06:00", shiftsOf(r.result(t)))
	assert.Equal(t, night, ratesOf(listed("rates", "", "From,To,Efficiency (%) / 2027-05-03 22:00,2027-05-04 06:00,60")))
	assert.Equal(t, night, ratesOf(xlsx(t, func(b *book) {
		b.rows("Sheet1", []any{"Machine", "Day", "Hours", "Rate"}, []any{"saw", "Mon", "22-6", styled(0.6, 9)})
	})))

	r = csv("Machine,Date,Hours,Rate / saw,2027-05-03,22-6,60% / saw,2027-05-05,6-8,0%")
	assert.Equal(t, night, ratesOf(r))
	assert.Equal(t, "Wed 06:00-Wed 08:00", stopsOf(r.result(t)))
	assert.Empty(t, r.warnings)

	for rate, want := range map[string]string{"0": "does no work", "0.6": "write 60%", "1001": "out of range"} {
		r = csv("Machine,Day,Hours,Rate / saw,Mon,6-14," + rate)
		assert.Equal(t, "[]", ratesOf(r))
		assertWarnings(t, r.warnings, want)

		_, err := listed("rates", "", "Day,Hours,Rate / Mon,6-14,"+rate).calendar()
		assert.ErrorContains(t, err, "a.csv:2: ")
		assert.ErrorContains(t, err, want)
	}

	r = listed("work: [{days: mon}], overtime", "", "Day,Hours,Optional,Name / Sat,6-14,yes,early / Sat,14-22,yes,late / Sun,6-14,no,")
	result := r.result(t)
	assert.Equal(t, "32h 32h", workingHours(result))
	require.Len(t, result.Machines[0].Options, 2)
	assert.Equal(t, "late", result.Machines[0].Options[1].Name)
	assert.EqualValues(t, 5*48+28, result.Machines[0].Options[1].Low)
	assert.Empty(t, r.warnings)
}

func TestHowASheetWasRead(t *testing.T) {
	r := csv("Asset,Down,Up,Status,Crew,Ticket,Notes / saw,2027-05-04,2027-05-04,done,A,7 / saw,2027-05-05,2027-05-05,cancelled / # a remark / Total")
	var readings []input.Reading
	r.options.Reading = func(reading input.Reading) { readings = append(readings, reading) }
	r.options.Ignore = []string{"crew", "Absent"}
	r.result(t)
	assert.Empty(t, r.warnings)
	assert.Equal(t, []input.Reading{{
		File:   "a.csv",
		Layout: "log of stops",
		Columns: []input.Column{
			{Heading: "Asset", Meaning: "machine"}, {Heading: "Down", Meaning: "from"}, {Heading: "Up", Meaning: "to"}, {Heading: "Status", Meaning: "status"},
			{Heading: "Crew", Meaning: "ignored"}, {Heading: "Ticket", Meaning: "label"}, {Heading: "Notes", Meaning: "name"},
		},
		Used:    1,
		Skipped: map[string]int{"cancelled": 1, "comment": 1, "total": 1},
	}}, readings)
}
