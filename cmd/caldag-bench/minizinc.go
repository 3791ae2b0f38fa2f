package main

import (
	"cmp"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
	"github.com/caldag/caldag/emit"
)

//go:embed models
var models embed.FS

// A miniZinc is one solver under one MiniZinc program.
type miniZinc struct {
	program, solver string
	redirectTable   bool
	flattenOnly     bool
	mayOverlap      bool
	search          string // empty for the first of miniZincSearches
	caldag          string // the program that writes the library; empty for this one
}

// miniZincSearches are the names that models/shop.mzn knows.
var miniZincSearches = []string{"weighted", "order", "dates"}

func miniZincFlags(flags *pflag.FlagSet) lineUp {
	solvers := flags.StringSlice("solvers", []string{"gecode"}, "each a SOLVER, or SOLVER@PROGRAM for another MiniZinc than the installed one")
	encodings := flags.StringSlice("encodings", []string{"task", "bounds", "table", "reified", "points", "mdd"}, "encodings; task is calendar_task, both adds calendar_start to it, and none ignores the calendar")
	searches := flags.StringSlice("searches", miniZincSearches[:1], "what follows the makespan: weighted (machines and order, by failures), order (machines, then order) or dates (machines, then dates)")
	versus := flags.String("versus", "", "also run the libraries that this caldag `PROGRAM` writes")
	flattenOnly := flags.Bool("flatten-only", false, "stop before solving")
	mayOverlap := flags.Bool("may-overlap", false, "with --flatten-only, leave out the constraints on pairs of operations")
	return func(ctx context.Context, out io.Writer) (contenders []contender, _ error) {
		if !*flattenOnly && (*mayOverlap || slices.Contains(*encodings, "none")) {
			return nil, errors.New("--may-overlap and the encoding none give wrong schedules; add --flatten-only")
		}
		for _, search := range *searches {
			if !slices.Contains(miniZincSearches, search) {
				return nil, fmt.Errorf("unknown search %q; use one of: %s", search, strings.Join(miniZincSearches, ", "))
			}
		}
		compilers := []string{""}
		if *versus != "" {
			other, err := process.Locate(*versus)
			if err != nil {
				return nil, err
			}
			compilers = append(compilers, other)
		}
		for _, spec := range *solvers {
			z, description, err := newMiniZinc(ctx, spec)
			if err != nil {
				return nil, err
			}
			fmt.Fprintln(out, "-", description)
			z.flattenOnly = *flattenOnly
			z.mayOverlap = *mayOverlap
			contenders = append(contenders, z.contenders(*searches, *encodings, compilers)...)
		}
		return contenders, nil
	}
}

// contenders returns one for each search, encoding and compiler.
func (z miniZinc) contenders(searches, encodings, compilers []string) []contender {
	var all []contender
	for _, z.search = range searches {
		for _, encoding := range encodings {
			for _, z.caldag = range compilers {
				if encoding != "none" || z.caldag == "" {
					all = append(all, z.contender(encoding))
				}
			}
		}
	}
	return all
}

// newMiniZinc reads SOLVER or SOLVER@PROGRAM, and returns a line that describes it.
func newMiniZinc(ctx context.Context, spec string) (z miniZinc, description string, err error) {
	solver, program, named := strings.Cut(spec, "@")
	if !named {
		program = "minizinc"
	}
	program, err = process.Locate(program)
	if err != nil {
		return z, "", err
	}
	report, err := process.Run(ctx, "", program, "--version")
	if err != nil {
		return z, "", err
	}
	version := regexp.MustCompile(`version (\d+\.\d+\.\d+)`).FindStringSubmatch(report.Stdout)
	if version == nil {
		return z, "", fmt.Errorf("%s --version names no MiniZinc version:\n%s", program, report.Complaint())
	}
	z = miniZinc{program: program, solver: solver}
	z.redirectTable = solver == "gecode" && strings.HasPrefix(version[1], "2.6.")
	description = fmt.Sprintf("%s under MiniZinc %s", solver, version[1])
	if z.redirectTable {
		description += ", with table redirected to gecode_table_int"
	}
	return z, description, nil
}

// contender runs an encoding of emit's, or one that has a file of its own: task, both or none.
func (z miniZinc) contender(encoding string) contender {
	solve := func(ctx context.Context, dir string, s *shop, limit time.Duration) (outcome, error) {
		if err := z.writeModel(ctx, dir, s, encoding); err != nil {
			return outcome{}, err
		}
		milliseconds := strconv.FormatInt(limit.Milliseconds(), 10)
		command := []string{z.program, "--solver", z.solver, "--statistics", "--time-limit", milliseconds}
		if z.flattenOnly {
			command = append(command, "--compile")
		}
		if z.redirectTable {
			command = append(command, "-I", ".") // or the library's file of that name wins
		}
		report, err := process.Run(ctx, dir, append(command, "shop.mzn", "shop.dzn")...)
		if err != nil {
			return outcome{}, err
		}
		return z.readOutcome(report)
	}
	name := z.solver + " " + encoding
	if z.search != "" && z.search != miniZincSearches[0] {
		name += ", by " + z.search
	}
	if z.caldag != "" {
		name += ", " + filepath.Base(z.caldag)
	}
	return contender{name: name, solve: solve}
}

func (z miniZinc) readOutcome(report process.Report) (outcome, error) {
	o := outcome{Report: report}
	o.proved = strings.Contains(report.Stdout, "==========")
	o.infeasible = strings.Contains(report.Stdout, "=====UNSATISFIABLE=====")
	if z.flattenOnly {
		o.proved = report.Failure == nil
	}
	for line := range strings.Lines(report.Stdout) {
		var err error
		key, value, _ := strings.Cut(strings.TrimSpace(line), " ")
		seconds, isFlatTime := strings.CutPrefix(value, "flatTime=")
		switch {
		case key == "%%%mzn-stat:" && isFlatTime:
			o.preparation, err = strconv.ParseFloat(seconds, 64)
		case key == "schedule":
			err = json.Unmarshal([]byte(value), &o.schedule)
		}
		if err != nil {
			return o, err
		}
	}
	return o, nil
}

func (z miniZinc) writeModel(ctx context.Context, dir string, s *shop, encoding string) error {
	files := map[string]string{"shop.mzn": "shop.mzn", "placed.mzn": "placed-instants.mzn"}
	switch encoding {
	case "task", "none":
		files["placed.mzn"] = "placed-" + encoding + ".mzn"
		encoding = "bounds" // the one that includes no other file
	case "both":
		files["placed.mzn"] = "placed-both.mzn"
		encoding = "table"
	}
	if z.redirectTable {
		files["fzn_table_int.mzn"] = "gecode-table.mzn"
	}
	if err := copyModels(dir, files); err != nil {
		return err
	}
	if err := z.writeLibrary(ctx, dir, s, encoding); err != nil {
		return err
	}
	var jobs, work []string
	for _, o := range s.operations {
		jobs = append(jobs, strconv.Itoa(o.job))
		for _, machine := range s.machines {
			w, able := o.work[machine.ID]
			if !able {
				w = -1
			}
			work = append(work, strconv.FormatInt(w, 10))
		}
	}
	data := fmt.Sprintf("operations = %d;\nmachines = %d;\njob = [%s];\nwork = array2d(Op, 1..machines, [%s]);\n",
		len(s.operations), len(s.machines), strings.Join(jobs, ", "), strings.Join(work, ", "))
	data += fmt.Sprintf("search = %q;\nmay_overlap = %t;\n", cmp.Or(z.search, miniZincSearches[0]), z.mayOverlap)
	return os.WriteFile(filepath.Join(dir, "shop.dzn"), []byte(data), 0o600)
}

func (z miniZinc) writeLibrary(ctx context.Context, dir string, s *shop, encoding string) error {
	if z.caldag == "" {
		return s.emit(filepath.Join(dir, "calendar.mzn"), "minizinc", emit.Options{Encoding: encoding})
	}
	var machines []map[string]any
	for _, machine := range s.machines {
		periods := []map[string]any{}
		for _, p := range machine.Periods {
			periods = append(periods, map[string]any{"low": p.Low, "up": p.Up, "crossable": !p.NonCrossable})
		}
		machines = append(machines, map[string]any{"id": machine.ID, "cal": periods})
	}
	calendar := map[string]any{"horizon": map[string]int64{"low": 0, "up": s.horizon}, "machines": machines}
	if err := writeJSON(dir, "calendar.json", calendar); err != nil {
		return err
	}
	report, err := process.Run(ctx, dir, z.caldag, "compile", "calendar.json", "--encoding", encoding, "-o", "calendar.mzn")
	if err == nil && report.Failure != nil {
		return fmt.Errorf("%s failed:\n%s", z.caldag, report.Complaint())
	}
	return err
}

// copyModels writes embedded models into dir; files maps new names to theirs.
func copyModels(dir string, files map[string]string) error {
	for name, model := range files {
		text, err := models.ReadFile("models/" + model)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o600); err != nil {
			return err
		}
	}
	return nil
}
