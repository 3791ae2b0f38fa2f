package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile"
)

func readProject(path string) (*project, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseProject(path, string(text))
}

// parseProject reads a project in the format of the CP Cookbook's rcpsp-timeoffs.
//
// Lines with # are comments. The rest is numbers: those of tasks, pools and machines;
// for each pool its id, size and machines; for each machine its id, a count and that
// many steps of a date and 100 or 0; for each task its id, work, a count and that many
// pairs of pool and how many; and a count and that many pairs of tasks, in their order.
func parseProject(path, text string) (*project, error) {
	var in numbers
	var lines []int
	for i, line := range strings.Split(strings.TrimPrefix(text, "\uFEFF"), "\n") {
		data, _, _ := strings.Cut(line, "#")
		for field := range strings.FieldsSeq(data) {
			in.fields = append(in.fields, field)
			lines = append(lines, i+1)
		}
	}
	p := &project{name: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))}
	tasks := in.next()
	poolCount := in.next()
	machines := in.next()
	pools := map[int64][]int64{}
	in.repeat(poolCount, func() {
		id := in.next()
		in.repeat(in.next(), func() { pools[id] = append(pools[id], in.next()) })
	})
	in.repeat(machines, func() { p.readMachine(&in) })
	in.repeat(tasks, func() { p.readTask(&in, pools) })
	in.repeat(in.next(), func() {
		before := in.next()
		after := in.next()
		in.failed = in.failed || max(before, after) >= tasks
		p.Precedences = append(p.Precedences, [2]int{int(before), int(after)})
	})
	if !in.done() || tasks == 0 || machines == 0 {
		line := 1
		if len(lines) > 0 {
			line = lines[min(in.read, len(lines)-1)]
		}
		return nil, fmt.Errorf("%s:%d: this is not a project with time off; write its pools, machines, tasks and precedences, each after its count", path, line)
	}
	// After its last step a machine stays as it is, so this horizon leaves room for all the work.
	for _, task := range p.Tasks {
		p.Horizon += task.Work
	}
	return p, nil
}

// readMachine takes a machine to be off before its first step.
func (p *project) readMachine(in *numbers) {
	machine := compile.Machine{ID: in.next()}
	var since int64
	off := true
	in.repeat(in.next(), func() {
		date := in.next()
		if off && date > since {
			machine.Periods = append(machine.Periods, compile.Period{Low: since, Up: date - 1})
		}
		since = date
		off = in.next() == 0
	})
	if off {
		machine.Periods = append(machine.Periods, compile.Period{Low: since, Up: compile.MaxValue})
	}
	p.Horizon = max(p.Horizon, since)
	p.machines = append(p.machines, machine)
}

func (p *project) readTask(in *numbers, pools map[int64][]int64) {
	id := in.next()
	in.failed = in.failed || id != int64(len(p.Tasks))
	task := crewTask{Work: in.next()}
	in.repeat(in.next(), func() {
		pool := pools[in.next()]
		count := in.next()
		if count > 0 {
			task.Needs = append(task.Needs, need{Pool: pool, Count: int(count)})
		}
	})
	p.Tasks = append(p.Tasks, task)
}

// A publication is the best that others have reported of a project.
type publication struct {
	makespan int64 // 0 for none
	proved   bool  // with no makespan, that no schedule exists
}

// readPublications reads the rows instance,pauses,solver,makespan,proved of one kind.
func readPublications(path string, pauses bool) (map[string]publication, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.FieldsPerRecord = 5
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w; write the columns instance,pauses,solver,makespan,proved", path, err)
	}
	best := map[string]publication{}
	for i, row := range rows {
		if i == 0 || (row[1] == "yes") != pauses {
			continue
		}
		reported := publication{proved: row[4] == "yes"}
		if row[3] != "" {
			reported.makespan, err = strconv.ParseInt(row[3], 10, 64)
			if err != nil {
				return nil, fmt.Errorf("%s:%d: %q is not a makespan; write a whole number or nothing", path, i+1, row[3])
			}
		}
		if reported.beats(best[row[0]]) {
			best[row[0]] = reported
		}
	}
	return best, nil
}

func (p publication) beats(other publication) bool {
	if p.proved != other.proved {
		return p.proved
	}
	return p.makespan > 0 && (other.makespan == 0 || p.makespan < other.makespan)
}

func (p publication) outcome() outcome {
	return outcome{objective: p.makespan, proved: p.proved && p.makespan > 0, infeasible: p.proved && p.makespan == 0}
}

func (p publication) String() string {
	switch {
	case p.proved && p.makespan == 0:
		return "infeasible"
	case p.proved:
		return fmt.Sprint(p.makespan, " proved")
	}
	return known("%d", p.makespan)
}
