package input

import (
	"cmp"
	"fmt"
	"regexp"

	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

// maxTupleLines keeps a table of tuples to the memory that periods may take.
const maxTupleLines = 20_000_000

var (
	tupleColumns = []string{"machine", "virtual", "ireal", "flagend"}
	bareTuple    = regexp.MustCompile(`^\s*-?\d+ *([,;\t])( *-?\d+ *[,;\t]){2} *[01] *(\r?\n|$)`)
)

// tupleSheet returns nil for a file that is not a CSV of tuples.
func tupleSheet(file *source.File) *sheet.Sheet {
	if file.IsWorkbook() {
		return nil
	}
	match := bareTuple.FindSubmatch(file.Text[:min(len(file.Text), 256)])
	if match != nil {
		return sheet.Bare(file, rune(match[1][0]), tupleColumns...)
	}
	for _, s := range sheet.CSV(file) {
		if s.Has(tupleColumns...) {
			return s
		}
	}
	return nil
}

// ReadTuples returns the start and end DAGs of a CSV with the columns machine,
// virtual, ireal and flagend. In that order they need no header.
func ReadTuples(file *source.File) (start, end *dag.DAG, err error) {
	if file == nil {
		return nil, nil, errNoFile
	}
	s := tupleSheet(file)
	if s == nil {
		return nil, nil, file.ErrorOnLine(1, "there is no header; add a line that names the columns machine,virtual,ireal,flagend")
	}
	tuples, err := readTupleRows(s)
	if err != nil {
		return nil, nil, err
	}
	start, startErr := dag.FromTuples([3]string{"m", "vs", "rs"}, tuples[0])
	end, endErr := dag.FromTuples([3]string{"m", "ve", "re"}, tuples[1])
	return start, end, cmp.Or(startErr, endErr)
}

// readTupleRows returns the tuples by their flagend.
func readTupleRows(s *sheet.Sheet) (tuples [2][]dag.Tuple, err error) {
	if s.Size() > maxTupleLines {
		return tuples, s.Errorf(0, "there are more than 20 million lines; dump the tuples of a shorter horizon")
	}
	if err := memory.Check(int64(s.Size()), memory.Tuple); err != nil {
		return tuples, s.Errorf(0, "%w", err)
	}
	columns, err := s.Columns(tupleColumns...)
	if err != nil {
		return tuples, err
	}
	err = s.Each(func(row sheet.Row) error {
		if row.IsComment() {
			return nil
		}
		var values [4]int64
		for i, name := range tupleColumns {
			value, err := sheet.Integer(name, row.Cell(columns[i]))
			if err != nil {
				return err
			}
			values[i] = value
		}
		flag := values[3]
		if err := checkFlagend(flag); err != nil {
			return err
		}
		tuples[flag] = append(tuples[flag], dag.Tuple(values[:3]))
		return nil
	})
	return tuples, err
}

func checkFlagend(flag int64) error {
	if flag != 0 && flag != 1 {
		return fmt.Errorf("flagend is %d; use 0 for a start and 1 for an end", flag)
	}
	return nil
}
