package input_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/testdata/harness"
)

func example(t testing.TB, name string) string {
	return harness.Read(t, harness.Path("docs", "examples", name))
}

func fuzzReader(f *testing.F, name string, options input.Options, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	others := map[string]string{"holidays.ics": example(f, "holidays.ics"), "stops.csv": example(f, "stops.csv")}
	f.Fuzz(func(t *testing.T, text string) {
		readsOrExplains(t, reading{name: name, text: text, options: options, others: others})
	})
}

// readsOrExplains demands an error that names the file, or a calendar that compiles.
func readsOrExplains(t *testing.T, r reading) {
	calendar, err := r.calendar()
	if err != nil {
		require.IsType(t, &source.Error{}, err)
		return
	}
	if r.name == "a.json" {
		file, err := source.Read(r.name, strings.NewReader(r.text))
		require.NoError(t, err)
		require.True(t, json.Valid(file.Text), "broken JSON was accepted")
	}
	result, err := compile.Compile(calendar, compile.Options{Span: new(int64(3))})
	if !errors.Is(err, compile.ErrNoHorizon) {
		require.NoError(t, err)
		result.Check(calendar.Instants, calendar.Tasks)
	}
}

func FuzzJSON(f *testing.F) {
	fuzzReader(f, "a.json", input.Options{}, example(f, "catalog.json"), example(f, "scheduling.json"),
		`{"time": {"from": "2027-03-22", "to": "2027-03-23", "unit": "1h"}, "machines": [{"id": 1, "name": "lathe", "work": [{"hours": "06:00-14:00"}]}]}`)
}

func FuzzYAML(f *testing.F) {
	fuzzReader(f, "a.yaml", input.Options{}, example(f, "factory.yaml"), example(f, "foundry.yaml"), example(f, "two-sites.yaml"),
		"machines: [{id: 1, cal: [{low: 8, up: 9, optional: true}], rates: [{low: 4, up: 7, rate: 60}]}]",
		"machines: [&a {id: 1, cal: [[1, 2]]}, {<<: [*a], id: 2}]",
		weekInYAML+"machines: [{name: a, overtime: [6 May 2027], closed: [{holidays: de-by, shifts: whole}, {csv: stops.csv, columns: {machine: machine}}]}]\n"+
			"tasks: [{machines: [a], job: j, start: 6 May 2027, end: 2, work: 1}]")
}

func FuzzCSV(f *testing.F) {
	fuzzReader(f, "a.csv", spring, example(f, "stops.csv"), "title\nmachine;low;up\n1;\"1 000\";2000,0\n", "machine\tfrom\tto\nx\t23/3/27 6 am\tApr 3, 2027")
}

func FuzzSheetForms(f *testing.F) {
	fuzzReader(f, "a.csv", week,
		"Asset,Start date,Start time,End date,End time,Reason\nsaw,4 May 2027,10am,4.5.2027,1400,x\nAll,2027-05-05,,2027-05-06,,",
		"Machine,Day,Date,Time,Duration (h)\nsaw,Tue,2027-05-04,10:00,1.5\n# 1 x,,3-5 May 2027,,",
		"Machine,Valid from,Mon,Tue-Fri,Sat start,Sat end\nsaw,2027-05-04,6-14,off,8,12",
		",Start,,End,\nResource,Date,Time,Date,Time (UTC+1)\nsaw,5/4/27,22:00,,6:00",
		"machine,weekday,start,hours\nsaw,Mon to Wed,6:00,8",
		"Machine,Start,End,2027-05-03,2027-05-04\nsaw,7.50,14.75,x,E",
		"Machine,Week,Day,Shift,Break,Available,Rate,Optional\nsaw,odd,Mon,Night (22-6),2-3,1,60%,no\nTotal,,8",
		"Date,Holiday,Region,Status\n2027-05-04,,North,done\n2027-05-05,Fair,South,cancelled")
}

func FuzzTypedEntries(f *testing.F) {
	f.Add("6am-2pm, 22.00 to 0600", "Mon.-Fri. & sun", "last fri of nov", "Thu, 6 May 2027 10:00-14:00")
	f.Add("8:00-4:30", "weekends", "24 dec to easter+1", "3-5 May 2027")
	f.Fuzz(func(t *testing.T, hours, days, every, date string) {
		for _, entry := range []any{
			map[string]string{"hours": hours, "days": days}, map[string]string{"every": every, "shifts": "whole"},
			map[string]string{"from": date, "to": hours}, date,
		} {
			written, err := json.Marshal(entry)
			require.NoError(t, err)
			readsOrExplains(t, reading{name: "a.json", options: week, text: `{"machines": [{"id": 1, "closed": [` + string(written) + "]}]}"})
		}
	})
}

// FuzzWorksheet changes the XML inside a workbook, since changed archives hardly ever unpack.
func FuzzWorksheet(f *testing.F) {
	const (
		part    = "xl/worksheets/sheet1.xml"
		opening = `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>`
	)
	seed := workbook(f, func(b *book) {
		b.rows("Sheet1", []any{"Asset", "Down", "Up"}, []any{"saw", styled(tuesday+0.5, "d/m/yy h:mm"), styled(tuesday, "d/m/yy")}, []any{nil, "2027-05-06", "2027-05-06"})
		require.NoError(f, b.MergeCell("Sheet1", "A2", "A3"))
	})
	archive, err := zip.NewReader(strings.NewReader(seed), int64(len(seed)))
	require.NoError(f, err)
	original, err := fs.ReadFile(archive, part)
	require.NoError(f, err)
	_, cells, found := bytes.Cut(original, []byte("<sheetData>"))
	require.True(f, found)
	f.Add(cells)
	f.Fuzz(func(t *testing.T, xml []byte) {
		var changed bytes.Buffer
		writer := zip.NewWriter(&changed)
		for _, file := range archive.File {
			if file.Name != part {
				require.NoError(t, writer.Copy(file))
			}
		}
		sheet, err := writer.CreateHeader(&zip.FileHeader{Name: part})
		require.NoError(t, err)
		_, err = sheet.Write(append([]byte(opening), xml...))
		require.NoError(t, err)
		require.NoError(t, writer.Close())
		readsOrExplains(t, reading{name: "a.xlsx", text: changed.String(), options: week})
	})
}

func FuzzICS(f *testing.F) {
	fuzzReader(f, "a.ics", spring, example(f, "holidays.ics"),
		feed(ownZone, wednesdays+";BYDAY=MO,WE;BYSETPOS=-1;COUNT=5|EXDATE;TZID=Works:20270331T100000|RDATE:20270401T100000/PT1H"),
		feed("DTSTART:20270101T100000|RRULE:FREQ=YEARLY;BYWEEKNO=12;BYDAY=MO;BYHOUR=1,2", "DTSTART:20270101T100000|RRULE:FREQ=HOURLY;INTERVAL=5;BYMONTHDAY=-1"),
		feed(wednesdays, "UID:w|SEQUENCE:1|RECURRENCE-ID:20270324T090000Z|DTSTART;VALUE=DATE:20270325|DTEND:20270326"))
}

func FuzzTuplesAndSchedules(f *testing.F) {
	f.Add("machine,virtual,ireal,flagend\n1,2,3,0\n----------\n1,2,2,1\n")
	f.Add("1;2;3;0\n")
	f.Add(`{"tasks": [{"machine": 1, "start": 3, "end": 6, "work": 3}]}` + "\n----------\n")
	f.Fuzz(func(t *testing.T, text string) {
		file := &source.File{Name: "a.csv", Text: []byte(text)}
		_, _, tuplesErr := input.ReadTuples(file)
		_, scheduleErr := input.ReadSchedule(file, &compile.Calendar{Machines: []compile.Machine{{ID: 1}}})
		for _, err := range []error{tuplesErr, scheduleErr} {
			if err != nil {
				require.IsType(t, &source.Error{}, err)
			}
		}
	})
}
