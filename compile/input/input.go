// Package input reads calendars from JSON, YAML, CSV and iCalendar files.
// docs/formats.md describes them. Every error is a [*source.Error], unless it is
// about the [Options].
package input

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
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
	switch kind := KindOf(file); {
	case kind == KindCompiled:
		return nil, file.ErrorOnLine(1, "this is compiled JSON, not a calendar; give the file that it was compiled from")
	case kind == KindTuples:
		return nil, file.ErrorOnLine(1, "this is a table of tuples, not a calendar; a calendar has the columns machine,low,up or machine,from,to")
	case syntaxOf(file) == syntaxCSV:
		return readCSV(file, options)
	case syntaxOf(file) == syntaxICS:
		return readBareFeed(file, options)
	}
	doc, err := decodeDocument(file, syntaxOf(file), calendarKeys)
	if err != nil {
		return nil, err
	}
	return doc.calendar(options)
}

// A Kind is what a file holds.
type Kind int

// The kinds of file.
const (
	KindCalendar Kind = iota // for [Read]
	KindCompiled             // for emit.ReadJSON
	KindTuples               // for [ReadTuples]
)

var compiledKey = regexp.MustCompile(`"format"\s*:\s*"caldag|"(arcs|variables)"\s*:\s*\[`)

// KindOf tells what a file holds, without checking it.
func KindOf(file *source.File) Kind {
	switch syntaxOf(file) {
	case syntaxJSON:
		// Even with its keys sorted, a compiled file has one of these near an end.
		const reach = 1 << 12
		if compiledKey.Match(file.Text[:min(reach, len(file.Text))]) || compiledKey.Match(file.Text[max(0, len(file.Text)-reach):]) {
			return KindCompiled
		}
	case syntaxCSV:
		if tupleSheet(file) != nil {
			return KindTuples
		}
	}
	return KindCalendar
}

type syntax int

const (
	syntaxJSON syntax = iota
	syntaxYAML
	syntaxCSV
	syntaxICS
)

var (
	extensions = map[string]syntax{
		".json": syntaxJSON, ".yaml": syntaxYAML, ".yml": syntaxYAML, ".csv": syntaxCSV, ".tsv": syntaxCSV, ".ics": syntaxICS, ".ical": syntaxICS,
	}
	jsonOpening = regexp.MustCompile(`^\s*(\[|\{\s*("|\}|$))`)
	icsOpening  = regexp.MustCompile(`(?i)^\s*BEGIN:VCALENDAR`)
	yamlKey     = regexp.MustCompile(`(?m)^[{ ]*(machines|time|horizon|calendars|tasks|instants) *:`)
)

func syntaxOf(file *source.File) syntax {
	if known, found := extensions[strings.ToLower(filepath.Ext(file.Name))]; found {
		return known
	}
	switch head := file.Text[:min(len(file.Text), 1<<16)]; {
	case jsonOpening.Match(head):
		return syntaxJSON
	case icsOpening.Match(head):
		return syntaxICS
	case !yamlKey.Match(head) && (sheet.Find(file, "machine") != nil || tupleSheet(file) != nil):
		return syntaxCSV
	}
	return syntaxYAML
}

func openCursor(file *source.File, s syntax) (cursor.Cursor, error) {
	if s == syntaxJSON {
		return cursor.JSON(file), nil
	}
	return cursor.YAML(file)
}
