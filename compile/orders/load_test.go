package orders_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/dag"
)

// The right loads are summed date by date, over weeks that include a clock change.
func TestLoadsByWeek(t *testing.T) {
	const dates = 600
	clock, err := compile.ParseClock("2027-03-17", "1h", "Europe/Berlin")
	require.NoError(t, err)
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		var rates [2][dates]int64
		calendar := &compile.Calendar{Clock: clock, Horizon: &dag.Interval{Low: 0, Up: dates}, Machines: []compile.Machine{{ID: 0}, {ID: 1}}}
		for m := range rates {
			machine := &calendar.Machines[m]
			for date := range int64(dates) {
				rates[m][date] = []int64{0, 60, 100, 150}[random.IntN(4)]
				if rates[m][date] == 0 {
					machine.Periods = append(machine.Periods, compile.Period{Low: date, Up: date})
				} else {
					machine.Rates = append(machine.Rates, compile.Rate{Low: date, Up: date, Percent: rates[m][date]})
				}
			}
		}
		task := compile.Task{Crew: &compile.Crew{Members: []int64{0, 1}}, Start: random.Int64N(100), Work: 150}
		type sums struct{ capacity, work, held int64 }
		want := map[[2]int]sums{}
		left := 100 * task.Work
		for date := range int64(dates) {
			_, week := clock.Time(date).ISOWeek()
			running := date >= task.Start && left > 0
			var done int64
			if running {
				done = min(left, rates[0][date], rates[1][date])
				left -= done
				task.End = date + 1
			}
			for m := range rates {
				sum := want[[2]int{m, week}]
				sum.capacity += rates[m][date]
				sum.work += done
				if running {
					sum.held += rates[m][date]
				}
				want[[2]int{m, week}] = sum
			}
		}

		result, err := compile.Compile(calendar, compile.Options{})
		require.NoError(t, err)
		loads, err := orders.Loads(result, orders.Plan{Tasks: []compile.Task{task}})
		require.NoError(t, err)
		var work int64
		for _, load := range loads {
			_, week := clock.Time(load.Week.Low).ISOWeek()
			assert.Equal(t, want[[2]int{int(load.Machine), week}], sums{load.Capacity, load.Work, load.Held}, "seed %d, %v", seed, load)
			work += load.Work
		}
		assert.Equal(t, 2*100*task.Work, work, "seed %d", seed)
	}
}
