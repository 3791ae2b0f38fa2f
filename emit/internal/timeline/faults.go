package timeline

import (
	"fmt"

	"github.com/caldag/caldag/compile"
)

// A Fault is a violation.
type Fault struct {
	Reason string
	Bar    *Bar // nil if it names none
}

// addFaults also marks the other task of a clash, since either may be the one to move.
func (p *Plan) addFaults(violations []compile.Violation, barsByField map[string][]*Bar) {
	for _, violation := range violations {
		bar := nth(barsByField[violation.Field], violation.Index)
		p.Faults = append(p.Faults, Fault{Reason: violation.Reason, Bar: bar})
		if bar == nil {
			continue
		}
		bar.Faults = append(bar.Faults, violation.Reason)
		other := nth(barsByField["tasks"], violation.Other)
		if violation.HasOther && other != nil && other != bar {
			other.Faults = append(other.Faults, fmt.Sprintf("task %q: %s", bar.Name, violation.Reason))
		}
	}
}

func nth(bars []*Bar, index int) *Bar {
	if index < 0 || index >= len(bars) {
		return nil
	}
	return bars[index]
}
