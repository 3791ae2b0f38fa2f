package cpsat

import (
	"embed"
	"fmt"
	"regexp"
	"strings"
)

//go:embed module/*.py
var partFiles embed.FS

// partNames lists the files of module/ so that each comes after those it imports.
var partNames = []string{
	// Calendars, and the functions that state them at once.
	"versions", "tables", "timetable", "arguments", "machines", "clock",
	"instants", "task", "needs", "stairs", "pieces", "crew",
	// Shop.
	"entry", "objective", "links", "windows", "bookings", "dispatch", "trials",
	"balance", "loads", "statement", "result", "runner", "progress", "tuning",
	"copies", "search", "shop",
}

var (
	docstring = regexp.MustCompile(`(?s)\A"""(.*?)"""\n`)
	imports   = regexp.MustCompile(`(?m)^(import \S+|from \S+ import (\([^)]*\)|.*))\n`)
)

// parts returns the text of each part as it stands in the one file.
func parts() ([]string, error) {
	var texts []string
	for _, name := range partNames {
		source, err := partFiles.ReadFile("module/" + name + ".py")
		if err != nil {
			return nil, err
		}
		opening := docstring.FindSubmatch(source)
		if opening == nil {
			return nil, fmt.Errorf("module/%s.py must begin with a docstring", name)
		}
		code := imports.ReplaceAllString(string(source[len(opening[0]):]), "")
		texts = append(texts, heading(name, string(opening[1]))+"\n\n"+strings.TrimLeft(code, "\n"))
	}
	return texts, nil
}

// heading turns a part's docstring into a comment.
func heading(name, about string) string {
	var comment strings.Builder
	fmt.Fprintf(&comment, "# ---- %s ----\n", name)
	for line := range strings.Lines(strings.TrimSpace(about)) {
		comment.WriteString(strings.TrimSpace("# "+line) + "\n")
	}
	return comment.String()
}
