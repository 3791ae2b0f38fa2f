package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
)

// A crewBench solves projects with Shop, through the caldag command as a user would.
type crewBench struct {
	python
	caldag    string
	limit     time.Duration
	published map[string]publication
}

// A crewRun is the outcome of one project.
type crewRun struct {
	outcome
	scheduled bool
	first     float64 // seconds to the first schedule
}

func runCrews(ctx context.Context, flags *pflag.FlagSet, args []string, out, progress io.Writer) error {
	var b crewBench
	flags.StringVar(&b.program, "python", "python3", "a Python that has ortools")
	flags.StringVar(&b.caldag, "caldag", "caldag", "the program that compiles each calendar and checks each schedule")
	flags.IntVar(&b.workers, "workers", 2, "CP-SAT's workers")
	flags.IntVar(&b.seed, "solver-seed", 1, "CP-SAT's seed")
	flags.DurationVar(&b.limit, "limit", 30*time.Second, "time limit of each run")
	noPauses := flags.Bool("no-pauses", false, "no task is resumable")
	sample := flags.Int("sample", 0, "solve this many of the files, or generate this many projects (default all, or 1)")
	seed := flags.Uint64("seed", 1, "seed of the sample, or of the first generated project")
	published := flags.String("published", "", "compare with this CSV of instance,pauses,solver,makespan,proved")
	dryRun := flags.Bool("dry-run", false, "count the runs instead of making them")
	if err := flags.Parse(args); err != nil {
		return err
	}
	projects, err := chooseProjects(flags.Args(), *sample, *seed)
	if err != nil {
		return err
	}
	for _, p := range projects {
		p.Pauses = !*noPauses
	}
	if *published != "" {
		b.published, err = readPublications(*published, !*noPauses)
		if err != nil {
			return err
		}
	}
	if *dryRun {
		printDryRun(out, len(projects), b.limit)
		return nil
	}
	b.program, err = process.Locate(b.program)
	if err != nil {
		return err
	}
	b.caldag, err = locateCaldag(b.caldag)
	if err != nil {
		return err
	}
	return b.solveAll(ctx, projects, out, progress)
}

func chooseProjects(files []string, sample int, seed uint64) ([]*project, error) {
	var projects []*project
	if len(files) == 0 {
		for i := range max(1, sample) {
			projects = append(projects, generatePresses(seed+uint64(i)))
		}
		return projects, nil
	}
	chosen := rand.New(rand.NewPCG(seed, 0)).Perm(len(files))
	if sample > 0 {
		chosen = chosen[:min(sample, len(chosen))]
	}
	slices.Sort(chosen)
	for _, i := range chosen {
		p, err := readProject(files[i])
		if err != nil {
			return nil, err
		}
		projects = append(projects, p)
	}
	return projects, nil
}

// solveAll prints a table, and fails if a schedule is wrong or a run contradicts a publication.
func (b crewBench) solveAll(ctx context.Context, projects []*project, out, progress io.Writer) error {
	fmt.Fprintf(out, "- Shop with %d workers and seed %d. Published figures come from other hardware.\n", b.workers, b.seed)
	fmt.Fprint(out, "\n| instance | first s | total s | peak MB | makespan | bound | gap % | result | published |\n|---|--:|--:|--:|--:|--:|--:|---|---|\n")
	var scheduled, proved, provedBefore, better, worse int
	var seconds []float64
	var disagreements []error
	for i, p := range projects {
		fmt.Fprintf(progress, "[%d/%d] %s\n", i+1, len(projects), p.name)
		run, err := b.solve(ctx, p)
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		theirs := b.published[p.name]
		gap := 100 * float64(run.objective-run.bound) / float64(max(1, run.objective))
		fmt.Fprintf(out, "| %s | %s | %.2f | %d | %s | %s | %s | %s | %v |\n", p.name, known("%.2f", run.first), run.Elapsed.Seconds(),
			run.PeakBytes/1e6, known("%d", run.objective), known("%d", run.bound), known("%.1f", gap), run.result(b.limit), theirs)
		if run.contradicts(theirs) {
			disagreements = append(disagreements, fmt.Errorf("%s contradicts the published %v", p.name, theirs))
		}
		seconds = append(seconds, run.seconds(b.limit))
		scheduled += oneIf(run.scheduled)
		proved += oneIf(run.finished(b.limit))
		provedBefore += oneIf(theirs.proved)
		better += oneIf(run.scheduled && run.objective < theirs.makespan)
		worse += oneIf(theirs.makespan > 0 && (!run.scheduled || run.objective > theirs.makespan))
	}
	fmt.Fprint(out, "\n| instances | scheduled | proved | geometric mean s | published proofs | better than published | worse |\n|--:|--:|--:|--:|--:|--:|--:|\n")
	fmt.Fprintf(out, "| %d | %d | %d | %.2f | %d | %d | %d |\n", len(projects), scheduled, proved, geometricMean(seconds), provedBefore, better, worse)
	return errors.Join(disagreements...)
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (r crewRun) result(limit time.Duration) string {
	if r.scheduled && r.finished(limit) {
		return "optimal"
	}
	return r.verdict(limit)
}

func (r crewRun) contradicts(theirs publication) bool {
	oursIsRuledOut := r.scheduled && theirs.outcome().rulesOut(r.objective)
	theirsIsRuledOut := theirs.makespan > 0 && r.rulesOut(theirs.makespan)
	return oursIsRuledOut || theirsIsRuledOut
}

func (b crewBench) solve(ctx context.Context, p *project) (crewRun, error) {
	dir, err := os.MkdirTemp("", "caldag-bench")
	if err != nil {
		return crewRun{}, err
	}
	defer os.RemoveAll(dir)
	if err := writeJSON(dir, "project.json", p); err != nil {
		return crewRun{}, err
	}
	if err := b.runCaldag(ctx, dir, p.document(nil), "compile", "-o", "calendars.py"); err != nil {
		return crewRun{}, err
	}
	limited, cancel := context.WithTimeout(ctx, b.limit+overrun)
	defer cancel()
	var facts printed
	var solution struct{ Schedule []crewPlacement }
	report, err := b.run(limited, dir, b.limit, []string{"crews.py"}, &facts, &solution)
	if err != nil {
		return crewRun{}, err
	}
	run := crewRun{outcome: facts.outcome(report), scheduled: solution.Schedule != nil, first: facts.First}
	if run.verdict(b.limit) == "crashed" {
		return run, fmt.Errorf("%w\n%s", report.Failure, report.Complaint())
	}
	if !run.scheduled {
		return run, ctx.Err()
	}
	run.objective, err = p.check(solution.Schedule)
	if err != nil {
		return run, fmt.Errorf("the schedule is wrong: %w", err)
	}
	return run, b.runCaldag(ctx, dir, p.document(solution.Schedule), "check")
}

func (b crewBench) runCaldag(ctx context.Context, dir string, document any, args ...string) error {
	const file = "calendars.json"
	if err := writeJSON(dir, file, document); err != nil {
		return err
	}
	report, err := process.Run(ctx, dir, slices.Concat([]string{b.caldag}, args, []string{file})...)
	if err == nil && report.Failure != nil {
		return fmt.Errorf("caldag %s: %w\n%s%s", args[0], report.Failure, report.Stdout, report.Complaint())
	}
	return err
}
