package page

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/caldag/caldag/compile"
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
	Bars      []bar      `json:"bars"`
	Jobs      []job      `json:"jobs"`
}

type clock struct {
	Origin  int64      `json:"origin"`
	Seconds int64      `json:"seconds"`
	InDays  bool       `json:"inDays"`
	Offsets [][2]int64 `json:"offsets"`
}

type calendar struct {
	Skipped      int64       `json:"skipped"`
	Crossable    []int64     `json:"crossable"`
	NonCrossable []int64     `json:"nonCrossable"`
	Named        []namedRuns `json:"named"`
}

type namedRuns struct {
	Name string  `json:"name"`
	Runs []int64 `json:"runs"`
}

type machine struct {
	ID       int64   `json:"id"`
	Name     string  `json:"name"`
	Class    string  `json:"class"`
	Calendar int     `json:"calendar"`
	Lanes    [][]int `json:"lanes"`
}

type bar struct {
	Anchor    string         `json:"anchor"`
	Name      string         `json:"name"`
	Job       string         `json:"job"`
	Start     int64          `json:"start"`
	End       int64          `json:"end"`
	Work      *int64         `json:"work"`
	Resumable bool           `json:"resumable"`
	Members   []string       `json:"members"`
	Worked    []int64        `json:"worked"`
	Faults    []string       `json:"faults"`
	Paint     timeline.Paint `json:"paint"`
}

type job struct {
	Name  string         `json:"name"`
	Paint timeline.Paint `json:"paint"`
}

// newData makes every list empty rather than nil, which JSON would write as null.
func newData(plan *timeline.Plan) data {
	d := data{
		Horizon: [2]int64{plan.Horizon.Low, plan.Horizon.Up},
		Dates:   [2]int64{plan.Dates.Low, plan.Dates.Up},
		Clock:   newClock(plan.Clock, plan.Horizon),
		Bars:    []bar{},
		Jobs:    []job{},
	}
	barIndex := map[*timeline.Bar]int{}
	for _, b := range plan.Bars {
		if b.Shown || len(b.Faults) > 0 {
			barIndex[b] = len(d.Bars)
			d.Bars = append(d.Bars, newBar(b))
		}
	}
	for _, j := range plan.Jobs {
		d.Jobs = append(d.Jobs, job(j))
	}
	calendarIndex := map[string]int{}
	for _, row := range plan.Rows {
		c := newCalendar(row, plan.Horizon)
		key := fmt.Sprintf("%#v", c)
		if _, known := calendarIndex[key]; !known {
			calendarIndex[key] = len(d.Calendars)
			d.Calendars = append(d.Calendars, c)
		}
		d.Machines = append(d.Machines, machine{
			ID:       row.ID,
			Name:     cmp.Or(row.Name, fmt.Sprint("machine ", row.ID)),
			Class:    row.Class.String(),
			Calendar: calendarIndex[key],
			Lanes:    laneIndexes(row.Lanes, barIndex),
		})
	}
	return d
}

func laneIndexes(lanes [][]*timeline.Bar, barIndex map[*timeline.Bar]int) [][]int {
	indexes := make([][]int, len(lanes))
	for i, lane := range lanes {
		for _, b := range lane {
			indexes[i] = append(indexes[i], barIndex[b])
		}
	}
	return indexes
}

func newBar(b *timeline.Bar) bar {
	out := bar{
		Anchor:    b.Anchor,
		Name:      b.Name,
		Job:       b.Job,
		Start:     b.Start,
		End:       b.End,
		Resumable: !b.NonResumable,
		Members:   b.MemberNames(),
		Worked:    pack(b.Worked),
		Faults:    append([]string{}, b.Faults...),
		Paint:     b.Paint,
	}
	if !b.Instant {
		out.Work = &b.Work
	}
	return out
}

func newCalendar(row timeline.Row, horizon dag.Interval) calendar {
	crossable := timeline.Meeting(row.Crossable, horizon)
	first := horizon.Low
	if len(crossable) > 0 {
		first = crossable[0].Low
	}
	virtual, _ := row.Virtual(first, false)
	return calendar{
		Skipped:      first - virtual,
		Crossable:    pack(crossable),
		NonCrossable: pack(timeline.Meeting(row.NonCrossable, horizon)),
		Named:        groupByName(row.Named),
	}
}

func groupByName(stops []compile.Reason) []namedRuns {
	groups := []namedRuns{}
	byName := map[string][]dag.Interval{}
	for _, stop := range stops {
		if byName[stop.Name] == nil {
			groups = append(groups, namedRuns{Name: stop.Name})
		}
		byName[stop.Name] = append(byName[stop.Name], dag.Interval{Low: stop.Low, Up: stop.Up})
	}
	for i := range groups {
		groups[i].Runs = pack(byName[groups[i].Name])
	}
	return groups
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

// newClock carries the zone's rules along, since the browser's may differ.
func newClock(c *compile.Clock, horizon dag.Interval) *clock {
	if c == nil {
		return nil
	}
	const day = 24 * time.Hour
	origin := c.Time(0)
	if days, inDays := strings.CutSuffix(c.Unit(), "d"); inDays {
		count, _ := strconv.ParseInt(days, 10, 64) // the clock has checked its unit
		_, offset := origin.Zone()
		return &clock{
			Origin:  origin.Unix(),
			Seconds: count * int64(day/time.Second),
			InDays:  true,
			Offsets: [][2]int64{{origin.Unix(), int64(offset)}},
		}
	}
	// A task that the horizon cuts off still tells its start and end.
	from := c.Time(horizon.Low).AddDate(-2, 0, 0)
	to := c.Time(horizon.Up).AddDate(2, 0, 0)
	return &clock{Origin: origin.Unix(), Seconds: c.Time(1).Unix() - origin.Unix(), Offsets: zoneOffsets(from, to)}
}

// zoneOffsets returns each Unix time at which the UTC offset changes, with the new one.
func zoneOffsets(from, to time.Time) [][2]int64 {
	var offsets [][2]int64
	for moment := from; moment.Before(to); {
		_, offset := moment.Zone()
		if len(offsets) == 0 || offsets[len(offsets)-1][1] != int64(offset) {
			offsets = append(offsets, [2]int64{moment.Unix(), int64(offset)})
		}
		_, end := moment.ZoneBounds()
		if end.IsZero() {
			break
		}
		// On the last day of a leap year, ZoneBounds can give an end that has passed.
		if !end.After(moment) {
			end = moment.Add(time.Hour)
		}
		moment = end
	}
	return offsets
}
