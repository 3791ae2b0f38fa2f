// Package emit writes a compiled calendar for solvers and for people.
//
// The same result and options always give the same bytes. Every refusal comes
// before the first byte is written, so only the writer itself can fail halfway.
package emit

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit/internal/base"
	"github.com/caldag/caldag/emit/internal/compiled"
	"github.com/caldag/caldag/emit/internal/cpsat"
	"github.com/caldag/caldag/emit/internal/dot"
	"github.com/caldag/caldag/emit/internal/minizinc"
	"github.com/caldag/caldag/emit/internal/prolog"
	"github.com/caldag/caldag/emit/internal/xcsp3"
)

// targets lists every format, in order of name.
var targets = []base.Target{
	cpsat.Target,
	dot.Target,
	compiled.Target,
	minizinc.Target,
	prolog.Target,
	xcsp3.Target,
}

const (
	// MaxTuples bounds an encoding that lists every date. Solvers need gigabytes
	// for far fewer.
	MaxTuples = base.MaxTuples
	// MaxGraphNodes bounds a Graphviz file. Nobody could read more.
	MaxGraphNodes = dot.MaxGraphNodes
)

// Options adjusts [Write]. An empty field takes the format's default, and a
// field that the format has no use for is refused.
type Options struct {
	DAG      string // "start", "end" or "both"; in json and dot also "progress"
	Encoding string // one of the format's Encodings
	Dialect  string // one of the format's Dialects
	Prefix   string // replaces "calendar" in emitted names
	Tasks    int    // tasks in an XCSP3 instance

	Source string       // the input's name, for the header
	Warn   func(string) // receives warnings; may be nil
}

// A Format describes one target of [Write]. The first of each list is the default.
type Format struct {
	Name       string
	Extensions []string // with the dot
	Encodings  []string
	Dialects   []string
}

// Formats lists the formats by name.
func Formats() []Format {
	formats := make([]Format, len(targets))
	for i, t := range targets {
		formats[i] = Format{
			Name:       t.Name,
			Extensions: slices.Clone(t.Extensions),
			Encodings:  slices.Clone(t.Encodings),
			Dialects:   slices.Clone(t.Dialects),
		}
	}
	return formats
}

// Write streams result to w in the named format.
func Write(w io.Writer, format string, result *compile.Result, options Options) error {
	var names []string
	for _, t := range targets {
		if t.Name == format {
			return run(t, w, result, options)
		}
		names = append(names, t.Name)
	}
	return fmt.Errorf("unknown format %q; use one of: %s", format, strings.Join(names, ", "))
}

var errNoWriter = errors.New("the writer is nil")

func run(t base.Target, w io.Writer, result *compile.Result, options Options) error {
	settled, err := settle(t, options)
	if err != nil {
		return err
	}
	if w == nil {
		return errNoWriter
	}
	if err := validate(result); err != nil {
		return err
	}
	if result.Span != nil && !t.TakesSpan {
		return fmt.Errorf("format %s does not show a span DAG; leave out the span, or use one of: %s", t.Name, spanFormats())
	}
	result, err = withProgress(t, result, settled)
	if err != nil {
		return err
	}
	job := &base.Job{Result: result, Options: settled, Out: bufio.NewWriterSize(w, 1<<16)}
	if len(job.Selected()) == 0 {
		return errors.New("the result does not hold the DAG that was asked for")
	}
	if err := t.Write(job); err != nil {
		return err
	}
	return job.Out.Flush()
}

// withProgress builds the progress DAG if it is asked for, and hides it from a target
// that takes rates from the machines.
func withProgress(t base.Target, result *compile.Result, options base.Options) (_ *compile.Result, err error) {
	shown := *result
	switch {
	case !t.TakesProgress:
		shown.Progress = nil
	case shown.Progress == nil && options.Only != nil && *options.Only == compile.Progress:
		shown.Progress, err = result.ProgressDAG()
	}
	return &shown, err
}

// spanFormats names the formats that show a span DAG.
func spanFormats() string {
	var names []string
	for _, t := range targets {
		if t.TakesSpan {
			names = append(names, t.Name)
		}
	}
	return strings.Join(names, ", ")
}
