// Package ics expands the events of an iCalendar file (RFC 5545) into runs of time.
//
// golang-ical parses each property. Lines are unfolded here, since its own reader
// does not tell on which line of the file a property stands.
package ics

import (
	"bytes"
	"fmt"
	"iter"
	"strings"

	ical "github.com/arran4/golang-ical"

	"github.com/caldag/caldag/compile/source"
)

type property struct {
	name, value string
	parameters  map[string][]string
	line        int
}

func (p *property) parameter(name string) string {
	for key, values := range p.parameters {
		if strings.EqualFold(key, name) {
			return strings.Join(values, ",")
		}
	}
	return ""
}

// A fault is an error on a line of the file being read.
type fault struct {
	line   int
	reason string
}

func (f *fault) Error() string { return f.reason }

func faultOn(line int, format string, args ...any) error {
	return &fault{line, fmt.Sprintf(format, args...)}
}

type component struct {
	name       string
	line       int
	properties []*property
	children   []*component
}

func (c *component) all(name string) (found []*property) {
	for _, p := range c.properties {
		if p.name == name {
			found = append(found, p)
		}
	}
	return found
}

func (c *component) first(name string) *property {
	for _, p := range c.properties {
		if p.name == name {
			return p
		}
	}
	return nil
}

func (c *component) text(name string) string {
	if p := c.first(name); p != nil {
		return p.value
	}
	return ""
}

// relevant tells which properties bear on time, and whether each may repeat.
// The others are skipped unparsed, so a sloppy description does no harm.
var relevant = map[string]bool{
	"BEGIN": true, "END": true, "RRULE": true, "RDATE": true, "EXDATE": true, "EXRULE": true, "SUMMARY": true,
	"DTSTART": false, "DTEND": false, "DURATION": false, "RECURRENCE-ID": false, "UID": true, "SEQUENCE": false,
	"STATUS": false, "METHOD": true, "CALSCALE": true, "VERSION": true, "TZID": true, "TZOFFSETFROM": false, "TZOFFSETTO": false,
}

// parse returns the file's VCALENDAR components.
func parse(file *source.File) ([]*component, error) {
	open := []*component{{}}
	for number, line := range unfold(file.Text) {
		p, err := parseLine(number, line)
		if err != nil {
			return nil, err
		}
		switch current := open[len(open)-1]; {
		case len(open) == 1 && (p == nil || p.name != "BEGIN" || !strings.EqualFold(p.value, "VCALENDAR")):
			return nil, faultOn(number, "expected BEGIN:VCALENDAR; export the calendar again as iCalendar")
		case p == nil:
		case p.name == "BEGIN" && len(open) > source.MaxDepth:
			return nil, faultOn(number, "nesting is deeper than %d; close each BEGIN with its END", source.MaxDepth)
		case p.name == "BEGIN":
			child := &component{name: strings.ToUpper(p.value), line: number}
			if child.name == "VEVENT" && current.name != "VCALENDAR" {
				return nil, faultOn(number, "an event begins inside the %s of line %d; add END:%[1]s before it", current.name, current.line)
			}
			current.children, open = append(current.children, child), append(open, child)
		case p.name == "END" && !strings.EqualFold(p.value, current.name):
			return nil, faultOn(number, "END:%s does not close the %s of line %d; write END:%[2]s", p.value, current.name, current.line)
		case p.name == "END":
			open = open[:len(open)-1]
		case !relevant[p.name] && current.first(p.name) != nil:
			return nil, faultOn(number, "%s is repeated; keep one", p.name)
		default:
			current.properties = append(current.properties, p)
		}
	}
	if last := open[len(open)-1]; len(open) > 1 {
		return nil, faultOn(last.line, "BEGIN:%s has no END; the file is cut short, so export it again", last.name)
	}
	if len(open[0].children) == 0 {
		return nil, faultOn(1, "the file is empty; export the calendar again as iCalendar")
	}
	return open[0].children, nil
}

// parseLine returns nil for a property that is not relevant.
func parseLine(number int, line []byte) (*property, error) {
	end := bytes.IndexAny(line, ":;")
	if end < 0 {
		return nil, faultOn(number, "%.40q is not NAME:VALUE; begin a line that continues the one above with a space", line)
	}
	name := strings.ToUpper(string(bytes.TrimSpace(line[:end])))
	if _, ok := relevant[name]; !ok {
		return nil, nil
	}
	parsed, err := ical.ParseProperty(ical.ContentLine(name + string(line[end:])))
	if err != nil || parsed == nil {
		return nil, faultOn(number, "%s is broken; write NAME;PARAMETER=VALUE:VALUE, with quotes around a parameter that holds a colon", name)
	}
	return &property{name, strings.TrimSpace(parsed.Value), parsed.ICalParameters, number}, nil
}

// unfold yields each logical line that is not blank, with its first line's number.
func unfold(text []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		var logical []byte
		first, number := 0, 0
		for line := range bytes.Lines(text) {
			number++
			switch line = bytes.TrimRight(line, "\r\n\x1a"); {
			case len(line) == 0:
			case line[0] == ' ' || line[0] == '\t':
				logical = append(logical, line[1:]...)
			case len(bytes.TrimSpace(logical)) > 0 && !yield(first, logical):
				return
			default:
				first, logical = number, append(logical[:0], line...)
			}
		}
		if len(bytes.TrimSpace(logical)) > 0 {
			yield(max(first, 1), logical)
		}
	}
}
