package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
	"github.com/caldag/caldag/dag"
)

// A pythonModel is one way to solve a shop from Python.
type pythonModel struct {
	script   []string
	packages []string          // without them the model is skipped
	variant  func(*shop) *shop // if it solves another shop than the rest
	caldag   string            // the program that emits its module, if not this build
}

var pythonModels = map[string]pythonModel{
	"shop":         {script: []string{"shop.py", "shop"}},
	"shop-4-weeks": {script: []string{"shop.py", "shop"}, variant: (*shop).inFourWeeks},
	"caldag":       {script: []string{"shop.py", "caldag"}},
	"table":        {script: []string{"shop.py", "table"}},
	"no-calendar":  {script: []string{"shop.py", "plain"}, variant: (*shop).withoutStops},
	"pyjobshop":    {script: []string{"shop.py", "pyjobshop"}, packages: []string{"pyjobshop"}},
	"cpo":          {script: []string{"cpo.py"}, packages: []string{"cplex", "docplex"}},
	"list":         {script: []string{"greedy.py"}},
}

func cpSATFlags(flags *pflag.FlagSet) lineUp {
	known := strings.Join(slices.Sorted(maps.Keys(pythonModels)), ", ")
	program := flags.String("python", "python3", "a Python that has ortools")
	workers := flags.IntSlice("workers", []int{1}, "the solvers' workers; each number gets its runs")
	seeds := flags.IntSlice("solver-seed", []int{1}, "the solvers' seed; each gets its runs")
	names := flags.StringSlice("models", []string{"shop", "cpo", "pyjobshop", "no-calendar"}, "the models to race: "+known)
	against := againstFlag(flags)
	return func(ctx context.Context, out io.Writer) ([]contender, error) {
		path, err := process.Locate(*program)
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(out, "- workers %v, seeds %v\n", *workers, *seeds)
		var contenders []contender
		for _, name := range *names {
			model, found := pythonModels[name]
			if !found {
				return nil, fmt.Errorf("unknown model %q; use %s", name, known)
			}
			installed := python{program: path}.has(ctx, model.packages...)
			if !installed {
				fmt.Fprintf(out, "- %s is skipped; it needs pip install %s\n", name, strings.Join(model.packages, " "))
				continue
			}
			contenders = append(contenders, withEachSetting(path, name, model, *workers, *seeds)...)
		}
		if *against != "" {
			other := pythonModel{script: pythonModels["shop"].script, caldag: *against}
			contenders = append(contenders, withEachSetting(path, otherShop, other, *workers, *seeds)...)
		}
		return contenders, nil
	}
}

// withEachSetting gives runs that differ only in their seed one name, so they share a mean.
func withEachSetting(program, name string, model pythonModel, workers, seeds []int) []contender {
	var contenders []contender
	for _, count := range workers {
		for _, seed := range seeds {
			c := python{program: program, workers: count, seed: seed}.contender(name, model)
			if len(workers) > 1 {
				c.name = fmt.Sprintf("%s on %d", name, count)
			}
			contenders = append(contenders, c)
		}
	}
	return contenders
}

func (p python) contender(name string, model pythonModel) contender {
	solve := func(ctx context.Context, dir string, s *shop, limit time.Duration) (outcome, error) {
		if model.variant != nil {
			s = model.variant(s)
		}
		if err := s.plant().writeModule(ctx, dir, model.caldag); err != nil {
			return outcome{}, err
		}
		if err := writeInstance(dir, s); err != nil {
			return outcome{}, err
		}
		var facts printed
		var solution struct{ Schedule []placement }
		report, err := p.run(ctx, dir, limit, model.script, &facts, &solution)
		o := facts.outcome(report)
		o.schedule = solution.Schedule
		if model.variant != nil {
			o.variant = s
		}
		return o, err
	}
	return contender{name: name, workers: p.workers, solve: solve}
}

func writeInstance(dir string, s *shop) error {
	stops := map[int64][]dag.Interval{}
	for _, machine := range s.machines {
		stops[machine.ID] = append([]dag.Interval{}, machine.Timetable().Crossable...)
	}
	var jobs []int
	var work []map[int64]int64
	for _, o := range s.operations {
		jobs = append(jobs, o.job)
		work = append(work, o.work)
	}
	return writeJSON(dir, "shop.json", map[string]any{
		"horizon": s.horizon, "stops": stops, "jobs": jobs, "work": work, "releases": s.releases, "dues": s.dues,
	})
}
