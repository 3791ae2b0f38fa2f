package input

import (
	"cmp"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/table"
	"github.com/caldag/caldag/compile/source"
)

// sheetKeys are the keys of an entry that steer the sheet reader.
var sheetKeys = []string{"sheet", "columns", "ignore", "where", "codes", "day-one", "encoding"}

var columnsShape = &shape{
	name:    "columns",
	example: `an object such as {"machine": "Asset", "from": "Down", "to": "Up"}`,
	keys:    table.Keys(),
	meant:   map[string]string{"start": "from", "begin": "from", "end": "to", "start-time": "from-time", "end-time": "to-time", "weekday": "days"},
}

// sheetChoices holds the values of those keys that are not plain texts.
type sheetChoices struct {
	columns []ledger.Choice
	where   map[string][]string
	codes   map[string]string
}

// plainKinds are what YAML makes of a heading, a code or a cell's value.
const plainKinds = cursor.Text | cursor.Number

// sheetValues returns the texts of one of sheetKeys, or puts its value in the entry.
func (doc *document) sheetValues(e *entry, key string) []located {
	switch key {
	case "columns":
		e.columns = doc.columns()
	case "ignore":
		return doc.texts(key)
	case "where":
		e.where = map[string][]string{}
		doc.pairs(key, `{"Region": "South"}`, func(heading string, values []string) error {
			e.where[heading] = append(e.where[heading], values...)
			return nil
		})
	case "codes":
		e.codes = map[string]string{}
		doc.pairs(key, `{"E": "06:00-14:00"}`, func(code string, values []string) error {
			return table.AddCode(e.codes, code, strings.Join(values, ", "))
		})
	case "day-one":
		day := doc.text(key)
		doc.check(day.at, table.CheckDayOne(day.text))
		return []located{day}
	default:
		return []located{doc.scalar(plainKinds, key, "text or a number")}
	}
	return nil
}

func (doc *document) columns() []ledger.Choice {
	var choices []ledger.Choice
	at := doc.object(columnsShape, func(key string) {
		for _, column := range doc.texts(key) {
			choices = append(choices, table.ChoiceOf(key, column.text))
		}
	})
	doc.check(at, table.CheckChoices(choices))
	return choices
}

// pairs reads an object whose keys are the user's own, each with one value or a list.
func (doc *document) pairs(name, example string, take func(key string, values []string) error) {
	_, ok := doc.expect(cursor.Object, name, "an object such as "+example)
	if !ok {
		return
	}
	doc.cursor.Enter()
	for doc.more() {
		key := doc.scalar(plainKinds, "a key of "+name, "text or a number")
		var texts []string
		for _, value := range doc.scalars(plainKinds, key.text, "text in quotes, a number, or a list of them") {
			texts = append(texts, strings.TrimSpace(value.text))
		}
		doc.check(key.at, take(key.text, texts))
	}
}

// sheetEntries resolves an entry that has "csv" or "xlsx".
func (r *resolver) sheetEntries(e *entry) []*dated.Entry {
	if e.has("csv") {
		r.allow(e, "csv", "columns", "date-order", "ignore", "where", "codes", "day-one", "encoding")
		return r.load(e, "csv", r.table)
	}
	r.allow(e, "xlsx", "sheet", "columns", "date-order", "ignore", "where", "codes", "day-one")
	return r.load(e, "xlsx", r.table)
}

var tableLists = map[listKind]table.List{workList: table.Work, closedList: table.Stops, overtimeList: table.Overtime, ratesList: table.Rates}

func (r *resolver) table(file *source.File, e *entry) ([]*dated.Entry, error) {
	r.datesOf(e)
	if r.failed() {
		return nil, r.err
	}
	if r.directory == nil {
		r.directory = table.NewDirectory(r.file.Name, r.Machines)
	}
	request := table.Request{
		Request:   r.options.ledgerRequest(),
		DateOrder: cmp.Or(e.value("date-order").text, r.options.DateOrder),
		DayOne:    e.value("day-one").text,
		Codes:     e.codes,
		Machines:  r.directory,
	}
	request.Worksheet = e.value("sheet").text
	request.Columns = e.columns
	request.Where = e.where
	request.Ignore = append(e.texts("ignore"), request.Ignore...)
	var entries []*dated.Entry
	err := table.Read(file, request, func(t *table.Table) (err error) {
		entries, err = t.Entries(r.frame, tableLists[e.list], e.nonCrossable)
		return err
	})
	return entries, err
}
