package minizinc_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

const oddName = "say \"\\(x)\"\té calendar_"

func namedLibrary(t *testing.T) string {
	result := harness.Compile(t, oracle.Catalog(), compile.Options{})
	for i, name := range []string{"lathe", oddName, "", "Lathe"} {
		result.Machines[i].Name = name
	}
	return conformance.Write(t, "minizinc", result, emit.Options{})
}

// Each clock is read around a moment at which it is hard to.
func TestNamesAndClockTimes(t *testing.T) {
	t.Parallel()
	files := map[string]string{"calendar.mzn": namedLibrary(t)}
	model := `include "calendar.mzn"; var 1..4: m; var 1..9: r;
		constraint m = calendar_id("Lathe") /\ calendar_start(m, 3, r);
		output ["\(calendar_id("lathe")) \(calendar_id(calendar_name(2))) ", calendar_name(2), calendar_name(3), calendar_name(m), "\n"];`
	want := "1 2 " + oddName + "3Lathe\n"
	for i, c := range []struct{ origin, unit, zone, around string }{
		{"2027-01-01", "15m", "Europe/Berlin", "2027-10-31 01:00"},
		{"2027-01-01", "1h", "America/New_York", "2027-03-14 01:00"},
		{"2027-01-01", "10m", "Australia/Lord_Howe", "2027-04-04 01:00"},
		{"2028-01-01", "1d", "UTC", "2028-02-29"},
		{"2100-01-01", "7d", "+05:30", "2100-02-26"},
		{"2027-01-01 02:30", "1d", "Europe/Berlin", "2027-03-27 02:30"},
		{"2027-01-01", "1d", "America/Santiago", "2027-09-04"},
		{"2027-01-01", "45s", "Asia/Tokyo", "2027-01-01"},
	} {
		clock, err := compile.ParseClock(c.origin, c.unit, c.zone)
		require.NoError(t, err)
		middle, err := clock.Parse(c.around)
		require.NoError(t, err)
		calendar := harness.Calendar(oracle.Calendar{Low: 0, Up: middle + 5, Machines: []oracle.Machine{{ID: 1}}})
		calendar.Clock = clock
		result, err := compile.Compile(calendar, compile.Options{})
		require.NoError(t, err)
		prefix := fmt.Sprint("c", i)
		files[prefix+".mzn"] = conformance.Write(t, "minizinc", result, emit.Options{Prefix: prefix})
		model += fmt.Sprintf(`include "%s.mzn"; output [%[1]s_clock(r - 5 + date) ++ "\n" | date in %d..%d];`, prefix, middle-20, middle+20)
		for date := middle - 20; date <= middle+20; date++ {
			want += clock.Format(date) + "\n"
		}
	}
	require.Contains(t, want, "2027-10-31 02:45+02:00\n2027-10-31 02:00+01:00\n")
	require.Contains(t, want, time.Date(2028, 2, 29, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))
	files["model.mzn"] = model
	for _, solver := range []harness.Tool{harness.Gecode, harness.Chuffed} {
		t.Run(solver.Name, func(t *testing.T) {
			t.Parallel()
			stdout, stderr := solver.Run(t, harness.Folder(t, files), "model.mzn")
			assert.Equal(t, want, strings.TrimSuffix(stdout, "----------\n"))
			assert.Empty(t, ownWarnings(stderr))
		})
	}
}

func TestUnknownNamesAndClocksAreRefused(t *testing.T) {
	t.Parallel()
	harness.Gecode.Require(t)
	for value, message := range map[string]string{
		`show(calendar_id("mill"))`: `no machine is called "mill"; use one of: lathe, ` + oddName + ", Lathe",
		"calendar_clock(3)":         "this calendar has integer dates",
	} {
		model := `include "calendar.mzn"; string: text = ` + value + "; output [text];"
		cmd := exec.CommandContext(t.Context(), "minizinc", "--solver", "gecode", "model.mzn")
		cmd.Dir = harness.Folder(t, map[string]string{"calendar.mzn": namedLibrary(t), "model.mzn": model})
		output, err := cmd.CombinedOutput()
		require.Error(t, err, value)
		assert.Contains(t, string(output), message)
	}
}
