package page

import "github.com/caldag/caldag/emit/internal/timeline"

// A bar leaves out what most tasks lack, to keep a large plan's page small.
type bar struct {
	Anchor  string         `json:"anchor"`
	Name    string         `json:"name"`
	Job     string         `json:"job"`
	Start   int64          `json:"start"`
	End     int64          `json:"end"`
	Work    *int64         `json:"work"`
	Members []string       `json:"members"`
	Worked  []int64        `json:"worked"`
	Causes  []int          `json:"causes"`
	Faults  []string       `json:"faults"`
	Paint   timeline.Paint `json:"paint"`

	MaxPause     *int64   `json:"maxPause,omitempty"`
	MinRun       int64    `json:"minRun,omitempty"`
	NonExclusive bool     `json:"nonExclusive,omitempty"`
	Family       string   `json:"family,omitempty"`
	Setup        *setup   `json:"setup,omitempty"`
	Staff        []string `json:"staff,omitempty"`
}

type setup struct {
	Length int64  `json:"length"`
	Kind   string `json:"kind"`
}

func (d *data) addBar(b *timeline.Bar) {
	out := bar{
		Anchor:       b.Anchor,
		Name:         b.Name,
		Job:          b.Job,
		Start:        b.Start,
		End:          b.End,
		Members:      b.MemberNames(),
		Worked:       pack(b.Worked),
		Causes:       d.causesOf(b.Pauses),
		Faults:       append([]string{}, b.Faults...),
		Paint:        b.Paint,
		MaxPause:     b.MaxPause,
		MinRun:       b.MinRun,
		NonExclusive: b.NonExclusive,
		Family:       b.Family,
		Staff:        b.Needs,
	}
	if !b.Instant {
		out.Work = &b.Work
	}
	if b.NonResumable {
		out.MaxPause = new(int64(0))
	}
	if b.Setup.Length > 0 {
		out.Setup = &setup{Length: b.Setup.Length, Kind: b.Setup.Kind.String()}
	}
	d.barIndex[b] = len(d.Bars)
	d.Bars = append(d.Bars, out)
}

// causesOf writes each cause once, since most pauses share a few.
func (d *data) causesOf(pauses []timeline.Pause) []int {
	indexes := make([]int, len(pauses))
	for i, pause := range pauses {
		if _, known := d.causeIndex[pause.Cause]; !known {
			d.causeIndex[pause.Cause] = len(d.Causes)
			d.Causes = append(d.Causes, pause.Cause)
		}
		indexes[i] = d.causeIndex[pause.Cause]
	}
	return indexes
}
