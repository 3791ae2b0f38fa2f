package solve

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestStateFollowsBoundsAndStages(t *testing.T) {
	const (
		found    = `{"goal": "tardiness", "status": "FEASIBLE", "cost": 9, "bound": 2, "plan": {}}`
		raised   = `{"goal": "tardiness", "bound": 5}`
		proved   = `{"goal": "tardiness", "status": "OPTIMAL", "cost": 9, "bound": 9, "plan": {}}`
		begun    = `{"goal": "makespan", "bound": 30}`
		shortest = `{"goal": "makespan", "status": "OPTIMAL", "cost": 40, "bound": 40, "plan": {}}`
	)
	late := Stage{Goal: Tardiness, Cost: new(9.0), Bound: new(5.0)}
	for name, test := range map[string]struct {
		lines []string
		open  *Stage
	}{
		"a bound moves alone":                  {[]string{found, raised}, &late},
		"a makespan proves no tardiness":       {[]string{found, raised, begun, shortest}, &late},
		"a tardiness proves no makespan":       {[]string{proved}, &Stage{Goal: Makespan}},
		"a stage has no cost of the one above": {[]string{proved, begun}, &Stage{Goal: Makespan, Bound: new(30.0)}},
		"both are proved":                      {[]string{found, proved, begun, shortest}, nil},
		"the only goal is proved":              {[]string{begun, shortest}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			var states []State
			events := &listener{watch: func(state State) { states = append(states, state) }}
			for _, line := range test.lines {
				fmt.Fprintln(events, line)
			}
			assert.Len(t, states, len(test.lines))
			assert.NotNil(t, events.state.Plan)
			open, found := events.state.Unproved()
			if assert.Equal(t, test.open != nil, found) && found {
				assert.Equal(t, *test.open, open)
			}
		})
	}
}
