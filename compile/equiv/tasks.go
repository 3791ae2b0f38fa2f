package equiv

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// compareTasks needs only a few works. Tasks of work 1 show the free dates, and those
// of work 2 show over which stops a task can pause. That settles every greater work,
// resumable or not. Work 0 also shows the dates at the horizon's edges.
//
// Rates are equal by now. But a fast date can finish work 2 before it meets a stop, and
// slow ones may have no room for it, so a work is added that crosses such a stop.
func (c *comparison) compareTasks() (*Witness, error) {
	for _, o := range []*operand{c.a, c.b} {
		if err := o.trustPeriods("tasks"); err != nil {
			return nil, err
		}
	}
	works := []int64{1, 2, 0}
	work, found := c.crossingWork()
	if found {
		works = append(works, work)
	}
	witness, _, err := c.compareWorks(works)
	return witness, err
}

// compareWorks returns the first difference, or else how many tasks both sides admit.
func (c *comparison) compareWorks(works []int64) (*Witness, *big.Int, error) {
	count := new(big.Int)
	for _, work := range works {
		spansA, errA := c.spansOf(c.a, work)
		spansB, errB := c.spansOf(c.b, work)
		if errA != nil || errB != nil {
			return nil, nil, cmp.Or(errA, errB)
		}
		difference := dag.Compare(spansA, spansB)
		if difference != nil {
			return &Witness{Witness: *difference, Relation: compile.Spans, Work: work}, nil, nil
		}
		count.Add(count, spansA.Count())
	}
	return nil, count, nil
}

func (c *comparison) spansOf(o *operand, work int64) (*dag.DAG, error) {
	if o.side.kind == tasksKind {
		return c.known(o.spans[work], compile.Spans, work), nil
	}
	spans, err := o.SpanDAG(work)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", o.side.name, err)
	}
	return c.known(spans, compile.Spans, work), nil
}

// crossingWork returns a work that pauses over a stop on one side, and cannot on the other.
func (c *comparison) crossingWork() (work int64, found bool) {
	worked := dag.Interval{Low: c.a.Horizon.Low, Up: c.a.Horizon.Up - 1}
	for _, a := range c.a.Machines {
		b, _ := c.b.Machine(a.ID)
		if len(a.Rates) == 0 || a.SamePeriods(b) {
			continue
		}
		runsA := a.Runs(worked)
		runsB := b.Runs(worked)
		for i := 1; i < min(len(runsA), len(runsB)) && !found; i++ {
			resumesInA := runsA[i].Chain == runsA[i-1].Chain
			resumesInB := runsB[i].Chain == runsB[i-1].Chain
			switch {
			case resumesInA && !resumesInB:
				work, found = workAcross(runsA, i)
			case resumesInB && !resumesInA:
				work, found = workAcross(runsB, i)
			}
		}
		if found {
			return work, true
		}
	}
	return 0, false
}

// workAcross returns the work of some task that pauses just before a run. Work is whole
// dates, so if little room follows the stop, only some starts leave a part that fits.
func workAcross(runs []compile.Run, after int) (work int64, found bool) {
	resumed := runs[after]
	var room int64
	for _, run := range runs[after:] {
		if run.Chain != resumed.Chain || room >= compile.FullRate {
			break
		}
		room += min(run.Len(), compile.FullRate) * run.Percent
	}
	for _, run := range slices.Backward(runs[:after]) {
		if run.Chain != resumed.Chain {
			break
		}
		// Within a run, what is left over repeats after 100 dates.
		for start := run.Up; start >= max(run.Low, run.Up-compile.FullRate); start-- {
			done := resumed.Progress - run.Progress - (start-run.Low)*run.Percent
			work = done/compile.FullRate + 1
			if work*compile.FullRate-done <= room {
				return work, true
			}
		}
	}
	return 0, false
}

func (c *comparison) listsTasks() bool {
	return c.a.side.kind == tasksKind || c.b.side.kind == tasksKind
}

// compareListedTasks compares the works that a table of tasks has.
func (c *comparison) compareListedTasks() (Verdict, error) {
	if len(c.Relations) > 0 {
		return Verdict{}, fmt.Errorf("a table of tasks has neither starts nor ends to compare; leave out %s", c.Terms.Relations)
	}
	var works []int64
	for _, o := range []*operand{c.a, c.b} {
		if o.side.kind != tasksKind && !o.hasPeriods() {
			return Verdict{}, fmt.Errorf("%s has no periods, so it does not tell which tasks hold; give a calendar, or a table of tasks", o.side.name)
		}
		if err := o.trustPeriods("tasks"); err != nil {
			return Verdict{}, err
		}
		works = slices.AppendSeq(works, maps.Keys(o.spans))
	}
	slices.Sort(works)
	works = slices.Compact(works)
	c.warnOfClosedOptions()

	witness, count, err := c.compareWorks(works)
	switch {
	case err != nil:
		return Verdict{}, err
	case witness != nil:
		return c.different(witness), nil
	case count.Sign() == 0:
		return Verdict{}, errors.New("no verdict: there is no task to compare; list some, on the machines and dates that are compared")
	}
	text := fmt.Sprintf("equivalent: both admit the same %v tasks of work %s", count, describeWorks(works))
	return Verdict{Warnings: c.warnings, text: text}, nil
}

func describeWorks(works []int64) string {
	const most = 8
	var words []string
	for _, work := range works[:min(len(works), most)] {
		words = append(words, fmt.Sprint(work))
	}
	if len(works) > most {
		words = append(words, fmt.Sprintf("%d more", len(works)-most))
	}
	return enumerate(words)
}
