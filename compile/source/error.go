package source

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"
)

// An Error is a fault at a place in a file. Line and Column count from 1, and are
// 0 where they are not known.
type Error struct {
	File         string
	Line, Column int
	Reason       string
	Err          error // the cause, or nil; Reason already words it
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return fmt.Sprintf("%s: %s", e.File, e.Reason)
	case e.Column == 0:
		return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Reason)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Reason)
}

// Unwrap returns the cause, so that errors.Is(err, fs.ErrNotExist) holds for a
// missing file.
func (e *Error) Unwrap() error { return e.Err }

// ErrorOnLine returns an [*Error] on a line, or in the file as a whole if line is 0.
// As with [fmt.Errorf], the operand of %w becomes its cause.
func (f *File) ErrorOnLine(line int, format string, args ...any) error {
	reason := fmt.Errorf(format, args...)
	return &Error{File: f.Name, Line: line, Reason: reason.Error(), Err: errors.Unwrap(reason)}
}

func (f *File) errorAt(offset int, reason string) error {
	before := f.Text[:min(offset, len(f.Text))]
	lineStart := bytes.LastIndexByte(before, '\n') + 1
	return &Error{
		File:   f.Name,
		Line:   bytes.Count(before, []byte("\n")) + 1,
		Column: utf8.RuneCount(before[lineStart:]) + 1,
		Reason: reason,
	}
}
