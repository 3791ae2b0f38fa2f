package emit_test

import (
	"io"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

var allInt64 = dag.Interval{Low: math.MinInt64, Up: math.MaxInt64}

// writers returns every way to write a result, by name.
func writers() map[string]func(io.Writer, *compile.Result) error {
	all := map[string]func(io.Writer, *compile.Result) error{
		"page": func(w io.Writer, result *compile.Result) error {
			return emit.TimelinePage(w, result, emit.TimelineOptions{})
		},
		"timeline": func(w io.Writer, result *compile.Result) error {
			return emit.Timeline(w, result, emit.TimelineOptions{})
		},
	}
	for _, format := range emit.Formats() {
		all[format.Name] = func(w io.Writer, result *compile.Result) error {
			return emit.Write(w, format.Name, result, emit.Options{})
		}
	}
	return all
}

func edited(t *testing.T, edit func(*compile.Result)) *compile.Result {
	result := harness.Compile(t, oracle.Catalog(), compile.Options{})
	edit(result)
	return result
}

func TestBrokenResultsAreRefused(t *testing.T) {
	for want, result := range map[string]*compile.Result{
		"the result is nil":      nil,
		"start DAG has no nodes": edited(t, func(r *compile.Result) { r.Start = &dag.DAG{} }),
		"clock has no origin":    edited(t, func(r *compile.Result) { r.Clock = &compile.Clock{} }),
		"or beyond ±2^60":        edited(t, func(r *compile.Result) { r.Horizon = allInt64 }),
		"horizon 1..0 is empty":  edited(t, func(r *compile.Result) { r.Horizon.Up = 0 }),
		"lacks machine 5":        edited(t, func(r *compile.Result) { r.Classes[2].Up = 1e15 }),
		"ascending order of id":  edited(t, func(r *compile.Result) { r.Machines[0].ID = 9 }),
	} {
		for _, format := range emit.Formats() {
			assert.ErrorContains(t, emit.Write(failingWriter{t: t}, format.Name, result, emit.Options{}), want)
		}
	}
	sound := harness.Compile(t, oracle.Catalog(), compile.Options{})
	for name, write := range writers() {
		assert.ErrorContains(t, write(nil, sound), "the writer is nil", name)
	}
	_, err := emit.ReadJSON(nil)
	assert.ErrorContains(t, err, "the file is nil")
}

func TestOddResultsDoNotPanic(t *testing.T) {
	for i, result := range []*compile.Result{
		nil,
		edited(t, func(r *compile.Result) { r.Start = &dag.DAG{} }),
		edited(t, func(r *compile.Result) { r.Horizon = allInt64 }),
		{},
		edited(t, func(r *compile.Result) { r.Classes = nil }),
		edited(t, func(r *compile.Result) { r.End = nil }),
		edited(t, func(r *compile.Result) { *r = compile.Result{Start: r.Start} }),
		edited(t, func(r *compile.Result) { r.Horizon = dag.Interval{Low: -dag.MaxValue, Up: dag.MaxValue} }),
		edited(t, func(r *compile.Result) {
			r.Machines[0] = compile.Timetable{ID: 1, Crossable: []dag.Interval{allInt64, {Low: 1}}}
		}),
	} {
		for name, write := range writers() {
			assert.NotPanics(t, func() { _ = write(io.Discard, result) }, "result %d as %s", i, name)
		}
	}
}

func TestTimetableLiteralsGiveTheSameFiles(t *testing.T) {
	literals := edited(t, func(r *compile.Result) {
		for i, machine := range r.Machines {
			r.Machines[i] = compile.Timetable{ID: machine.ID, Crossable: machine.Crossable}
		}
	})
	for _, format := range emit.Formats() {
		want := conformance.Emitted(t, format.Name, oracle.Catalog(), emit.Options{})
		assert.Equal(t, want, conformance.Write(t, format.Name, literals, emit.Options{}), format.Name)
	}
}
