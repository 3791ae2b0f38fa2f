package cpsat_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/harness"
)

var ruleRounds = flag.Int("rounds", 1, "rounds of seeded plants for the tests of the rules")

// A ruleFolder holds the scripts of testdata/rules, and a module for each of their calendars.
type ruleFolder struct {
	dir       string
	calendars map[string]*compile.Calendar
}

// TestRules holds the module against the brute force in testdata/rules. Each script says what it tests.
func TestRules(t *testing.T) {
	t.Parallel()
	rounds := []string{"1", fmt.Sprint(*ruleRounds)}
	folder := newRuleFolder(t, rounds)
	for name, test := range map[string]struct {
		python         harness.Tool
		args           []string
		leastSchedules int
	}{
		"optima":                  {harness.ORTools, append([]string{"optima.py"}, rounds...), 100},
		"tuples":                  {harness.ORTools, append([]string{"tuples.py"}, rounds...), 0},
		"conflicts":               {harness.ORTools, append([]string{"conflicts.py"}, rounds...), 0},
		"cases":                   {harness.ORTools, []string{"cases.py"}, 14},
		"cases on oldest ortools": {harness.OldestORTools, []string{"cases.py"}, 14},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			schedules, _ := test.python.Run(t, folder.dir, test.args...)
			assert.GreaterOrEqual(t, strings.Count(schedules, "\n"), test.leastSchedules)
			for line := range strings.Lines(schedules) {
				folder.check(t, line)
			}
		})
	}
}

func newRuleFolder(t *testing.T, rounds []string) ruleFolder {
	f := ruleFolder{dir: t.TempDir(), calendars: map[string]*compile.Calendar{}}
	require.NoError(t, os.CopyFS(f.dir, os.DirFS(filepath.Join("testdata", "rules"))))
	require.NoError(t, os.WriteFile(filepath.Join(f.dir, "strategies.py"), []byte(harness.Read(t, "testdata", "strategies.py")), 0o600))
	harness.ORTools.Run(t, f.dir, append([]string{"draw.py"}, rounds...)...)
	files, err := os.ReadDir(f.dir)
	require.NoError(t, err)
	for _, file := range files {
		if extension := filepath.Ext(file.Name()); extension == ".json" || extension == ".yaml" {
			f.addModule(t, strings.TrimSuffix(file.Name(), extension), file.Name())
		}
	}
	return f
}

func (f ruleFolder) addModule(t *testing.T, name, file string) {
	calendar, err := input.Read(&source.File{Name: file, Text: []byte(harness.Read(t, f.dir, file))}, input.Options{})
	require.NoError(t, err)
	result, err := compile.Compile(calendar, compile.Options{})
	require.NoError(t, err)
	var module bytes.Buffer
	require.NoError(t, emit.Write(&module, "cpsat", result, emit.Options{}))
	require.NoError(t, os.WriteFile(filepath.Join(f.dir, name+".py"), module.Bytes(), 0o600))
	f.calendars[name] = calendar
}

// check judges a line that has a calendar's name and a schedule, as caldag check does.
func (f ruleFolder) check(t *testing.T, line string) {
	t.Helper()
	name, schedule, _ := strings.Cut(line, " ")
	read, err := input.ReadSchedule(&source.File{Name: "schedule.json", Text: []byte(schedule)}, f.calendars[name])
	require.NoError(t, err, line)
	result, err := compile.Compile(f.calendars[name], compile.Options{})
	require.NoError(t, err)
	assert.Empty(t, result.CheckSchedule(nil, read.Tasks, read.Bought), line)
}
