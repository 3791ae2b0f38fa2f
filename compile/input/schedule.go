package input

import (
	"bytes"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/source"
)

// ReadSchedule returns a copy of calendar with the "tasks" and "instants" of a JSON
// or YAML file in place of its own. The file may be MiniZinc's output as it stands;
// then the last solution counts.
func ReadSchedule(file *source.File, calendar *compile.Calendar) (*compile.Calendar, error) {
	switch {
	case file == nil:
		return nil, errNoFile
	case calendar == nil:
		return nil, file.ErrorOnLine(0, "a schedule needs a calendar; read that first")
	case file.IsWorkbook():
		return nil, file.ErrorOnLine(0, `a workbook cannot be a schedule; write JSON or YAML with "tasks"`)
	}
	solution, err := lastSolution(file)
	if err != nil {
		return nil, err
	}
	f := formatYAML
	if jsonOpening.Match(solution.Text) {
		f = formatJSON
	}
	doc, err := decodeDocument(solution, f, scheduleShape)
	if err != nil {
		return nil, err
	}
	doc.Horizon = calendar.Horizon
	doc.Machines = calendar.Machines
	doc.Clock = calendar.Clock
	return doc.finish()
}

// lastSolution blanks all other lines, so that errors keep their line numbers.
func lastSolution(file *source.File) (*source.File, error) {
	from, to := solutionBounds(file.Text)
	text := make([]byte, 0, to)
	number, offset := 0, 0
	for line := range bytes.Lines(file.Text) {
		number++
		trimmed := bytes.TrimSpace(line)
		isComment := string(trimmed) == "==========" || bytes.HasPrefix(line, []byte("%"))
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
