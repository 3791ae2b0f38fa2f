package input_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/testdata/harness"
)

func BenchmarkRead(b *testing.B) {
	var document, sheet, events bytes.Buffer
	sheet.WriteString("machine,low,up\n")
	comma := func(index int) string {
		if index == 0 {
			return ""
		}
		return ", "
	}
	for i, machine := range harness.Fleet(100, 1000, 1).Machines {
		fmt.Fprintf(&document, `%s{"id": %d, "cal": [`, comma(i), machine.ID)
		for k, period := range machine.Periods {
			fmt.Fprintf(&document, `%s{"low": %d, "up": %d}`, comma(k), period.Low, period.Up)
			fmt.Fprintf(&sheet, "%d,%d,%d\n", machine.ID, period.Low, period.Up)
		}
		document.WriteString("]}")
		events.WriteString(feed("DTSTART:20080101T100000|DURATION:PT2H|RRULE:FREQ=WEEKLY"))
	}
	whole := fmt.Appendf(nil, `{"machines": [%s]}`, &document)
	for _, file := range []*source.File{
		{Name: "a.json", Text: whole}, {Name: "a.yaml", Text: whole}, {Name: "a.csv", Text: sheet.Bytes()}, {Name: "a.ics", Text: events.Bytes()},
	} {
		b.Run(file.Name[2:], func(b *testing.B) {
			for b.Loop() {
				_, err := input.Read(file, spring)
				require.NoError(b, err)
			}
		})
	}
}
