package page

import (
	"cmp"
	"fmt"

	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/timeline"
)

// data is the plan as the script reads it. script/types.js describes the fields.
type data struct {
	Horizon   [2]int64   `json:"horizon"`
	Dates     [2]int64   `json:"dates"`
	Clock     *clock     `json:"clock"`
	Calendars []calendar `json:"calendars"`
	Machines  []machine  `json:"machines"`
	Pools     []pool     `json:"pools"`
	Bars      []bar      `json:"bars"`
	Causes    []string   `json:"causes"`
	Faults    []fault    `json:"faults"`
	Jobs      []job      `json:"jobs"`

	barIndex   map[*timeline.Bar]int
	causeIndex map[string]int
}

type machine struct {
	ID       int64           `json:"id"`
	Name     string          `json:"name"`
	Class    string          `json:"class"`
	Calendar int             `json:"calendar"`
	Lanes    [][]int         `json:"lanes"`
	Setups   map[int][]int64 `json:"setups"`
}

type pool struct {
	Name string  `json:"name"`
	Most int64   `json:"most"`
	Runs []int64 `json:"runs"`
	Free []int64 `json:"free"`
	Used []int64 `json:"used"`
}

type fault struct {
	Reason string `json:"reason"`
	Bar    *int   `json:"bar"`
}

type job struct {
	Name  string         `json:"name"`
	Paint timeline.Paint `json:"paint"`
	Due   *int64         `json:"due"`
	End   int64          `json:"end"`
}

// newData makes every list empty rather than nil, which JSON would write as null.
func newData(plan *timeline.Plan) *data {
	d := &data{
		Horizon:    [2]int64{plan.Horizon.Low, plan.Horizon.Up},
		Dates:      [2]int64{plan.Dates.Low, plan.Dates.Up},
		Clock:      newClock(plan.Clock, plan.Horizon),
		Pools:      []pool{},
		Bars:       []bar{},
		Causes:     []string{},
		Faults:     []fault{},
		Jobs:       []job{},
		barIndex:   map[*timeline.Bar]int{},
		causeIndex: map[string]int{},
	}
	for _, b := range plan.Bars {
		if b.Shown || len(b.Faults) > 0 {
			d.addBar(b)
		}
	}
	for _, f := range plan.Faults {
		d.addFault(f)
	}
	for _, j := range plan.Jobs {
		d.Jobs = append(d.Jobs, job(j))
	}
	for _, p := range plan.Pools {
		d.Pools = append(d.Pools, newPool(p))
	}
	d.addMachines(plan)
	return d
}

func (d *data) addFault(f timeline.Fault) {
	out := fault{Reason: f.Reason}
	if f.Bar != nil {
		out.Bar = new(d.barIndex[f.Bar])
	}
	d.Faults = append(d.Faults, out)
}

func (d *data) addMachines(plan *timeline.Plan) {
	calendarIndex := map[string]int{}
	for _, row := range plan.Rows {
		c := newCalendar(row, plan.Horizon)
		key := fmt.Sprintf("%#v", c)
		if _, known := calendarIndex[key]; !known {
			calendarIndex[key] = len(d.Calendars)
			d.Calendars = append(d.Calendars, c)
		}
		d.Machines = append(d.Machines, d.newMachine(row, calendarIndex[key]))
	}
}

func (d *data) newMachine(row timeline.Row, calendar int) machine {
	m := machine{
		ID:       row.ID,
		Name:     cmp.Or(row.Name, fmt.Sprint("machine ", row.ID)),
		Class:    row.Class.String(),
		Calendar: calendar,
		Lanes:    make([][]int, len(row.Lanes)),
		Setups:   map[int][]int64{},
	}
	for i, lane := range row.Lanes {
		for _, b := range lane {
			m.Lanes[i] = append(m.Lanes[i], d.barIndex[b])
			setup := b.SetupOn(row.ID)
			if len(setup) > 0 {
				m.Setups[d.barIndex[b]] = pack(setup)
			}
		}
	}
	return m
}

func newPool(p timeline.Pool) pool {
	out := pool{Name: p.Name, Most: p.Most(), Free: []int64{}, Used: []int64{}}
	var runs []dag.Interval
	for _, load := range p.Loads {
		runs = append(runs, load.Interval)
		out.Free = append(out.Free, load.Free)
		out.Used = append(out.Used, load.Used)
	}
	out.Runs = pack(runs)
	return out
}

// pack writes sorted intervals as a gap and a length each, which keeps numbers short.
func pack(intervals []dag.Interval) []int64 {
	packed := make([]int64, 0, 2*len(intervals))
	var end int64
	for _, interval := range intervals {
		packed = append(packed, interval.Low-end, interval.Len())
		end = interval.Up + 1
	}
	return packed
}
