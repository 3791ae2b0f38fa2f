package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/emit"
)

func compileCommand(c *console, flags *pflag.FlagSet) action {
	var names, encodings, dialects []string
	for _, f := range emit.Formats() {
		names = append(names, f.Name)
		encodings = appendChoices(encodings, f.Name, f.Encodings)
		dialects = appendChoices(dialects, f.Name, f.Dialects)
	}
	options := emit.Options{Warn: c.warn}
	format := flags.StringP("format", "f", "", "the `FORMAT`: "+strings.Join(names, ", ")+" (default: by the extension of OUT, else json)")
	out := flags.StringP("output", "o", "", "write to `OUT` instead of standard output")
	flags.StringVar(&options.DAG, "dag", "", "`WHICH` to write: start, end or both; in json and dot also progress\n(default: both, and progress if there are rates)")
	flags.StringVar(&options.Encoding, "encoding", "", "the encoding's `NAME`; the first is the default"+strings.Join(encodings, ""))
	flags.StringVar(&options.Dialect, "dialect", "", "the dialect's `NAME`; the first is the default"+strings.Join(dialects, ""))
	flags.StringVar(&options.Prefix, "prefix", "", "put this `NAME` for calendar in every emitted name")
	tasks := integerFlag(flags, "tasks", "xcsp3: declare variables for `N` tasks (default 1)")
	dagOptions := dagFlags(flags)
	l := newLoader(c, flags)
	l.takeMachines(flags)
	l.takeCrew(flags)

	return func(files []string) error {
		if tasks.value != nil {
			options.Tasks = int(*tasks.value)
			if options.Tasks < 1 {
				return fmt.Errorf("--tasks is %d; use 1 or more", *tasks.value)
			}
		}
		result, err := l.result(files[0], dagOptions())
		if err != nil {
			return err
		}
		if *format == "" {
			*format = formatOf(c, *out)
		}
		base := filepath.Base(*out)
		if *format == "minizinc" && slices.Contains(standardMiniZincFiles, base) {
			c.warn(base + " hides the file of that name in MiniZinc's library; call it calendar.mzn, say")
		}
		options.Source = sourceName(files[0])
		write := emit.Write
		if *format == "dot" {
			write = writeGraph
		}
		return l.output(*out, func(w io.Writer) error { return write(w, *format, result, options) })
	}
}

// standardMiniZincFiles are those that users are likely to name an output after.
var standardMiniZincFiles = []string{"table.mzn", "mdd.mzn", "span.mzn", "dag.mzn"}

func appendChoices(lines []string, format string, choices []string) []string {
	if len(choices) < 2 {
		return lines
	}
	return append(lines, "\n"+format+": "+strings.Join(choices, ", "))
}

func formatOf(c *console, path string) string {
	extension := strings.ToLower(filepath.Ext(path))
	for _, format := range emit.Formats() {
		if slices.Contains(format.Extensions, extension) {
			return format.Name
		}
	}
	if extension != "" {
		c.warn(fmt.Sprintf("the extension %q names no format, so the output is json; give -f for another", extension))
	}
	return "json"
}

// sourceName leaves out the folder, so that output is the same wherever it is made.
func sourceName(path string) string {
	if path == "-" {
		return ""
	}
	return filepath.Base(path)
}
