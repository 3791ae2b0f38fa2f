// Package page writes a timeline as one HTML file that zooms and pans.
package page

import (
	"bytes"
	"embed"
	"html/template"
	"io"
	"regexp"
	"strings"

	"github.com/caldag/caldag/emit/internal/base"
	"github.com/caldag/caldag/emit/internal/timeline"
)

//go:embed page.html style/*.css script/*.js
var files embed.FS

// contents is what page.html sees. The template escapes all but the last two.
type contents struct {
	Title, Subtitle string
	Data            *data
	Style           template.CSS
	Script          template.JS
}

// Write writes the page of a plan.
func Write(w io.Writer, plan *timeline.Plan) error {
	page, err := template.ParseFS(files, "page.html")
	if err != nil {
		return err
	}
	style, err := joinStyles()
	if err != nil {
		return err
	}
	script := &bundle{added: map[string]bool{}}
	if err := script.add("main.js"); err != nil {
		return err
	}
	return page.Execute(w, contents{
		Title:    base.Printable(plan.Title),
		Subtitle: plan.Subtitle(),
		Data:     newData(plan),
		Style:    template.CSS(style),
		Script:   template.JS(script.text.String()),
	})
}

// styleSheets are in the order of the cascade.
var styleSheets = []string{"base", "header", "plot", "side", "samples", "readout", "cards", "narrow"}

func joinStyles() ([]byte, error) {
	var sheets [][]byte
	for _, name := range styleSheets {
		sheet, err := files.ReadFile("style/" + name + ".css")
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet)
	}
	return bytes.Join(sheets, []byte("\n")), nil
}

var (
	importStatement = regexp.MustCompile(`(?m)^import \{[^}]*\} from "\./([^"]+)";\n`)
	exportKeyword   = regexp.MustCompile(`(?m)^export `)
)

// A bundle joins modules into one script, since a lone file has nothing to import
// from. Their top-level names must therefore differ.
type bundle struct {
	text  strings.Builder
	added map[string]bool
}

// add appends a module after those that it imports.
func (b *bundle) add(name string) error {
	if b.added[name] {
		return nil
	}
	b.added[name] = true
	source, err := files.ReadFile("script/" + name)
	if err != nil {
		return err
	}
	for _, match := range importStatement.FindAllSubmatch(source, -1) {
		if err := b.add(string(match[1])); err != nil {
			return err
		}
	}
	source = importStatement.ReplaceAll(source, nil)
	source = exportKeyword.ReplaceAll(source, nil)
	b.text.Write(bytes.TrimSpace(source))
	b.text.WriteString("\n\n")
	return nil
}
