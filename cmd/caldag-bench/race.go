package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"
)

// A contender solves a shop in an empty folder.
type contender struct {
	name    string
	workers int // 0 stands for 1
	solve   func(ctx context.Context, dir string, s *shop, limit time.Duration) (outcome, error)
}

// overrun is how long past its limit a run may take to print what it has.
const overrun = 5 * time.Second

// A race runs every contender on every shop.
type race struct {
	runner
	contenders    []contender
	limit         time.Duration
	out, progress io.Writer
}

// run prints a Markdown table of the runs, and one of their geometric means. It
// fails if a schedule is wrong or two runs contradict each other.
func (r race) run(ctx context.Context, shops []*shop) error {
	for _, c := range r.contenders {
		if err := r.validate(max(1, c.workers)); err != nil {
			return err
		}
	}
	fmt.Fprint(r.out, "\n| instance | contender | prepare s | total s | peak MB | objective | bound | result |\n|---|---|--:|--:|--:|--:|--:|---|\n")
	count := len(shops) * len(r.contenders)
	pairing := func(i int) (*shop, contender) { return shops[i/len(r.contenders)], r.contenders[i%len(r.contenders)] }
	attempt := func(ctx context.Context, i int) (o outcome, _ error) {
		s, c := pairing(i)
		fmt.Fprintf(r.progress, "[%d/%d] %s, %s\n", i+1, count, s.name, c.name)
		err := r.inFolder(fmt.Sprint(i+1, " ", s.name, " ", c.name), r.progress, func(dir string) (err error) {
			o, err = r.attempt(ctx, dir, c, s)
			return err
		})
		if err != nil {
			return o, fmt.Errorf("%s, %s: %w", s.name, c.name, err)
		}
		return o, nil
	}
	means := summary{limit: r.limit, runs: map[string][]shopRun{}}
	outcomes := map[*shop][]outcome{}
	record := func(i int, o outcome) error {
		s, c := pairing(i)
		fmt.Fprintf(r.out, "| %s | %s | %s | %.2f | %d | %s | %s | %s |\n", s.name, c.name, known("%.3f", o.preparation),
			o.Elapsed.Seconds(), o.PeakBytes/1e6, o.objectiveText(), known("%d", o.bound), o.verdict(r.limit))
		means.add(c.name, s, o)
		outcomes[s] = append(outcomes[s], o)
		if err := r.agree(outcomes[s]); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		return nil
	}
	if err := inOrder(ctx, count, r.parallel, attempt, record); err != nil {
		return err
	}
	means.print(r.out)
	return nil
}

func (r race) attempt(ctx context.Context, dir string, c contender, s *shop) (outcome, error) {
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
