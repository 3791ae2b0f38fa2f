package input

import (
	"slices"
	"strconv"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
)

var (
	instantShape = &shape{
		name:     "an instant",
		example:  `an object such as {"machine": 1, "virtual": 2, "ireal": 3, "flagend": 0}`,
		keys:     []string{"machine", "virtual", "ireal", "flagend"},
		required: 4,
	}
	taskShape = &shape{
		name:    "a task",
		example: `an object such as {"machine": 1, "start": 3, "end": 6, "work": 3}`,
		keys: []string{
			"start", "end", "work", "machine", "machines", "name", "step", "job", "resumable",
			"max_pause", "min_run", "exclusive", "family", "setup", "staff",
		},
		required: 2,
		meant: map[string]string{
			"from": "start", "begin": "start", "to": "end", "finish": "end", "duration": "work",
			"resource": "machine", "crew": "machines", "order": "job", "id": "name", "preemptive": "resumable",
		},
	}
	setupShape = &shape{
		name:     "a setup",
		example:  `an object such as {"length": 30, "kind": "working"}`,
		keys:     []string{"length", "kind", "machine"},
		required: 2,
		meant:    map[string]string{"time": "length", "duration": "length", "type": "kind"},
	}
	poolShape = &shape{
		name:     "a pool of staff",
		example:  `an object such as {"machines": [7, 8, 9], "count": 1}`,
		keys:     []string{"machines", "count"},
		required: 2,
		meant:    map[string]string{"pool": "machines", "members": "machines", "need": "count"},
	}
)

// references are what tasks and instants say that needs the machines or the clock.
type references struct {
	machines   []reference
	clockTimes []reference
	lengths    []reference

	withoutWork []int // indexes of tasks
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
	i := len(doc.Tasks)
	doc.Tasks = append(doc.Tasks, compile.Task{})
	var keys []string
	at := doc.object(taskShape, func(key string) {
		keys = append(keys, key)
		doc.taskField(i, key)
	})
	has := func(key string) bool { return slices.Contains(keys, key) }
	switch {
	case has("machine") && has("machines"):
		doc.failf(at, `the task has both "machine" and "machines"; list the whole crew under "machines"`)
	case !has("machine") && !has("machines"):
		doc.failMissing(at, taskShape, "machine")
	case has("name") && has("step"):
		doc.failf(at, `the task has both "name" and "step", which mean the same; keep one`)
	case !has("work"):
		doc.withoutWork = append(doc.withoutWork, i)
	}
	return at
}

// taskField sets a field of task i. What is set later must find the task anew, since
// the list moves as it grows.
func (doc *document) taskField(i int, key string) {
	task := &doc.Tasks[i]
	switch key {
	case "machine":
		doc.machineReference(key, func(id int64) { doc.Tasks[i].Machine = id })
	case "machines":
		task.Crew = &compile.Crew{Members: doc.members("a member of the crew")}
	case "start":
		task.Start = doc.date(key, func(date int64) { doc.Tasks[i].Start = date })
	case "end":
		task.End = doc.date(key, func(date int64) { doc.Tasks[i].End = date })
	case "work":
		task.Work = doc.length(key, func(dates int64) { doc.Tasks[i].Work = dates })
	case "name", "step":
		task.Name = doc.label(key)
	case "job":
		task.Job = doc.label(key)
	case "resumable":
		task.NonResumable = !doc.boolean(key)
	case "max_pause":
		task.MaxPause = new(doc.length(key, func(dates int64) { *doc.Tasks[i].MaxPause = dates }))
	case "min_run":
		task.MinRun = doc.length(key, func(dates int64) { doc.Tasks[i].MinRun = dates })
	case "exclusive":
		task.NonExclusive = !doc.boolean(key)
	case "family":
		task.Family = doc.label(key)
	case "setup":
		task.Setup = doc.setup(i)
	case "staff":
		task.Staff = doc.staff()
	}
}

func (doc *document) setup(task int) compile.Setup {
	var setup compile.Setup
	doc.object(setupShape, func(key string) {
		switch key {
		case "length":
			setup.Length = doc.length(key, func(dates int64) { doc.Tasks[task].Setup.Length = dates })
		case "kind":
			written := doc.text(key)
			kind, err := compile.ParseSetupKind(written.text)
			doc.check(written.at, err)
			setup.Kind = kind
		case "machine":
			doc.machineReference(key, func(id int64) { doc.Tasks[task].Setup.Machine = &id })
		}
	})
	return setup
}

// staff returns nil for an empty list.
func (doc *document) staff() *compile.Staff {
	var pools []compile.Pool
	doc.list("staff", func() {
		var pool compile.Pool
		doc.object(poolShape, func(key string) {
			if key == "count" {
				pool.Count = doc.integer(key)
			} else {
				pool.Machines = doc.members("a member of the pool")
			}
		})
		pools = append(pools, pool)
	})
	if pools == nil {
		return nil
	}
	return &compile.Staff{Pools: pools}
}

// label takes a name, which programs often write as a number.
func (doc *document) label(key string) string {
	return doc.scalar(cursor.Text|cursor.Number, key, "text or a number").text
}

// members returns a list whose ids are set later. It leaves an empty list and a
// repeated member for Validate to find.
func (doc *document) members(name string) []int64 {
	var ids []int64
	doc.expect(cursor.List, "machines", `a list of ids or names, such as [1, "ann"]`)
	doc.list("machines", func() {
		member := len(ids)
		ids = append(ids, 0)
		doc.machineReference(name, func(id int64) { ids[member] = id })
	})
	return ids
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

// length takes a number of dates, or a length of time whose dates go to set later.
func (doc *document) length(name string, set func(dates int64)) int64 {
	if doc.peek(cursor.Number, cursor.Text, name, "a whole number or a length of time") {
		return doc.integer(name)
	}
	doc.lengths = append(doc.lengths, reference{located: doc.text(name), set: set})
	return 0
}
