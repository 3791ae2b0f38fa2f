// Package xcsp3 writes an XCSP3 instance.
package xcsp3

import (
	"embed"
	"errors"
	"fmt"

	"github.com/caldag/caldag/emit/internal/base"
)

// maxTasks is far above what a solver handles, and keeps a typing mistake from
// filling the disk.
const maxTasks = 1_000_000

//go:embed *.xml
var templates embed.FS

// Target describes the format.
var Target = base.Target{
	Name:        "xcsp3",
	Extensions:  []string{".xml", ".xcsp3"},
	Encodings:   []string{"table", "points", "mdd", "plain"},
	TakesPrefix: true,
	TakesTasks:  true,
	TakesSpan:   true,
	Write:       write,
}

func write(j *base.Job) error {
	if j.Tasks < 0 || j.Tasks > maxTasks {
		return fmt.Errorf("%d is not a number of tasks; use 1 to %d", j.Tasks, maxTasks)
	}
	if j.Span != nil {
		if err := keepOnlySpan(j); err != nil {
			return err
		}
	}
	if err := j.LimitTuples(); err != nil {
		return err
	}
	shared, err := j.Page(base.IntegerLimit{Solver: "ACE and Choco", Largest: 2_147_483_637})
	if err != nil {
		return err
	}
	if j.Encoding == "plain" {
		if err := limitPlainRows(shared.Relations); err != nil {
			return err
		}
	}
	if j.Span == nil {
		const remedy = "state tasks with a span (--span WORK)"
		j.NoteNonCrossable(remedy)
		j.NoteRates(remedy)
	}
	j.NoteOptions()
	return j.Render(page{Page: shared}, templates, "instance.xml", j.Encoding+".xml")
}

// keepOnlySpan drops starts and ends, whose variables rs and re the span takes over.
func keepOnlySpan(j *base.Job) error {
	if j.Only != nil {
		return errors.New("in format xcsp3 a span takes the place of starts and ends; leave out the choice of DAG, or the span")
	}
	result := *j.Result
	result.Start = nil
	result.End = nil
	j.Result = &result
	return nil
}

// limitPlainRows bounds the one form in which machines cannot share their rows.
func limitPlainRows(relations []base.Decomposition) error {
	var rows int64
	for _, r := range relations {
		for _, branch := range r.Branches {
			for _, ids := range branch.Keys {
				rows += ids.Len() * int64(len(branch.Segments))
			}
		}
	}
	if rows > base.MaxTuples {
		return fmt.Errorf("encoding plain would list %d rows, and the limit is 5 million; use encoding table, fewer machines or a shorter horizon", rows)
	}
	return nil
}
