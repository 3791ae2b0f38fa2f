package cursor

import (
	"bytes"
	"fmt"
	"regexp"
	"unicode/utf8"

	"github.com/caldag/caldag/compile/source"
)

// oddSpace matches what looks like a space or like nothing, but is a letter to YAML.
const oddSpace = `[\x{A0}\x{2000}-\x{200B}\x{202F}\x{205F}\x{3000}]`

var (
	anyOddSpace = regexp.MustCompile(oddSpace)
	// Quoted text and comments come first, so that they are passed over.
	structuralSpace = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\B'[^']*'|(?:^|\s)#.*|(?:^[ -]*|[:,\[\]{}] *)(` + oddSpace + `)|(` + oddSpace + `) *[:#]`)
)

// FalseSpace returns an error for the first no-break space, or the like, that stands where
// YAML needs a plain one. It is for a document that has failed: the parser takes such a
// space as text, and stumbles only later.
func FalseSpace(file *source.File) error {
	number := 0
	for line := range bytes.Lines(file.Text) {
		number++
		if utf8.RuneCount(line) == len(line) || !anyOddSpace.Match(line) {
			continue
		}
		for _, match := range structuralSpace.FindAllSubmatchIndex(line, -1) {
			offset := max(match[2], match[4])
			if offset >= 0 {
				return falseSpaceAt(file, number, line, offset)
			}
		}
	}
	return nil
}

func falseSpaceAt(file *source.File, number int, line []byte, offset int) error {
	space, _ := utf8.DecodeRune(line[offset:])
	name := "a special space"
	if space == '\u00a0' || space == '\u202f' {
		name = "a no-break space"
	}
	return &source.Error{
		File:   file.Name,
		Line:   number,
		Column: utf8.RuneCount(line[:offset]) + 1,
		Reason: fmt.Sprintf("%s (%U) stands here, which YAML reads as text; replace each one in the file by a plain space", name, space),
	}
}
