package input

import (
	"bytes"

	"github.com/caldag/caldag/compile/input/internal/dzn"
	"github.com/caldag/caldag/compile/source"
)

// lastSolution blanks all other lines, so that errors keep their line numbers.
func lastSolution(file *source.File) (*source.File, error) {
	from, to := solutionBounds(file.Text)
	text := make([]byte, 0, to)
	number, offset := 0, 0
	inWarning := false // MiniZinc's own, which runs to an empty line
	for line := range bytes.Lines(file.Text) {
		number++
		trimmed := bytes.TrimSpace(line)
		inWarning = bytes.HasPrefix(line, []byte("Warning:")) || inWarning && len(trimmed) > 0 && !opensSolution(line)
		isComment := inWarning || string(trimmed) == "==========" || bytes.HasPrefix(line, []byte("%"))
		switch {
		case !isComment && bytes.HasPrefix(trimmed, []byte("=====")):
			return nil, file.ErrorOnLine(number, "the solver found no schedule: it printed %.40s; loosen the model, or give it more time", trimmed)
		case offset >= to:
		case offset < from || isComment:
			text = append(text, '\n')
		default:
			text = append(text, line...)
		}
		offset += len(line)
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, file.ErrorOnLine(0, `the schedule is empty; it needs "tasks" or "instants"`)
	}
	return &source.File{Name: file.Name, Text: text}, nil
}

func opensSolution(line []byte) bool {
	return bytes.HasPrefix(line, []byte("{")) || bytes.HasPrefix(line, []byte("=====")) || dzn.Opens(line)
}

// solutionBounds returns the offsets between the last two rules of dashes, or those
// of the whole text if it has no rule.
func solutionBounds(text []byte) (from, to int) {
	to = len(text)
	offset, afterRule := 0, 0
	for line := range bytes.Lines(text) {
		if string(bytes.TrimSpace(line)) == "----------" {
			from, to = afterRule, offset
			afterRule = offset + len(line)
		}
		offset += len(line)
	}
	return from, to
}
