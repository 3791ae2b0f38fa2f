package browser

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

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
	tab := &Tab{t: t, browser: b}
	tab.setSize(size)
	tab.call("browsingContext.navigate", object{"url": strings.TrimSuffix(address+"#"+fragment, "#"), "wait": "complete"}, nil)
	tab.awaitLoaded(address)
	tab.settle()
	return tab
}

// awaitLoaded asks the document itself, since Firefox now and then reports a navigation
// as complete before the document is.
func (tab *Tab) awaitLoaded(address string) {
	tab.t.Helper()
	isLoaded := fmt.Sprintf(`location.href.startsWith(%q) && document.readyState === "complete"`, address)
	deadline := time.Now().Add(patience)
	for {
		// It is an error if the last document goes while it is asked.
		loaded, err := evaluate[bool](tab.browser, isLoaded)
		if loaded {
			return
		}
		require.True(tab.t, time.Now().Before(deadline), "%s did not load: %v", address, err)
		time.Sleep(20 * time.Millisecond)
	}
}

func (tab *Tab) call(method string, params object, result any) {
	tab.t.Helper()
	params["context"] = tab.browser.context
	require.NoError(tab.t, tab.browser.call(method, params, result))
}

// Eval returns the value of a JavaScript expression, or what its promise gives.
func Eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	value, err := evaluate[T](tab.browser, expression)
	require.NoError(tab.t, err, expression)
	return value
}

func evaluate[T any](b *Browser, expression string) (value T, err error) {
	var reply struct {
		Result           struct{ Value string }
		ExceptionDetails struct{ Text string }
	}
	err = b.call("script.evaluate", object{
		"expression":   fmt.Sprintf("Promise.resolve(%s).then((value) => JSON.stringify(value ?? null))", expression),
		"awaitPromise": true,
		"target":       object{"context": b.context},
	}, &reply)
	switch {
	case err != nil:
		return value, err
	case reply.ExceptionDetails.Text != "":
		return value, errors.New(reply.ExceptionDetails.Text)
	}
	err = json.Unmarshal([]byte(reply.Result.Value), &value)
	return value, err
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
