package equiv

import (
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
)

func (c *comparison) warnf(format string, args ...any) {
	c.warnings = append(c.warnings, fmt.Sprintf(format, args...))
}

func (c *comparison) warnOfHorizons() {
	if c.a.isTable() || c.b.isTable() || c.a.Horizon == c.b.Horizon {
		return
	}
	remedy := "they have no date in common"
	common := c.a.Horizon.Intersect(c.b.Horizon)
	if common.Len() > 0 {
		remedy = fmt.Sprintf("%s %v compares the dates that both cover", c.Terms.Horizon, common)
	}
	c.warnf("the horizons differ: %s in A, %s in B; %s", c.a.Clock.DescribeHorizon(c.a.Horizon), c.b.Clock.DescribeHorizon(c.b.Horizon), remedy)
}

func (c *comparison) warnOfClocks() {
	if c.a.Clock != nil && c.b.Clock != nil && !sameMoments(c.a.Clock, c.b.Clock) {
		c.warnf("dates are compared as numbers, but in A %v, and in B %v; give %s to align them", c.a.Clock, c.b.Clock, c.Terms.Clock)
	}
}

// sameMoments reports whether two clocks give every date the same moment.
func sameMoments(a, b *compile.Clock) bool {
	if !a.Time(0).Equal(b.Time(0)) || !a.Time(1).Equal(b.Time(1)) {
		return false
	}
	// Local days that agree at first can part at the next clock change.
	inDays := strings.HasSuffix(a.Unit(), "d") || strings.HasSuffix(b.Unit(), "d")
	return !inDays || a.String() == b.String()
}

// warnOfNames catches files that number the same machines in another order.
func (c *comparison) warnOfNames(b Side) {
	idInB := map[string]int64{}
	nameInB := map[int64]string{}
	for _, machine := range b.machines() {
		idInB[machine.Name] = machine.ID
		nameInB[machine.ID] = machine.Name
	}
	for _, machine := range c.a.Machines {
		id, found := idInB[machine.Name]
		if found && machine.Name != "" && nameInB[machine.ID] != machine.Name {
			c.warnf("machines are compared by id, but %q is machine %d in A and machine %d in B; give it one id", machine.Name, machine.ID, id)
			return
		}
	}
}

// warnOfClosedOptions is for a verdict that has left options out.
func (c *comparison) warnOfClosedOptions() {
	for _, o := range []*operand{c.a, c.b} {
		machine, found := o.FirstOption()
		if found {
			c.warnf("%s: machine %v has options, which are compared as closed", o.side.name, machine)
		}
	}
}

// warnOfNonCrossable speaks unless tasks were compared, or spans have already shown a
// difference. Equal spans prove nothing of any other work.
func (c *comparison) warnOfNonCrossable(relations []compile.Relation, witness *Witness) {
	if c.Tasks || witness != nil && slices.Contains(relations, compile.Spans) {
		return
	}
	for _, machine := range c.a.Machines {
		counterpart, found := c.b.Machine(machine.ID)
		if found && !slices.Equal(machine.NonCrossable, counterpart.NonCrossable) {
			c.warnf("non-crossable periods differ on machine %d, which starts and ends do not show; %s compares the tasks of every work", machine.ID, c.Terms.Tasks)
			return
		}
	}
}
