package emit_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func TestRefusalsComeBeforeTheFirstByte(t *testing.T) {
	small := harness.Compile(t, oracle.Catalog(), compile.Options{})
	long := harness.Compile(t, oracle.Calendar{Up: 1e15, Machines: []oracle.Machine{{ID: 1}}}, compile.Options{})
	busy, err := compile.Compile(harness.Fleet(100, 1000, 1), compile.Options{})
	assert.NoError(t, err)
	for _, c := range []struct {
		format  string
		result  *compile.Result
		options emit.Options
		want    string
	}{
		{format: "pdf", result: small, want: `unknown format "pdf"; use one of: cpsat, dot, json, minizinc, prolog, xcsp3`},
		{format: "xcsp3", result: small, options: emit.Options{Encoding: "bounds"}, want: `format xcsp3 has no encoding "bounds"; it has: table, points, mdd`},
		{format: "cpsat", result: small, options: emit.Options{Encoding: "points"}, want: `format cpsat has no encoding "points"; it has: table`},
		{format: "json", result: small, options: emit.Options{Encoding: "table"}, want: "format json has no choice of encoding"},
		{format: "prolog", result: small, options: emit.Options{Dialect: "gnu"}, want: "it has: swi, sicstus"},
		{format: "minizinc", result: small, options: emit.Options{Prefix: "a b"}, want: `prefix "a b" is not a plain name`},
		{format: "minizinc", result: small, options: emit.Options{Prefix: "case"}, want: "is a reserved word in MiniZinc"},
		{format: "minizinc", result: long, options: emit.Options{Encoding: "points"}, want: "would list 2000000000000002 tuples, and the limit is 5 million"},
		{format: "xcsp3", result: long, options: emit.Options{Encoding: "mdd"}, want: "the limit is 5 million"},
		{format: "dot", result: busy, want: "the limit is 200,000; draw a shorter horizon"},
	} {
		assert.ErrorContains(t, emit.Write(failingWriter{t: t}, c.format, c.result, c.options), c.want)
	}
}

type failingWriter struct{ t *testing.T }

func (w failingWriter) Write(text []byte) (int, error) {
	w.t.Errorf("wrote %.40q", text)
	return len(text), nil
}

func TestSizeIgnoresTheHorizon(t *testing.T) {
	short, _ := compile.Compile(harness.Fleet(3, 20, 1), compile.Options{})
	long, _ := compile.Compile(harness.Fleet(3, 20, 1e9), compile.Options{})
	for _, format := range emit.Formats() {
		var warnings []string
		text := conformance.Write(t, format.Name, long, emit.Options{Warn: func(warning string) { warnings = append(warnings, warning) }})
		assert.Less(t, len(text), 4*len(conformance.Write(t, format.Name, short, emit.Options{})), format.Name)
		assert.Equal(t, text, conformance.Write(t, format.Name, long, emit.Options{}), "%s is not deterministic", format.Name)
		assert.Equal(t, format.Name == "minizinc" || format.Name == "xcsp3", len(warnings) == 1, "%s: %v", format.Name, warnings)
	}
}
