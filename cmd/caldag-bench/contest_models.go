package main

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/anneal"
	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

// A model is one way to solve the problems of a contest.
type model struct {
	name          string
	closesOptions bool
	states        func(*problem) bool

	// prepare writes what it needs beside the problem, and returns its command.
	prepare func(ctx context.Context, dir string, p *problem) ([]string, error)
}

func (c *contest) lineUp(ctx context.Context) ([]model, error) {
	var models []model
	for _, name := range c.models {
		switch name {
		case "shop":
			models = append(models, c.shopModel(name, ""))
		case "closed":
			closed := c.shopModel(name, "")
			closed.closesOptions = true
			closed.states = func(p *problem) bool { return p.closed != nil }
			models = append(models, closed)
		case "anneal":
			models = append(models, c.annealModel())
		case "cpo":
			if c.has(ctx, "cplex", "docplex") {
				models = append(models, c.cpoModel())
			} else {
				fmt.Fprintln(c.out, "- cpo is skipped; it needs pip install cplex docplex")
			}
		default:
			return nil, fmt.Errorf("unknown model %q; use shop, cpo, anneal or closed", name)
		}
	}
	if *c.against != "" {
		models = append(models, c.shopModel(otherShop, *c.against))
	}
	return models, nil
}

func (c *contest) shopModel(name, caldag string) model {
	prepare := func(ctx context.Context, dir string, p *problem) ([]string, error) {
		if err := p.plant.writeModule(ctx, dir, caldag); err != nil {
			return nil, err
		}
		return c.command(c.limit, p.script+"_shop.py"), copyScripts(dir)
	}
	return model{name: name, prepare: prepare, states: func(*problem) bool { return true }}
}

func (c *contest) cpoModel() model {
	prepare := func(_ context.Context, dir string, p *problem) ([]string, error) {
		return c.command(c.limit, p.script+"_cpo.py"), copyScripts(dir)
	}
	// Its intensities are constants, and its cumulative functions count a paused task.
	states := func(p *problem) bool {
		return p.kind != book.Saturdays && p.kind != book.Staff && !slices.Contains(awkwardKinds, p.kind)
	}
	return model{name: "cpo", prepare: prepare, states: states}
}

func (c *contest) annealModel() model {
	prepare := func(context.Context, string, *problem) ([]string, error) {
		self, err := os.Executable()
		return []string{self, "anneal", "--limit", c.limit.String(), "--solver-seed", fmt.Sprint(c.seed)}, err
	}
	states := func(p *problem) bool { return slices.Contains(anneal.Kinds, p.kind) }
	return model{name: "anneal", prepare: prepare, states: states}
}
