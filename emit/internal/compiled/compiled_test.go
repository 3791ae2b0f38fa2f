package compiled_test

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func readJSON(text string) (*compile.Result, error) {
	return emit.ReadJSON(&source.File{Name: "a.json", Text: []byte(text)})
}

func viaJSON(t *testing.T, result *compile.Result, options emit.Options, _ conformance.Box) (starts, ends [][3]int64) {
	text := conformance.Write(t, "json", result, options)
	require.NoError(t, harness.Validate(t, "compiled.json", text))
	read, err := readJSON(text)
	require.NoError(t, err)
	return harness.Tuples(read.Start), harness.Tuples(read.End)
}

func TestJSONReadsBackWhole(t *testing.T) {
	for seed := range uint64(100) {
		result := harness.Compile(t, oracle.Random(seed), compile.Options{Span: new(int64(2)), Reduce: seed%2 == 0})
		result.Machines[0].Name = "a \"lathe\"\n"
		result.Clock, _ = compile.ParseClock("2027-10-31 02:30+01:00", "15m", "Europe/Berlin")
		text := conformance.Write(t, "json", result, emit.Options{})
		read, err := readJSON(text)
		require.NoError(t, err)
		require.Empty(t, read.Warnings)
		require.Equal(t, text, conformance.Write(t, "json", read, emit.Options{}))
		require.Equal(t, conformance.Write(t, "cpsat", withoutSpan(result), emit.Options{}), conformance.Write(t, "cpsat", withoutSpan(read), emit.Options{}))
	}
}

func TestRatesAndOptionsReadBackWhole(t *testing.T) {
	for seed := range uint64(100) {
		c := oracle.RandomRated(seed)
		result := harness.Compile(t, c, compile.Options{Span: new(int64(2)), MaxPause: new(int64(2)), MinRun: 2, Reduce: seed%2 == 0})
		text := conformance.Write(t, "json", result, emit.Options{})
		if seed < 10 {
			require.NoError(t, harness.Validate(t, "compiled.json", text))
		}
		read, err := readJSON(text)
		require.NoError(t, err)
		require.Empty(t, read.Warnings)
		require.Equal(t, text, conformance.Write(t, "json", read, emit.Options{}))
		for i, want := range result.Machines {
			got := read.Machines[i]
			require.True(t, want.SameRates(got) && want.Buy(want.Options...).SamePeriods(got.Buy(got.Options...)), c.Name)
		}
		alone, err := readJSON(conformance.Write(t, "json", withoutSpan(read), emit.Options{DAG: "progress"}))
		require.NoError(t, err)
		require.Nil(t, alone.Start)
		require.Equal(t, c.Progress(), harness.Tuples(alone.Progress))
	}
}

func TestMalformedRatesAndOptions(t *testing.T) {
	text := harness.Read(t, harness.Path("testdata", "formats", "compiled-2.json"))
	for _, c := range [][3]string{
		{`"rate": 60`, `"rate": 0`, `a.json:5:`},
		{`"rate": 60`, `"rate": 1001`, `1001% is no rate`},
		{`"low": 4, "up": 7, "rate"`, `"rate"`, `needs "low" and "up"`},
		{`"options": [`, `"options": [{"low": 9, "up": 9}, `, `the options 8..10 and 9..9 overlap`},
		{`"slope": 60`, `"slope": -60`, `its slope is -60`},
	} {
		_, err := readJSON(strings.Replace(text, c[0], c[1], 1))
		assert.ErrorContains(t, err, c[2])
	}
	read, err := readJSON(strings.Replace(text, `"slope": 60`, `"slope": 50`, 1))
	require.NoError(t, err)
	require.Len(t, read.Warnings, 1)
	assert.Contains(t, read.Warnings[0], "contradict the progress DAG")
}

func withoutSpan(result *compile.Result) *compile.Result {
	result.Span = nil
	return result
}

func TestMalformedJSON(t *testing.T) {
	text := conformance.Emitted(t, "json", oracle.Catalog(), emit.Options{})
	for _, c := range [][3]string{
		{`"caldag/1"`, `"caldag/3"`, `a.json:2:13: unknown format version "caldag/3"`},
		{`"offset": 1,`, `"slope": 2, "offset": 1,`, `a.json:2:13: version "caldag/1" has no rates, options, pause rules or slopes; write "caldag/2"`},
		{`"offset": 1, "to": 10`, `"offset": 1, "to": 1`, `a.json:19:7: start DAG, node 5, arc 1: it leads from layer 2 back to layer 1, which may form a cycle`},
		{`"to": 7`, `"to": 70`, `a.json:16:7: start DAG, node 2, arc 1: it leads to node 70, which does not exist`},
		{`"to": 7`, `"to": 10`, `a.json:16:7: start DAG, node 2, arc 1: it skips from layer 1 to layer 3`},
		{`"low": 2, "up": 4`, `"low": 1, "up": 4`, `a.json:15:7: start DAG, node 1, arc 2: 1..4 overlaps 1..1`},
		{`"id": 9,`, `"id": 8,`, `a.json:23:7: start DAG: node id 8 is used twice`},
		{`"root": 0`, `"root": 1`, `a.json:11:13: start DAG: the root must be the node of layer 0; write 0`},
		{`, "to": 7`, ``, `a.json:16:7: start DAG, node 2, arc 1: it needs "low", "up" and "to"`},
		{`"offset": 1,`, `"ofset": 1,`, `a.json:19:58: unknown key "ofset"`},
		{`"offset": 1,`, `"offset": 1.5,`, `a.json:19:68: /start/nodes/5/arcs/0/offset must be a whole number`},
		{`"offset": 1,`, `"offset": 1, "offset": 1,`, `a.json:19:71: this key is repeated`},
		{"\n}\n", "", `the JSON ends too early`},
	} {
		_, err := readJSON(strings.Replace(text, c[0], c[1], 1))
		assert.ErrorContains(t, err, c[2])
	}
}

func FuzzReadJSON(f *testing.F) {
	f.Add(harness.Read(f, harness.Path("testdata", "formats", "compiled-1.json")))
	f.Add(harness.Read(f, harness.Path("testdata", "formats", "compiled-2.json")))
	f.Add(conformance.Emitted(f, "json", oracle.Conformance()[3], emit.Options{DAG: "end"}))
	f.Fuzz(func(t *testing.T, text string) {
		result, err := readJSON(text)
		if err != nil {
			require.IsType(t, &source.Error{}, err)
			return
		}
		for _, d := range []*dag.DAG{result.Start, result.End, result.Span, result.Progress} {
			if d != nil {
				require.Nil(t, dag.Compare(d, d.Reduce()))
			}
		}
		_, err = readJSON(conformance.Write(t, "json", result, emit.Options{}))
		require.NoError(t, err)
	})
}

func TestConformance(t *testing.T) {
	conformance.Run(t, viaJSON)
}

func TestContradictionsAreFlagged(t *testing.T) {
	result := harness.Compile(t, oracle.CatalogScheduling(), compile.Options{Span: new(int64(2))})
	text := conformance.Write(t, "json", result, emit.Options{})
	for _, c := range []struct{ old, edited, want string }{
		{old: "[[3, 4]]", edited: "[[3, 5]]", want: "the periods contradict the start DAG: it admits a start on machine 4 at virtual date 3, real date 5, but machine 4 is unavailable on 3..5"},
		{old: "[[3, 4]]", edited: "[[3, 3]]", want: "the periods contradict the start DAG: it lacks a start on machine 4 at virtual date 3, real date 4"},
		{old: "[[6, 8]]", edited: "[[6, 7]]", want: "the periods contradict the span DAG"},
		{old: `"work": 2`, edited: `"work": -2`, want: "give no span DAG"},
		{old: `"up": 10}`, edited: `"up": 9}`, want: "the horizon 1..9 contradicts the start DAG"},
	} {
		read, err := readJSON(strings.Replace(text, c.old, c.edited, 1))
		require.NoError(t, err)
		require.Len(t, read.Warnings, 1, c.want)
		assert.Contains(t, read.Warnings[0], c.want)
	}
}

func TestEveryZoneReadsBackAsTheSameTimes(t *testing.T) {
	havana, err := time.LoadLocation("America/Havana")
	require.NoError(t, err)
	secondMidnight := time.Date(2027, 11, 7, 5, 0, 0, 0, time.UTC).In(havana)
	origins := []time.Time{secondMidnight}
	for _, location := range []*time.Location{time.Local, time.FixedZone("CET", 3600), time.FixedZone("", -12600), time.FixedZone("odd", 1234)} {
		origins = append(origins, time.Date(2027, 1, 4, 6, 0, 0, 0, location))
	}
	result := harness.Compile(t, oracle.Catalog(), compile.Options{})
	for _, origin := range origins {
		result.Clock, err = compile.NewClock(origin, "1d")
		require.NoError(t, err)
		read, err := readJSON(conformance.Write(t, "json", result, emit.Options{}))
		require.NoError(t, err)
		for date := range int64(400) {
			require.Equal(t, result.Clock.Time(date).Unix(), read.Clock.Time(date).Unix(), "%v, date %d", origin, date)
			require.Equal(t, result.Clock.Format(date), read.Clock.Format(date))
		}
	}
	result.Clock, err = compile.NewClock(time.Date(12000, 1, 1, 0, 0, 0, 0, time.UTC), "1h")
	require.NoError(t, err)
	assert.ErrorContains(t, emit.Write(io.Discard, "json", result, emit.Options{}), "use an origin in the years 1 to 9999")
}
