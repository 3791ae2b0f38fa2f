package main

import (
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

// A press that is off on 2..3 and an operator who is off on 3..5 do work 4 from date 0.
const pressAndOperator = `# tasks, pools, machines
2 2 2
0 1 1
1 1 2
1 3 0 100 2 0 4 100
2 3 0 100 3 0 6 100
0 4 2  0 1  1 1
1 1 1  0 0
1
0 1
`

func TestCrewsAreComparedWithPublishedProofs(t *testing.T) {
	t.Parallel()
	harness.ORTools.Require(t)
	const header = "instance,pauses,solver,makespan,proved\n"
	dir := harness.Folder(t, map[string]string{
		"a.data":    pressAndOperator,
		"right.csv": header + "a,yes,one,10,no\na,yes,other,9,yes\na,no,one,11,yes\n",
		"wrong.csv": header + "a,yes,one,10,yes\n",
	})
	caldag := filepath.Join(dir, "caldag")
	require.NoError(t, exec.Command("go", "build", "-o", caldag, "../caldag").Run())
	crews := func(published string, flags ...string) (string, error) {
		var out strings.Builder
		args := []string{"crews", "--caldag", caldag, "--published", filepath.Join(dir, published), filepath.Join(dir, "a.data")}
		err := run(t.Context(), append(args, flags...), &out, io.Discard)
		return out.String(), err
	}

	out, err := crews("right.csv")
	require.NoError(t, err)
	assert.Contains(t, out, "| 9 | 9 | - | optimal | 9 proved |")
	out, err = crews("right.csv", "--no-pauses")
	require.NoError(t, err)
	assert.Contains(t, out, "| 11 | 11 | - | optimal | 11 proved |")
	_, err = crews("wrong.csv")
	assert.EqualError(t, err, "a contradicts the published 10 proved")
}

func TestWrongCrewsAreCaught(t *testing.T) {
	p, err := parseProject("a.data", pressAndOperator)
	require.NoError(t, err)
	for want, schedule := range map[string][]crewPlacement{
		"does not meet the needs of task 0": {{End: 8, Crew: []int64{1}}, {Start: 8, End: 9}},
		"task 1 is too early or too short":  {{End: 8, Crew: []int64{1, 2}}, {Start: 8, End: 8}},
		"task 1 starts before task 0 ends":  {{End: 8, Crew: []int64{1, 2}}, {Start: 7, End: 8}},
	} {
		_, err := p.check(schedule)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzParseProject(f *testing.F) {
	f.Add(pressAndOperator)
	f.Fuzz(func(t *testing.T, text string) {
		p, err := parseProject("a.data", text)
		if err != nil {
			require.Regexp(t, `^a.data:\d+: `, err.Error())
			return
		}
		for _, pair := range p.Precedences {
			require.Less(t, max(pair[0], pair[1]), len(p.Tasks))
		}
	})
}
