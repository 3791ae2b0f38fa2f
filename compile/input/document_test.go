package input_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
)

func TestEverySyntaxAndEncodingGivesTheSameCalendar(t *testing.T) {
	const want = "1 (\"Fräse\") [2..2 6..7] []\n2 (\"oven\") [] [3..4]\n3 (\"idle\") [] []"
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	}
	for name, text := range map[string]string{
		"a.json": `{"$schema": "x", "machines": [{"id": 1, "name": "Fräse", "cal": [{"low": 2, "up": 2.0}, [6, 7e0]]},
			{"cal": [{"low": 3, "up": 4, "crossable": false}], "name": "oven", "id": 2}, {"id": 3, "name": "idle", "cal": []}]}`,
		"a.yaml": "# stops\n---\nmachines:\n- &first {id: 1, name: Fräse, cal: [[2, 2], [6, 7]]}\n" +
			"- <<: *first\n  id: 2\n  name: oven\n  cal:\n  - {low: 3, up: 4, crossable: no}\n- {id: 3, name: idle, cal: []}\n",
		"a.csv":  "machine,low,up,crossable\nFräse,2,2,\noven,3,4,false\nFräse,6,7,true\nidle\n",
		"b.csv":  "Stops, week 12;;;\n\n Up ;NOTE; Machine ;LOW;Crossable\n2,0;\"a;b\";Fräse;2;\n;;;;\n 4 ;;oven;3;NO\n7;;fräse;6;\n;;idle;;\n",
		"c.tsv":  "sep=\t\n\"machine\"\t\"low\"\t\"up\"\t\"crossable\"\nFräse\t2\t2\noven\t3\t4\t0\nFräse\t6\t7\nidle\t\t\t",
		"no ext": "machine;low;up;crossable\nFräse;2;2\noven;3;4;n\nFräse;6;7\nidle\n",
	} {
		for _, scheme := range encodings {
			for _, newline := range []string{"\n", "\r\n", "\r"} {
				saved, err := scheme.NewEncoder().String(strings.ReplaceAll(text, "\n", newline))
				require.NoError(t, err)
				assert.Equal(t, want, timetables(read(t, name, saved)), "%s in %v with %q", name, scheme, newline)
				assert.Equal(t, want, timetables(read(t, "standard input", saved)), "%s in %v with %q", name, scheme, newline)
			}
		}
	}
}

func TestBadInputNamesPlaceAndRemedy(t *testing.T) {
	const dated = "time: {from: 2027-03-22, to: 2027-03-28, unit: 1h}\nmachines:\n- id: 1\n  "
	bomb := "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n"
	for i := 1; i < 12; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [%s1]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	for _, c := range [][2]string{
		{``, `a.json:1:1: the JSON ends too early`},
		{"{\"machines\": [\n{\"id\": 1 \"cal\": []}]}", `a.json:2:10: broken JSON`},
		{`{"machines": [{"id": 1, "cal": []},]}`, `a.json:1:36: broken JSON`},
		{`{"machines": [{"id": 1, "cal": []}]} x`, `a.json:1:38: there is text after the document; remove it`},
		{`{}`, `a.json:1:1: the document has no "machines"; add it`},
		{`{"machines": []}`, `a.json:1:14: there is no machine; add at least one`},
		{`{"machines": [{"id": 1}]}`, `a.json:1:22: the machine has no "cal"; add it`},
		{`{"machine": []}`, `a.json:1:2: unknown key "machine" in the document; did you mean "machines"?`},
		{`{"machines": [{"id": 1, "id": 2}]}`, `a.json:1:25: key "id" is repeated; keep one`},
		{`{"machines": [{"id": 1.5}]}`, `a.json:1:22: id 1.5 is not a whole number`},
		{`{"machines": [{"id": "1"}]}`, `a.json:1:22: id must be a whole number, without quotes`},
		{`{"machines": [{"id": 1, "cal": null}]}`, `a.json:1:32: cal must be a list`},
		{`{"machines": [{"id": 1e30}]}`, `a.json:1:22: id 1e30 is beyond ±10^15`},
		{`{"machines": [{"id": 1, "cal": [[1, 1000000000000001]]}]}`, `a.json:1:37: a date 1000000000000001 is beyond ±10^15`},
		{`{"machines": [{"id": 1, "cal": [[3, 2]]}]}`, `a.json:1:33: low 3 is above up 2; swap them`},
		{`{"machines": [{"id": 1, "cal": [[1, 2, 3]]}]}`, `a.json:1:33: a period must be an object such as`},
		{"{\"machines\": [{\"id\": 1, \"cal\": []},\n{\"id\": 1, \"cal\": []}]}", `a.json:2:8: id 1 is used twice`},
		{`{"machines": ` + strings.Repeat("[", 100_000), `nesting is deeper than 64`},
		{`{"machines": ` + strings.Repeat("[", 70) + strings.Repeat("]", 70) + "}", `a.json:1:15: a machine must be an object`},
		{`{"format": "caldag/1"}`, `a.json:1: this is compiled JSON`},
		{"machines: [{id: 1, cal: []}]\ninstants: [{machine: 2, virtual: 1, ireal: 1, flagend: 0}]", `a.yaml:2:22: there is no machine "2"; use one of: 1`},
		{"machines: [{id: 1, cal: []}]\ninstants: [{machine: 1, virtual: 1, ireal: 1, flagend: 2}]", `a.yaml:2:56: flagend is 2`},
		{"```yaml\nmachines: []\n```", `a.yaml:1: the text is fenced as in Markdown`},
		{"machines:\n\t- id: 1", `a.yaml:2: broken YAML`},
		{"machines: []\n---\nmachines: []", `a.yaml:2: a second YAML document`},
		{"machines: &a [*a]", `a.yaml:1:15: nesting is deeper than 64`},
		{"machines: " + strings.Repeat("[", 65) + strings.Repeat("]", 65), `a.yaml:1:74: nesting is deeper than 64`},
		{bomb, `a.yaml:7:50: aliases expand to more than 5 million values`},
		{"machines: [{id: 1, work: []}]", `a.yaml:1:11: real dates need a "from"`},
		{strings.Replace(dated, "1h", "1h, zone: Berlin", 1), `a.yaml:1:58: unknown time zone "Berlin"`},
		{strings.Replace(dated, "1h", "hour", 1), `a.yaml:1:48: "hour" is not a unit`},
		{strings.Replace(dated, "03-28", "02-30", 1), `a.yaml:1:30: "2027-02-30" does not exist`},
		{dated + "calendars: [stie]\ncalendars: {site: {}}", `a.yaml:4:15: there is no calendar "stie"; did you mean "site"?`},
		{dated + "work: [{days: mon-frx}]", `a.yaml:4:17: "mon-frx" is not a day of the week`},
		{dated + "work: [{hours: early}]", `a.yaml:4:18: "early" is not a range of hours`},
		{dated + "work: [{days: mon, crossable: false}]", `a.yaml:4:10: only a stop can be crossable`},
		{dated + "closed: [{from: 2027-03-23 10:00, to: 2027-03-23 09:00}]", `a.yaml:4:41: "to" is not after "from"`},
		{dated + "closed: [{ics: gone.ics}]", `a.yaml:4:18: gone.ics: file does not exist`},
		{
			"time: {from: 0001-01-02, to: 9999-01-01, unit: 1m}\nmachines: [{id: 1, work: [{hours: '1:00-1:01,2:00-2:01,3:00-3:01,4:00-4:01,5:00-5:01,6:00-6:01'}]}]",
			`a.yaml:1:7: the calendars expand to more than 20 million periods`,
		},
		{"1,2,3\n", `a.csv:1: there is no header`},
		{"machine,low,up\n1,2,3\n1,5,4\n", `a.csv:3: low 5 is above up 4`},
		{"machine,low,up\n1,2.5,3\n", `a.csv:2: low "2.5" is not a whole number`},
		{"machine;low;up\n1;1.000;2.000\n", `a.csv:2: low "1.000" may have decimals or a thousands separator`},
		{"machine,low,up\n1,2,3\nTotal,2,3\n", `a.csv:3: machine "Total" mixes names with ids`},
		{"machine,low,up\n1,2,3,4\n", `a.csv:2: the row has 4 cells, not 3`},
		{"machine,low,up\n\"1,2,3\n", `a.csv:2: broken CSV`},
		{"machine,from,to\n1,2027-03-22,2027-03-22\n", `a.csv: real dates need a "from"; give from, to and unit`},
		{"PK\x03\x04\x00\x00", `a.csv: this is not a text file`},
	} {
		name, _, _ := strings.Cut(c[1], ":")
		_, err := (&reading{name: name, text: c[0]}).calendar()
		assert.ErrorContains(t, err, c[1])
		assert.IsType(t, &source.Error{}, err, c[1])
	}
}

func TestDateSpellingsInCSV(t *testing.T) {
	for _, c := range []struct{ from, to, order, want string }{
		{"2027-04-03 06:00", "2027-04-03T14:00:00", "", ""},
		{"03.04.2027 06:00", "3.4.2027 14:00", "", ""},
		{"03/04/2027 6:00", "03/04/2027 14:00", "dmy", ""},
		{"4/3/27 6:00 AM", "4/3/27 2:00 PM", "mdy", ""},
		{"3-Apr-27 06:00", `"Saturday, April 3, 2027 2 pm"`, "", ""},
		{"2027/04/03 04:00Z", "2027-04-03T13:00+01:00", "", ""},
		{"03/04/2027 06:00", "03/04/2027 14:00\nlathe,22/01/2027,22/01/2027", "", ""},
		{"03/04/2027", "03/04/2027", "", `a.csv:2: "03/04/2027" could be 3 April 2027 or 4 March 2027; spell out the month, or set date-order to dmy or mdy`},
		{"22/03/2027", "03/23/2027", "", `a.csv:2: "03/23/2027" has day and month in another order`},
		{"22/03/2027", "22/03/2027", "mdy", `a.csv:2: "22/03/2027" is not a date in the order mdy`},
		{"46480", "46481", "", `a.csv:2: "46480" is a spreadsheet's day number`},
	} {
		r := reading{name: "a.csv", text: "Machine,From,To\nlathe," + c.from + "," + c.to, options: spring}
		if r.options.DateOrder = c.order; c.want != "" {
			_, err := r.calendar()
			assert.ErrorContains(t, err, c.want)
			continue
		}
		result := r.result(t)
		assert.Equal(t, []string{"2027-04-03 06:00 / 2027-04-03 14:00"}, inClockTime(result, result.Machines[0].Crossable), c.from)
	}
}

func TestScheduleTakesTheLastSolution(t *testing.T) {
	calendar, err := (&reading{name: "a.yaml", text: "time: {from: 2027-03-22, to: 2027-03-28, unit: 1h}\nmachines: [{id: 1}]"}).calendar()
	require.NoError(t, err)
	schedule := func(text string) (*compile.Calendar, error) {
		return input.ReadSchedule(&source.File{Name: "out", Text: []byte(text)}, calendar)
	}
	got, err := schedule("{\"tasks\": []}\n----------\n% note\n" +
		`{"tasks": [{"machine": 1, "start": "2027-03-23 06:00", "end": 32, "work": 2}]}` + "\n----------\n==========\n")
	require.NoError(t, err)
	assert.Equal(t, []compile.Task{{Machine: 1, Start: 30, End: 32, Work: 2}}, got.Tasks)
	_, err = schedule("=====UNSATISFIABLE=====\n")
	assert.ErrorContains(t, err, "out:1: the solver found no schedule")
}

func TestExponentsInCSV(t *testing.T) {
	assert.Equal(t, "1 [2..123] []", timetables(read(t, "a.csv", "machine,low,up\n1,2.00E+00,1.23E+02")))
	for cell, want := range map[string]string{"1.23E+03": "may have been rounded", "1.23E+01": "is not a whole number"} {
		_, err := (&reading{name: "a.csv", text: "machine,low,up\n1,1," + cell}).calendar()
		assert.ErrorContains(t, err, want)
	}
}
