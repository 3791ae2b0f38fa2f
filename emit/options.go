package emit

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit/internal/base"
)

// A prefix must be a plain name in MiniZinc, XCSP3 and Prolog alike.
var prefixPattern = regexp.MustCompile(`^[a-z][A-Za-z0-9_]*$`)

// settle checks the options and fills in the defaults.
func settle(t base.Target, o Options) (base.Options, error) {
	settled := base.Options{Prefix: cmp.Or(o.Prefix, "calendar"), Tasks: o.Tasks, Source: o.Source, Warn: o.Warn}
	choices := []string{"both", compile.Starts.String(), compile.Ends.String()}
	if t.TakesProgress {
		choices = append(choices, compile.Progress.String())
	}
	which, err := choose(t, "DAG", o.DAG, choices)
	if err != nil {
		return settled, err
	}
	for _, relation := range []compile.Relation{compile.Starts, compile.Ends, compile.Progress} {
		if which == relation.String() {
			settled.Only = &relation
		}
	}
	settled.Encoding, err = choose(t, "encoding", o.Encoding, t.Encodings)
	if err != nil {
		return settled, err
	}
	settled.Dialect, err = choose(t, "dialect", o.Dialect, t.Dialects)
	if err != nil {
		return settled, err
	}
	switch {
	case o.Prefix != "" && !t.TakesPrefix:
		return settled, fmt.Errorf("format %s has no names to prefix; leave out the prefix", t.Name)
	case o.Prefix != "" && !prefixPattern.MatchString(o.Prefix):
		return settled, fmt.Errorf("prefix %q is not a plain name; use a lower-case letter, then letters, digits and underscores", o.Prefix)
	case o.Tasks != 0 && !t.TakesTasks:
		return settled, fmt.Errorf("format %s takes no number of tasks; leave it out", t.Name)
	}
	return settled, nil
}

func choose(t base.Target, option, value string, choices []string) (string, error) {
	switch {
	case len(choices) == 0 && value != "":
		return "", fmt.Errorf("format %s has no choice of %s; leave it out", t.Name, option)
	case len(choices) > 0 && value == "":
		return choices[0], nil
	case len(choices) > 0 && !slices.Contains(choices, value):
		return "", fmt.Errorf("format %s has no %s %q; it has: %s", t.Name, option, value, strings.Join(choices, ", "))
	}
	return value, nil
}
