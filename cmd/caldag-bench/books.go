package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

func runBooks(ctx context.Context, flags *pflag.FlagSet, args []string, out, progress io.Writer) error {
	known := names(slices.Concat(bookKinds, awkwardKinds))
	kinds := flags.StringSlice("kinds", names(bookKinds), fmt.Sprint("the kinds of book; there are also ", awkwardKinds))
	sizes := flags.IntSlice("operations", []int{56}, "operations of a book, four to a job; each number gets its books")
	seeds := flags.UintSlice("seed", []uint{1, 2, 3}, "each seed gets a book of each kind and size")
	machines := flags.Int("machines", 0, "machines of a book (default 5, from 100 operations 10, and from 500 on 20)")
	sooner := flags.Duration("sooner", 0, "bring every due date forward, by up to 48h; without it many small books have no late job")
	c := contestFlags(flags, out, progress)
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 0 {
		return errors.New("books takes no FILE; its books are generated")
	}
	if slices.Min(*sizes) < stepsPerJob || *machines < 0 || *sooner < 0 || *sooner > 48*time.Hour {
		return fmt.Errorf("--operations must be at least %d, --machines at least 1, and --sooner from 0 to 48h", stepsPerJob)
	}
	var problems []*problem
	for _, operations := range *sizes {
		for _, kind := range *kinds {
			if !slices.Contains(known, kind) {
				return fmt.Errorf("unknown kind %q; use one of %v", kind, known)
			}
			for _, seed := range *seeds {
				spec := bookSpec{operations: operations, machines: machinesFor(operations, *machines), sooner: int64(sooner.Minutes()), seed: uint64(seed)}
				if operations > mostPerMachine*spec.machines {
					return fmt.Errorf("%d operations outlast a year on %d machines; add --machines", operations, spec.machines)
				}
				problems = append(problems, bookProblem(book.Kind(kind), spec))
			}
		}
	}
	return c.run(ctx, problems)
}

func names(kinds []book.Kind) []string {
	var all []string
	for _, kind := range kinds {
		all = append(all, string(kind))
	}
	return all
}

func machinesFor(operations, given int) int {
	switch {
	case given > 0:
		return given
	case operations < 100:
		return 5
	case operations < 500:
		return 10
	}
	return 20
}

func bookProblem(kind book.Kind, spec bookSpec) *problem {
	b, calendars := generateBook(kind, spec)
	p := problemOf(b, calendars)
	p.group = fmt.Sprintf("%s-%d", kind, spec.operations)
	p.name = fmt.Sprintf("%s-s%d", p.group, spec.seed)
	if kind != book.Selection && kind != book.Grid {
		p.shift = minutesPerHour
	}
	if kind == book.Saturdays {
		p.closed = bookProblem(book.Tardiness, spec)
	}
	return p
}

func problemOf(b *book.Book, calendars plant) *problem {
	judge := func(answer json.RawMessage, bought []option) (int64, error) {
		var schedule book.Schedule
		if err := json.Unmarshal(answer, &schedule); err != nil {
			return 0, err
		}
		cost, err := b.Cost(schedule, len(bought))
		if err != nil {
			return 0, err
		}
		return cost, calendars.check(tasksOf(b, schedule), bought)
	}
	return &problem{script: "book", kind: b.Kind, data: b, plant: calendars, judge: judge, shift: 1}
}

// tasksOf returns a schedule with all that the book asks of each task.
func tasksOf(b *book.Book, schedule book.Schedule) []plantTask {
	var tasks []plantTask
	var familyOf []int
	for j, steps := range schedule {
		for i, placed := range steps {
			step := b.Jobs[j].Steps[i]
			task := plantTask{placement: placement(placed), Work: step.Work[placed.Machine]}
			if step.Pool != nil {
				task.Staff = []staffNeed{{Machines: step.Pool, Count: 1}}
			}
			tasks = append(tasks, task)
			familyOf = append(familyOf, b.Jobs[j].Family)
		}
	}
	if b.Setups != nil {
		addSetups(tasks, "elapsed", func(before, after int) int64 {
			if before == noTask {
				return 0
			}
			return b.Setups[familyOf[before]][familyOf[after]]
		})
	}
	return tasks
}
