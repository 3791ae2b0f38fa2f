package cpsat_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// seats are needs written out: each lists the machines that can take one seat.
type seats [][]int64

// canSeat tries every way to give each member a seat.
func (s seats) canSeat(members []int64) bool {
	if len(s) == 0 {
		return len(members) == 0
	}
	for i, member := range members {
		if slices.Contains(s[0], member) && s[1:].canSeat(slices.Delete(slices.Clone(members), i, i+1)) {
			return true
		}
	}
	return false
}

func pythonList(ids []int64) string { return strings.ReplaceAll(fmt.Sprint(ids), " ", ",") }

// randomNeeds returns needs that some crew meets. Their pools often overlap.
func randomNeeds(rng *rand.Rand, c oracle.Calendar) (text string, all seats) {
	pools := c.Crews()
	for {
		var needs []string
		all = nil
		for range 1 + rng.IntN(3) {
			pool := pools[rng.IntN(len(pools))]
			count := 1 + rng.IntN(3)/2
			needs = append(needs, fmt.Sprintf("(%s, %d)", pythonList(pool), count))
			all = append(all, slices.Repeat(seats{pool}, count)...)
		}
		if slices.ContainsFunc(pools, all.canSeat) {
			return "[" + strings.Join(needs, ", ") + "]", all
		}
	}
}

// crewTuples lists (members as bits, start, end).
func crewTuples(c oracle.Calendar, ids []int64, needs seats, work int64, resumable bool) [][3]int64 {
	var seated [][]int64
	for _, members := range c.Crews() {
		if needs.canSeat(members) {
			seated = append(seated, members)
		}
	}
	return conformance.CrewTuples(c, ids, seated, work, resumable)
}

func crewSurvey(c oracle.Calendar, rng *rand.Rand) *survey {
	var ids []int64
	for _, machine := range c.Machines {
		ids = append(ids, machine.ID)
	}
	box := conformance.Box{{0, 1<<len(ids) - 1}, {c.Low - 1, c.Up + 1}, {c.Low - 1, c.Up + 1}}
	small := conformance.Box{box[0], {c.Low + 1, c.Low + 4}, {c.Low + 2, c.Low + 6}}
	_, anyDates := conformance.Box{{0, 0}, small[1], small[2]}.Split(nil)
	var s survey
	for _, work := range []int64{0, 1, 2, 3, 5} {
		for _, resumable := range []bool{true, true, false} {
			text, needs := randomNeeds(rng, c)
			tuples := crewTuples(c, ids, needs, work, resumable)
			call := fmt.Sprintf("crew(model, shop, m, %s, %s, %d, x, y, %s", pythonList(ids), text, work, pythonBool(resumable))
			for _, inShop := range []bool{false, true} {
				s.ask(box, call+")", inShop, tuples)
				s.ask(small, call+", present=model.new_bool_var(''))", inShop, append(tuples, anyDates...))
			}
		}
	}
	return &s
}

func TestCrews(t *testing.T) {
	onEachVersion(t, func(t *testing.T, python harness.Tool) {
		for i, c := range append(oracle.Conformance(), oracle.Random(3), oracle.Random(5), oracle.Random(8)) {
			t.Run(c.Name, func(t *testing.T) {
				t.Parallel()
				crewSurvey(c, rand.New(rand.NewPCG(uint64(i), 0))).run(t, python, c)
			})
		}
	})
}
