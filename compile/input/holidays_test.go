package input_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
)

func TestUnknownHolidayCodesListTheKnown(t *testing.T) {
	for code, want := range map[string]string{
		"XX":    "The known ISO 3166 codes are: AD, AE, AF",
		"UK":    "for that country use GB, GB-ENG, GB-NIR, GB-SCT, GB-WLS",
		"DE-XX": "for that country use DE, DE-AUGSBURG, DE-BB",
	} {
		_, err := oneMachine("closed: [{holidays: " + code + "}]").calendar()
		assert.ErrorContains(t, err, want)
	}
}

func TestHolidaysThatMayBeMissingGetAWarning(t *testing.T) {
	for _, c := range []struct{ to, entry, want string }{
		{to: "2035-12-31", entry: "holidays: IN"},
		{to: "2036-01-01", entry: "holidays: [DE, IN]", want: "a.yaml:2:45: the holidays of IN are known for 2001 to 2035, so some or all are missing in 2036"},
		{to: "2040-12-31", entry: "holidays: IN, to: 2035-12-31"},
		{to: "2101-06-30", entry: "holidays: DE", want: "missing in 2101"},
		{to: "2035-12-31", entry: "holidays: CA", want: "name the region, as in CA-ON"},
		{to: "2035-12-31", entry: "holidays: CA, only: Victoria Day"},
	} {
		text := "time: {from: 2035-01-01, to: " + c.to + ", unit: 1d, zone: Asia/Kolkata}\nmachines: [{id: 1, closed: [{" + c.entry + "}]}]"
		var warnings []string
		options := input.Options{Warn: func(warning string) { warnings = append(warnings, warning) }}
		calendar, err := input.Read(&source.File{Name: "a.yaml", Text: []byte(text)}, options)
		require.NoError(t, err)
		assert.NotEmpty(t, calendar.Machines[0].Periods, c.entry)
		if c.want == "" {
			assert.Empty(t, warnings, c.entry)
		} else {
			assert.Contains(t, strings.Join(warnings, "\n"), c.want)
		}
	}
}
