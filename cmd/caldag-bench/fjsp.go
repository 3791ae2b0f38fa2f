package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/caldag/caldag/compile"
)

// maxShopMachines is far above any published instance, and keeps a typing
// mistake from exhausting memory.
const maxShopMachines = 10_000

// readShop reads a flexible job shop in Brandimarte's format, without stops.
//
// The first line holds the numbers of jobs and machines. Each further line is a
// job: its number of operations, then for each the number of machines that can
// run it, and as many pairs of machine and work. Machines count from 0 in a file
// that uses machine 0, and otherwise from 1.
func readShop(path string) (*shop, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseShop(path, string(text))
}

func parseShop(path, text string) (*shop, error) {
	s := &shop{name: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))}
	var jobs, machines, job int
	for i, line := range strings.Split(strings.TrimPrefix(text, "\uFEFF"), "\n") {
		switch {
		case strings.TrimSpace(line) == "":
		case machines == 0:
			_, err := fmt.Sscan(line, &jobs, &machines)
			if err != nil || jobs < 1 || machines < 1 || machines > maxShopMachines {
				return nil, fmt.Errorf("%s:%d: begin with the number of jobs and the number of machines, up to %d", path, i+1, maxShopMachines)
			}
		default:
			if !s.addJob(job, strings.Fields(line)) {
				return nil, fmt.Errorf("%s:%d: a job is its number of operations, then for each a count and that many pairs of machine and work", path, i+1)
			}
			job++
		}
	}
	if job != jobs || jobs == 0 {
		return nil, fmt.Errorf("%s: the first line announces %d jobs and %d follow; write one job to a line", path, jobs, job)
	}
	for id := range int64(machines) {
		s.machines = append(s.machines, compile.Machine{ID: id + 1})
	}
	if !s.numberMachinesFromOne() {
		return nil, fmt.Errorf("%s: a job uses a machine beyond the %d that the first line announces", path, machines)
	}
	return s, nil
}

func (s *shop) addJob(job int, fields []string) bool {
	line := numbers{fields: fields}
	operations := line.next()
	for i := operations; i > 0 && !line.failed; i-- {
		o := operation{job: job, work: map[int64]int64{}}
		var longest int64
		for choices := line.next(); choices > 0 && !line.failed; choices-- {
			machine := line.next()
			o.work[machine] = line.next()
			longest = max(longest, o.work[machine])
		}
		if len(o.work) == 0 {
			return false
		}
		s.operations = append(s.operations, o)
		s.horizon += longest
	}
	return operations > 0 && line.done()
}

func (s *shop) numberMachinesFromOne() bool {
	var shift int64
	for _, o := range s.operations {
		_, used := o.work[0]
		if used {
			shift = 1
		}
	}
	for i, o := range s.operations {
		s.operations[i].work = map[int64]int64{}
		for machine, work := range o.work {
			if machine+shift > int64(len(s.machines)) {
				return false
			}
			s.operations[i].work[machine+shift] = work
		}
	}
	return true
}
