package main

import (
	"strconv"
	"time"

	"github.com/caldag/caldag/cmd/internal/process"
)

// An outcome is one run. A figure that is not known is 0.
type outcome struct {
	process.Report
	preparation        float64 // seconds to flatten or build
	schedule           []placement
	objective, bound   int64
	proved, infeasible bool
	refused            bool  // too large for the solver's free edition
	variant            *shop // the shop that it solved, if that is not the race's
}

func (o outcome) finished(limit time.Duration) bool {
	return (o.proved || o.infeasible) && o.Elapsed <= limit
}

// seconds counts a run that does not finish as the limit.
func (o outcome) seconds(limit time.Duration) float64 {
	if o.finished(limit) {
		return o.Elapsed.Seconds()
	}
	return limit.Seconds()
}

func (o outcome) verdict(limit time.Duration) string {
	switch {
	case o.Failure != nil && o.Elapsed < limit:
		return "crashed"
	case o.refused:
		return "refused"
	case !o.finished(limit):
		return "no proof"
	case o.infeasible:
		return "infeasible"
	case o.schedule == nil:
		return "prepared"
	}
	return "optimal"
}

func (o outcome) objectiveText() string {
	if o.schedule == nil {
		return "-"
	}
	return strconv.FormatInt(o.objective, 10)
}

// rulesOut reports whether this run has proved that no schedule has the given objective.
func (o outcome) rulesOut(objective int64) bool {
	return o.infeasible || objective < o.bound || o.proved && objective < o.objective
}
