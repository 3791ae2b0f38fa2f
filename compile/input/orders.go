package input

import (
	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/book"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
)

// ReadOrders reads a CSV file or a workbook of orders for a calendar. The book has at
// least one job. docs/orders.md describes the columns.
func ReadOrders(file *source.File, calendar *compile.Calendar, options Options) (*orders.Book, error) {
	return readFor("a sheet of orders", file, calendar, options, func(request book.Request) (*orders.Book, error) {
		return book.ReadOrders(file, request)
	})
}

// ReadSetups reads the setups between the families of a book, for its field Setups.
func ReadSetups(file *source.File, calendar *compile.Calendar, ordered *orders.Book, options Options) (orders.Setups, error) {
	return readFor("a sheet of setups", file, calendar, options, func(request book.Request) (orders.Setups, error) {
		if ordered == nil {
			return nil, file.ErrorOnLine(0, "setups need orders; read those first")
		}
		return book.ReadSetups(file, ordered, request)
	})
}

// readFor applies the options to a file that goes with a calendar. Those about time,
// and Sheet and Columns, are the calendar's alone.
func readFor[T any](what string, file *source.File, calendar *compile.Calendar, options Options, read func(book.Request) (T, error)) (T, error) {
	var none T
	switch {
	case file == nil:
		return none, errNoFile
	case calendar == nil || len(calendar.Machines) == 0:
		return none, file.ErrorOnLine(0, "%s needs a calendar; read that first", what)
	}
	options, err := options.complete()
	if err != nil {
		return none, err
	}
	warnings := holdWarnings(&options)
	value, err := read(book.Request{Request: options.ledgerRequest(), Calendar: calendar, DateOrder: options.DateOrder})
	if err != nil {
		return none, withOption(err)
	}
	if err := warnings.asError(file); err != nil {
		return none, err
	}
	return value, nil
}
