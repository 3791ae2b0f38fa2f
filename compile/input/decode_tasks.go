package input

import (
	"strconv"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/internal/memory"
)

var (
	scheduleShape = &shape{
		name:    "the schedule",
		example: `an object such as {"tasks": []}`,
		keys:    []string{"instants", "tasks", "$schema"},
		meant:   map[string]string{"schedule": "tasks", "jobs": "tasks"},
	}
	instantShape = &shape{
		name:     "an instant",
		example:  `an object such as {"machine": 1, "virtual": 2, "ireal": 3, "flagend": 0}`,
		keys:     []string{"machine", "virtual", "ireal", "flagend"},
		required: 4,
	}
	taskShape = &shape{
		name:     "a task",
		example:  `an object such as {"machine": 1, "start": 3, "end": 6, "work": 3}`,
		keys:     []string{"start", "end", "work", "machine", "machines", "name", "job", "resumable"},
		required: 3,
		meant: map[string]string{
			"from": "start", "begin": "start", "to": "end", "finish": "end", "duration": "work",
			"resource": "machine", "crew": "machines", "order": "job", "id": "name", "preemptive": "resumable",
		},
	}
)

// references are what tasks and instants say that needs the machines or the clock.
type references struct {
	machines   []reference
	clockTimes []reference
}

// A reference is text that stands for a number, which goes to set once it is known.
type reference struct {
	located
	set func(int64)
}

func (doc *document) instant() cursor.Position {
	var instant compile.Instant
	i := len(doc.Instants)
	at := doc.object(instantShape, func(key string) {
		switch key {
		case "machine":
			doc.machineReference(key, func(id int64) { doc.Instants[i].Machine = id })
		case "virtual":
			instant.Virtual = doc.integerFrom(key, -2*compile.MaxValue)
		case "ireal":
			instant.Real = doc.date(key, func(date int64) { doc.Instants[i].Real = date })
		default:
			instant.End = doc.flagend()
		}
	})
	doc.Instants = append(doc.Instants, instant)
	return at
}

func (doc *document) flagend() bool {
	at := doc.cursor.Position()
	flag := doc.integer("flagend")
	doc.check(at, checkFlagend(flag))
	return flag == 1
}

func (doc *document) task() cursor.Position {
	var task compile.Task
	hasMachine := false
	i := len(doc.Tasks)
	at := doc.object(taskShape, func(key string) {
		switch key {
		case "machine":
			hasMachine = true
			doc.machineReference(key, func(id int64) { doc.Tasks[i].Machine = id })
		case "machines":
			task.Crew = doc.crew()
		case "start":
			task.Start = doc.date(key, func(date int64) { doc.Tasks[i].Start = date })
		case "end":
			task.End = doc.date(key, func(date int64) { doc.Tasks[i].End = date })
		case "work":
			task.Work = doc.integer(key)
		case "name":
			task.Name = doc.label(key)
		case "job":
			task.Job = doc.label(key)
		default:
			task.NonResumable = !doc.boolean(key)
		}
	})
	switch {
	case hasMachine && task.Crew != nil:
		doc.failf(at, `the task has both "machine" and "machines"; list the whole crew under "machines"`)
	case !hasMachine && task.Crew == nil:
		doc.failMissing(at, taskShape, "machine")
	}
	doc.Tasks = append(doc.Tasks, task)
	return at
}

// label takes a name, which programs often write as a number.
func (doc *document) label(key string) string {
	return doc.scalar(cursor.Text|cursor.Number, key, "text or a number").text
}

// crew leaves an empty crew and a repeated member for Validate to find.
func (doc *document) crew() *compile.Crew {
	crew := &compile.Crew{}
	doc.expect(cursor.List, "machines", `a list of ids or names, such as [1, "ann"]`)
	doc.list("machines", func() {
		doc.spend(memory.Period)
		member := len(crew.Members)
		crew.Members = append(crew.Members, 0)
		doc.machineReference("a member of the crew", func(id int64) { crew.Members[member] = id })
	})
	return crew
}

// machineReference takes an id or a name.
func (doc *document) machineReference(name string, set func(id int64)) {
	written := located{at: doc.cursor.Position()}
	if doc.peek(cursor.Number, cursor.Text, name, `an id or a name; a crew goes under "machines"`) {
		written.text = strconv.FormatInt(doc.integer(name), 10)
	} else {
		written.text = doc.text(name).text
	}
	doc.machines = append(doc.machines, reference{located: written, set: set})
}

// date takes an integer date, or a clock time whose date goes to set later.
func (doc *document) date(name string, set func(date int64)) int64 {
	if doc.peek(cursor.Number, cursor.Text, name, "a whole number or a clock time") {
		return doc.integer(name)
	}
	doc.clockTimes = append(doc.clockTimes, reference{located: doc.text(name), set: set})
	return 0
}
