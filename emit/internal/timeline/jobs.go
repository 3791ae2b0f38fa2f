package timeline

import "github.com/caldag/caldag/dag"

// A Job is tasks that are painted alike.
type Job struct {
	Name  string
	Paint Paint
	Due   *int64 // nil if it has no due date
	End   int64  // of its last task, drawn or not
}

// Overdue returns the dates from the job's due date to its end. A job on time has none.
func (j Job) Overdue() dag.Interval { return overdue(j.Due, j.End) }

// Overdue returns those of the bar's dates that lie past its job's due date.
func (b *Bar) Overdue() dag.Interval { return overdue(b.Due, b.End).Intersect(b.Occupied()) }

func overdue(due *int64, end int64) dag.Interval {
	if due == nil || end <= *due {
		return dag.Interval{Low: 1, Up: 0}
	}
	return dag.Interval{Low: *due, Up: end - 1}
}

func (p *Plan) addDueDates(dueDates map[string]int64) {
	lastBars := map[string]*Bar{}
	for _, bar := range p.Bars {
		due, isDue := dueDates[bar.Job]
		if isDue && bar.Job != "" {
			bar.Due = &due
		}
		last := lastBars[bar.Job]
		if last == nil || bar.End > last.End {
			lastBars[bar.Job] = bar
		}
	}
	for i, job := range p.Jobs {
		p.Jobs[i].Due = lastBars[job.Name].Due
		p.Jobs[i].End = lastBars[job.Name].End
	}
}
