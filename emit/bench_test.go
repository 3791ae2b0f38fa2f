package emit_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
)

// The fleet is about the largest that Graphviz takes.
func BenchmarkWrite(b *testing.B) {
	result, err := compile.Compile(harness.Fleet(50, 1000, 1), compile.Options{})
	require.NoError(b, err)
	for _, format := range emit.Formats() {
		b.Run(format.Name, func(b *testing.B) {
			for b.Loop() {
				require.NoError(b, emit.Write(io.Discard, format.Name, result, emit.Options{}))
			}
		})
	}
	b.Run("timeline", func(b *testing.B) {
		for b.Loop() {
			require.NoError(b, emit.Timeline(io.Discard, result, emit.TimelineOptions{}))
		}
	})
	b.Run("reading json", func(b *testing.B) {
		for text := conformance.Write(b, "json", result, emit.Options{}); b.Loop(); {
			_, err := emit.ReadJSON(&source.File{Name: "a.json", Text: []byte(text)})
			require.NoError(b, err)
		}
	})
}
