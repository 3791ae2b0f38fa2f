package input

import (
	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/ics"
	"github.com/caldag/caldag/compile/source"
)

// A feedRequest says what is wanted from an iCalendar file.
type feedRequest struct {
	frame        *dated.Frame
	only, except []string // summaries
	budget       *int     // occurrences that may still be expanded
	warn         func(string)
}

// readFeed returns the time that a feed's events cover, in any order. Each span has
// its event's summary as its name.
func readFeed(file *source.File, request feedRequest) ([]dated.Span, error) {
	return ics.Expand(file, ics.Query{
		Zone:    request.frame.Zone,
		Window:  request.frame.Window,
		Opening: request.frame.Clock.Time(0).Unix(), // the window may begin earlier
		Closing: request.frame.Closing,
		Only:    request.only,
		Except:  request.except,
		Budget:  request.budget,
		Warn:    request.warn,
	})
}
