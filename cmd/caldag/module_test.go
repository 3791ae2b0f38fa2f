package main

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"github.com/caldag/caldag/testdata/harness"
)

func TestImportsRunOneWay(t *testing.T) {
	t.Parallel()
	// A program that imports only dag and compile pulls in no library at all.
	for pattern, forbidden := range map[string]string{
		"./dag/...":     `^[^.]|^\./(compile|emit|cmd|testdata)`,
		"./compile":     `^[^.]|^\./(emit|cmd|testdata)`,
		"./compile/...": `^\./(emit|cmd|testdata)`,
		"./emit/...":    `^\./(cmd|testdata)`,
	} {
		list := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", pattern)
		list.Dir = harness.Path()
		packages, err := list.Output()
		require.NoError(t, err)
		for name := range strings.FieldsSeq(string(packages)) {
			assert.NotRegexp(t, forbidden, strings.Replace(name, "github.com/caldag/caldag", ".", 1), pattern)
		}
	}
}

// The schema must take the documents that caldag takes, and refuse what it can tell is wrong.
func TestInputSchema(t *testing.T) {
	t.Parallel()
	validate := func(text string) error {
		var document any
		// YAML's own dates are text to caldag.
		text = regexp.MustCompile(`([ \[])(\d{4}-\d\d-\d\d)([,}\]])`).ReplaceAllString(text, `$1"$2"$3`)
		require.NoError(t, yaml.Unmarshal([]byte(text), &document))
		asJSON, err := json.Marshal(document)
		require.NoError(t, err)
		return harness.Validate(t, "input.json", string(asJSON))
	}
	for _, name := range []string{
		"docs/examples/catalog.json", "docs/examples/scheduling.json", "docs/examples/factory.yaml", "docs/examples/plant.yaml", "testdata/formats/input-1.json", "testdata/formats/input-1.yaml",
	} {
		assert.NoError(t, validate(harness.Read(t, harness.Path(filepath.FromSlash(name)))), name)
	}
	for _, wrong := range []string{
		"{}", "machines: []", "machines: [{id: 1.5, cal: []}]", "machines: [{id: 1, cals: []}]", "machines: [{id: 1, cal: [[1]]}]",
		"machines: [{id: 1, work: [{cycle: 8, days: 1-4}]}]", "machines: [{id: 1, closed: [{ics: a.ics, days: mon}]}]",
	} {
		assert.Error(t, validate(wrong), wrong)
	}
	assert.NoError(t, harness.Validate(t, "compiled.json", harness.Read(t, harness.Path("testdata", "formats", "compiled-1.json"))))
}
