package input

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/table"
	"github.com/caldag/caldag/compile/source"
)

// A Reading tells how a sheet was read.
type Reading struct {
	File      string
	Worksheet string // "" for CSV
	Layout    string // such as "log of stops"
	Columns   []Column
	Used      int            // rows
	Skipped   map[string]int // rows, by the rule that left them out, such as "cancelled"
}

// A Column is a heading and what it meant: a role such as "from", or "ignored".
type Column struct {
	Heading, Meaning string
}

// ledgerRequest returns what the options ask of every sheet.
func (o Options) ledgerRequest() ledger.Request {
	report := func(report ledger.Report) {
		reading := Reading{File: report.File, Worksheet: report.Worksheet, Layout: report.Layout, Used: report.Used, Skipped: report.Skipped}
		for i, heading := range report.Headings {
			reading.Columns = append(reading.Columns, Column{Heading: heading, Meaning: report.Meanings[i]})
		}
		o.Reading(reading)
	}
	return ledger.Request{Ignore: o.Ignore, Warn: o.Warn, Report: report}
}

// sheetRequest returns what the options ask of a sheet that is a calendar by itself.
func (o Options) sheetRequest() (table.Request, error) {
	request := table.Request{Request: o.ledgerRequest(), DateOrder: o.DateOrder, DayOne: o.DayOne, Codes: map[string]string{}}
	request.Worksheet = o.Sheet
	request.Where = map[string][]string{}
	columnsErr := eachPair("columns", o.Columns, "machine: Asset, from: Down, to: Up", func(key, heading string) error {
		key = strings.ToLower(key)
		if !slices.Contains(columnsShape.keys, key) {
			return fmt.Errorf("unknown key %.40q; %s", key, columnsShape.advice(key))
		}
		request.Columns = append(request.Columns, table.ChoiceOf(key, heading))
		return table.CheckChoices(request.Columns)
	})
	whereErr := eachPair("where", o.Where, "Region: South", func(heading, value string) error {
		request.Where[heading] = append(request.Where[heading], value)
		return nil
	})
	codesErr := eachPair("codes", o.Codes, "E: 06:00-14:00, X: off", func(code, meaning string) error {
		return table.AddCode(request.Codes, code, meaning)
	})
	if err := table.CheckDayOne(o.DayOne); o.DayOne != "" && err != nil {
		return request, &OptionError{Option: "day-one", Err: err}
	}
	return request, cmp.Or(columnsErr, whereErr, codesErr)
}

const quotedText = `"(?:[^"\\]|\\.)*"`

var pair = regexp.MustCompile(`^\s*(` + quotedText + `|[^:=,]+?)\s*[:=]\s*(` + quotedText + `|[^,\s][^,]*?)\s*(?:,|$)`)

// eachPair reads an option such as "a: b, c=d", with or without its name and braces.
func eachPair(option, text, example string, take func(key, value string) error) error {
	rest := strings.Trim(strings.TrimPrefix(strings.TrimSpace(text), option+":"), "{} ")
	for rest != "" {
		match := pair.FindStringSubmatch(rest)
		if match == nil {
			return &OptionError{Option: option, Err: fmt.Errorf("%.40q is not a name with a value; write %q", rest, example)}
		}
		if err := take(unquoted(match[1]), unquoted(match[2])); err != nil {
			return &OptionError{Option: option, Err: err}
		}
		rest = rest[len(match[0]):]
	}
	return nil
}

func unquoted(text string) string {
	inner, err := strconv.Unquote(text)
	if err != nil {
		return text
	}
	return inner
}

// withSheetOption marks a fault that the options for a bare sheet can mend.
func withSheetOption(err error) error {
	placed, isPlaced := errors.AsType[*source.Error](err)
	if !isPlaced {
		return err
	}
	header, ok := errors.AsType[*table.HeaderError](err)
	if ok {
		placed.Err = &OptionError{Option: "columns", Examples: []string{header.Columns}, Err: header}
	}
	choice, ok := errors.AsType[*ledger.WorksheetError](err)
	if ok {
		placed.Err = &OptionError{Option: "sheet", Examples: choice.Names[:1], Err: choice}
	}
	if errors.Is(err, table.ErrDayOne) {
		placed.Err = &OptionError{Option: "day-one", Examples: []string{"mon", "sun"}, Err: placed.Err}
	}
	return err
}
