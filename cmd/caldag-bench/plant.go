package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/source"
)

const fullRate = 100

// A plant is calendars, and perhaps a schedule, as a file for caldag. Any build of
// caldag can be handed it.
type plant struct {
	Horizon  period         `json:"horizon"`
	Machines []plantMachine `json:"machines"`
	Tasks    []plantTask    `json:"tasks,omitempty"`
	Bought   []option       `json:"bought,omitempty"`
}

type plantMachine struct {
	ID    int64    `json:"id"`
	Stops []period `json:"cal"`
	Rates []period `json:"rates,omitempty"`
}

type period struct {
	Low      int64 `json:"low"`
	Up       int64 `json:"up"`
	Rate     int64 `json:"rate,omitempty"`
	Optional bool  `json:"optional,omitempty"`
}

type plantTask struct {
	placement
	Work  int64       `json:"work"`
	Setup *setup      `json:"setup,omitempty"`
	Staff []staffNeed `json:"staff,omitempty"`
}

type setup struct {
	Length int64  `json:"length"`
	Kind   string `json:"kind"`
}

type staffNeed struct {
	Machines []int64 `json:"machines"`
	Count    int     `json:"count"`
}

// An option is the dates Start..End-1 of a machine.
type option = placement

// newPlant returns machines that are free on the given stretches alone.
func newPlant(horizon int64, free map[int64][]book.Stretch) plant {
	p := plant{Horizon: period{Up: horizon}}
	for id := range int64(len(free)) {
		machine := plantMachine{ID: id + 1, Stops: []period{}}
		var closedSince int64
		for _, stretch := range append(slices.Clip(free[id+1]), book.Stretch{Start: horizon, End: horizon, Rate: fullRate}) {
			if stretch.Start > closedSince {
				machine.Stops = append(machine.Stops, period{Low: closedSince, Up: stretch.Start - 1})
			}
			if stretch.Rate != fullRate {
				machine.Rates = append(machine.Rates, period{Low: stretch.Start, Up: stretch.End - 1, Rate: stretch.Rate})
			}
			closedSince = stretch.End
		}
		p.Machines = append(p.Machines, machine)
	}
	return p
}

// offer makes an option of dates that lie inside one of the machine's stops.
func (m *plantMachine) offer(low, up int64) {
	i := slices.IndexFunc(m.Stops, func(stop period) bool { return stop.Low < low && up < stop.Up })
	before := period{Low: m.Stops[i].Low, Up: low - 1}
	after := period{Low: up + 1, Up: m.Stops[i].Up}
	m.Stops = slices.Replace(m.Stops, i, i+1, before, period{Low: low, Up: up, Optional: true}, after)
}

func (p plant) compile() (*compile.Calendar, *compile.Result, error) {
	text, err := json.Marshal(p)
	if err != nil {
		return nil, nil, err
	}
	calendar, err := input.Read(&source.File{Name: calendarFile, Text: text}, input.Options{})
	if err != nil {
		return nil, nil, err
	}
	result, err := compile.Compile(calendar, compile.Options{})
	return calendar, result, err
}

// check has caldag judge a schedule on the plant's calendars.
func (p plant) check(tasks []plantTask, bought []option) error {
	p.Tasks, p.Bought = tasks, bought
	calendar, result, err := p.compile()
	if err != nil {
		return err
	}
	violations := result.CheckSchedule(nil, calendar.Tasks, calendar.Bought)
	if len(violations) > 0 {
		return fmt.Errorf("entry %d of its %s: %s", violations[0].Index+1, violations[0].Field, violations[0].Reason)
	}
	return nil
}

// noTask stands before a machine's first task.
const noTask = -1

// addSetups gives each task the setup that it needs after the one before it on its machine.
func addSetups(tasks []plantTask, kind string, length func(before, after int) int64) {
	order := make([]int, len(tasks))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(tasks[a].Start, tasks[b].Start) })
	last := map[int64]int{}
	for _, i := range order {
		before, found := last[tasks[i].Machine]
		if !found {
			before = noTask
		}
		if needed := length(before, i); needed > 0 {
			tasks[i].Setup = &setup{Length: needed, Kind: kind}
		}
		last[tasks[i].Machine] = i
	}
}
