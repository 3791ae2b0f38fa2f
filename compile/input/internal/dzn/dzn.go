// Package dzn reads a schedule from the assignments that MiniZinc prints for a model
// with no output item.
package dzn

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/caldag/caldag/compile/source"
)

var (
	opening = regexp.MustCompile(`^\s*(\w+|'[^'\n]*') *= `)
	token   = regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[=;:,|\[\]]|[^\s"'=;:,|\[\]]+`)
)

// Opens reports whether text begins with an assignment.
func Opens(text []byte) bool { return opening.Match(text) }

// A variable is a name with its values. An array of any shape is flat, and a single
// value is an array of one.
type variable struct {
	name   string
	line   int
	values []string
}

func variablesOf(file *source.File) ([]variable, error) {
	var variables []variable
	var tokens []string
	number, began := 0, 0
	for line := range bytes.Lines(file.Text) {
		number++
		for _, word := range token.FindAllString(string(line), -1) {
			if len(tokens) == 0 {
				began = number
			}
			if word != ";" {
				tokens = append(tokens, word)
				continue
			}
			if len(tokens) < 3 || tokens[1] != "=" {
				return nil, file.ErrorOnLine(began, "this is not an assignment such as start = [1, 5]; give MiniZinc's output unchanged")
			}
			variables = append(variables, variable{name: strings.Trim(tokens[0], "'"), line: began, values: valuesIn(tokens[2:])})
			tokens = nil
		}
	}
	if len(tokens) > 0 {
		return nil, file.ErrorOnLine(began, "the assignment has no semicolon; give MiniZinc's output whole")
	}
	return variables, nil
}

// valuesIn drops the index sets of array2d(...), and the indexes in [turn: 1, mill: 5].
func valuesIn(tokens []string) []string {
	var values []string
	item := ""
	for _, word := range tokens {
		switch word {
		case "[":
			values = nil
			item = ""
		case ":":
			item = ""
		case ",", "|", "]":
			if item != "" {
				values = append(values, item)
			}
			item = ""
			if word == "]" {
				return values
			}
		default:
			item += word
		}
	}
	return append(values, item)
}
