package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/internal/process"
)

// A crewBench solves projects with Shop, through the caldag command as a user would.
type crewBench struct {
	python
	runner
	caldag    string
	against   *string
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
	b.against = againstFlag(flags)
	b.addFlags(flags)
	if err := flags.Parse(args); err != nil {
		return err
	}
	if err := b.validate(b.workers); err != nil {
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
		printDryRun(out, len(projects)*len(b.builds()), b.limit)
		return nil
	}
	b.program, err = process.Locate(b.program)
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

// A build is a caldag program, with the runs of the Shop that it emits.
type build struct {
	name, program string

	scheduled, proved, provedBefore, better, worse int
	seconds                                        []float64
}

func (b crewBench) builds() []*build {
	builds := []*build{{name: "shop", program: b.caldag}}
	if *b.against != "" {
		builds = append(builds, &build{name: otherShop, program: *b.against})
	}
	return builds
}

func (b *build) add(run crewRun, theirs publication, limit time.Duration) {
	b.seconds = append(b.seconds, run.seconds(limit))
	b.scheduled += oneIf(run.scheduled)
	b.proved += oneIf(run.finished(limit))
	b.provedBefore += oneIf(theirs.proved)
	b.better += oneIf(run.scheduled && run.objective < theirs.makespan)
	b.worse += oneIf(theirs.makespan > 0 && (!run.scheduled || run.objective > theirs.makespan))
}

// solveAll prints a table, and fails if a schedule is wrong or a run contradicts a publication.
func (b crewBench) solveAll(ctx context.Context, projects []*project, out, progress io.Writer) error {
	fmt.Fprintf(out, "- Shop with %d workers and seed %d. Published figures come from other hardware.\n", b.workers, b.seed)
	fmt.Fprint(out, "\n| instance | model | first s | total s | peak MB | makespan | bound | gap % | result | published |\n|---|---|--:|--:|--:|--:|--:|--:|---|---|\n")
	builds := b.builds()
	count := len(projects) * len(builds)
	pairing := func(i int) (*project, *build) { return projects[i/len(builds)], builds[i%len(builds)] }
	attempt := func(ctx context.Context, i int) (run crewRun, _ error) {
		p, emitter := pairing(i)
		name := p.name + " " + emitter.name
		fmt.Fprintf(progress, "[%d/%d] %s\n", i+1, count, name)
		err := b.inFolder(name, progress, func(dir string) (err error) {
			run, err = b.solve(ctx, dir, emitter.program, p)
			return err
		})
		if err != nil {
			return run, fmt.Errorf("%s: %w", name, err)
		}
		return run, nil
	}
	var disagreements []error
	record := func(i int, run crewRun) error {
		p, emitter := pairing(i)
		theirs := b.published[p.name]
		gap := 100 * float64(run.objective-run.bound) / float64(max(1, run.objective))
		fmt.Fprintf(out, "| %s | %s | %s | %.2f | %d | %s | %s | %s | %s | %v |\n", p.name, emitter.name, known("%.2f", run.first), run.Elapsed.Seconds(),
			run.PeakBytes/1e6, known("%d", run.objective), known("%d", run.bound), known("%.1f", gap), run.result(b.limit), theirs)
		if run.contradicts(theirs) {
			disagreements = append(disagreements, fmt.Errorf("%s contradicts the published %v", p.name, theirs))
		}
		emitter.add(run, theirs, b.limit)
		return nil
	}
	if err := inOrder(ctx, count, b.parallel, attempt, record); err != nil {
		return err
	}
	fmt.Fprint(out, "\n| model | instances | scheduled | proved | geometric mean s | published proofs | better than published | worse |\n|---|--:|--:|--:|--:|--:|--:|--:|\n")
	for _, e := range builds {
		fmt.Fprintf(out, "| %s | %d | %d | %d | %.2f | %d | %d | %d |\n", e.name, len(projects), e.scheduled, e.proved, geometricMean(e.seconds), e.provedBefore, e.better, e.worse)
	}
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

func (b crewBench) solve(ctx context.Context, dir, emitter string, p *project) (crewRun, error) {
	if err := writeJSON(dir, problemFile, p); err != nil {
		return crewRun{}, err
	}
	if err := runCaldag(ctx, emitter, dir, p.document(nil), "compile", "-o", moduleFile); err != nil {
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
	return run, runCaldag(ctx, b.caldag, dir, p.document(solution.Schedule), "check")
}
