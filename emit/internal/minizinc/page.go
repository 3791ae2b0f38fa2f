package minizinc

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/base"
)

// A page is what the templates see.
type page struct {
	base.Page
	HasRates bool
	Forms    []form
	Dial     *dial // nil for integer dates
}

// A table is rows of dates that ascend for each machine.
type table struct {
	Name, prefix string
	hasOffset    bool // the dates are virtual, and the third column makes them real
}

// Tables lists the tables that the library searches by date.
func (p page) Tables() []table {
	tables := []table{{Name: "free", prefix: p.Prefix}}
	for _, relation := range p.Relations {
		tables = append(tables, table{Name: relation.Name() + "_segments", prefix: p.Prefix, hasOffset: true})
	}
	if p.HasRates {
		tables = append(tables, table{Name: "rates", prefix: p.Prefix})
	}
	return tables
}

// Date returns the real date in a column, for the parameter called row.
func (t table) Date(column int) string {
	if t.hasOffset {
		return t.cell(column) + " + " + t.cell(3)
	}
	return t.cell(column)
}

func (t table) cell(column int) string {
	return fmt.Sprintf("%s_%s[row, %d]", t.prefix, t.Name, column)
}

// IDs returns the machines' ids as ranges.
func (p page) IDs() []dag.Interval {
	var ids []dag.Interval
	for _, machine := range p.Machines {
		ids = dag.Append(ids, dag.Interval{Low: machine.ID, Up: machine.ID})
	}
	return ids
}

// A name is a machine's, written as a string of MiniZinc.
type name struct {
	ID      int64
	Literal string
}

// Names lists the machines that have a name.
func (p page) Names() []name {
	var names []name
	for _, machine := range p.Machines {
		if machine.Name != "" {
			names = append(names, name{ID: machine.ID, Literal: quote(machine.Name)})
		}
	}
	return names
}

// quote writes a string literal. MiniZinc's strings end at a zero byte, so that is replaced.
func quote(text string) string {
	var literal strings.Builder
	for _, r := range strings.ReplaceAll(text, "\x00", string(utf8.RuneError)) {
		switch {
		case r == '"' || r == '\\':
			literal.WriteString(`\` + string(r))
		case unicode.IsPrint(r):
			literal.WriteRune(r)
		default:
			for _, b := range []byte(string(r)) {
				fmt.Fprintf(&literal, `\x%02x`, b)
			}
		}
	}
	return `"` + literal.String() + `"`
}
