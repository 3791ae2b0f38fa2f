package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/caldag/caldag/testdata/harness"
)

var books = flag.Uint64("books", 5, "how many seeded books to solve and compare with brute force")

// caldag runs a command in this process.
func caldag(args ...string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	code = run(args, nil, &out, &errs)
	return code, out.String(), errs.String()
}

func TestSeededBooksReachTheirOptima(t *testing.T) {
	t.Parallel()
	harness.ORTools.Require(t)
	for seed := range *books {
		book := newSmallBook(seed)
		dir := harness.Folder(t, book.files())
		code, stdout, stderr := caldag("solve", filepath.Join(dir, "plant.json"), filepath.Join(dir, "orders.csv"),
			"--setups", filepath.Join(dir, "setups.csv"), "--workers", "1")
		want, feasible := book.optimum()
		if !feasible {
			require.Equal(t, 1, code, "seed %d: %s", seed, stderr)
			continue
		}
		require.Equal(t, 0, code, "seed %d: %s", seed, stderr)
		assert.Contains(t, stderr, "OPTIMAL", "seed %d", seed)

		var plan struct {
			Tasks []struct {
				Job string
				End int
			}
		}
		require.NoError(t, json.Unmarshal([]byte(stdout), &plan))
		ends := make([]int, len(book.jobs))
		for _, task := range plan.Tasks {
			job := task.Job[0] - 'a'
			ends[job] = max(ends[job], task.End)
		}
		assert.Equal(t, want, book.cost(ends), "seed %d", seed)
	}
}

func TestPlantGoesToAWorkbookAndBack(t *testing.T) {
	t.Parallel()
	harness.ORTools.Require(t)
	plant := harness.Path("docs", "examples", "works.yaml")
	ordered := harness.Path("docs", "examples", "works-orders.csv")
	workbook := filepath.Join(t.TempDir(), "plan.xlsx")
	page := filepath.Join(t.TempDir(), "plan.html")
	code, _, stderr := caldag("solve", plant, ordered, "-o", workbook, "-o", page, "--workers", "1", "--strict")
	require.Equal(t, 0, code, stderr)
	assert.Contains(t, stderr, "on time: 36 jobs")
	assert.Contains(t, harness.Read(t, page), "gear 101 hob")
	code, stdout, stderr := caldag("check", plant, "--schedule", workbook, "--orders", ordered, "--strict")
	require.Equal(t, 0, code, stdout+stderr)

	// Row 5 hardens the first gear. The oven is open when the gear is still being sawn.
	book, err := excelize.OpenFile(workbook)
	require.NoError(t, err)
	require.NoError(t, book.SetCellValue("Plan", "D5", time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)))
	require.NoError(t, book.SetCellValue("Plan", "E5", time.Date(2027, 3, 1, 5, 30, 0, 0, time.UTC)))
	require.NoError(t, book.Save())
	code, stdout, _ = caldag("check", plant, "--schedule", workbook, "--orders", ordered)
	assert.Equal(t, 1, code)
	assert.Contains(t, stdout, `row 5 ("gear 101 harden"): it starts at 0 (2027-03-01 00:00), before the earlier step "gear 101 hob" (row 4) ends`)
}

// largeBook writes a year's calendar and jobs of four steps that overload it, and returns their paths.
func largeBook(t testing.TB, jobs int) (calendar, orders string) {
	random := rand.New(rand.NewPCG(1, 1))
	var plant, rows strings.Builder
	plant.WriteString("time: {from: 2027-01-01, to: 2027-12-31, unit: 1m, zone: Europe/Berlin}\nmachines:\n")
	const machines = 10
	for m := range machines {
		fmt.Fprintf(&plant, "  - {name: m%d, closed: [{holidays: DE-BY}], work: [{days: mon-fri, hours: [%d-12, 13-22]}]}\n", m, 5+m%4)
	}
	rows.WriteString("Job,Machine,Work,Release,Due\n")
	for job := range jobs {
		release := time.Date(2027, 1, 4+job, 0, 0, 0, 0, time.UTC)
		for range 4 {
			m := random.IntN(machines)
			fmt.Fprintf(&rows, "j%d,m%d|m%d,%dm,%s,%s\n", job, m, (m+1)%machines, 600+random.IntN(2400),
				release.Format(time.DateOnly), release.AddDate(0, 0, 9).Format(time.DateOnly))
		}
	}
	dir := harness.Folder(t, map[string]string{"plant.yaml": plant.String(), "orders.csv": rows.String()})
	return filepath.Join(dir, "plant.yaml"), filepath.Join(dir, "orders.csv")
}

// BenchmarkAllButSolving takes 1,000 operations over a year from their sheet to a workbook
// and a page. The search uses its whole limit, so the rest is what lies beyond that.
func BenchmarkAllButSolving(b *testing.B) {
	harness.ORTools.Require(b)
	calendar, orders := largeBook(b, 250)
	dir := b.TempDir()
	const limit = 15 * time.Second
	var beyond time.Duration
	for b.Loop() {
		began := time.Now()
		code, _, stderr := caldag("solve", calendar, orders, "--time-limit", limit.String(),
			"-o", filepath.Join(dir, "plan.xlsx"), "-o", filepath.Join(dir, "plan.html"))
		require.Equal(b, 0, code, stderr)
		require.Contains(b, stderr, "FEASIBLE", "the search must use all its time")
		beyond += time.Since(began) - limit
	}
	b.ReportMetric(beyond.Seconds()/float64(b.N), "s-beyond-limit/op")
}
