package timeline

// A Paint is how a bar is filled.
type Paint struct {
	Fill string `json:"fill"`
	Ink  string `json:"ink"`  // for text on the fill
	Hems int    `json:"hems"` // 0, a line along the lower edge, or lines along both
}

const (
	darkInk  = "#111111"
	lightInk = "#ffffff"
)

// palette stays distinct under the common kinds of colour blindness. It is Okabe
// and Ito's, with Paul Tol's indigo in place of their vermilion: red means wrong.
var palette = [...]Paint{
	{Fill: "#0072b2", Ink: lightInk},
	{Fill: "#e69f00", Ink: darkInk},
	{Fill: "#009e73", Ink: darkInk},
	{Fill: "#f0e442", Ink: darkInk},
	{Fill: "#cc79a7", Ink: darkInk},
	{Fill: "#56b4e9", Ink: darkInk},
	{Fill: "#332288", Ink: lightInk},
}

// DistinctPaints is how many jobs can be told apart: each colour, with 0 to 2 hems.
const DistinctPaints = 3 * len(palette)

var (
	// Plain is for bars that need not be told apart by colour.
	Plain = palette[0]
	// Wrong is for a bar that does not hold. Pictures also outline it.
	Wrong   = Paint{Fill: "#c62828", Ink: lightInk}
	jobless = Paint{Fill: "#3e4650", Ink: lightInk}
)

func nthPaint(n int) Paint {
	paint := palette[n%len(palette)]
	paint.Hems = n % DistinctPaints / len(palette)
	return paint
}

// paintJobs counts jobs that no row shows too, so that a window changes no colour.
// If no task has a job, the tasks take the colours in turn.
func (p *Plan) paintJobs() {
	paints := map[string]Paint{}
	for _, bar := range p.Bars {
		if _, known := paints[bar.Job]; !known && bar.Job != "" {
			paints[bar.Job] = nthPaint(len(paints))
		}
	}
	listed := map[string]bool{}
	for i, bar := range p.Bars {
		switch {
		case len(bar.Faults) > 0:
			bar.Paint = Wrong
		case bar.Instant:
			bar.Paint = Plain
		case bar.Job != "":
			bar.Paint = paints[bar.Job]
		case len(paints) > 0:
			bar.Paint = jobless
		default:
			bar.Paint = palette[i%len(palette)]
		}
		if bar.Shown && bar.Job != "" && !listed[bar.Job] {
			listed[bar.Job] = true
			p.Jobs = append(p.Jobs, Job{Name: bar.Job, Paint: paints[bar.Job]})
		}
	}
}
