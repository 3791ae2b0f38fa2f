package base

import (
	"html"
	"strconv"
	"strings"

	"github.com/caldag/caldag/dag"
)

// Printable replaces each character that cannot be shown on one line by a space.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if strconv.IsPrint(r) {
			return r
		}
		return ' '
	}, text)
}

// Shorten cuts text to a number of characters, the last of them an ellipsis.
func Shorten(text string, length int) string {
	characters := []rune(text)
	if len(characters) > length {
		return string(characters[:length-1]) + "…"
	}
	return text
}

func xmlText(text string) string { return html.EscapeString(Printable(text)) }

// xmlComment takes a line of the header. A comment cannot hold two hyphens in a
// row; users' text is quoted there, so an escape keeps its meaning.
func xmlComment(line string) string {
	return strings.NewReplacer("--", `-\x2d`, "<", `\x3c`).Replace(line)
}

// Compact writes an interval of one value as that value.
func Compact(interval dag.Interval) string {
	if interval.Low == interval.Up {
		return strconv.FormatInt(interval.Low, 10)
	}
	return interval.String()
}
