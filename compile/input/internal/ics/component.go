package ics

import (
	"fmt"
	"strings"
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

// values returns the items of a list of dates.
func (p *property) values() []string {
	return strings.FieldsFunc(p.value, func(r rune) bool { return r == ',' })
}

// A fault is an error on a line of the file being read.
type fault struct {
	line   int
	reason string
}

func (f *fault) Error() string { return f.reason }

func faultOn(line int, format string, args ...any) error {
	return &fault{line: line, reason: fmt.Sprintf(format, args...)}
}

type component struct {
	name       string
	line       int
	properties []*property
	children   []*component
	// broken is the first fault among its lines. It is reported only if the component matters.
	broken error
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

// has reports whether a property has some value, in any letter case.
func (c *component) has(name, value string) bool { return strings.EqualFold(c.text(name), value) }

func (c *component) cancelled() bool { return c.has("STATUS", "CANCELLED") }

// summary returns the summary on one line.
func (c *component) summary() string { return oneLine(c.text("SUMMARY")) }

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// fold makes names equal that differ in spaces, letter case or typographic apostrophes.
func fold(name string) string {
	return strings.ToLower(strings.ReplaceAll(oneLine(name), "’", "'"))
}
