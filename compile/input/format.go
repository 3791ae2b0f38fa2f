package input

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/table"
	"github.com/caldag/caldag/compile/source"
)

// A Kind is what a file holds.
type Kind int

// The kinds of file.
const (
	KindCalendar Kind = iota // for [Read]
	KindCompiled             // for emit.ReadJSON
	KindTuples               // for [ReadTuples]
)

// KindOf tells what a file holds, without checking it.
func KindOf(file *source.File) Kind {
	if file == nil {
		return KindCalendar
	}
	switch formatOf(file) {
	case formatCompiled:
		return KindCompiled
	case formatTuples:
		return KindTuples
	}
	return KindCalendar
}

// A format tells which reader a file needs.
type format int

const (
	formatJSON format = iota
	formatYAML
	formatSheet // CSV or a workbook
	formatFeed
	formatCompiled
	formatTuples
)

func formatOf(file *source.File) format {
	found := syntaxOf(file)
	switch {
	case found == formatJSON && isCompiled(file.Text):
		return formatCompiled
	case found == formatSheet && tupleSheet(file) != nil:
		return formatTuples
	}
	return found
}

var (
	extensions = map[string]format{
		".json": formatJSON,
		".yaml": formatYAML, ".yml": formatYAML,
		".csv": formatSheet, ".tsv": formatSheet, ".xlsx": formatSheet, ".xlsm": formatSheet,
		".ics": formatFeed, ".ical": formatFeed,
	}
	jsonOpening = regexp.MustCompile(`^\s*(\[|\{\s*("|\}|$))`)
	feedOpening = regexp.MustCompile(`(?i)^\s*BEGIN:VCALENDAR`)
	yamlKey     = regexp.MustCompile(`(?m)^[{ ]*(machines|time|horizon|calendars|tasks|instants) *:`)
	compiledKey = regexp.MustCompile(`"format"\s*:\s*"caldag|"(arcs|variables)"\s*:\s*\[`)
)

// syntaxOf goes by the extension, or else by the text.
func syntaxOf(file *source.File) format {
	byExtension, known := extensions[strings.ToLower(filepath.Ext(file.Name))]
	head := file.Text[:min(len(file.Text), 1<<16)]
	switch {
	case file.IsWorkbook():
		return formatSheet
	case known:
		return byExtension
	case jsonOpening.Match(head):
		return formatJSON
	case feedOpening.Match(head):
		return formatFeed
	case yamlKey.Match(head):
		return formatYAML
	case table.LooksLikeTable(file) || tupleSheet(file) != nil:
		return formatSheet
	}
	return formatYAML
}

// isCompiled looks near both ends, where a compiled file has a telling key even if
// its keys have been sorted.
func isCompiled(text []byte) bool {
	reach := min(len(text), 1<<12)
	return compiledKey.Match(text[:reach]) || compiledKey.Match(text[len(text)-reach:])
}

func openCursor(file *source.File, f format) (cursor.Cursor, error) {
	if f == formatJSON {
		return cursor.JSON(file), nil
	}
	return cursor.YAML(file)
}
