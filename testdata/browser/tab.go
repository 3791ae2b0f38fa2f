package browser

import (
	"encoding/json"
	"fmt"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

// A Tab shows one file. Each action returns once its effect is drawn.
type Tab struct {
	t       testing.TB
	browser *Browser
}

// A Point is in CSS pixels from the window's top left corner.
type Point struct{ X, Y float64 }

// A Size is that of a window, in CSS pixels.
type Size struct{ Width, Height int }

// Desktop is the size at which [Browser.Open] shows a file.
var Desktop = Size{Width: 1400, Height: 850}

// A Box is where an element lies in the window.
type Box struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// Middle returns the box's centre.
func (b Box) Middle() Point { return Point{X: b.X + b.Width/2, Y: b.Y + b.Height/2} }

// Open shows a text as a file of the given name, which may end in a #fragment. An error
// in its script, or any file or address that it loads, fails the test.
func (b *Browser) Open(t testing.TB, name, text string) *Tab {
	t.Helper()
	return b.OpenAt(t, Desktop, name, text)
}

// OpenAt is like [Browser.Open], in a window of the given size.
func (b *Browser) OpenAt(t testing.TB, size Size, name, text string) *Tab {
	t.Helper()
	path, fragment, _ := strings.Cut(name, "#")
	folder := harness.Folder(t, map[string]string{path: text})
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(folder, path))}).String()
	if fragment != "" {
		address += "#" + fragment
	}
	tab := &Tab{t: t, browser: b}
	tab.setSize(size)
	tab.call("browsingContext.navigate", object{"url": address, "wait": "complete"}, nil)
	tab.settle()
	return tab
}

func (tab *Tab) call(method string, params object, result any) {
	tab.t.Helper()
	params["context"] = tab.browser.context
	require.NoError(tab.t, tab.browser.call(method, params, result))
}

// Eval returns the value of a JavaScript expression, or what its promise gives.
func Eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	var reply struct {
		Result           struct{ Value string }
		ExceptionDetails struct{ Text string }
	}
	require.NoError(tab.t, tab.browser.call("script.evaluate", object{
		"expression":   fmt.Sprintf("Promise.resolve(%s).then((value) => JSON.stringify(value ?? null))", expression),
		"awaitPromise": true,
		"target":       object{"context": tab.browser.context},
	}, &reply))
	require.Empty(tab.t, reply.ExceptionDetails.Text, expression)
	var value T
	require.NoError(tab.t, json.Unmarshal([]byte(reply.Result.Value), &value), expression)
	return value
}

func (tab *Tab) settle() {
	tab.t.Helper()
	require.Empty(tab.t, Eval[[]string](tab, "watched.settled()"))
}

// Query returns JavaScript for the first element that matches a selector.
func Query(selector string) string {
	return fmt.Sprintf("document.querySelector(%s)", strconv.Quote(selector))
}

// Text returns what an element shows, which is nothing if it is hidden.
func (tab *Tab) Text(selector string) string {
	tab.t.Helper()
	return Eval[string](tab, fmt.Sprintf(`%[1]s.checkVisibility({ visibilityProperty: true }) ? %[1]s.innerText : ""`, Query(selector)))
}

// Box returns where an element lies.
func (tab *Tab) Box(selector string) Box {
	tab.t.Helper()
	return Eval[Box](tab, Query(selector)+".getBoundingClientRect().toJSON()")
}

// Resize changes the size of the window.
func (tab *Tab) Resize(size Size) {
	tab.t.Helper()
	tab.setSize(size)
	tab.settle()
}

func (tab *Tab) setSize(size Size) {
	tab.t.Helper()
	if size != tab.browser.size {
		tab.browser.size = size
		tab.call("browsingContext.setViewport", object{"viewport": object{"width": size.Width, "height": size.Height}}, nil)
	}
}

// Screenshot returns the window as a PNG.
func (tab *Tab) Screenshot() []byte {
	tab.t.Helper()
	var picture struct{ Data []byte }
	tab.call("browsingContext.captureScreenshot", object{}, &picture)
	return picture.Data
}
