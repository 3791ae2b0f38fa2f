package input

import (
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
)

// scheduleKeys are the keys at the top of a document that make up its schedule.
var scheduleKeys = []string{"instants", "tasks", "bought"}

var (
	scheduleShape = &shape{
		name:    "the schedule",
		example: `an object such as {"tasks": []}`,
		keys:    slices.Concat(scheduleKeys, []string{"$schema"}),
		meant:   map[string]string{"schedule": "tasks", "jobs": "tasks", "options": "bought"},
	}
	purchaseShape = &shape{
		name:     "a bought option",
		example:  `an object such as {"machine": 1, "start": 8, "end": 10}`,
		keys:     []string{"machine", "start", "end", "name"},
		required: 3,
		meant:    map[string]string{"from": "start", "to": "end"},
	}
)

// scheduleField takes the value of one of scheduleKeys.
func (doc *document) scheduleField(key string) {
	switch key {
	case "instants":
		doc.items(key, doc.instant)
	case "tasks":
		doc.items(key, doc.task)
	case "bought":
		doc.items(key, doc.purchase)
	}
}

func (doc *document) purchase() cursor.Position {
	var purchase compile.Purchase
	i := len(doc.Bought)
	at := doc.object(purchaseShape, func(key string) {
		switch key {
		case "machine":
			doc.machineReference(key, func(id int64) { doc.Bought[i].Machine = id })
		case "start":
			purchase.Start = doc.date(key, func(date int64) { doc.Bought[i].Start = date })
		case "end":
			purchase.End = doc.date(key, func(date int64) { doc.Bought[i].End = date })
		case "name":
			doc.label(key) // for the reader; the dates say which option it is
		}
	})
	doc.Bought = append(doc.Bought, purchase)
	return at
}
