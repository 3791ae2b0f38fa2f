package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// An integer is a decimal flag that may be absent. pflag's own reads 010 as 8.
type integer struct{ value *int64 }

func integerFlag(flags *pflag.FlagSet, name, usage string) *integer {
	i := &integer{}
	flags.Var(i, name, usage)
	return i
}

func (i *integer) Set(text string) error {
	value, ok := parseInteger(text)
	if !ok {
		return errors.New("use a whole number")
	}
	i.value = &value
	return nil
}

func (i *integer) String() string {
	if i.value == nil {
		return ""
	}
	return strconv.FormatInt(*i.value, 10)
}

func (*integer) Type() string { return "int" }

// dagFlags declares --reduce, --span and its pause rules, and returns the options that
// they give.
func dagFlags(flags *pflag.FlagSet) func() compile.Options {
	reduce := flags.Bool("reduce", false, "make each DAG canonical and minimal")
	work := integerFlag(flags, "span", "add the span DAG of a resumable task with this `WORK`")
	maxPause := integerFlag(flags, "max-pause", "with --span: no pause is longer than `N` dates")
	minRun := integerFlag(flags, "min-run", "with --span: if the task pauses, none of its runs is shorter than `N` dates")
	return func() compile.Options {
		options := compile.Options{Reduce: *reduce, Span: work.value, MaxPause: maxPause.value}
		if minRun.value != nil {
			options.MinRun = *minRun.value
		}
		return options
	}
}

func parseInteger(text string) (int64, bool) {
	value, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	return value, err == nil
}

func parseRange(text string) (dag.Interval, bool) {
	first, last, _ := strings.Cut(text, "..")
	low, hasLow := parseInteger(first)
	up, hasUp := parseInteger(last)
	return dag.Interval{Low: low, Up: up}, hasLow && hasUp
}

// parseHorizon takes two numbers or, given a clock, two clock times.
func parseHorizon(text string, clock *compile.Clock) (*dag.Interval, error) {
	horizon, numeric := parseRange(text)
	if !numeric {
		from, to, isRange := strings.Cut(text, "..")
		if !isRange || clock == nil {
			return nil, fmt.Errorf("--horizon %q is not LOW..UP; write it as 1..9 or, for real dates, as 2027-03-22..2027-03-26", text)
		}
		window, err := clock.Window(from, to)
		if err != nil {
			return nil, fmt.Errorf("--horizon: %w", err)
		}
		horizon = window
	}
	switch {
	case horizon.Low > horizon.Up:
		return nil, fmt.Errorf("--horizon %s ends before it begins; swap its ends", text)
	case !anyDate.Contains(horizon.Low) || !anyDate.Contains(horizon.Up):
		return nil, fmt.Errorf("--horizon %s is %w", text, compile.ErrBeyondMaxValue)
	}
	return &horizon, nil
}

// parseRelations returns the relations that --dag names.
func parseRelations(choice string) ([]compile.Relation, error) {
	switch choice {
	case "", "both":
		return []compile.Relation{compile.Starts, compile.Ends}, nil
	case compile.Starts.String():
		return []compile.Relation{compile.Starts}, nil
	case compile.Ends.String():
		return []compile.Relation{compile.Ends}, nil
	}
	return nil, fmt.Errorf("--dag %q is unknown; use start, end or both", choice)
}
