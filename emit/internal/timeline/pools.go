package timeline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
)

// A Pool is staff, with how many are on shift and in use on the plan's dates.
type Pool struct {
	Name  string // its members, as in "ann, bob"
	Loads []compile.Load
}

// Most returns the largest number that is on shift or in use, and at least 1.
func (p Pool) Most() int64 {
	most := int64(1)
	for _, load := range p.Loads {
		most = max(most, load.Free, load.Used)
	}
	return most
}

// addPools takes the pools that a drawn task needs, or that have a drawn member. Their
// use counts every task, drawn or not.
func (p *Plan) addPools(whole *compile.Result, tasks []compile.Task) {
	drawn := map[int64]bool{}
	for _, row := range p.Rows {
		drawn[row.ID] = true
	}
	// A task that makes no sense is among the violations, and must not hide the others' load.
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(task compile.Task) bool {
		return task.Staff == nil || len(whole.Worked(task)) == 0
	})
	added := map[string]bool{}
	for _, bar := range p.Bars {
		for _, pool := range bar.Pools() {
			members := slices.Sorted(slices.Values(pool.Machines))
			matters := bar.Shown || slices.ContainsFunc(members, func(id int64) bool { return drawn[id] })
			key := fmt.Sprint(members)
			if !matters || added[key] {
				continue
			}
			added[key] = true
			loads, err := whole.PoolLoad(members, tasks, p.Dates)
			if err == nil {
				p.Pools = append(p.Pools, Pool{Name: poolName(members, whole), Loads: loads})
			}
		}
	}
}

// poolName lists the members, or the first few of many.
func poolName(ids []int64, whole *compile.Result) string {
	const mostListed = 4
	sorted := slices.Sorted(slices.Values(ids))
	listed := sorted
	if len(sorted) > mostListed {
		listed = sorted[:mostListed-1]
	}
	names := make([]string, len(listed))
	for i, id := range listed {
		names[i] = machineName(id, whole)
	}
	name := strings.Join(names, ", ")
	if len(listed) < len(sorted) {
		name += fmt.Sprintf(" and %d more", len(sorted)-len(listed))
	}
	return name
}
