package solve

import (
	"fmt"
	"maps"
	"slices"

	"github.com/caldag/caldag/compile/orders"
)

// The form of orders.json.
type (
	problemData struct {
		Objective Objective   `json:"objective"`
		Seconds   float64     `json:"seconds"`
		Workers   int         `json:"workers"`
		Jobs      []jobData   `json:"jobs"`
		Setups    []setupData `json:"setups"`
	}
	jobData struct {
		Name    string     `json:"name"`
		Release *int64     `json:"release,omitzero"`
		Due     *int64     `json:"due,omitzero"`
		Weight  int64      `json:"weight"`
		Steps   []stepData `json:"steps"`
	}
	stepData struct {
		Name   string `json:"name"`
		Family string `json:"family,omitzero"`
		Ways   []any  `json:"ways"` // at most one choice, and crews
	}
	choiceData struct {
		Machines []int64 `json:"machines"`
		Works    []int64 `json:"works"`
	}
	crewData struct {
		Pools [][]int64 `json:"pools"`
		Work  int64     `json:"work"`
	}
	setupData struct {
		Machine int64    `json:"machine"`
		Times   [][3]any `json:"times"` // the family before or null, the family after, the length
	}
)

func (p Problem) data() problemData {
	data := problemData{Objective: p.Objective, Seconds: p.TimeLimit.Seconds(), Workers: p.Workers, Setups: setupsOf(p.Book)}
	for _, job := range p.Book.Jobs {
		item := jobData{Name: job.Name, Release: job.Release, Due: job.Due, Weight: job.Weight}
		for _, step := range job.Steps {
			item.Steps = append(item.Steps, stepData{Name: step.Name, Family: step.Family, Ways: waysOf(step)})
		}
		data.Jobs = append(data.Jobs, item)
	}
	return data
}

// waysOf states a step in as few tasks as it can, since Shop chooses machines within a
// task far better than it chooses among tasks.
func waysOf(step orders.Step) []any {
	var choice choiceData
	var crews []crewData
	largest := 0
	for _, way := range step.Ways {
		if len(way.Machines) == 1 {
			choice.Machines = append(choice.Machines, way.Machines[0])
			choice.Works = append(choice.Works, way.Work)
			continue
		}
		crew := crewData{Work: way.Work}
		for _, id := range way.Machines {
			crew.Pools = append(crew.Pools, []int64{id})
		}
		crews = append(crews, crew)
		largest = max(largest, len(way.Machines))
	}
	for seat := range largest {
		crews = poolSeat(crews, seat)
	}
	var ways []any
	if len(choice.Machines) > 0 {
		ways = append(ways, choice)
	}
	for _, crew := range crews {
		ways = append(ways, crew)
	}
	return ways
}

// poolSeat joins the crews that differ only in who takes one seat.
func poolSeat(crews []crewData, seat int) []crewData {
	var joined []crewData
	byRest := map[string]int{}
	for _, crew := range crews {
		if seat >= len(crew.Pools) {
			joined = append(joined, crew)
			continue
		}
		rest := fmt.Sprint(crew.Work, crew.Pools[:seat], crew.Pools[seat+1:])
		i, found := byRest[rest]
		if found {
			joined[i].Pools[seat] = append(joined[i].Pools[seat], crew.Pools[seat]...)
			continue
		}
		byRest[rest] = len(joined)
		joined = append(joined, crew)
	}
	return joined
}

// setupsOf gives each machine the changes that can happen on it.
func setupsOf(book *orders.Book) []setupData {
	if len(book.Setups) == 0 {
		return nil
	}
	var tables []setupData
	byMachine := familiesByMachine(book)
	for _, id := range slices.Sorted(maps.Keys(byMachine)) {
		table := setupData{Machine: id}
		families := slices.Sorted(maps.Keys(byMachine[id]))
		for _, to := range families {
			if length := book.Setups.Time(id, "", to); length > 0 {
				table.Times = append(table.Times, [3]any{nil, to, length})
			}
			for _, from := range families {
				if length := book.Setups.Time(id, from, to); length > 0 {
					table.Times = append(table.Times, [3]any{from, to, length})
				}
			}
		}
		if len(table.Times) > 0 {
			tables = append(tables, table)
		}
	}
	return tables
}

func familiesByMachine(book *orders.Book) map[int64]map[string]bool {
	families := map[int64]map[string]bool{}
	for _, job := range book.Jobs {
		for _, step := range job.Steps {
			for _, way := range step.Ways {
				if step.Family == "" || way.Work == 0 {
					continue
				}
				for _, id := range way.Machines {
					if families[id] == nil {
						families[id] = map[string]bool{}
					}
					families[id][step.Family] = true
				}
			}
		}
	}
	return families
}
