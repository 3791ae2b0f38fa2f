// Package input reads calendars from JSON, YAML, CSV, .xlsx and iCalendar files.
// docs/formats.md describes them. Every error is a [*source.Error], unless it is
// about the [Options] alone.
//
// Reading has three steps, and the files are named after them: find the format,
// decode the text, and resolve real dates into integer periods. Sheets and feeds have
// their own decoders under internal.
package input

import (
	"errors"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/source"
)

// Read returns the valid calendar in a file. The extension of the file's name tells
// its syntax, or else its text does. Files that it names are read too.
//
// Machines may share their slices. Those have no spare capacity, so appending to one
// machine's never changes another's.
func Read(file *source.File, options Options) (*compile.Calendar, error) {
	if file == nil {
		return nil, errNoFile
	}
	options, err := options.complete()
	if err != nil {
		return nil, err
	}
	warnings := holdWarnings(&options)
	calendar, err := read(file, formatOf(file), options, warnings)
	if err != nil {
		return nil, withOption(err)
	}
	if err := warnings.asError(file); err != nil {
		return nil, err
	}
	return calendar, nil
}

var errNoFile = errors.New("the file is nil; get one from source.Open or source.Read")

func read(file *source.File, f format, options Options, warnings *heldWarnings) (*compile.Calendar, error) {
	if f != formatSheet && options.Sheet+options.Columns != "" {
		options.Warn(file.Name + ": the options sheet and columns are ignored, since this file is not a sheet; an entry that names one takes them as keys")
	}
	if f != formatSheet && options.Where+options.Codes+options.DayOne != "" {
		options.Warn(file.Name + ": the options where, codes and day-one are ignored, since this file is not a sheet; an entry that names one takes them as keys")
	}
	switch f {
	case formatCompiled:
		return nil, file.ErrorOnLine(1, "this is compiled JSON, not a calendar; give the file that it was compiled from")
	case formatTuples:
		return nil, file.ErrorOnLine(1, "this is a table of tuples, not a calendar; a calendar has the columns machine,low,up or machine,from,to")
	case formatSheet:
		return readBareSheet(file, options)
	case formatFeed:
		return readBareFeed(file, options)
	}
	doc, err := decodeDocument(file, f, documentShape)
	if err != nil {
		return nil, err
	}
	warnings.strict = warnings.strict || doc.strict
	options.Ignore = slices.Concat(options.Ignore, doc.ignore)
	return doc.resolve(options)
}

// heldWarnings are those that a strict reading turns into an error.
type heldWarnings struct {
	strict bool
	texts  []string
}

// holdWarnings makes the options keep their warnings back while the reading is strict.
func holdWarnings(options *Options) *heldWarnings {
	held := &heldWarnings{strict: options.Strict}
	warn := options.Warn
	options.Warn = func(text string) {
		if held.strict {
			held.texts = append(held.texts, text)
			return
		}
		warn(text)
	}
	return held
}

// asError returns nil if no warning was held.
func (h *heldWarnings) asError(file *source.File) error {
	if len(h.texts) == 0 {
		return nil
	}
	return file.ErrorOnLine(0, "in a strict reading, warnings are errors:\n  %s", strings.Join(h.texts, "\n  "))
}
