package verify

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"text/template"
	"time"

	"github.com/caldag/caldag/cmd/internal/process"
	"github.com/caldag/caldag/dag"
)

//go:embed query.mzn
var queryText string

var queryTemplate = template.Must(template.New("").Delims("<<", ">>").Parse(queryText))

// A query asks for one wrong tuple in the regions or, if Listing, for all right ones.
type query struct {
	Subject
	Machines, Dates, Other dag.Interval // domains, in the words of a region
	Listing                bool
	regions                []region
}

// Rows returns the regions as query.mzn takes them.
func (q query) Rows() []string {
	rows := make([]string, len(q.regions))
	for i, r := range q.regions {
		closed := 0
		if r.closed {
			closed = 1
		}
		rows[i] = fmt.Sprintf("%d, %d, %d, %d, %d, %d", r.machines.Low, r.machines.Up, r.dates.Low, r.dates.Up, r.offset, closed)
	}
	return rows
}

const (
	queryFile   = "caldag_query.mzn"
	libraryFile = "caldag_library.mzn"

	// overrun is how long past its limit MiniZinc may take to stop by itself.
	overrun = 2 * time.Second
)

func (v *Verifier) solve(ctx context.Context, q query) ([]dag.Tuple, error) {
	if len(q.regions) == 0 {
		return nil, nil
	}
	program, err := process.Locate(v.Program)
	if err != nil {
		return nil, fmt.Errorf("cannot find the program %q; install MiniZinc, or give its path with --minizinc", v.Program)
	}
	dir, err := os.MkdirTemp("", "caldag-verify")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	if err := v.writeFiles(dir, q); err != nil {
		return nil, err
	}
	command := []string{program, "--solver", v.Solver, "--time-limit", strconv.FormatInt(v.TimeLimit.Milliseconds(), 10)}
	if q.Listing {
		command = append(command, "--all-solutions")
	}
	folder, needed := v.includeFolder()
	if needed {
		command = append(command, "-I", folder)
	}
	ctx, cancel := context.WithTimeout(ctx, v.TimeLimit+overrun)
	defer cancel()
	report, err := process.Run(ctx, dir, append(command, queryFile)...)
	if err != nil {
		return nil, err
	}
	return v.readAnswer(report, q)
}

// writeFiles copies the library under a name that hides no standard file.
func (v *Verifier) writeFiles(dir string, q query) error {
	var model bytes.Buffer
	if err := queryTemplate.Execute(&model, q); err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(dir, queryFile), model.Bytes(), 0o600),
		os.WriteFile(filepath.Join(dir, libraryFile), v.Library.Text, 0o600))
}

var include = regexp.MustCompile(`\binclude\s*"([^"]+)"`)

// includeFolder returns the library's folder, and whether it includes files from there.
func (v *Verifier) includeFolder() (folder string, needed bool) {
	path, err := filepath.Abs(v.Library.Name)
	if err != nil {
		return "", false
	}
	for _, match := range include.FindAllSubmatch(v.Library.Text, -1) {
		included := filepath.Join(filepath.Dir(path), string(match[1]))
		_, err := os.Stat(included)
		if err == nil && included != path {
			return filepath.Dir(path), true
		}
	}
	return "", false
}

var (
	tupleLine   = regexp.MustCompile(`(?m)^caldag-tuple (-?\d+) (-?\d+) (-?\d+)`)
	searchEnded = regexp.MustCompile(`(?m)^=====(UNSATISFIABLE)?=====\r?$`)
	copiedPath  = regexp.MustCompile(`\S*` + regexp.QuoteMeta(libraryFile))

	// The user cannot act on a place in the query, or on the warning that Debian's
	// MiniZinc gives for every model.
	noise = regexp.MustCompile(`\n\S*` + regexp.QuoteMeta(queryFile) + `:\S*|Warning: included file "count.mzn".*\n*`)
)

func (v *Verifier) readAnswer(report process.Report, q query) (tuples []dag.Tuple, err error) {
	for _, match := range tupleLine.FindAllStringSubmatch(report.Stdout, -1) {
		var tuple dag.Tuple
		for i := range tuple {
			tuple[i], err = strconv.ParseInt(match[i+1], 10, 64)
			if err != nil {
				return nil, err
			}
		}
		tuples = append(tuples, q.tuple(tuple[0], tuple[2], tuple[1]))
	}
	answered := searchEnded.MatchString(report.Stdout) || !q.Listing && len(tuples) > 0
	gaveUp := strings.Contains(report.Stdout, "=====UNKNOWN=====")
	switch {
	case report.Failure == nil && answered:
		return tuples, nil
	case report.Failure == nil && gaveUp || report.Elapsed >= v.TimeLimit:
		return nil, fmt.Errorf("the solver did not finish %s within the time limit of %v; raise --time-limit, or cover less with --horizon, --max-listed or --max-searched",
			q.Subject, v.TimeLimit)
	}
	complaint := noise.ReplaceAllString(report.Complaint(), "")
	complaint = copiedPath.ReplaceAllLiteralString(complaint, v.Library.Name)
	return nil, fmt.Errorf("MiniZinc failed on %s; check --solver and --prefix, and that the library has no solve item. It said:\n%s",
		q.Subject, complaint)
}
