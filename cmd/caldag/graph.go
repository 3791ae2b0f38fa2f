package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
)

// writeGraph is like emit.Write, and names the flags where that advises a smaller graph.
func writeGraph(w io.Writer, format string, result *compile.Result, options emit.Options) error {
	const advice, flags = "reduce the DAGs", " (--horizon, --machines, --reduce)"
	warn := options.Warn
	options.Warn = func(text string) { warn(strings.Replace(text, advice, advice+flags, 1)) }
	err := emit.Write(w, format, result, options)
	if err != nil && strings.HasSuffix(err.Error(), advice) {
		return fmt.Errorf("%w%s", err, flags)
	}
	return err
}
