package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit"
)

const (
	calendarFile = "calendars.json"
	moduleFile   = "calendars.py"

	// otherShop names the runs of the Shop that another build of caldag emits.
	otherShop = "other-shop"
)

func againstFlag(flags *pflag.FlagSet) *string {
	return flags.String("against", "", "also run Shop as this caldag program emits it, under the name "+otherShop)
}

// writeModule writes the plant and its CP-SAT module. With no program, this build emits it.
func (p plant) writeModule(ctx context.Context, dir, program string) error {
	if program != "" {
		return runCaldag(ctx, program, dir, p, "compile", "-o", moduleFile)
	}
	if err := writeJSON(dir, calendarFile, p); err != nil {
		return err
	}
	_, result, err := p.compile()
	if err != nil {
		return err
	}
	return emitFile(filepath.Join(dir, moduleFile), "cpsat", result, emit.Options{})
}

func emitFile(path, format string, result *compile.Result, options emit.Options) error {
	var text bytes.Buffer
	if err := emit.Write(&text, format, result, options); err != nil {
		return err
	}
	return os.WriteFile(path, text.Bytes(), 0o600)
}

// runCaldag writes a document, and runs a command of caldag's on it.
func runCaldag(ctx context.Context, program, dir string, document any, args ...string) error {
	path, err := locateCaldag(program)
	if err != nil {
		return err
	}
	if err := writeJSON(dir, calendarFile, document); err != nil {
		return err
	}
	command := append([]string{path}, args...)
	report, err := process.Run(ctx, dir, append(command, calendarFile)...)
	if err == nil && report.Failure != nil {
		return fmt.Errorf("caldag %s: %w\n%s%s", args[0], report.Failure, report.Stdout, report.Complaint())
	}
	return err
}
