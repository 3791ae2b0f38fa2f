package dot_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func TestGraphvizRendersEveryArc(t *testing.T) {
	t.Parallel()
	const name = `<b>"Fräse" \N &amp; --> */`
	for i, c := range oracle.Conformance() {
		result := harness.Compile(t, c, compile.Options{Span: new(int64(2)), Reduce: i%2 == 1})
		result.Machines[0].Name = name
		dir := harness.Folder(t, map[string]string{"a.dot": conformance.Write(t, "dot", result, emit.Options{Source: conformance.Hostile})})
		svg, warnings := harness.Dot.Run(t, dir, "-Tsvg", "a.dot")
		assert.Empty(t, warnings, c.Name)
		texts := conformance.Texts(t, svg)
		labels := regexp.MustCompile(`(?m)^-?\d+\.\.-?\d+$`).FindAllString(strings.Join(texts, "\n"), -1)
		assert.Len(t, labels, result.Start.NumArcs()+result.End.NumArcs()+result.Span.NumArcs(), c.Name)
		if i == 0 {
			assert.Subset(t, texts, []string{name, "machine", "start DAG", "rs = vs + 3", "re = ve + 2", "re = rs + 4", "true"})
		}
	}
}
