package input

import (
	"cmp"
	"fmt"
	"regexp"

	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/dag"
)

var (
	tupleColumns = []string{"machine", "virtual", "ireal", "flagend"}
	bareTuple    = regexp.MustCompile(`^\s*-?\d+ *([,;\t])( *-?\d+ *[,;\t]){2} *[01] *(\r?\n|$)`)
)

func tupleSheet(file *source.File) *sheet.Sheet {
	if match := bareTuple.FindSubmatch(file.Text[:min(len(file.Text), 256)]); match != nil {
		return sheet.Bare(file, rune(match[1][0]), tupleColumns...)
	}
	return sheet.Find(file, tupleColumns...)
}

// ReadTuples returns the start and end DAGs of a CSV with the columns machine,
// virtual, ireal and flagend. In that order they need no header.
func ReadTuples(file *source.File) (start, end *dag.DAG, err error) {
	s := tupleSheet(file)
	if s == nil {
		return nil, nil, file.ErrorOnLine(1, "there is no header; add a line that names the columns machine,virtual,ireal,flagend")
	}
	if s.Lines() > maxTupleLines {
		return nil, nil, file.ErrorOnLine(0, "there are more than 20 million lines; dump the tuples of a shorter horizon")
	}
	var tuples [2][]dag.Tuple
	err = s.Each(tupleColumns, func(cells []string) error {
		machine, machineErr := boundedInteger("machine", cells[0])
		virtual, virtualErr := boundedInteger("virtual", cells[1])
		date, dateErr := boundedInteger("ireal", cells[2])
		flag, flagErr := sheet.Integer("flagend", cells[3])
		if err := checkFlagend(flag); err != nil {
			return err
		}
		tuples[flag] = append(tuples[flag], dag.Tuple{machine, virtual, date})
		return cmp.Or(machineErr, virtualErr, dateErr, flagErr)
	})
	if err != nil {
		return nil, nil, err
	}
	start, startErr := dag.FromTuples([3]string{"m", "vs", "rs"}, tuples[0])
	end, endErr := dag.FromTuples([3]string{"m", "ve", "re"}, tuples[1])
	return start, end, cmp.Or(startErr, endErr)
}

func checkFlagend(flag int64) error {
	if flag != 0 && flag != 1 {
		return fmt.Errorf("flagend is %d; use 0 for a start and 1 for an end", flag)
	}
	return nil
}

// maxTupleLines keeps a table of tuples to the memory that periods may take.
const maxTupleLines = 20_000_000
