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
	err = eachTupleRow(s, tupleColumns, func(values [4]int64) error {
		flag := values[3]
		if err := checkFlagend(flag); err != nil {
			return err
		}
		tuples[flag] = append(tuples[flag], dag.Tuple(values[:3]))
		return nil
	})
	return tuples, err
}

// eachTupleRow visits the integers in four columns of each row.
func eachTupleRow(s *sheet.Sheet, names []string, visit func([4]int64) error) error {
	if s.Size() > maxTupleLines {
		return s.Errorf(0, "there are more than 20 million lines; dump the tuples of a shorter horizon")
	}
	if err := memory.Check(int64(s.Size()), memory.Tuple); err != nil {
		return s.Errorf(0, "%w", err)
	}
	columns, err := s.Columns(names...)
	if err != nil {
		return err
	}
	return s.Each(func(row sheet.Row) error {
		if row.IsComment() {
			return nil
		}
		var values [4]int64
		for i, name := range names {
			value, err := sheet.Integer(name, row.Cell(columns[i]))
			if err != nil {
				return err
			}
			values[i] = value
		}
		return visit(values)
	})
}

// taskColumns are the ways to name a task's machine, start, end and work.
var taskColumns = [][]string{
	{"machine", "start", "end", "work"},
	{"machine", "rs", "re", "work"},
	{"m", "rs", "re", "work"},
	{"m", "rs", "re", "w"},
}

// taskSheet returns nil for a file that is not a CSV of tasks.
func taskSheet(file *source.File) (s *sheet.Sheet, names []string) {
	if file == nil || file.IsWorkbook() {
		return nil, nil
	}
	for _, s := range sheet.CSV(file) {
		for _, names := range taskColumns {
			if s.Has(names...) {
				return s, names
			}
		}
	}
	return nil, nil
}

// HasTaskTuples reports whether a file is for [ReadTaskTuples]. [KindOf] does not tell,
// since a log of stops may have the same headings, with real dates under them.
func HasTaskTuples(file *source.File) bool {
	s, names := taskSheet(file)
	if s == nil {
		return false
	}
	first := s.First()
	columns, err := s.Columns(names...)
	if err != nil || len(first.Cells) == 0 {
		return true
	}
	_, err = sheet.Integer("start", first.Cell(columns[1]))
	return err == nil
}

// ruleColumns would change which tasks hold, so they cannot be passed over as others are.
var ruleColumns = []string{"resumable", "max_pause", "min_run", "staff"}

// ReadTaskTuples returns a span DAG for each work in a CSV with the columns
// machine, work, start and end, in any order.
func ReadTaskTuples(file *source.File) (map[int64]*dag.DAG, error) {
	if file == nil {
		return nil, errNoFile
	}
	s, names := taskSheet(file)
	if s == nil {
		return nil, file.ErrorOnLine(1, "there is no header; add a line that names the columns machine,work,start,end")
	}
	for _, rule := range ruleColumns {
		if s.Has(rule) {
			return nil, s.Errorf(s.Header.Line, "only tasks that may pause at will are compared; list those, and remove the column %q", rule)
		}
	}
	tuples := map[int64][]dag.Tuple{}
	err := eachTupleRow(s, names, func(values [4]int64) error {
		work := values[3]
		if work < 0 {
			return fmt.Errorf("work %d is negative; use 0 or more", work)
		}
		tuples[work] = append(tuples[work], dag.Tuple(values[:3]))
		return nil
	})
	if err != nil {
		return nil, err
	}
	spans := map[int64]*dag.DAG{}
	for work, tasks := range tuples {
		spans[work], err = dag.FromTuples([3]string{"m", "rs", "re"}, tasks)
		if err != nil {
			return nil, s.Errorf(0, "%w", err)
		}
	}
	return spans, nil
}

func checkFlagend(flag int64) error {
	if flag != 0 && flag != 1 {
		return fmt.Errorf("flagend is %d; use 0 for a start and 1 for an end", flag)
	}
	return nil
}
