package compiled

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/caldag/caldag/compile/source"
)

// A placed value knows where it stands in the file, and whether it does.
type placed[T any] struct {
	value T
	at    int64
	found bool
}

func (p *placed[T]) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	p.at = decoder.InputOffset()
	p.found = decoder.PeekKind() != 'n'
	return json.UnmarshalDecode(decoder, &p.value)
}

type jsonDocument struct {
	Schema   string               `json:"$schema"`
	Format   placed[string]       `json:"format"`
	Horizon  placed[jsonInterval] `json:"horizon"`
	Time     placed[jsonTime]     `json:"time"`
	Classes  placed[[]jsonClass]  `json:"classes"`
	Start    placed[jsonDAG]      `json:"start"`
	End      placed[jsonDAG]      `json:"end"`
	Span     placed[jsonDAG]      `json:"span"`
	Progress placed[jsonDAG]      `json:"progress"`
}

// needsRatedFormat reports whether the document has anything that the first version lacks.
func (d *jsonDocument) needsRatedFormat() bool {
	isRated := func(c jsonClass) bool { return c.Rates != nil || c.Options != nil }
	hasSlope := func(n placed[jsonNode]) bool {
		return slices.ContainsFunc(n.value.Arcs, func(a jsonArc) bool { return a.Slope != nil })
	}
	for _, written := range []jsonDAG{d.Start.value, d.End.value, d.Span.value} {
		if written.MaxPause != nil || written.MinRun != 0 || slices.ContainsFunc(written.Nodes, hasSlope) {
			return true
		}
	}
	return d.Progress.found || slices.ContainsFunc(d.Classes.value, isRated)
}

type jsonInterval struct {
	Low *int64 `json:"low"`
	Up  *int64 `json:"up"`
}

type jsonTime struct {
	From string `json:"from"`
	Unit string `json:"unit"`
	Zone string `json:"zone"`
}

type jsonClass struct {
	jsonInterval
	Periods  [][2]int64 `json:"periods"`
	Machines []struct {
		ID           int64      `json:"id"`
		Name         string     `json:"name"`
		NonCrossable [][2]int64 `json:"noncrossable"`
	} `json:"machines"`
	Rates   []placed[jsonRate]   `json:"rates"`
	Options []placed[jsonOption] `json:"options"`
}

type jsonRate struct {
	jsonInterval
	Rate int64 `json:"rate"`
}

type jsonOption struct {
	jsonInterval
	Name      string `json:"name"`
	Crossable *bool  `json:"crossable"`

	// What stays closed within it once it is bought.
	Periods      [][2]int64 `json:"periods"`
	NonCrossable [][2]int64 `json:"noncrossable"`
}

type jsonDAG struct {
	Work      int64              `json:"work"`
	MaxPause  *int64             `json:"max_pause"`
	MinRun    int64              `json:"min_run"`
	Variables *[3]string         `json:"variables"`
	Root      placed[int64]      `json:"root"`
	Terminal  placed[int64]      `json:"terminal"`
	Nodes     []placed[jsonNode] `json:"nodes"`
}

type jsonNode struct {
	ID    *int64    `json:"id"`
	Layer *int      `json:"layer"`
	Arcs  []jsonArc `json:"arcs"`
}

type jsonArc struct {
	jsonInterval
	Slope  *int64 `json:"slope"`
	Offset *int64 `json:"offset"`
	To     *int64 `json:"to"`
}

// decode checks the version first, since another one may have other keys.
func decode(file *source.File) (*jsonDocument, error) {
	var version struct {
		Format placed[string] `json:"format"`
	}
	if err := unmarshal(file, &version); err != nil {
		return nil, err
	}
	if version.Format.value != plainFormat && version.Format.value != ratedFormat {
		return nil, file.ErrorAfter(version.Format.at, fmt.Sprintf(
			`unknown format version %.40q; this caldag reads "format": %q and %q, so upgrade it or compile the calendar again`,
			version.Format.value, plainFormat, ratedFormat))
	}
	var doc jsonDocument
	if err := unmarshal(file, &doc, json.RejectUnknownMembers(true)); err != nil {
		return nil, err
	}
	return &doc, nil
}

func unmarshal(file *source.File, into any, options ...json.Options) error {
	err := json.Unmarshal(file.Text, into, options...)
	_, broken := errors.AsType[*jsontext.SyntacticError](err)
	if broken {
		return file.JSONError(err)
	}
	misfit, ok := errors.AsType[*json.SemanticError](err)
	if !ok {
		return err
	}
	if errors.Is(err, json.ErrUnknownName) {
		key := misfit.JSONPointer.LastToken()
		return file.ErrorAfter(misfit.ByteOffset, fmt.Sprintf("unknown key %.40q; remove it, or compile the calendar again", key))
	}
	place := cmp.Or(string(misfit.JSONPointer), "the document")
	return file.ErrorAfter(misfit.ByteOffset, fmt.Sprintf("%.80s must be %s; correct it, or compile the calendar again", place, formOf(misfit.GoType)))
}

// formOf says how a value of a Go type is written.
func formOf(goType reflect.Type) string {
	if goType != nil {
		switch goType.Kind() {
		case reflect.Struct:
			return "an object"
		case reflect.Slice:
			return "a list"
		case reflect.Array:
			return "a list of fixed length"
		case reflect.String:
			return "text"
		case reflect.Bool:
			return "true or false"
		}
	}
	return "a whole number"
}
