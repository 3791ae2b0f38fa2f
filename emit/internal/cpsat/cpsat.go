// Package cpsat writes a Python module for OR-Tools CP-SAT.
package cpsat

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit/internal/base"
)

//go:embed module.py.tmpl
var templates embed.FS

// Target describes the format.
var Target = base.Target{
	Name:       "cpsat",
	Extensions: []string{".py"},
	Encodings:  []string{"table"},
	Write:      write,
}

// A page adds what only this template needs.
type page struct {
	base.Page
	Parts  []string
	Time   clock
	Open   base.OpenTime
	Unseen string // a warning for whoever calls add_start or add_end
}

// maxRatedDate keeps the sum of a few dates, each times a rate, within the 2^62 that
// CP-SAT holds. Without rates, every date fits.
const maxRatedDate = 1 << 58 / compile.MaxRate

func write(j *base.Job) error {
	shared, err := j.Page()
	if err != nil {
		return err
	}
	code, err := parts()
	if err != nil {
		return err
	}
	rated := slices.ContainsFunc(j.Machines, func(t compile.Timetable) bool { return len(t.Rates) > 0 })
	if largest := max(-j.Horizon.Low, j.Horizon.Up); rated && largest > maxRatedDate {
		return fmt.Errorf("dates reach %d, and times a rate that would overflow in CP-SAT; keep them within ±%d by a coarser unit or a nearer origin",
			largest, maxRatedDate)
	}
	all := page{Page: shared, Parts: code, Time: clockOf(j), Open: shared.Free.Open(), Unseen: unseen(j)}
	return j.Render(all, templates, "module.py.tmpl")
}

// unseen says what starts and ends miss. Most models use neither, so the module says
// it at their call, and the compiler does not.
func unseen(j *base.Job) string {
	var missed []string
	if _, found := j.FirstNonCrossable(); found {
		missed = append(missed, "non-crossable periods")
	}
	if j.HasRates() {
		missed = append(missed, "rates")
	}
	if _, found := j.FirstOption(); found {
		missed = append(missed, "options")
	}
	if len(missed) == 0 {
		return ""
	}
	return "starts and ends do not see " + strings.Join(missed, " or ") + "; Shop does"
}

// An offer is an option of one machine.
type offer struct {
	Machine int64
	compile.Option
}

// Offers returns the options that a task in the horizon can meet.
func (p page) Offers() []offer {
	var offers []offer
	for _, machine := range p.Machines {
		for _, option := range machine.Options {
			if option.Up >= p.Horizon.Low-1 && option.Low <= p.Horizon.Up {
				offers = append(offers, offer{Machine: machine.ID, Option: option})
			}
		}
	}
	return offers
}

// Has reports whether the module states the relation of that name.
func (p page) Has(name string) bool {
	return slices.ContainsFunc(p.Relations, func(r base.Decomposition) bool { return r.Name() == name })
}

// Names returns the machines whose name is theirs alone.
func (p page) Names() []compile.Timetable {
	bearers := map[string]int{}
	for _, machine := range p.Machines {
		bearers[machine.Name]++
	}
	var named []compile.Timetable
	for _, machine := range p.Machines {
		if machine.Name != "" && bearers[machine.Name] == 1 {
			named = append(named, machine)
		}
	}
	return named
}
