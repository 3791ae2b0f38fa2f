package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/anneal"
	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
	"github.com/caldag/caldag/testdata/harness"
)

// TestMain lets a contest start the test program as its annealer.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "anneal" {
		main()
		return
	}
	m.Run()
}

func judge(t *testing.T, p *problem, schedule any, bought ...option) (int64, error) {
	t.Helper()
	text, err := json.Marshal(schedule)
	require.NoError(t, err)
	return p.judge(text, bought)
}

func TestTheAnnealerKnowsItsCosts(t *testing.T) {
	t.Parallel()
	for _, kind := range anneal.Kinds {
		b, calendars := generateBook(kind, bookSpec{operations: 40, machines: 2, sooner: minutesPerDay, seed: 2})
		schedule, claimed := anneal.Solve(b, 10*time.Millisecond, 1)
		cost, err := judge(t, problemOf(b, calendars), schedule)
		require.NoError(t, err, kind)
		assert.Positive(t, cost, kind)
		assert.Equal(t, claimed, cost, kind)
	}
}

// The contest fails if a schedule is wrong, or beats another run's bound.
func TestBooks(t *testing.T) {
	t.Parallel()
	harness.ORTools.Require(t)
	var out, progress strings.Builder
	kept := t.TempDir()
	command := "books --kinds reschedule --operations 8 --machines 2 --seed 1 --limit 200ms --models shop,anneal,cpo --keep"
	require.NoError(t, run(t.Context(), append(strings.Fields(command), kept), &out, &progress))
	assert.Regexp(t, `\| reschedule-8-s1 \| anneal \|.*\| \d+ \| - \| no proof \|`, out.String())
	assert.Contains(t, out.String(), "| reschedule-8 | anneal |")
	folder := filepath.Join(kept, "reschedule-8-s1-shop")
	assert.FileExists(t, filepath.Join(folder, moduleFile))
	assert.Contains(t, progress.String(), "cd "+folder+" && "+harness.Read(t, folder, commandFile))
}

func TestShopStatesThePlantsRules(t *testing.T) {
	t.Parallel()
	harness.ORTools.Require(t)
	dir := harness.Folder(t, map[string]string{"presses.json": twoPresses})
	var out strings.Builder
	books := strings.Fields("books --kinds setups,saturdays,staff --operations 4 --machines 2 --seed 1 --limit 5m --models shop")
	require.NoError(t, run(t.Context(), books, &out, io.Discard))
	require.NoError(t, run(t.Context(), []string{"printing", "--limit", "5m", "--models", "shop", filepath.Join(dir, "presses.json")}, &out, io.Discard))
	assert.Equal(t, 4, strings.Count(out.String(), "| optimal |"), out.String())
	assert.Contains(t, out.String(), "| 94 | 94 | optimal |")
}

// twoJobs has a machine that stops on 4..5, one that never does, and a person who leaves at 3.
func twoJobs(kind book.Kind) *book.Book {
	return &book.Book{
		Kind: kind, Horizon: 20,
		Free: map[int64][]book.Stretch{
			1: {{End: 4, Rate: 100}, {Start: 6, End: 20, Rate: 100}},
			2: {{End: 20, Rate: 100}},
			3: {{End: 3, Rate: 100}},
		},
		Jobs: []book.Job{
			{Due: 6, Weight: 2, Steps: []book.Step{{Work: map[int64]int64{1: 2}}, {Work: map[int64]int64{2: 3}}}},
			{Release: 1, Due: 10, Weight: 5, Family: 1, Steps: []book.Step{{Work: map[int64]int64{1: 3}}}},
		},
	}
}

func placed(machine, start, end int64) book.Placement {
	return book.Placement{Machine: machine, Start: start, End: end}
}

func TestCostsAndRulesOfBooks(t *testing.T) {
	schedule := book.Schedule{{placed(1, 0, 2), placed(2, 5, 8)}, {placed(1, 2, 7)}}
	for kind, want := range map[book.Kind]int64{book.Tardiness: 4, book.Earliness: 15, book.Flow: 25, book.Reschedule: 7, book.Makespan: 8, book.Delivery: 4} {
		b := twoJobs(kind)
		cost, err := judge(t, problemOf(b, newPlant(b.Horizon, b.Free)), schedule)
		require.NoError(t, err)
		assert.Equal(t, want, cost, kind)
	}
	for want, change := range map[string]func(b *book.Book){
		"job 1: it is taken, but late":               func(b *book.Book) { b.Kind = book.Selection },
		"job 1: step 2 waits too long":               func(b *book.Book) { b.ShelfLife = 2 },
		"step 2 does not wait for the office":        func(b *book.Book) { b.Lag = 3 },
		"job 1: step 2 starts off the grid":          func(b *book.Book) { b.Grid = 2 },
		"job 2: step 1 starts before it is ready":    func(b *book.Book) { b.Jobs[1].Release = 3 },
		"job 2: step 1 cannot run on machine 1":      func(b *book.Book) { b.Jobs[1].Steps[0].Work = map[int64]int64{2: 3} },
		"2 machines hold a task at 5, with 1 oper":   func(b *book.Book) { b.Operators = 1 },
		"entry 2 of its tasks: .* ends at 11, not 8": func(b *book.Book) { b.Free[2][0].Rate = 50 },
		"entry 3 of its tasks: .*setup":              func(b *book.Book) { b.Setups = [][]int64{{0, 1}, {0, 0}} },
		"entry 3 of its tasks: .*pool":               func(b *book.Book) { b.Jobs[1].Steps[0].Pool = []int64{3} },
	} {
		b := twoJobs(book.Tardiness)
		change(b)
		_, err := judge(t, problemOf(b, newPlant(b.Horizon, b.Free)), schedule)
		require.Error(t, err, want)
		assert.Regexp(t, want, err.Error())
	}
}

func TestAnOptionIsFreeOnlyIfItIsPaidFor(t *testing.T) {
	b := twoJobs(book.Saturdays)
	b.Price = 100
	b.Free[1][1].Start = 8
	calendars := newPlant(b.Horizon, b.Free)
	calendars.Machines[0].offer(5, 6)
	p := problemOf(b, calendars)
	schedule := book.Schedule{{placed(1, 0, 2), placed(2, 2, 5)}, {placed(1, 2, 6)}}
	cost, err := judge(t, p, schedule, option{Machine: 1, Start: 5, End: 7})
	require.NoError(t, err)
	assert.EqualValues(t, 100, cost)
	_, err = judge(t, p, schedule)
	require.ErrorContains(t, err, "not bought")
	_, err = judge(t, p, schedule, option{Machine: 1, Start: 4, End: 7})
	require.ErrorContains(t, err, "not bought")
}

func TestRatiosAndContradictions(t *testing.T) {
	easy, hard := &problem{name: "easy", group: "g", shift: 60}, &problem{name: "hard", group: "g", shift: 60}
	reached := func(p *problem, name string, cost int64) entry {
		return entry{problem: p, model: model{name: name}, scheduled: true, outcome: outcome{objective: cost}}
	}
	entries := []entry{reached(easy, "a", 0), reached(easy, "b", 180), {problem: hard, model: model{name: "a"}}, reached(hard, "b", 7)}
	var out strings.Builder
	printRatios(&out, entries)
	assert.Contains(t, out.String(), "| g | b | 0.250 | 1 | 1 | 0 | 1 |")
	require.NoError(t, faults(entries))
	entries[1].bound = 1
	hard.optimum = 8
	assert.EqualError(t, faults(entries), "easy, b: it rules out the 0 that a reached\nhard, b: it contradicts the known optimum of 8")
}

func TestRunsSideBySideReportInOrder(t *testing.T) {
	secondIsDone, broken := make(chan struct{}), errors.New("broken")
	attempt := func(ctx context.Context, i int) (int, error) {
		switch i {
		case 0:
			<-secondIsDone
		case 1:
			close(secondIsDone)
		case 2:
			return 0, broken
		default:
			<-ctx.Done()
		}
		return 10 * i, nil
	}
	var reported []int
	record := func(_, value int) error {
		reported = append(reported, value)
		return nil
	}
	require.ErrorIs(t, inOrder(t.Context(), 5, 2, attempt, record), broken)
	assert.Equal(t, []int{0, 10}, reported)
	assert.ErrorContains(t, run(t.Context(), []string{"books", "--kinds", "flow", "--parallel", "100000"}, io.Discard, io.Discard), "do not fit")
}
