package compile_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func crewOf(ids ...int64) *compile.Crew { return &compile.Crew{Members: ids} }

func TestCrewDAGsAgreeWithTheDefinition(t *testing.T) {
	for seed := range uint64(30) {
		c := oracle.Random(seed)
		for _, members := range c.Crews() {
			work := int64(seed % 5)
			result := harness.Compile(t, c, compile.Options{Crew: members, Span: &work})
			joint := oracle.Calendar{Low: c.Low, Up: c.Up, Machines: []oracle.Machine{c.Crew(members...)}}
			require.Equal(t, joint.Instants(0), harness.Tuples(result.Start), "seed %d, crew %v", seed, members)
			require.Equal(t, joint.Instants(1), harness.Tuples(result.End), "seed %d, crew %v", seed, members)
			require.Equal(t, joint.Tasks(oracle.Work(work), true), harness.Tuples(result.Span), "seed %d, crew %v", seed, members)
		}
	}
}

func TestCrewChecksAgreeWithTheDefinition(t *testing.T) {
	for seed := range uint64(12) {
		c := oracle.Random(seed)
		result := harness.Compile(t, c, compile.Options{})
		for i, members := range c.Crews() {
			task := compile.Task{Crew: crewOf(members...), Work: int64(i % 5), NonResumable: i%3 == 0}
			var accepted [][2]int64
			for task.Start = c.Low - 1; task.Start <= c.Up+1; task.Start++ {
				for task.End = c.Low - 1; task.End <= c.Up+1; task.End++ {
					if result.CheckTask(task) == nil {
						accepted = append(accepted, [2]int64{task.Start, task.End})
					}
				}
			}
			require.Equal(t, c.CrewTasks(members, task.Work, !task.NonResumable), accepted, "seed %d, crew %v", seed, members)
		}
	}
}

func pressAndAnn() *compile.Calendar {
	return &compile.Calendar{
		Horizon: &dag.Interval{Low: 0, Up: 20},
		Machines: []compile.Machine{
			{
				ID: 1, Name: "press",
				Periods: []compile.Period{{Low: 2, Up: 3}, {Low: 12, Up: 13, NonCrossable: true}},
				Reasons: []compile.Reason{{Low: 12, Up: 13, Name: "a die change"}},
			},
			{
				ID: 2, Name: "ann",
				Periods: []compile.Period{{Low: 3, Up: 5}},
				Reasons: []compile.Reason{{Low: 5, Up: 5, Name: "Easter Monday"}},
			},
		},
	}
}

func mustCompile(t *testing.T, calendar *compile.Calendar) *compile.Result {
	t.Helper()
	result, err := compile.Compile(calendar, compile.Options{})
	require.NoError(t, err)
	return result
}

func TestViolationsNameTheMemberAndTheStop(t *testing.T) {
	result := mustCompile(t, pressAndAnn())
	both := crewOf(2, 1)
	assert.NoError(t, result.CheckTask(compile.Task{Crew: both, Start: 0, End: 8, Work: 4}))
	for want, task := range map[string]compile.Task{
		`machine 2 ("ann") is unavailable on 3..5, closed for Easter Monday, so no task starts at 5`: {Crew: both, Start: 5, End: 7, Work: 1},
		`machine 2 ("ann") is unavailable on 3..5, so no task starts at 4`:                           {Crew: both, Start: 4, End: 7, Work: 1},

		`work 4 from 10 runs into the non-crossable period 12..13 of machine 1 ("press"), closed for a die change`: {Crew: both, Start: 10, End: 14, Work: 4},
		`it is not resumable, and work 4 from 0 runs into the period 2..3 of machine 1 ("press")`:                  {Crew: both, End: 4, Work: 4, NonResumable: true},

		`on the crew of machines 1 ("press") and 2 ("ann"), work 4 from 0 ends at 8, not 6; machine 1 ("press") is unavailable on 2..3; ` +
			`machine 2 ("ann") is unavailable on 3..5, closed for Easter Monday`: {Crew: both, End: 6, Work: 4},
		`on machine 2 ("ann"), work 4 from 0 ends at 7, not 6; machine 2 ("ann") is unavailable on 3..5, closed for Easter Monday`: {Machine: 2, End: 6, Work: 4},
		`machine 1 ("press") is unavailable on 2..3, and machine 2 ("ann") is unavailable on 3..5, ` +
			`so the crew is unavailable both at 4 and just before; a task of no work needs one of the two`: {Crew: both, Start: 4, End: 4},

		"the crew has no member; name at least one machine":     {Crew: crewOf()},
		"machine 1 is in the crew twice; name each member once": {Crew: crewOf(1, 2, 1)},
		"there is no machine 3":                                 {Crew: crewOf(1, 3)},
	} {
		assert.EqualError(t, result.CheckTask(task), want)
	}
}

func TestACrewHoldsEveryMemberThroughItsPauses(t *testing.T) {
	result := mustCompile(t, pressAndAnn())
	violations := result.Check(nil, []compile.Task{
		{Name: "stamp", Crew: crewOf(1, 2), Start: 0, End: 8, Work: 4},
		{Machine: 1, Start: 4, End: 5, Work: 1},
		{Machine: 2, Start: 8, End: 9, Work: 1},
	})
	reason := `it overlaps task "stamp" on machine 1 ("press"): it starts at 4, and that task ends at 8`
	assert.Equal(t, []compile.Violation{{Field: "tasks", Index: 1, Reason: reason, HasOther: true}}, violations)
}

func TestValidateRefusesBadCrews(t *testing.T) {
	for want, crew := range map[string]*compile.Crew{
		"tasks[0]: the crew has no member":         crewOf(),
		"tasks[0]: machine 2 is in the crew twice": crewOf(2, 2),
		"tasks[0]: there is no machine 9":          crewOf(1, 9),
	} {
		calendar := pressAndAnn()
		calendar.Tasks = []compile.Task{{Crew: crew}}
		assert.ErrorContains(t, calendar.Validate(), want)
	}
}

func TestJoint(t *testing.T) {
	joint, err := mustCompile(t, pressAndAnn()).Joint(2, 1)
	require.NoError(t, err)
	assert.Equal(t, `1 ("press+ann")`, joint.String())
	assert.Equal(t, []dag.Interval{{Low: 2, Up: 5}}, joint.Crossable)
	assert.Equal(t, []dag.Interval{{Low: 12, Up: 13}}, joint.NonCrossable)
	assert.Equal(t, []string{"Easter Monday", "a die change"}, joint.ReasonsFor(dag.Interval{Low: 0, Up: 20}))
}

func TestReasonsAgreeWithAScan(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		var machine compile.Machine
		for range rng.IntN(20) {
			low := rng.Int64N(50)
			name := string(rune('a' + rng.IntN(10)))
			machine.Reasons = append(machine.Reasons, compile.Reason{Low: low, Up: low + rng.Int64N(1+rng.Int64N(30)), Name: name})
		}
		low := rng.Int64N(60)
		dates := dag.Interval{Low: low, Up: low + rng.Int64N(5)}
		var want []string
		for _, reason := range machine.Reasons {
			if reason.Low <= dates.Up && reason.Up >= dates.Low && !slices.Contains(want, reason.Name) {
				want = append(want, reason.Name)
			}
		}
		require.ElementsMatch(t, want, machine.Timetable().ReasonsFor(dates))
		require.ElementsMatch(t, want, compile.Timetable{Reasons: machine.Reasons}.ReasonsFor(dates))
	}
}

func TestAReasonStaysOnItsLine(t *testing.T) {
	calendar := pressAndAnn()
	calendar.Machines[1].Reasons[0].Name = "a\nholds: 1 task"
	err := mustCompile(t, calendar).CheckInstant(compile.Instant{Machine: 2, Real: 5})
	assert.ErrorContains(t, err, `closed for "a\nholds: 1 task", so`)
}
