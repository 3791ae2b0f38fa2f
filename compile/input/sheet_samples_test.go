package input_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/testdata/harness"
)

// A sample is a file of testdata/sheets, with what it must give.
type sample struct {
	file    string
	edit    []string // pairs of old and new text, in the file and the sheet that it names
	options input.Options
	hours   string   // of each machine; "" if the file is refused
	says    []string // in its only warning, or its error
	saysToo string   // in a second warning
}

func (s sample) reading(t *testing.T) *reading {
	load := func(name string) string {
		return strings.NewReplacer(s.edit...).Replace(harness.Read(t, harness.Path("testdata", "sheets", name)))
	}
	r := &reading{name: s.file, text: load(s.file), options: s.options}
	if stem, isYAML := strings.CutSuffix(s.file, ".yaml"); isYAML {
		r.others = map[string]string{stem + ".csv": load(stem + ".csv")}
		return r
	}
	r.options.From, r.options.To, r.options.Unit = week.From, week.To, "5m"
	return r
}

// workingHours lists each machine's working time, as in "166h30m 160h".
func workingHours(result *compile.Result) string {
	var all []string
	for _, m := range result.Machines {
		var dates int64
		for _, stretch := range m.Stretches(result.WorkingDates()) {
			dates += stretch.Len()
		}
		all = append(all, result.Clock.FormatLength(dates))
	}
	return strings.Join(all, " ")
}

func withKey(key string) []string { return []string{".csv}", ".csv, " + key + "}"} }

var samples = []sample{
	{file: "01-roster-off.yaml", hours: "16h"},
	{file: "01-roster-off.yaml", edit: []string{"OFF,,", ",OFF,OFF"}, hours: "16h"},
	{file: "01-roster-off.yaml", edit: []string{"OFF,,", "OFF,06:00,14:00"}, hours: "16h", says: []string{`:3: the shift is "OFF"`}},
	{file: "01-roster-off.csv", hours: "16h", says: []string{"looks like a roster"}},
	{file: "02-roster-blank.yaml", hours: "16h"},
	{file: "02-roster-blank.yaml", edit: []string{"04,", "04,OFF"}, hours: "16h"},
	{file: "03-shift-holds-hours.csv", hours: "16h"},
	{file: "04-shift-codes.yaml", hours: "48h", says: []string{`"E", "L"`, `codes: {"E": 06:00-14:00}`}},
	{file: "04-shift-codes.yaml", edit: withKey("codes: {E: 06:00-14:00, L: 14:00-22:00}"), hours: "16h"},
	{file: "05-zero-to-zero.csv", hours: "88h", says: []string{"00:00", "24 hours", "day off"}, saysToo: ":4: 00:00"},
	{file: "05-zero-to-zero.csv", edit: []string{"00:00", "off"}, hours: "40h"},
	{file: "06a-stop-time-minutes.csv", hours: "167h25m"},
	{file: "06b-stop-time-clock.csv", hours: "139h", says: []string{"columns: {duration: Stop time}"}},
	{file: "06b-stop-time-clock.csv", options: input.Options{Columns: "duration=Stop time"}, hours: "166h"},
	{file: "06b-stop-time-clock.csv", edit: []string{"01:30", "09:30", "00:30", "13:30"}, hours: "166h"},
	{file: "07-holiday-flag.yaml", hours: "144h"},
	{file: "07-holiday-flag.yaml", edit: []string{",0", ",no", ",1", ",yes"}, hours: "144h"},
	{file: "07-holiday-flag.yaml", edit: []string{",0", ",", ",1", ",Ascension"}, hours: "144h", says: []string{"read as working days"}},
	{file: "08a-decimal-halves.csv", hours: "40h50m", says: []string{"7.50", "07:30", "(decimal hours)"}},
	{file: "08a-decimal-halves.csv", edit: []string{"Start", "Start (decimal hours)"}, hours: "42h30m"},
	{file: "08a-decimal-halves.csv", edit: []string{"7.50", "6.30"}, hours: "47h30m"},
	{file: "08b-decimal-quarters.csv", hours: "15h30m"},
	{file: "11a-make-up-day.yaml", hours: "120h"},
	{file: "12a-available-flag.yaml", hours: "8h"},
	{file: "12b-value-and-priority.yaml", hours: "56h", says: []string{`"value"`, "switch rows on and off", "{open: value}"}, saysToo: `"priority"`},
	{file: "12b-value-and-priority.yaml", edit: withKey("columns: {open: value}, ignore: [priority]"), hours: "32h"},
	{file: "13-weekday-columns.yaml", hours: "40h"},
	{file: "13-weekday-columns.yaml", edit: []string{"is_mon", "WorksMonday", "is_tue", "Tue hours"}, hours: "40h"},
	{file: "14a-break-times.csv", hours: "42h30m"},
	{file: "14b-break-minutes.csv", hours: "45h", says: []string{"a break needs a start"}},
	{file: "14b-break-minutes.csv", edit: []string{"minutes", "minutes,Break start", ",30", ",30,12:00"}, hours: "42h30m"},
	{file: "14c-break-row.csv", hours: "45h", says: []string{`:3: the row says "Lunch break"`, `"Available"`}, saysToo: "adds nothing"},
	{file: "14c-break-row.csv", edit: []string{"Description", "Description,Available", "shift", "shift,yes", "break", "break,no"}, hours: "42h30m"},
	{file: "15-status.csv", hours: "164h"},
	{file: "16-region.yaml", hours: "96h", says: []string{`"North", "South"`, `where: {Region: "North"}`}},
	{file: "16-region.yaml", edit: withKey("where: {Region: South}"), hours: "120h"},
	{file: "16-region.yaml", edit: withKey("where: {region: north}"), hours: "144h"},
	{file: "17-holiday-list.csv", hours: "120h", says: []string{"all rows are for one"}},
	{file: "19a-log-headings.csv", hours: "164h"},
	{file: "19b-shift-headings.csv", hours: "40h"},
	{file: "20-weekday-numbers.csv", says: []string{"day-one: mon"}},
	{file: "20-weekday-numbers.csv", options: input.Options{DayOne: "mon"}, hours: "40h"},
	{file: "21-float-flags.csv", hours: "40h"},
	{file: "22a-dates-across.yaml", hours: "16h 24h"},
	{file: "22b-dates-across-codes.yaml", says: []string{`"E", "L", "N"`, "codes:"}},
	{file: "22b-dates-across-codes.yaml", edit: withKey("codes: {E: 6-14, L: 14-22, N: 22-6}"), hours: "16h 24h"},
	{file: "23-no-header.csv", hours: "164h 160h", says: []string{"machine,from,to,name"}},
	{file: "25-total-row.csv", hours: "162h"},
	{file: "26-unseen-characters.csv", hours: "143h"},
	{file: "33-tick-marks.csv", hours: "24h"},
	{file: "33-tick-marks.csv", edit: []string{"●", "✗"}, hours: "16h", says: []string{`"✗"`}},
	{file: "34-week-number.csv", hours: "8h"},
	{file: "35-cancelled-by.csv", hours: "164h", says: []string{`"Cancelled by"`, `where: {Cancelled by: ""}`}},
	{file: "35-cancelled-by.csv", options: input.Options{Where: `where: {Cancelled by: ""}`}, hours: "166h"},
	{file: "36a-shift-beside-date.csv", hours: "144h", says: []string{`"night"`, "codes:"}},
	{file: "36a-shift-beside-date.csv", options: input.Options{Codes: "night=22:00-06:00"}, hours: "160h"},
	{file: "36b-hours-in-notes.csv", hours: "144h", says: []string{`"10:00-12:00" in D2`, "columns: {hours: Notes}"}},
	{file: "36b-hours-in-notes.csv", options: input.Options{Columns: "hours: Notes"}, hours: "166h"},
	{file: "37a-bracket-weeks.csv", hours: "16h", says: []string{`"odd weeks"`, `"Week"`}},
	{file: "37a-bracket-weeks.csv", edit: []string{"Mon (odd weeks)", "Week,Mon", "6-14,6-14", "odd,6-14,\nsaw,,,6-14"}, hours: "8h"},
	{file: "37b-bracket-zone.csv", hours: "158h", says: []string{`"Tokyo time"`, "Asia/Tokyo"}, saysToo: "End (Tokyo time)"},
	{file: "37b-bracket-zone.csv", edit: []string{"Tokyo time", "Asia/Tokyo"}, hours: "165h"},
	{file: "38-overtime-row.csv", hours: "160h", says: []string{"read as a stop", `under "overtime"`}},
	{file: "39-a-plan.csv", hours: "162h", says: []string{"look like a schedule", "--schedule"}},
	{file: "40-markup-in-name.csv", hours: "166h 166h", says: []string{`"saw" and "<b>saw</b>"`}},
	{file: "40-markup-in-name.csv", edit: []string{"<b>", "\x1b[1m", "</b>", "\x1b[0m"}, hours: "166h 166h", says: []string{"count as two machines"}},
	{file: "40-markup-in-name.csv", edit: []string{"<b>", "", "</b>", ""}, hours: "164h"},

	{file: "01-uncalculated-formula.xlsx", says: []string{"a formula without a value", "in D2"}},
	{file: "02-error-cell.xlsx", says: []string{"in A3", "#N/A"}},
	{file: "03-column-format.xlsx", hours: "166h"},
	{file: "04-iso-dates.xlsx", hours: "120h"},
	{file: "05-format-34.xlsx", hours: "120h"},
	{file: "06-struck-row.xlsx", hours: "160h", says: []string{"row 3", "struck through"}},
	{file: "09-end-next-day.xlsx", hours: "160h"},
	{file: "10-elapsed-minutes.xlsx", hours: "166h30m"},
	{file: "11-days-and-hours.xlsx", hours: "138h"},
	{file: "12-thai-dates.xlsx", hours: "120h"},
	{file: "13a-exponent.xlsx", hours: "166h30m"},
	{file: "13b-exponent-id.xlsx", hours: "164h"},
}

func TestSampleSheets(t *testing.T) {
	for _, s := range samples {
		t.Run(s.file, func(t *testing.T) {
			r := s.reading(t)
			if s.hours == "" {
				_, err := r.calendar()
				require.Error(t, err)
				r.warnings = append(r.warnings, err.Error())
			} else {
				assert.Equal(t, s.hours, workingHours(r.result(t)))
			}
			switch {
			case s.saysToo != "":
				assertWarnings(t, r.warnings, "", s.saysToo)
			case s.says != nil:
				require.Len(t, r.warnings, 1)
			default:
				assert.Empty(t, r.warnings)
			}
			for _, text := range s.says {
				assert.Contains(t, r.warnings[0], text)
			}
		})
	}
}

func TestStrictReadingRefusesWhatIsWarnedOf(t *testing.T) {
	for _, s := range samples {
		s.options.Strict = true
		r := s.reading(t)
		_, err := r.calendar()
		assert.Empty(t, r.warnings, s.file)
		if s.says == nil {
			assert.NoError(t, err, s.file)
		} else {
			assert.ErrorContains(t, err, s.says[0], s.file)
		}
	}
}

func TestExponentInAMachinesID(t *testing.T) {
	assert.EqualValues(t, 10004711, sample{file: "13b-exponent-id.xlsx"}.reading(t).result(t).Machines[0].ID)
}

func TestEncodingsOfSheets(t *testing.T) {
	for file, name := range map[string]string{"24a-shift-jis.csv": "旋盤", "24b-gbk.csv": "车床", "24c-windows-1251.csv": "Пресс"} {
		encoding := strings.TrimSuffix(file[len("24a-"):], filepath.Ext(file))
		r := &reading{
			name:   "a.yaml",
			text:   weekInYAML + "machines: [{name: " + name + ", closed: [{csv: a.csv}]}]",
			others: map[string]string{"a.csv": harness.Read(t, harness.Path("testdata", "sheets", file))},
		}
		_, err := r.calendar()
		require.ErrorContains(t, err, "has no machine")
		assertWarnings(t, r.warnings, "name its encoding")

		r.text, r.warnings = strings.Replace(r.text, "a.csv", "a.csv, encoding: "+encoding, 1), nil
		assert.Equal(t, "164h", workingHours(r.result(t)), file)
		assert.Empty(t, r.warnings)
	}
}
