package input_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
)

const stopsPerMachine = 1000

var year2027 = input.Options{From: "2027-01-01", To: "2027-12-31", Unit: "1m", Strict: true}

// stopOfLog returns the machine and the times of a row in a log of stops.
func stopOfLog(row int) (machine string, start, end time.Time) {
	start = time.Date(2027, time.January, 1, 8*(row%stopsPerMachine), row/stopsPerMachine, 0, 0, time.UTC)
	return fmt.Sprint("press ", row/stopsPerMachine), start, start.Add(90 * time.Minute)
}

// BenchmarkSheet reads 100,000 rows, of 100 machines.
func BenchmarkSheet(b *testing.B) {
	const rows = 100_000
	csv := func(header, startLayout, endLayout string) []byte {
		text := bytes.NewBufferString(header + "\n")
		for row := range rows {
			machine, start, end := stopOfLog(row)
			fmt.Fprintf(text, "%s,%s,%s,new blade\n", machine, start.Format(startLayout), end.Format(endLayout))
		}
		return text.Bytes()
	}
	for _, file := range []*source.File{
		{Name: "log.csv", Text: csv("Machine,From,To,Reason", "2006-01-02 15:04", "2006-01-02 15:04")},
		{Name: "dates-down.csv", Text: csv("Machine,Date,Start,End,Reason", "02.01.2006,15:04", "15:04")},
		{Name: "merged.xlsx", Text: bareWorkbook(b, rows)},
	} {
		b.Run(file.Name, func(b *testing.B) {
			for b.Loop() {
				calendar, err := input.Read(file, year2027)
				require.NoError(b, err)
				require.Len(b, calendar.Machines, rows/stopsPerMachine)
			}
		})
	}
}

// bareWorkbook writes a log whose rows and cells do not give their places, and in
// which each machine's cell is merged over two rows.
func bareWorkbook(t testing.TB, rows int) []byte {
	var cells, merged strings.Builder
	row := func(texts ...string) {
		cells.WriteString("<row>")
		for _, text := range texts {
			cells.WriteString(`<c t="inlineStr"><is><t>` + text + "</t></is></c>")
		}
		cells.WriteString("</row>")
	}
	row("Machine", "From", "To")
	for i := range rows {
		machine, start, end := stopOfLog(i)
		if i%2 == 1 {
			machine = ""
			fmt.Fprintf(&merged, `<mergeCell ref="A%d:A%d"/>`, i+1, i+2)
		}
		row(machine, start.Format("2006-01-02 15:04"), end.Format("2006-01-02 15:04"))
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, text := range map[string]string{
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet name="Log" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="/xl/log.xml"/></Relationships>`,
		"xl/log.xml":                 "<worksheet><sheetData>" + cells.String() + "</sheetData><mergeCells>" + merged.String() + "</mergeCells></worksheet>",
	} {
		part, err := archive.Create(name)
		require.NoError(t, err)
		_, err = part.Write([]byte(text))
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return packed.Bytes()
}

func TestWorkbookWhoseCellsGiveNoPlace(t *testing.T) {
	r := reading{name: "a.xlsx", text: string(bareWorkbook(t, 4)), options: year2027}
	assert.Equal(t, "Fri 00:00-Fri 01:30, Fri 08:00-Fri 09:30, Fri 16:00-Fri 17:30, Sat 00:00-Sat 01:30", stopsOf(r.result(t)))
}
