package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"time"
)

// A contender solves a shop in an empty folder.
type contender struct {
	name  string
	solve func(ctx context.Context, dir string, s *shop, limit time.Duration) (outcome, error)
}

// overrun is how long past its limit a run may take to print what it has.
const overrun = 5 * time.Second

// A race runs every contender on every shop, one run at a time.
type race struct {
	contenders    []contender
	limit         time.Duration
	out, progress io.Writer
}

// run prints a Markdown table of the runs, and one of their geometric means. It
// fails if a schedule is wrong or two runs contradict each other.
func (r race) run(ctx context.Context, shops []*shop) error {
	fmt.Fprint(r.out, "\n| instance | contender | prepare s | total s | peak MB | objective | bound | result |\n|---|---|--:|--:|--:|--:|--:|---|\n")
	means := summary{limit: r.limit, runs: map[string][]shopRun{}}
	for i, s := range shops {
		var outcomes []outcome
		for k, c := range r.contenders {
			fmt.Fprintf(r.progress, "[%d/%d] %s, %s\n", i*len(r.contenders)+k+1, len(shops)*len(r.contenders), s.name, c.name)
			o, err := r.attempt(ctx, c, s)
			if err != nil {
				return fmt.Errorf("%s, %s: %w", s.name, c.name, err)
			}
			fmt.Fprintf(r.out, "| %s | %s | %s | %.2f | %d | %s | %s | %s |\n", s.name, c.name, known("%.3f", o.preparation),
				o.Elapsed.Seconds(), o.PeakBytes/1e6, o.objectiveText(), known("%d", o.bound), o.verdict(r.limit))
			means.add(c.name, s, o)
			outcomes = append(outcomes, o)
		}
		if err := r.agree(outcomes); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	means.print(r.out)
	return nil
}

func (r race) attempt(ctx context.Context, c contender, s *shop) (outcome, error) {
	dir, err := os.MkdirTemp("", "caldag-bench")
	if err != nil {
		return outcome{}, err
	}
	defer os.RemoveAll(dir)
	limited, cancel := context.WithTimeout(ctx, r.limit+overrun)
	defer cancel()
	o, err := c.solve(limited, dir, s, r.limit)
	if err != nil {
		return o, err
	}
	if o.verdict(r.limit) == "crashed" {
		fmt.Fprintln(r.progress, o.Complaint())
	}
	if o.schedule != nil {
		o.objective, err = cmp.Or(o.variant, s).check(o.schedule)
		if err != nil {
			return o, fmt.Errorf("the schedule is wrong: %w", err)
		}
	}
	return o, ctx.Err()
}

// agree fails if a run has a schedule that another one proved impossible.
func (r race) agree(outcomes []outcome) error {
	for i, proof := range outcomes {
		for k, o := range outcomes {
			sameShop := o.schedule != nil && o.variant == nil && proof.variant == nil
			if sameShop && proof.rulesOut(o.objective) {
				return fmt.Errorf("%s reached %d, which %s ruled out", r.contenders[k].name, o.objective, r.contenders[i].name)
			}
		}
	}
	return nil
}
