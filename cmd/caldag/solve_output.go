package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/caldag/caldag/cmd/internal/solve"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/emit/plan"
)

// planWriters has a writer for each extension.
var planWriters = map[string]func(s *solver, w io.Writer, found solution) error{
	"":      writePlanJSON,
	".json": writePlanJSON,
	".csv": func(s *solver, w io.Writer, found solution) error {
		return plan.WriteCSV(w, s.calendar, found.plan.Tasks)
	},
	".xlsx": func(s *solver, w io.Writer, found solution) error {
		return plan.WriteWorkbook(w, s.calendar, found.plan.Tasks, found.verdict.Jobs)
	},
	".html": drawing(emit.TimelinePage),
	".htm":  drawing(emit.TimelinePage),
	".svg":  drawing(emit.Timeline),
}

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

func writePlanJSON(_ *solver, w io.Writer, found solution) error {
	return jsontext.NewEncoder(w, jsontext.WithIndent("  ")).WriteValue(found.json)
}

func drawing(draw painter) func(*solver, io.Writer, solution) error {
	return func(s *solver, w io.Writer, found solution) error {
		return draw(w, s.Calendar, emit.TimelineOptions{
			Source: s.Source,
			Tasks:  found.verdict.Tasks,
			Bought: found.verdict.Bought,
			Due:    dueDates(found.verdict),
			Warn:   func(text string) { s.note(text + ": use -o FILE.html") },
		})
	}
}

// checkOutputs finds out before the search what would lose its result.
func (s *solver) checkOutputs() error {
	for _, out := range s.outs {
		if out == "" || planWriters[extensionOf(out)] == nil {
			return fmt.Errorf("-o %q names no format of a plan; end it in .json, .csv, .xlsx, .html or .svg", out)
		}
		if err := s.checkOutput(out); err != nil {
			return err
		}
	}
	return nil
}

func (s *solver) write(found solution) error {
	outs := s.outs
	if len(outs) == 0 {
		outs = []string{"-"}
	}
	for _, out := range outs {
		err := s.output(out, func(w io.Writer) error { return planWriters[extensionOf(out)](s, w, found) })
		if err != nil {
			return err
		}
	}
	return nil
}

// writeModel renews the calendar and the data, but never a model that was changed.
func (s *solver) writeModel() error {
	files, err := s.Files()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(s.modelFolder, 0o777); err != nil {
		return unwritable(s.modelFolder, err)
	}
	for _, file := range files {
		path := filepath.Join(s.modelFolder, file.Name)
		old, absent := os.ReadFile(path)
		if absent == nil && file.Name == solve.ModelFile && !bytes.Equal(old, file.Text) {
			s.note(path + " differs from caldag's own, so it is kept; remove it to start anew")
			continue
		}
		err := s.output(path, func(w io.Writer) error {
			_, err := w.Write(file.Text)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
