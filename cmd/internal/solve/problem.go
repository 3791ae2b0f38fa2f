// Package solve plans a book of orders: it writes a CP-SAT model, and runs it in Python.
package solve

import (
	"bytes"
	_ "embed"
	"errors"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/emit"
)

// An Objective is what is to be low.
type Objective string

// The objectives. Among the plans of least tardiness, the least makespan wins.
const (
	Tardiness Objective = "tardiness"
	Makespan  Objective = "makespan"
)

// MaxTardiness bounds the weighted tardiness that a book can reach, since the solver
// reports costs as 64-bit floats.
const MaxTardiness = 1 << 53

// A Problem is all that the model needs.
type Problem struct {
	Calendar  *compile.Result
	Source    string // the calendar's name, for the module's header
	Book      *orders.Book
	Objective Objective
	TimeLimit time.Duration
	Workers   int // 0 is one for each core
}

// ModelFile is the name of the file that users run and change.
const ModelFile = "model.py"

//go:embed model.py
var model []byte

// A File is part of the model.
type File struct {
	Name string
	Text []byte
}

// Files returns the model, its calendar and its data. They belong in one folder.
func (p Problem) Files() ([]File, error) {
	if err := p.checkCosts(); err != nil {
		return nil, err
	}
	var module bytes.Buffer
	if err := emit.Write(&module, "cpsat", p.Calendar, emit.Options{Source: p.Source}); err != nil {
		return nil, err
	}
	data, err := json.Marshal(p.data(), jsontext.WithIndent(" "), jsontext.AllowInvalidUTF8(true))
	if err != nil {
		return nil, err
	}
	return []File{{"calendars.py", module.Bytes()}, {"orders.json", append(data, '\n')}, {ModelFile, model}}, nil
}

func (p Problem) checkCosts() error {
	var worst float64
	for _, job := range p.Book.Jobs {
		if job.Due != nil {
			worst += float64(job.Weight) * float64(max(0, p.Calendar.Horizon.Up-*job.Due))
		}
	}
	if p.Objective == Tardiness && worst > MaxTardiness {
		return errors.New("the weighted tardiness could pass 2^53; use smaller weights, a coarser unit or a shorter horizon")
	}
	return nil
}
