//go:build linux && !race

package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/testdata/harness"
)

// The race detector needs more address space than this cap leaves.
func TestInputUnderAMemoryCapIsReadOrRefused(t *testing.T) {
	t.Parallel()
	const (
		capped  = "ulimit -v 2000000; "
		refusal = "the input needs more than the 2048 MB of memory that this process may use"
	)
	var gaps strings.Builder
	for i := range 20 {
		fmt.Fprintf(&gaps, "- {id: %d, calendars: a}\n", 2*i)
	}
	dir := harness.Folder(t, map[string]string{
		"centuries.yaml": `
time: {from: 2000-01-01, to: 2399-12-31, unit: 1h}
machines: [{id: 1, work: [{days: mon-fri, hours: 6-14}]}]`,
		"ages.yaml": `
time: {from: 1000-01-01, to: 8999-12-31, unit: 1m}
machines: [{id: 1, work: [{days: mon-fri, hours: [6-9, 10-13, 14-17, 18-21, 22-23]}]}]`,
		"often.yaml": `
time: {from: 2000-01-01, to: 3999-12-31, unit: 1m}
machines: [{id: 1, closed: [{ics: often.ics}]}]`,
		"often.ics": "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nDTSTART:20000101T000000Z\nDURATION:PT10M\nRRULE:FREQ=HOURLY\nEND:VEVENT\nEND:VCALENDAR\n",
		// These machines share their periods, but each is a class with its own nodes.
		"gaps.yaml": `
time: {from: 2000-01-01, to: 2999-12-31, unit: 1h}
calendars: {a: {work: [{days: mon-fri, hours: 6-14}]}}
machines:
` + gaps.String(),
	})
	// 400 years are 20,871 weeks.
	assert.Contains(t, shell(t, dir, capped+"caldag info centuries.yaml"), "(834840h)")
	for command, want := range map[string]string{
		"caldag info ages.yaml":  "caldag: ages.yaml:2:7: ",
		"caldag info gaps.yaml":  "caldag: gaps.yaml: ",
		"caldag info often.yaml": "caldag: often.ics:2: ",
		"caldag info - < <(echo machine,low,up; seq -f '%.0f,1,2' 900000)": "caldag: standard input",
		"caldag info - < <(echo machines:; seq -f '- [%.0f]' 2400000)":     "caldag: standard input: ",
	} {
		printed := shell(t, dir, capped+command+" # exits with 2")
		assert.Contains(t, printed, want)
		assert.Contains(t, printed, refusal)
	}
}
