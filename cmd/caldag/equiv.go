package main

import (
	"cmp"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/equiv"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/emit"
)

var equivFlags = equiv.Terms{Horizon: "--horizon", Relations: "--dag", Tasks: "--tasks", Clock: "--from, --zone and --unit"}

func equivCommand(c *console, flags *pflag.FlagSet) action {
	options := equiv.Options{Terms: equivFlags}
	asJSON := flags.Bool("json", false, "print the verdict as JSON")
	flags.BoolVar(&options.Tasks, "tasks", false, "also require the same tasks of every work, so that non-crossable periods count")
	choice := flags.String("dag", "", "`WHICH` to compare: start, end or both (default: all that the files hold)")
	l := newLoader(c, flags)

	return func(files []string) error {
		var err error
		if *choice != "" {
			options.Relations, err = parseRelations(*choice)
			if err != nil {
				return err
			}
		}
		verdict, err := l.compare(files[0], files[1], options)
		if err != nil {
			return err
		}
		for _, warning := range verdict.Warnings {
			c.warn(warning)
		}
		if *asJSON {
			err = c.printJSON(newEquivReport(verdict, options.Tasks, c.warnings))
		} else {
			c.printf("%v\n", verdict)
		}
		if err == nil && verdict.Witness != nil {
			return errNo
		}
		return err
	}
}

func (l *loader) compare(pathA, pathB string, options equiv.Options) (equiv.Verdict, error) {
	a, err := l.side(pathA)
	if err != nil {
		return equiv.Verdict{}, err
	}
	b, err := l.side(pathB)
	if err != nil {
		return equiv.Verdict{}, err
	}
	if l.hasDateFlags() && !a.takesDateFlags && !b.takesDateFlags {
		return equiv.Verdict{}, errNotDated
	}
	options.Horizon, err = l.window(cmp.Or(a.clock, b.clock))
	if err != nil {
		return equiv.Verdict{}, err
	}
	l.stage("comparing")
	verdict, err := equiv.Compare(a.Side, b.Side, options)
	return verdict, withHorizonHint(err)
}

// A sideFile is one of the two files, with what the flags need to know of it.
type sideFile struct {
	equiv.Side
	clock          *compile.Clock
	takesDateFlags bool
}

func (l *loader) side(path string) (sideFile, error) {
	file, err := l.open(path)
	if err != nil {
		return sideFile{}, err
	}
	switch input.KindOf(file) {
	case input.KindCompiled:
		result, err := emit.ReadJSON(file)
		if err != nil {
			return sideFile{}, err
		}
		return sideFile{Side: equiv.Compiled(file.Name, result), clock: result.Clock}, nil
	case input.KindTuples:
		start, end, err := input.ReadTuples(file)
		return sideFile{Side: equiv.Tuples(file.Name, start, end)}, err
	}
	calendar, err := l.read(file)
	if err != nil {
		return sideFile{}, err
	}
	return sideFile{Side: equiv.Calendar(file.Name, calendar), clock: calendar.Clock, takesDateFlags: calendar.Clock != nil}, nil
}

type equivReport struct {
	Equivalent bool         `json:"equivalent"`
	Witness    *jsonWitness `json:"witness,omitzero"`
	Warnings   []string     `json:"warnings,omitempty"`
}

// A jsonWitness has a virtual and a real date or, in a span DAG, a start and an end.
type jsonWitness struct {
	DAG     string `json:"dag"`
	Machine int64  `json:"machine"`
	Virtual *int64 `json:"virtual,omitzero"`
	Real    *int64 `json:"real,omitzero"`
	Start   *int64 `json:"start,omitzero"`
	End     *int64 `json:"end,omitzero"`
	Work    *int64 `json:"work,omitzero"`
	In      string `json:"in"`
	Time    string `json:"time,omitzero"`
}

func newEquivReport(verdict equiv.Verdict, ofTasks bool, warnings []string) equivReport {
	witness := verdict.Witness
	if witness == nil {
		return equivReport{Equivalent: true, Warnings: warnings}
	}
	w := &jsonWitness{DAG: witness.Relation.String(), Machine: witness.Tuple[0], In: "B", Time: witness.Time}
	if witness.InA {
		w.In = "A"
	}
	if witness.Relation == compile.Spans {
		w.Start = &witness.Tuple[1]
		w.End = &witness.Tuple[2]
	} else {
		w.Virtual = &witness.Tuple[1]
		w.Real = &witness.Tuple[2]
	}
	if witness.Relation == compile.Spans && ofTasks {
		w.Work = &witness.Work
	}
	return equivReport{Witness: w, Warnings: warnings}
}
