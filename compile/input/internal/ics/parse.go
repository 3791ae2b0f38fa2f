package ics

import (
	"bytes"
	"cmp"
	"iter"
	"regexp"
	"strings"
	"unicode"

	ical "github.com/arran4/golang-ical"

	"github.com/caldag/caldag/compile/source"
)

// A role says what a property means to this package.
type role int

const (
	unread    role = iota // skipped unparsed, so a sloppy description does no harm
	structure             // BEGIN and END
	label                 // if it is repeated, the first counts
	single                // bears on time, and must not have two values
	list                  // bears on time, and may be repeated
)

var roles = map[string]role{
	"BEGIN": structure, "END": structure,
	"SUMMARY": label, "UID": label, "SEQUENCE": label, "DTSTAMP": label, "TZID": label,
	"METHOD": label, "CALSCALE": label, "VERSION": label, "X-WR-TIMEZONE": label,
	outlookAllDay: label, liveAllDay: label, funambolAllDay: label,
	"DTSTART": single, "DTEND": single, "DURATION": single, "RECURRENCE-ID": single,
	"STATUS": single, "TZOFFSETFROM": single, "TZOFFSETTO": single,
	"RRULE": list, "RDATE": list, "EXDATE": list, "EXRULE": list, "FREEBUSY": list,
}

const exportAgain = "export the calendar again as iCalendar"

// A parser builds components from lines.
type parser struct {
	open     []*component // the file itself, then each BEGIN that has no END yet
	previous string       // the name of the last property
	notes    *notes
}

// parse returns the file's VCALENDAR components.
func parse(text []byte, notes *notes) ([]*component, error) {
	file := &component{}
	p := &parser{open: []*component{file}, notes: notes}
	for number, line := range unfold(text) {
		if err := p.line(number, line); err != nil {
			return nil, err
		}
	}
	switch {
	case p.current() != file:
		return nil, faultOn(p.current().line, "BEGIN:%.40s has no END; the file is cut short, so export it again", p.current().name)
	case len(bytes.TrimSpace(text)) == 0:
		return nil, faultOn(1, "the file is empty; %s", exportAgain)
	case len(file.children) == 0:
		return nil, faultOn(1, "expected BEGIN:VCALENDAR; %s", exportAgain)
	}
	return file.children, nil
}

func (p *parser) current() *component { return p.open[len(p.open)-1] }

func isInName(r rune) bool { return r == '-' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func (p *parser) line(number int, line []byte) error {
	line = bytes.TrimSpace(line)
	rest := bytes.TrimLeftFunc(line, isInName)
	written := string(line[:len(line)-len(rest)])
	name := strings.ToUpper(written)
	rest = bytes.TrimSpace(rest)
	isProperty := len(rest) > 0 && (rest[0] == ':' || rest[0] == ';')
	role := roles[name]
	outside := len(p.open) == 1
	switch {
	case isProperty && name == "BEGIN":
		return p.begin(number, parseLabel(name, rest))
	case outside && role >= single:
		return faultOn(number, "expected BEGIN:VCALENDAR; %s", exportAgain)
	case outside:
		p.notes.add(number, "skipped %.40q, which stands outside BEGIN:VCALENDAR and its END", line)
	case !isProperty:
		p.stray(number, written, line)
	case name == "END":
		return p.end(number, parseLabel(name, rest))
	case role == label:
		p.add(&property{name: name, value: parseLabel(name, rest), line: number})
	case role != unread:
		p.add(p.parseProperty(number, name, rest))
	}
	if isProperty {
		p.previous = name
	}
	return nil
}

// restOfTimes matches what could continue a list of dates, or a rule.
var restOfTimes = regexp.MustCompile(`^[0-9A-Z,;=/+ -]+$`)

// stray takes a line that is no property. Mostly it is the rest of a description.
// Otherwise it is a fault, and its digits are kept to tell the component's dates.
func (p *parser) stray(number int, firstWord string, line []byte) {
	c := p.current()
	name := firstWord
	if roles[name] < single && restOfTimes.Match(line) {
		name = p.previous
	}
	if roles[name] < single {
		p.notes.add(number, "skipped %.40q, which is not NAME:VALUE", line)
		return
	}
	c.properties = append(c.properties, &property{name: name, value: string(line), line: number})
	p.breakCurrent(faultOn(number, "%.40q is not NAME:VALUE; begin a line that continues the one above with a space", line))
}

func (p *parser) breakCurrent(err error) { p.current().broken = cmp.Or(p.current().broken, err) }

func (p *parser) begin(number int, name string) error {
	child := &component{name: strings.ToUpper(name), line: number}
	parent := p.current()
	outside := len(p.open) == 1
	switch {
	case outside && child.name != "VCALENDAR":
		return faultOn(number, "expected BEGIN:VCALENDAR; %s", exportAgain)
	case len(p.open) > source.MaxDepth:
		return faultOn(number, "nesting is deeper than %d; close each BEGIN with its END", source.MaxDepth)
	case child.name == "VEVENT" && parent.name != "VCALENDAR":
		return faultOn(number, "an event begins inside the %.40s of line %d; add END:%.40[1]s before it", parent.name, parent.line)
	case child.name == "VCALENDAR" && !outside:
		return faultOn(number, "a calendar begins inside the %.40s of line %d; add END:%.40[1]s before it", parent.name, parent.line)
	}
	parent.children = append(parent.children, child)
	p.open = append(p.open, child)
	p.previous = "BEGIN"
	return nil
}

func (p *parser) end(number int, name string) error {
	c := p.current()
	if !strings.EqualFold(name, c.name) {
		return faultOn(number, "END:%.40s does not close the %.40s of line %d; write END:%.40[2]s", name, c.name, c.line)
	}
	p.open = p.open[:len(p.open)-1]
	p.previous = "END"
	return nil
}

// add keeps a property, unless it is empty. An empty rule is kept, for a note.
func (p *parser) add(next *property) {
	if next.value == "" && next.name != "RRULE" {
		return
	}
	c := p.current()
	if roles[next.name] == single {
		earlier := c.first(next.name)
		if earlier != nil && (earlier.value != next.value || earlier.parameter("TZID") != next.parameter("TZID")) {
			p.breakCurrent(faultOn(next.line, "%s is repeated; keep one", next.name))
		}
	}
	c.properties = append(c.properties, next)
}

// parseLabel returns the text after a name, however broken its parameters are.
func parseLabel(name string, rest []byte) string {
	if rest[0] == ';' {
		parsed, err := ical.ParseProperty(ical.ContentLine(name + string(rest)))
		if err == nil && parsed != nil {
			return strings.TrimSpace(parsed.Value)
		}
	}
	_, value, _ := bytes.Cut(rest, []byte(":"))
	return strings.TrimSpace(ical.FromText(string(value)))
}

// unquotedZone matches as in ;TZID=(UTC+01:00) Paris:20270322T060000.
var unquotedZone = regexp.MustCompile(`(?i);TZID=([^";]*(?:\d:\d\d|://)[^";]*)((?:;[^:]*)?:\d{8}[^:]*)$`)

func (p *parser) parseProperty(number int, name string, rest []byte) *property {
	if bytes.Count(rest, []byte(":")) > 1 {
		rest = unquotedZone.ReplaceAll(rest, []byte(`;TZID="$1"$2`))
	}
	parsed, err := ical.ParseProperty(ical.ContentLine(name + string(rest)))
	if err != nil || parsed == nil {
		p.breakCurrent(faultOn(number, "%s is broken; write NAME;PARAMETER=VALUE:VALUE, with quotes around a parameter that holds a colon", name))
		return &property{name: name, value: string(rest), line: number} // its digits may still tell its date
	}
	return &property{name: name, value: strings.TrimSpace(parsed.Value), parameters: parsed.ICalParameters, line: number}
}

// unfold yields each logical line that is not blank, with its first line's number.
func unfold(text []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		var logical []byte
		first := 1
		number := 0
		for line := range bytes.Lines(text) {
			number++
			if line[0] == ' ' || line[0] == '\t' {
				logical = appendPrintable(logical, line[1:])
				continue
			}
			if len(bytes.TrimSpace(line)) == 0 {
				continue
			}
			if len(bytes.TrimSpace(logical)) > 0 && !yield(first, logical) {
				return
			}
			first = number
			logical = appendPrintable(logical[:0], line)
		}
		if len(bytes.TrimSpace(logical)) > 0 {
			yield(first, logical)
		}
	}
}

// appendPrintable leaves out control characters: line ends, and the NULs with which
// some programs pad a name.
func appendPrintable(line, more []byte) []byte {
	for _, b := range more {
		if b >= ' ' || b == '\t' {
			line = append(line, b)
		}
	}
	return line
}
