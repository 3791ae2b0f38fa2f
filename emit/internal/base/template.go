package base

import (
	"errors"
	"io/fs"
	"strings"
	"text/template"
)

// A Page is what the template of a solver target sees.
type Page struct {
	*Job
	Relations []Decomposition
	Free      *FreeTime
}

// Page prepares a solver target's view of the job. It warns of numbers beyond the
// limits of the target's solvers.
func (j *Job) Page(limits ...IntegerLimit) (Page, error) {
	relations, err := j.decompose(limits)
	if err != nil {
		return Page{}, err
	}
	if len(j.Machines) == 0 {
		return Page{}, errors.New("the result has DAGs but no machines; write it as json or dot")
	}
	return Page{Job: j, Relations: relations, Free: j.freeTime()}, nil
}

// Render runs the first of the named templates; the rest hold its definitions.
//
// Templates are written with the default names, and "calendar_" becomes the
// prefix before they are parsed, so users' text is never touched. Long lists do
// not go through the template engine, which is slow: a template calls rows with
// the text before, between and after the values of a row, and the rows themselves.
func (j *Job) Render(data any, templates fs.FS, files ...string) error {
	t := template.New(files[0]).Delims("<<", ">>").Funcs(template.FuncMap{
		"rows":       j.rows,
		"upper":      strings.ToUpper,
		"compact":    Compact,
		"xmlComment": xmlComment,
		"xmlText":    xmlText,
		"negate":     func(value int64) int64 { return -value },
	})
	for _, file := range files {
		text, err := fs.ReadFile(templates, file)
		if err != nil {
			return err
		}
		prefixed := strings.ReplaceAll(string(text), "calendar_", j.Prefix+"_")
		if _, err := t.New(file).Parse(prefixed); err != nil {
			return err
		}
	}
	return t.ExecuteTemplate(j.Out, files[0], data)
}
