package main

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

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

// contender runs an encoding of emit's, or "task" for calendar_task.
func (z miniZinc) contender(encoding string) contender {
	solve := func(ctx context.Context, dir string, s *shop, limit time.Duration) (outcome, error) {
		if err := z.writeModel(dir, s, encoding); err != nil {
			return outcome{}, err
		}
		milliseconds := strconv.FormatInt(limit.Milliseconds(), 10)
		command := []string{z.program, "--solver", z.solver, "--statistics", "--time-limit", milliseconds}
		if z.flattenOnly {
			command = append(command, "--compile")
		}
		report, err := process.Run(ctx, dir, append(command, "shop.mzn", "shop.dzn")...)
		if err != nil {
			return outcome{}, err
		}
		return z.readOutcome(report)
	}
	return contender{name: z.solver + " " + encoding, solve: solve}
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

func (z miniZinc) writeModel(dir string, s *shop, encoding string) error {
	files := map[string]string{"shop.mzn": "shop.mzn", "placed.mzn": "placed-instants.mzn"}
	if encoding == "task" {
		files["placed.mzn"] = "placed-task.mzn"
		encoding = "bounds" // the one that includes no other file
	}
	if z.redirectTable {
		files["fzn_table_int.mzn"] = "gecode-table.mzn"
	}
	if err := copyModels(dir, files); err != nil {
		return err
	}
	if err := s.emit(filepath.Join(dir, "calendar.mzn"), "minizinc", emit.Options{Encoding: encoding}); err != nil {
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
	return os.WriteFile(filepath.Join(dir, "shop.dzn"), []byte(data), 0o600)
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
