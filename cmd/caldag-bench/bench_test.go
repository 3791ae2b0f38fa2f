package main

import (
	"io"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

func TestAllContendersProveTheSameOptimum(t *testing.T) {
	t.Parallel()
	harness.Gecode.Require(t)
	harness.Chuffed.Require(t)
	harness.ORTools.Require(t)
	var out strings.Builder
	for _, command := range [][]string{
		{"minizinc", "--solvers", "gecode,chuffed@" + harness.Chuffed.Command[0]},
		{"cpsat", "--models", "shop,caldag,table"},
	} {
		require.NoError(t, run(t.Context(), append(command, "--jobs", "1", "--instances", "1", "--unit", "hours", "--weeks", "1"), &out, io.Discard))
	}
	optima := regexp.MustCompile(`\| (\d+) \| \S+ \| optimal \|`).FindAllStringSubmatch(out.String(), -1)
	require.Len(t, optima, 15, out.String())
	for _, optimum := range optima {
		assert.Equal(t, optima[0][1], optimum[1])
	}
}

// The race fails if two models disagree. The peers are skipped where they are not installed.
func TestTardinessAndVariants(t *testing.T) {
	t.Parallel()
	harness.ORTools.Require(t)
	var out strings.Builder
	command := "cpsat --objective tardiness --jobs 3 --instances 1 --unit hours --models shop,caldag,cpo,pyjobshop,no-calendar,shop-4-weeks,list"
	require.NoError(t, run(t.Context(), strings.Fields(command), &out, io.Discard))
	for _, name := range []string{"shop", "caldag", "no-calendar", "shop-4-weeks"} {
		assert.Contains(t, out.String(), "| "+name+" | 1 of 1 |")
	}
	assert.Regexp(t, `\| list \|.*\| \d+ \| - \| no proof \|`, out.String())
	assert.NotContains(t, out.String(), "crashed")
}

// If all machines share a calendar, the optimum is the real end of as much work as the
// published makespan (ScheduleOpt/benchmarks).
func TestPublishedOptima(t *testing.T) {
	t.Parallel()
	chuffed := miniZinc{program: harness.Chuffed.Command[0], solver: "chuffed"}.contender("task")
	for name, published := range map[string]int64{"sfjs01": 66, "sfjs02": 107, "mfjs01": 468, "k1": 11, "edata-mt06": 55, "rdata-mt06": 47} {
		for _, stops := range []string{"no stops", "shared calendar"} {
			t.Run(name+"/"+stops, func(t *testing.T) {
				t.Parallel()
				s, err := readShop(harness.Corpus(t, "fjsp", name+".txt"))
				require.NoError(t, err)
				harness.Chuffed.Require(t)
				harness.ORTools.Require(t)
				s.horizon = 3 * published
				var shared oracle.Machine
				for low := int64(0); stops != "no stops" && low < s.horizon; low += published/3 + 2 {
					shared.Periods = append(shared.Periods, oracle.Period{Low: low, Up: low + published/9})
					for i := range s.machines {
						s.machines[i].Periods = append(s.machines[i].Periods, compile.Period{Low: low, Up: low + published/9})
					}
				}
				var want int64
				for worked := int64(0); worked < published; want++ {
					if shared.Free(want) {
						worked++
					}
				}
				contenders := []contender{python{program: "python3", workers: 1}.contender("shop", pythonModels["shop"])}
				if stops != "no stops" {
					contenders = append(contenders, chuffed) // it is slow to start
				}
				for _, c := range contenders {
					o, err := race{limit: 5 * time.Minute, progress: io.Discard}.attempt(t.Context(), t.TempDir(), c, s)
					require.NoError(t, err)
					assert.True(t, o.proved, c.name)
					assert.Equal(t, want, o.objective, c.name)
				}
			})
		}
	}
}

func TestWrongSchedulesAreCaught(t *testing.T) {
	s, err := parseShop("a.txt", "2 2\n2 1 0 2 1 1 3\n1 2 0 1 1 1\n")
	require.NoError(t, err)
	makespan, err := s.check([]placement{{1, 0, 2}, {2, 2, 5}, {1, 2, 3}})
	require.NoError(t, err)
	assert.EqualValues(t, 5, makespan)
	for want, schedule := range map[string][]placement{
		"cannot run on machine 2": {{2, 0, 2}, {2, 2, 5}, {1, 2, 3}},
		"before its predecessor":  {{1, 0, 2}, {2, 1, 4}, {1, 2, 3}},
		"overlaps":                {{1, 0, 2}, {2, 2, 5}, {1, 1, 2}},
		"ends at 5, not 4":        {{1, 0, 2}, {2, 2, 4}, {1, 2, 3}},
	} {
		_, err := s.check(schedule)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzParseShop(f *testing.F) {
	f.Add("2 2 1.5\r\n2 1 0 2 1 1 3\r\n1 2 0 1 1 1\r\n")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := parseShop("a.txt", text)
		if err != nil {
			require.Regexp(t, `^a.txt:`, err.Error())
			return
		}
		_, err = s.compile()
		require.NoError(t, err)
	})
}
