package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/testdata/harness"
)

// The reader lists its keys when it meets an unknown one.
func TestSchemaKnowsEveryKey(t *testing.T) {
	t.Parallel()
	var schema any
	require.NoError(t, json.Unmarshal([]byte(harness.Read(t, harness.Path("docs", "schema", "input.json"))), &schema))
	for document, path := range map[string]string{
		"{?: 1}":                                    "",
		"time: {?: 1}":                              "properties/time",
		"calendars: {a: {?: 1}}":                    "properties/calendars/additionalProperties",
		"machines: [{?: 1}]":                        "$defs/machine",
		"tasks: [{?: 1}]":                           "$defs/task",
		"machines: [{overtime: [{?: 1}]}]":          "$defs/entry",
		"machines: [{closed: [{columns: {?: 1}}]}]": "$defs/columns",
	} {
		_, err := input.Read(&source.File{Name: "a.yaml", Text: []byte(strings.Replace(document, "?", "zzz", 1))}, input.Options{})
		require.Error(t, err)
		_, keys, _ := strings.Cut(err.Error(), "keys are: ")
		part := schema.(map[string]any)
		for step := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '/' }) {
			part = part[step].(map[string]any)
		}
		want := map[string]bool{}
		for key := range strings.SplitSeq(keys, ", ") {
			want[key] = true
		}
		assert.Equal(t, want, propertiesOf(part), document)
	}
}

// propertiesOf returns the keys of an object's schema, in any of its forms.
func propertiesOf(schema map[string]any) map[string]bool {
	keys := map[string]bool{}
	forms, _ := schema["anyOf"].([]any)
	for _, form := range append(forms, schema) {
		properties, _ := form.(map[string]any)["properties"].(map[string]any)
		for key := range properties {
			keys[key] = true
		}
	}
	return keys
}
