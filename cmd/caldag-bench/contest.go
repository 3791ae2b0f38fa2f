package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
	"github.com/caldag/caldag/cmd/internal/process"
)

const problemFile = "problem.json"

// A problem is one instance of a contest.
type problem struct {
	name, group string
	script      string // its models are SCRIPT_shop.py and SCRIPT_cpo.py
	kind        book.Kind
	data        any // what they read
	plant       plant
	shift       int64    // is added to both costs of a ratio, which may be zero
	optimum     int64    // the known one, or 0
	closed      *problem // the same without its options, if it has any

	// judge returns the cost of a schedule, or what is wrong with it.
	judge func(schedule json.RawMessage, bought []option) (int64, error)
}

// A contest compares the costs that models reach in the same time.
type contest struct {
	python
	runner
	limit         time.Duration
	models        []string
	against       *string
	dryRun        bool
	out, progress io.Writer
}

// An entry is the run of one model on one problem.
type entry struct {
	outcome
	problem   *problem
	model     model
	scheduled bool
	first     float64 // seconds to the first schedule
	fault     error   // it crashed, or its schedule is wrong
}

func contestFlags(flags *pflag.FlagSet, out, progress io.Writer) *contest {
	c := &contest{out: out, progress: progress}
	flags.StringVar(&c.program, "python", "python3", "a Python that has ortools")
	flags.IntVar(&c.workers, "workers", 1, "the solvers' workers; the annealer has one")
	flags.IntVar(&c.seed, "solver-seed", 1, "the solvers' seed")
	flags.DurationVar(&c.limit, "limit", 15*time.Second, "time limit of each run")
	flags.StringSliceVar(&c.models, "models", []string{"shop", "cpo", "closed"},
		"shop, cpo, anneal, or closed: Shop without the options; the first is compared with the rest, and each skips what it cannot state")
	flags.BoolVar(&c.dryRun, "dry-run", false, "count the runs instead of making them")
	c.against = againstFlag(flags)
	c.addFlags(flags)
	return c
}

// run prints a table of the runs, and one of their ratios. It fails, at the end, if a run
// crashed, a schedule is wrong, or two runs contradict each other.
func (c *contest) run(ctx context.Context, problems []*problem) error {
	entries, err := c.enter(ctx, problems)
	if err != nil {
		return err
	}
	if c.dryRun {
		printDryRun(c.out, len(entries), c.limit)
		return nil
	}
	fmt.Fprintf(c.out, "- %v on %d workers, with seed %d\n", c.limit, c.workers, c.seed)
	fmt.Fprint(c.out, "\n| instance | model | first s | total s | peak MB | cost | bound | result |\n|---|---|--:|--:|--:|--:|--:|---|\n")
	attempt := func(ctx context.Context, i int) (entry, error) {
		e := entries[i]
		name := e.problem.name + " " + e.model.name
		fmt.Fprintf(c.progress, "[%d/%d] %s\n", i+1, len(entries), name)
		err := c.inFolder(name, c.progress, func(dir string) error { return c.attempt(ctx, dir, &e) })
		return e, errors.Join(err, ctx.Err())
	}
	record := func(i int, e entry) error {
		entries[i] = e
		e.print(c.out)
		return nil
	}
	if err := inOrder(ctx, len(entries), c.parallel, attempt, record); err != nil {
		return err
	}
	printRatios(c.out, entries)
	return faults(entries)
}

func (c *contest) enter(ctx context.Context, problems []*problem) ([]entry, error) {
	if err := c.validate(c.workers); err != nil {
		return nil, err
	}
	var err error
	c.program, err = process.Locate(c.program)
	if err != nil {
		return nil, err
	}
	models, err := c.lineUp(ctx)
	if err != nil {
		return nil, err
	}
	var entries []entry
	for _, p := range problems {
		for _, m := range models {
			if m.states(p) {
				entries = append(entries, entry{problem: p, model: m})
			}
		}
	}
	return entries, nil
}

// attempt fills in an entry. It fails only if the run could not be made.
func (c *contest) attempt(ctx context.Context, dir string, e *entry) error {
	p := e.solved()
	if err := writeJSON(dir, problemFile, p.data); err != nil {
		return err
	}
	command, err := e.model.prepare(ctx, dir, p)
	if err != nil {
		e.fault = err
		return nil // the other runs go on
	}
	limited, cancel := context.WithTimeout(ctx, c.limit+2*overrun)
	defer cancel()
	var facts printed
	var answer struct {
		Cost     int64
		Schedule json.RawMessage
		Bought   []option
	}
	report, err := runReporting(limited, dir, command, &facts, &answer)
	if err != nil {
		return err
	}
	e.outcome, e.first = facts.outcome(report), facts.First
	if report.Failure != nil {
		e.fault = fmt.Errorf("%w\n%s", report.Failure, report.Complaint())
	} else if answer.Schedule != nil {
		e.objective, e.fault = p.judge(answer.Schedule, answer.Bought)
		if e.fault == nil && e.objective > answer.Cost {
			e.fault = fmt.Errorf("its schedule costs %d, not %d", e.objective, answer.Cost)
		}
		e.scheduled = e.fault == nil
	}
	return nil
}

// solved returns the problem that the entry's model is given.
func (e entry) solved() *problem {
	if e.model.closesOptions {
		return e.problem.closed
	}
	return e.problem
}

func (e entry) print(out io.Writer) {
	cost := "-"
	if e.scheduled {
		cost = strconv.FormatInt(e.objective, 10)
	}
	fmt.Fprintf(out, "| %s | %s | %s | %.2f | %d | %s | %s | %s |\n", e.problem.name, e.model.name, known("%.2f", e.first),
		e.Elapsed.Seconds(), e.PeakBytes/1e6, cost, known("%d", e.bound), e.result())
}

func (e entry) result() string {
	switch {
	case e.fault != nil:
		return "failed"
	case e.refused:
		return "refused"
	case e.infeasible:
		return "infeasible"
	case !e.scheduled:
		return "no schedule"
	case e.proved:
		return "optimal"
	case e.problem.optimum > 0 && e.objective == e.problem.optimum:
		return "the known optimum, with no proof"
	}
	return "no proof"
}

func faults(entries []entry) error {
	var all []error
	for _, e := range entries {
		blame := func(fault error) { all = append(all, fmt.Errorf("%s, %s: %w", e.problem.name, e.model.name, fault)) }
		if e.fault != nil {
			blame(e.fault)
			continue
		}
		optimum := e.problem.optimum
		if optimum > 0 && (e.rulesOut(optimum) || e.scheduled && e.objective < optimum) {
			blame(fmt.Errorf("it contradicts the known optimum of %d", optimum))
		}
		refutes := func(other entry) bool {
			isScheduleOfOurs := other.problem == e.problem && (other.model.closesOptions || !e.model.closesOptions)
			return isScheduleOfOurs && other.scheduled && e.rulesOut(other.objective)
		}
		if i := slices.IndexFunc(entries, refutes); i >= 0 {
			blame(fmt.Errorf("it rules out the %d that %s reached", entries[i].objective, entries[i].model.name))
		}
	}
	return errors.Join(all...)
}
