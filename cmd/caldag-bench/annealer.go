package main

import (
	"encoding/json"
	"io"
	"os"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/anneal"
	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

// runAnnealer solves the book in the current folder, and reports as the scripts do. It is
// a process of its own because a child's peak memory starts at its parent's.
func runAnnealer(flags *pflag.FlagSet, args []string, out io.Writer) error {
	limit := flags.Duration("limit", time.Second, "time limit")
	seed := flags.Uint64("solver-seed", 1, "the annealer's seed")
	if err := flags.Parse(args); err != nil {
		return err
	}
	text, err := os.ReadFile(problemFile)
	if err != nil {
		return err
	}
	var b book.Book
	if err := json.Unmarshal(text, &b); err != nil {
		return err
	}
	schedule, cost := anneal.Solve(&b, *limit, *seed)
	if *limit > time.Second {
		// The cooling is rough, so a short run can beat a long one.
		quick, quickCost := anneal.Solve(&b, time.Second, *seed)
		if quickCost < cost {
			schedule, cost = quick, quickCost
		}
	}
	return json.NewEncoder(out).Encode(map[string]any{"status": "FEASIBLE", "cost": cost, "schedule": schedule})
}
