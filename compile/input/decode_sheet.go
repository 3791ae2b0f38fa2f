package input

import (
	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/table"
)

// sheetKeys are the keys of an entry that steer the sheet reader.
var sheetKeys = []string{"sheet", "columns"}

var columnsShape = &shape{
	name:    "columns",
	example: `an object such as {"machine": "Asset", "from": "Down", "to": "Up"}`,
	keys:    table.Keys,
	meant:   map[string]string{"start": "from", "begin": "from", "end": "to", "start-time": "from-time", "end-time": "to-time", "weekday": "days"},
}

// sheetChoices holds the values of those keys that are not plain texts.
type sheetChoices struct {
	columns []table.Choice
}

// sheetValues returns the texts of one of sheetKeys, or puts its value in the entry.
func (doc *document) sheetValues(e *entry, key string) []located {
	if key == "columns" {
		e.columns = doc.columns()
		return nil
	}
	return []located{doc.scalar(cursor.Text|cursor.Number, key, "text or a number")}
}

func (doc *document) columns() []table.Choice {
	var choices []table.Choice
	at := doc.object(columnsShape, func(key string) {
		for _, column := range doc.texts(key) {
			choices = append(choices, table.Choice{Key: key, Column: column.text})
		}
	})
	doc.check(at, table.CheckChoices(choices))
	return choices
}

// sheetEntries resolves an entry that has "csv" or "xlsx".
func (r *resolver) sheetEntries(e *entry) []*dated.Entry {
	if e.has("csv") {
		r.allow(e, "csv", "columns", "date-order")
		return r.load(e, "csv", r.table)
	}
	r.allow(e, "xlsx", "sheet", "columns", "date-order")
	return r.load(e, "xlsx", r.table)
}
