package emit

import (
	"io"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/emit/internal/timeline"
)

// TimelineOptions adjusts [Timeline].
type TimelineOptions struct {
	Source string // the input's name, for the title

	// Tasks are drawn as bars. So is a start among the Instants that is directly
	// followed by an end on its machine; other instants are marks.
	Tasks    []compile.Task
	Instants []compile.Instant

	// Violations, from [compile.Result.Check], are drawn in red.
	Violations []compile.Violation
}

// Timeline draws machines against time as a self-contained SVG. A horizon of up to
// 48 dates becomes a grid with the virtual dates in its cells.
func Timeline(w io.Writer, result *compile.Result, options TimelineOptions) error {
	return timeline.SVG(w, result, timeline.Options(options))
}
