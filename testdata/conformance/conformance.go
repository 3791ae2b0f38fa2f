// Package conformance holds what the tests of every target share: it runs a
// target in its real solver, and compares the tuples with the oracle.
package conformance

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// Write returns the text of a result in a format.
func Write(t testing.TB, format string, result *compile.Result, options emit.Options) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, emit.Write(&text, format, result, options))
	return text.String()
}

// Emitted returns the text of an oracle's calendar in a format.
func Emitted(t testing.TB, format string, c oracle.Calendar, options emit.Options) string {
	t.Helper()
	return Write(t, format, harness.Compile(t, c, compile.Options{}), options)
}

var tupleLine = regexp.MustCompile(`(?m)^tuple (\S+) (-?\d+) (-?\d+) (-?\d+)\s*$`)

// PrintedTuples sorts the lines "tuple KEY X Y Z" of a solver's output by key.
func PrintedTuples(output string) map[string][][3]int64 {
	tuples := map[string][][3]int64{}
	for _, match := range tupleLine.FindAllStringSubmatch(output, -1) {
		tuples[match[1]] = append(tuples[match[1]], ParseTuple(match[2:]))
	}
	for _, list := range tuples {
		SortTuples(list)
	}
	return tuples
}

// ParseTuple reads three integers.
func ParseTuple(fields []string) (tuple [3]int64) {
	for i, field := range fields {
		tuple[i], _ = strconv.ParseInt(field, 10, 64)
	}
	return tuple
}

// SortTuples puts tuples in the order of the oracle.
func SortTuples(tuples [][3]int64) {
	slices.SortFunc(tuples, func(a, b [3]int64) int { return slices.Compare(a[:], b[:]) })
}

// A Box is the domains of three variables, each as its lowest and highest value.
type Box [3][2]int64

// Around returns a box with room for wrong tuples on every side of the right ones.
func Around(c oracle.Calendar) Box {
	b := Box{{c.Machines[0].ID, c.Machines[0].ID}, {c.Low - 1, c.Up + 1}, {c.Low - 1, c.Up + 1}}
	for _, m := range c.Machines {
		b[0] = [2]int64{min(b[0][0], m.ID-1), max(b[0][1], m.ID+1)}
	}
	for _, tuple := range append(c.Instants(0), c.Instants(1)...) {
		b[1][0] = min(b[1][0], tuple[1]-1)
	}
	return b
}

// Split returns the tuples of the box that are in the list, and those that are not.
func (b Box) Split(list [][3]int64) (in, out [][3]int64) {
	for x := b[0][0]; x <= b[0][1]; x++ {
		for y := b[1][0]; y <= b[1][1]; y++ {
			for z := b[2][0]; z <= b[2][1]; z++ {
				if tuple := [3]int64{x, y, z}; slices.Contains(list, tuple) {
					in = append(in, tuple)
				} else {
					out = append(out, tuple)
				}
			}
		}
	}
	return in, out
}

// Varied is work that differs by machine, and is 0 on some.
func Varied(id int64) int64 { return (id*id + 1) % 5 }

// ManyStops has more stretches than a MiniZinc task gets spans for.
func ManyStops() oracle.Calendar {
	c := oracle.Calendar{Name: "many stops", Up: 200, Machines: []oracle.Machine{{ID: 1}, {ID: 2}}}
	for i := range int64(52) {
		c.Machines[0].Periods = append(c.Machines[0].Periods, oracle.Period{Low: 4*i + 2, Up: 4*i + 2 + i%2, NonCrossable: i%9 == 4})
	}
	return c
}

// A Solver lists the starts and ends that a target's file admits within a box.
type Solver func(t *testing.T, result *compile.Result, options emit.Options, domains Box) (starts, ends [][3]int64)

// Hostile would end a string, a comment or a line in one target or another.
const Hostile = "a\"b'c\\\nimport x; halt. % */ --> <b> &amp; ]]> \"\"\" \\N \r\u2028\t\x00\xff é<<.>> calendar_"

// Run puts each calendar through a target. Its names are hostile, and every other
// one is reduced.
func Run(t *testing.T, solve Solver) {
	t.Parallel()
	for i, c := range oracle.Conformance() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			result := harness.Compile(t, c, compile.Options{Reduce: i%2 == 1})
			result.Machines[0].Name = Hostile
			starts, ends := solve(t, result, emit.Options{Source: Hostile}, Around(c))
			require.Equal(t, fmt.Sprint(c.Instants(0)), fmt.Sprint(starts), "starts")
			require.Equal(t, fmt.Sprint(c.Instants(1)), fmt.Sprint(ends), "ends")
		})
	}
}

// Texts parses an SVG, and returns its text elements.
func Texts(t *testing.T, svg string) (texts []string) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		require.NoError(t, err)
		if element, ok := token.(xml.StartElement); ok && element.Name.Local == "text" {
			var text string
			require.NoError(t, decoder.DecodeElement(&text, &element))
			texts = append(texts, text)
		}
	}
}
