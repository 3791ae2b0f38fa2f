// Package input reads calendars from JSON, YAML, CSV and iCalendar files.
// docs/formats.md describes them. Every error is a [*source.Error], unless it is
// about the [Options].
package input

import (
	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/source"
)

// Options apply to files with real dates. A file with integer dates ignores them.
type Options struct {
	// Each of these replaces the field of that name in the file's "time".
	From, To, Unit, Zone string

	// DateOrder is "dmy", "mdy" or "ymd", for CSV dates such as 03/04/2027.
	DateOrder string

	// Open loads the files that a document names. If it is nil, [source.Open] does.
	Open func(path string) (*source.File, error)

	Warn func(string) // receives warnings; may be nil
}

// Read returns the valid calendar in a file. The extension of the file's name tells
// its syntax, or else its text does. Files that it names are read too.
func Read(file *source.File, options Options) (*compile.Calendar, error) {
	if options.Warn == nil {
		options.Warn = func(string) {}
	}
	if options.Open == nil {
		options.Open = source.Open
	}
	if _, err := sheet.NewDates(options.DateOrder); err != nil {
		return nil, err
	}
	f := formatOf(file)
	switch f {
	case formatCompiled:
		return nil, file.ErrorOnLine(1, "this is compiled JSON, not a calendar; give the file that it was compiled from")
	case formatTuples:
		return nil, file.ErrorOnLine(1, "this is a table of tuples, not a calendar; a calendar has the columns machine,low,up or machine,from,to")
	case formatSheet:
		return readCSV(file, options)
	case formatFeed:
		return readBareFeed(file, options)
	}
	doc, err := decodeDocument(file, f, documentShape)
	if err != nil {
		return nil, err
	}
	doc.numberMachines()
	if doc.isDated() {
		doc.resolveDates(options)
	} else if len(doc.withoutCal) > 0 {
		doc.failf(doc.placeOf("machines", doc.withoutCal[0]), `the machine has no "cal"; add it, as [] if the machine never stops`)
	}
	return doc.finish()
}
