package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/caldag/caldag/cmd/caldag-bench/internal/book"
)

// A printingFile is an instance of the online printing shop problem, as its authors publish it.
type printingFile struct {
	Resources []press
	Jobs      []struct{ Topology []printJob }
}

type press struct {
	ID           int64
	SetupSize    [2]int64 `json:"setup_size"` // if the size falls, and if it rises
	SetupColor   int64    `json:"setup_color"`
	SetupVarnish int64    `json:"setup_varnish"`
	Availability []int64  // start, end, start, end; all time after the last is open
}

type printJob struct {
	ID                   int
	Starting, Release    int64
	Overlap              float64
	Size, Color, Varnish int
	Resources, Time      []int64
	Successors           []int `json:"sucessors"`
}

func parsePrintingShop(text []byte) (*problem, error) {
	var file printingFile
	if err := json.Unmarshal(text, &file); err != nil {
		return nil, err
	}
	var jobs []printJob
	for _, job := range file.Jobs {
		jobs = append(jobs, job.Topology...)
	}
	if err := file.validate(jobs); err != nil {
		return nil, err
	}
	s := &printingShop{Horizon: file.horizon(jobs), Free: map[int64][]book.Stretch{}, Setups: map[int64][][]int64{}}
	for _, p := range file.Resources {
		s.Free[p.ID] = p.free(s.Horizon)
		s.Setups[p.ID] = p.setups(jobs)
	}
	for _, job := range jobs {
		s.Operations = append(s.Operations, job.operation())
	}
	return s.problem(), nil
}

func (f printingFile) validate(jobs []printJob) error {
	if len(jobs) == 0 {
		return errors.New("it has no operation")
	}
	for i, p := range f.Resources {
		dates := p.Availability
		if p.ID != int64(i+1) || len(dates) == 0 || len(dates)%2 != 0 || !slices.IsSorted(dates) {
			return fmt.Errorf("resource %d needs that id, and an availability of ascending pairs", i+1)
		}
	}
	for i, job := range jobs {
		hasStrayMachine := slices.ContainsFunc(job.Resources, func(id int64) bool { return id < 1 || id > int64(len(f.Resources)) })
		hasStraySuccessor := slices.ContainsFunc(job.Successors, func(id int) bool { return id < 1 || id > len(jobs) })
		if job.ID != i+1 || len(job.Time) == 0 || len(job.Time) != len(job.Resources) || hasStrayMachine || hasStraySuccessor {
			return fmt.Errorf("operation %d needs that id, a time for each resource, and resources and successors that exist", i+1)
		}
	}
	return nil
}

// horizon leaves room to run all operations one by one after the last date that is named.
func (f printingFile) horizon(jobs []printJob) int64 {
	var lastDate, longestSetup, work int64
	for _, p := range f.Resources {
		lastDate = max(lastDate, slices.Max(p.Availability))
		longestSetup = max(longestSetup, p.firstSetup())
	}
	for _, job := range jobs {
		lastDate = max(lastDate, job.Release, job.Starting)
		work += longestSetup + slices.Max(job.Time)
	}
	return lastDate + work
}

func (p press) free(horizon int64) []book.Stretch {
	var free []book.Stretch
	for window := range slices.Chunk(p.Availability, 2) {
		free = append(free, book.Stretch{Start: window[0], End: window[1], Rate: fullRate})
	}
	free[len(free)-1].End = horizon
	return free
}

func (p press) firstSetup() int64 {
	return max(p.SetupSize[0], p.SetupSize[1]) + p.SetupColor + p.SetupVarnish
}

// setups has a row for each operation before, and a last one for none.
func (p press) setups(jobs []printJob) [][]int64 {
	var rows [][]int64
	for _, before := range jobs {
		var row []int64
		for _, after := range jobs {
			row = append(row, p.setup(before, after))
		}
		rows = append(rows, row)
	}
	return append(rows, slices.Repeat([]int64{p.firstSetup()}, len(jobs)))
}

func (p press) setup(before, after printJob) int64 {
	var length int64
	if after.Size < before.Size {
		length += p.SetupSize[0]
	}
	if after.Size > before.Size {
		length += p.SetupSize[1]
	}
	if after.Color != before.Color {
		length += p.SetupColor
	}
	if after.Varnish != before.Varnish {
		length += p.SetupVarnish
	}
	return length
}

func (job printJob) operation() printStep {
	step := printStep{Release: job.Release, Work: map[int64]int64{}, Successors: []int{}}
	if job.Starting >= 0 {
		step.Start = &job.Starting
	}
	// The share has two decimals. As a float, 0.68 of 75 would round up to 52.
	percent := int64(math.Round(100 * job.Overlap))
	if percent < 100 {
		step.Lead = map[int64]int64{}
	}
	for i, machine := range job.Resources {
		step.Work[machine] = job.Time[i]
		if step.Lead != nil {
			step.Lead[machine] = (percent*job.Time[i] + 99) / 100
		}
	}
	for _, id := range job.Successors {
		step.Successors = append(step.Successors, id-1)
	}
	return step
}
