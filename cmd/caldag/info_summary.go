package main

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
)

// A summary is what info shows of a calendar, in the form of --json.
type summary struct {
	Horizon  [2]int64         `json:"horizon"`
	Origin   string           `json:"origin,omitzero"`
	Unit     string           `json:"unit,omitzero"`
	Machines []machineSummary `json:"machines"`
	Sheets   []sheetSummary   `json:"sheets"`
	Holidays []holidaySummary `json:"holidays"`
	DAGs     []dagSummary     `json:"dags"`
	Warnings []string         `json:"warnings,omitempty"`
}

type (
	machineSummary struct {
		ID           int64  `json:"id"`
		Name         string `json:"name,omitzero"`
		Class        string `json:"class"`
		Stretches    int    `json:"stretches"`
		WorkingTime  int64  `json:"working_time"`
		Capacity     amount `json:"capacity"`
		Options      int    `json:"options"`
		OptionalTime int64  `json:"optional_time"` // what buying them all adds
	}
	sheetSummary struct {
		File      string          `json:"file"`
		Worksheet string          `json:"worksheet,omitzero"`
		Layout    string          `json:"layout"`
		Columns   []columnSummary `json:"columns"`
		Used      int             `json:"used"`
		Skipped   map[string]int  `json:"skipped"`
	}
	columnSummary struct {
		Heading string `json:"heading"`
		Meaning string `json:"meaning"`
	}
	holidaySummary struct {
		Day    string `json:"day"`
		Region string `json:"region"`
		Name   string `json:"name"`
	}
	dagSummary struct {
		Name   string `json:"name"`
		Nodes  int    `json:"nodes"`
		Arcs   int    `json:"arcs"`
		Tuples string `json:"tuples"` // may pass what a JSON reader holds
	}
)

func summarize(result *compile.Result, holidays []input.Holiday, readings []input.Reading) summary {
	s := summary{Horizon: [2]int64{result.Horizon.Low, result.Horizon.Up}, Unit: result.Clock.Unit()}
	if result.Clock != nil {
		s.Origin = result.Clock.Time(0).Format(time.RFC3339)
	}
	for _, class := range result.Classes {
		for id := class.Low; id <= class.Up; id++ {
			machine := summarizeMachine(result, id)
			machine.Class = fmt.Sprint(class)
			s.Machines = append(s.Machines, machine)
		}
	}
	for _, r := range readings {
		sheet := sheetSummary{File: r.File, Worksheet: r.Worksheet, Layout: r.Layout, Used: r.Used, Skipped: r.Skipped}
		for _, column := range r.Columns {
			sheet.Columns = append(sheet.Columns, columnSummary{Heading: column.Heading, Meaning: column.Meaning})
		}
		// An entry that several machines share is read for each.
		if !slices.ContainsFunc(s.Sheets, func(other sheetSummary) bool { return reflect.DeepEqual(other, sheet) }) {
			s.Sheets = append(s.Sheets, sheet)
		}
	}
	for _, holiday := range holidays {
		day := holiday.Day.Format(time.DateOnly)
		dates, err := result.Clock.Window(day, day)
		isCutOff := err == nil && (dates.Up <= result.Horizon.Low || dates.Low > result.Horizon.Up)
		if !isCutOff {
			s.Holidays = append(s.Holidays, holidaySummary{Day: day, Region: holiday.Region, Name: holiday.Name})
		}
	}
	for _, relation := range []compile.Relation{compile.Starts, compile.Ends, compile.Spans, compile.Progress} {
		if d := result.DAG(relation); d != nil {
			s.DAGs = append(s.DAGs, dagSummary{Name: relation.String(), Nodes: d.NumNodes(), Arcs: d.NumArcs(), Tuples: d.Count().String()})
		}
	}
	return s
}

func summarizeMachine(result *compile.Result, id int64) machineSummary {
	machine, _ := result.Machine(id)
	working := result.WorkingDates()
	stretches := machine.Stretches(working)
	m := machineSummary{ID: id, Name: machine.Name, Stretches: len(stretches), Capacity: amount(machine.Capacity(working))}
	for _, stretch := range stretches {
		m.WorkingTime += stretch.Len()
	}
	for _, option := range machine.Options {
		if option.Low > working.Up || option.Up < working.Low {
			continue
		}
		m.Options++
		for _, dates := range machine.Frees(option) {
			m.OptionalTime += max(0, dates.Intersect(working).Len())
		}
	}
	return m
}

// An amount is hundredths of a unit of work.
type amount int64

func (a amount) String() string {
	whole := strconv.FormatInt(int64(a/compile.FullRate), 10)
	if a%compile.FullRate == 0 {
		return whole
	}
	return whole + strings.TrimRight(fmt.Sprintf(".%02d", a%compile.FullRate), "0")
}

func (a amount) MarshalJSONTo(encoder *jsontext.Encoder) error {
	return encoder.WriteValue(jsontext.Value(a.String()))
}

// describe adds the time that the whole units take.
func (a amount) describe(clock *compile.Clock) string {
	if clock == nil {
		return a.String()
	}
	return fmt.Sprintf("%v (%s)", a, clock.FormatLength(int64(a/compile.FullRate)))
}
