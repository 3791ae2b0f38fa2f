package minizinc

import "strings"

// A form is one overload of a task's predicate. MiniZinc has no default arguments, and
// takes constraints, tests of fixed values and optional arguments as different functions.
type form struct {
	variable, optional bool

	Parameters string // those after re
	Rules      string // max_pause and min_run, from those parameters
}

func forms(prefix string) []form {
	var all []form
	for _, f := range []form{
		{Rules: "-1, -1"},
		{Parameters: ", bool: resumable", Rules: prefix + "_max_pause(resumable), -1"},
		{Parameters: ", int: max_pause, int: min_run", Rules: "max_pause, min_run"},
	} {
		for _, f.variable = range []bool{true, false} {
			for _, f.optional = range []bool{false, true} {
				all = append(all, f)
			}
		}
	}
	return all
}

// Item returns the word that declares the form.
func (f form) Item() string {
	if f.variable {
		return "predicate"
	}
	return "test"
}

// Opt returns what comes before the type of a parameter that is always fixed.
func (f form) Opt() string {
	if f.optional {
		return "opt "
	}
	return ""
}

// Var returns what comes before the type of any other parameter.
func (f form) Var() string {
	if f.variable {
		return "var " + f.Opt()
	}
	return f.Opt()
}

// Unless returns the start of a disjunction that holds if a parameter is absent.
func (f form) Unless(names ...string) string {
	if !f.optional {
		return ""
	}
	return "absent(" + strings.Join(names, `) \/ absent(`) + ") \\/\n  "
}

// Value returns a list of the parameters' values.
func (f form) Value(names ...string) string {
	if !f.optional {
		return strings.Join(names, ", ")
	}
	return "deopt(" + strings.Join(names, "), deopt(") + ")"
}
