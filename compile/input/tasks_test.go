package input_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
)

const pressAndOperators = "machines: [{id: 1, name: press, cal: []}, {id: 7, name: Ann, cal: []}, {id: 8, name: '42', cal: []}]\n"

func TestTasksNameMachinesAndCrews(t *testing.T) {
	const tasks = `{"tasks": [
		{"name": "a", "job": "order 1", "machine": "PRESS", "start": 1, "end": 3, "work": 2},
		{"name": 2, "job": 7, "machines": [1, "ann", 42], "start": 3, "end": 4, "work": 1, "resumable": false}]}`
	want := []compile.Task{
		{Name: "a", Job: "order 1", Machine: 1, Start: 1, End: 3, Work: 2},
		{Name: "2", Job: "7", Crew: &compile.Crew{Members: []int64{1, 7, 8}}, Start: 3, End: 4, Work: 1, NonResumable: true},
	}
	calendar, err := (&reading{name: "a.yaml", text: tasks[1:len(tasks)-1] + "\n" + pressAndOperators}).calendar()
	require.NoError(t, err)
	assert.Equal(t, want, calendar.Tasks)

	scheduled, err := input.ReadSchedule(&source.File{Name: "s.json", Text: []byte(tasks)}, calendar)
	require.NoError(t, err)
	assert.Equal(t, want, scheduled.Tasks)
}

func TestBadCrews(t *testing.T) {
	for who, want := range map[string]string{
		"machines: []":              "a.yaml:2:9: the crew has no member",
		"machines: [7, ann]":        "a.yaml:2:9: machine 7 is in the crew twice",
		"machines: [1, bob]":        `a.yaml:2:51: there is no machine "bob"`,
		"machines: press":           "a.yaml:2:47: machines must be a list of ids or names",
		"machine: [1, 7]":           `a.yaml:2:46: machine must be an id or a name; a crew goes under "machines"`,
		"machine: 1, machines: [7]": `a.yaml:2:9: the task has both "machine" and "machines"`,
		"name: a":                   `a.yaml:2:9: a task has no "machine"`,
	} {
		text := pressAndOperators + "tasks: [{start: 1, end: 2, work: 1, " + who + "}]"
		_, err := (&reading{name: "a.yaml", text: text}).calendar()
		assert.ErrorContains(t, err, want)
	}
}
