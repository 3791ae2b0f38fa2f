package input

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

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

var (
	// China, Taiwan, Hungary and Russia make up for a long holiday by working at a weekend.
	workingDay = regexp.MustCompile(`(?i)\b(?:work(?:ing)?[ -]?(?:day|saturday|sunday)|make[ -]?up (?:day|work)|arbeitstag|werktag|munkanap)\b|[补補]班|上班|[(（]班[)）]|рабоч\S+ (?:день|суббота)`)
	notWorking = regexp.MustCompile(`(?i)\b(?:non|not|no|kein|off|holiday (?:for|in lieu))\b|不|停止|нерабоч`)
)

// warnOfWorkingDays finds an event among a feed's stops whose summary calls it a working day.
func warnOfWorkingDays(file *source.File, stops []dated.Span, warn func(string)) {
	const longest = 200
	var names []string
	seen := map[string]bool{}
	for _, span := range stops {
		if !seen[span.Name] && len(span.Name) < longest && workingDay.MatchString(span.Name) && !notWorking.MatchString(span.Name) {
			names = append(names, span.Name)
		}
		seen[span.Name] = true
	}
	if len(names) == 0 {
		return
	}
	const shown = 5
	quoted := make([]string, min(len(names), shown))
	for i := range quoted {
		quoted[i] = strconv.Quote(names[i])
	}
	warn(file.ErrorOnLine(0, `the event %q sounds like a working day, but is read as a stop; to leave it out, write {ics: %s, except: [%s]} under "closed"`,
		names[0], filepath.Base(file.Name), strings.Join(quoted, ", ")).Error())
}

// checkedFeed is like feed, and doubts stops that the entry has not selected by name.
func (r *resolver) checkedFeed(file *source.File, e *entry) ([]*dated.Entry, error) {
	entries, err := r.feed(file, e)
	if err == nil && e.list == closedList && !e.has("only") {
		warnOfWorkingDays(file, entries[0].Spans, r.options.Warn)
	}
	return entries, err
}
