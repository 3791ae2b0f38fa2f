package svg

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/timeline"
)

const dueHeight pixels = 20

// A deadline is the flag of the jobs that are due at one date.
type deadline struct {
	X       pixels
	Late    bool
	Overdue stripe // until the last of them ends
	Text    string // empty if it has no room
	Tooltip string
}

func isLate(job timeline.Job) bool { return job.Overdue().Len() > 0 }

func (p *panel) deadlines() []deadline {
	jobsByDate := map[int64][]timeline.Job{}
	for _, job := range p.plan.Jobs {
		if job.Due != nil && p.dates.Low <= *job.Due && *job.Due <= p.dates.Up+1 {
			jobsByDate[*job.Due] = append(jobsByDate[*job.Due], job)
		}
	}
	dates := slices.Sorted(maps.Keys(jobsByDate))
	deadlines := make([]deadline, len(dates))
	for i, date := range dates {
		next := p.Right + overhang
		if i+1 < len(dates) {
			next = p.x(dates[i+1])
		}
		deadlines[i] = p.newDeadline(date, jobsByDate[date], next)
	}
	return deadlines
}

func (p *panel) newDeadline(date int64, jobs []timeline.Job, next pixels) deadline {
	d := deadline{X: p.x(date)}
	var names []string
	late := 0
	for _, job := range jobs {
		name := job.Name
		if isLate(job) {
			late++
			name += " late"
			d.Overdue = stripe{X: d.X, Width: max(d.Overdue.Width, p.stripe(job.Overdue()).Width)}
		}
		names = append(names, name)
	}
	d.Late = late > 0
	texts := []string{strings.Join(names, ", ")}
	d.Tooltip = fmt.Sprintf("due %s: %s", p.plan.Clock.Describe(date), texts[0])
	switch {
	case len(jobs) > 1 && d.Late:
		texts = append(texts, fmt.Sprintf("%d jobs, %d late", len(jobs), late), fmt.Sprintf("%d late", late))
	case len(jobs) > 1:
		texts = append(texts, fmt.Sprintf("%d jobs", len(jobs)))
	}
	const flagRoom = 12
	d.Text = firstFitting(next-d.X-flagRoom, texts...)
	return d
}

// addLateJobs lists the latest first.
func (f *footer) addLateJobs(plan *timeline.Plan) {
	jobs := slices.DeleteFunc(slices.Clone(plan.Jobs), func(job timeline.Job) bool { return !isLate(job) })
	slices.SortStableFunc(jobs, func(a, b timeline.Job) int { return cmp.Compare(b.Overdue().Len(), a.Overdue().Len()) })
	texts := make([]string, len(jobs))
	for i, job := range jobs {
		texts[i] = fmt.Sprintf("%s, by %s", job.Name, plan.Clock.FormatLength(job.Overdue().Len()))
	}
	f.addList("Late", texts)
}

func describeDue(clock *compile.Clock, due int64) string {
	return "due " + shortDates(clock, dag.Interval{Low: due, Up: due})
}
