package minizinc_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/oracle"
)

// A pool is machines whose crews are numbered: bit i says whether a crew has the ith.
type pool []int64

func poolOf(c oracle.Calendar) (p pool) {
	for _, machine := range c.Machines {
		p = append(p, machine.ID)
	}
	return p
}

// tasks lists every (crew's number, start, end). Crew 0, which is empty, has none.
func (p pool) tasks(c oracle.Calendar, work int64, resumable bool) [][3]int64 {
	return conformance.CrewTuples(c, p, c.Crews(), work, resumable)
}

// listed returns the machines, and whether each is in the crew of a number.
func (p pool) listed(number string) string {
	ids := strings.ReplaceAll(fmt.Sprint([]int64(p)), " ", ", ")
	return fmt.Sprintf("%s, [%s div pow(2, i) mod 2 = 1 | i in 0..%d]", ids, number, len(p)-1)
}

// indexed says the same by machine id.
func (p pool) indexed(number string) string {
	var uses []string
	for id := slices.Min(p); id <= slices.Max(p); id++ {
		bit := slices.Index(p, id)
		if bit < 0 {
			uses = append(uses, "false")
		} else {
			uses = append(uses, fmt.Sprintf("%s div %d mod 2 = 1", number, 1<<bit))
		}
	}
	return fmt.Sprintf("array1d(%d..%d, [%s])", slices.Min(p), slices.Max(p), strings.Join(uses, ", "))
}

func TestCrewTasks(t *testing.T) {
	t.Parallel()
	var b batch
	conformant := oracle.Conformance()
	for i, c := range []oracle.Calendar{conformant[0], conformant[1], conformant[4], oracle.Random(3), oracle.Random(8)} {
		c.Machines = c.Machines[:min(3, len(c.Machines))]
		p := poolOf(c)
		prefix := b.library(t, c, "")
		everyone := int64(1)<<len(p) - 1
		dates := [2]int64{c.Low - 1, c.Up + 1}
		domains := conformance.Box{{0, everyone}, dates, dates}
		for _, resumable := range []bool{true, false} {
			task := func(crew string, work int64) string {
				return fmt.Sprintf("%s_crew_task(%s, %d, Y, Z%s)", prefix, crew, work, lastArgument(resumable))
			}
			for _, work := range []int64{0, 1, 3} {
				tuples := p.tasks(c, work, resumable)
				b.ask(task(p.indexed("X"), work), domains, tuples)
				fixed := task(p.indexed(fmt.Sprint(everyone)), work)
				b.ask(fixed, conformance.Box{{everyone, everyone}, dates, dates}, tuples)
			}
			tuples := p.tasks(c, 2, resumable)
			b.ask(reified(task(p.listed("X"), 2)), domains, tuples)
			if i == 0 && resumable {
				b.askInEveryContext(task(p.indexed("X"), 2), conformance.Box{{0, 3}, {0, 6}, {3, 9}}, tuples)
				b.askInEveryContext(task(p.listed("3"), 2), conformance.Box{{3, 3}, dates, dates}, tuples)
				b.ask(task(p.indexed("X"), -1), domains, nil)
				b.ask(task("[1, 77], [true, X > 0]", 2), conformance.Box{{1, 1}, dates, dates}, nil)
			}
		}
	}
	b.run(t)
}
