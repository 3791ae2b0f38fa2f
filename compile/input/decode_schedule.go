package input

import "github.com/caldag/caldag/compile/internal/memory"

// scheduleKeys are the keys at the top of a document that make up its schedule.
var scheduleKeys = []string{"instants", "tasks"}

// scheduleField takes the value of one of scheduleKeys.
func (doc *document) scheduleField(key string) {
	switch key {
	case "instants":
		doc.items(key, memory.Task, doc.instant)
	case "tasks":
		doc.items(key, memory.Task, doc.task)
	}
}
