// Package browser drives headless Chromium over local files, as a user would.
package browser

import (
	"context"
	_ "embed"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

//go:embed watch.js
var watchScript string

// A Browser is one running Chromium.
type Browser struct{ ctx context.Context }

// Start runs Chromium until the test ends, or skips the test.
func Start(t testing.TB) *Browser {
	t.Helper()
	harness.Browser.Require(t)
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(harness.Browser.Command[0]),
		chromedp.DisableGPU,
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.StartTimeout(2 * time.Minute),
		// A page must not depend on the viewer's zone.
		chromedp.Env("TZ=Pacific/Chatham"),
	})
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopAllocator)
	ctx, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	require.NoError(t, chromedp.Do(ctx))
	return &Browser{ctx: ctx}
}

// A Tab shows one file. Each action returns once its effect is drawn.
type Tab struct {
	t   testing.TB
	ctx context.Context
}

// A Point is in CSS pixels from the window's top left corner.
type Point struct{ X, Y float64 }

// A Box is where an element lies in the window.
type Box struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// Open shows a text as a file of the given name, which may end in a #fragment. An error
// in its script, or any file or address that it loads, fails the test when it ends.
func (b *Browser) Open(t testing.TB, name, text string) *Tab {
	t.Helper()
	address, err := url.Parse(name)
	require.NoError(t, err)
	folder := harness.Folder(t, map[string]string{address.Path: text})
	address.Scheme = "file"
	address.Path = filepath.ToSlash(filepath.Join(folder, address.Path))

	ctx, closeTab := chromedp.NewContext(b.ctx)
	tab := &Tab{t: t, ctx: ctx}
	t.Cleanup(func() {
		defer closeTab()
		require.Empty(t, Eval[[]string](tab, "watched.errors"))
		require.Empty(t, Eval[[]string](tab, `performance.getEntriesByType("resource").map((entry) => entry.name)`))
	})
	_, err = chromedp.Call(ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: watchScript})
	require.NoError(t, err)
	tab.do(chromedp.EmulateViewport(1400, 850, chromedp.EmulateTouch), chromedp.Navigate(address.String()))
	return tab
}

// Eval returns the value of a JavaScript expression, or what its promise gives.
func Eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	value, err := chromedp.Run(tab.ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	require.NoError(tab.t, err, expression)
	return value
}

func (tab *Tab) do(actions ...chromedp.Action[chromedp.Void]) {
	tab.t.Helper()
	require.NoError(tab.t, chromedp.Do(tab.ctx, actions...))
	Eval[bool](tab, "watched.settled()")
}

// Query returns JavaScript for the first element that matches a selector.
func Query(selector string) string {
	return fmt.Sprintf("document.querySelector(%s)", strconv.Quote(selector))
}

// Text returns what an element shows, which is nothing if it is hidden.
func (tab *Tab) Text(selector string) string {
	tab.t.Helper()
	return Eval[string](tab, fmt.Sprintf(`%[1]s.checkVisibility() ? %[1]s.innerText : ""`, Query(selector)))
}

// Box returns where an element lies.
func (tab *Tab) Box(selector string) Box {
	tab.t.Helper()
	return Eval[Box](tab, Query(selector)+".getBoundingClientRect().toJSON()")
}

// Resize changes the size of the window.
func (tab *Tab) Resize(width, height int64) {
	tab.do(chromedp.EmulateViewport(width, height, chromedp.EmulateTouch))
}

// Click clicks the middle of an element.
func (tab *Tab) Click(selector string) {
	tab.t.Helper()
	box := tab.Box(selector)
	tab.do(chromedp.MouseClickXY(box.X+box.Width/2, box.Y+box.Height/2))
}

// Type presses keys, as package kb of chromedp writes them.
func (tab *Tab) Type(keys string) { tab.do(chromedp.KeyEvent(keys)) }

// Hover moves the mouse.
func (tab *Tab) Hover(at Point) {
	tab.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, at.X, at.Y))
}

// Wheel turns the wheel. Upwards is negative.
func (tab *Tab) Wheel(at Point, pixels float64) {
	turn := func(p *input.DispatchMouseEventParams) {
		p.DeltaX = 1e-9 // the protocol needs both, and the library leaves out a zero
		p.DeltaY = pixels
	}
	tab.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, at.X, at.Y, turn))
}

// Drag moves the mouse with its button down.
func (tab *Tab) Drag(from, to Point) {
	tab.do(
		chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, from.X, from.Y, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, to.X, to.Y, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, to.X, to.Y, chromedp.ButtonLeft),
	)
}

// Tap touches the screen briefly.
func (tab *Tab) Tap(at Point) { tab.do(chromedp.TapXY(at.X, at.Y)) }

// Swipe puts fingers down, moves each to its place in to, and lifts them.
func (tab *Tab) Swipe(from, to []Point) {
	tab.touch(input.DispatchTouchEventTypeTouchStart, from)
	tab.touch(input.DispatchTouchEventTypeTouchMove, to)
	tab.touch(input.DispatchTouchEventTypeTouchEnd, nil)
}

func (tab *Tab) touch(kind input.DispatchTouchEventType, fingers []Point) {
	params := input.DispatchTouchEventParams{Type: kind, TouchPoints: []*input.TouchPoint{}}
	for i, finger := range fingers {
		params.TouchPoints = append(params.TouchPoints, &input.TouchPoint{X: finger.X, Y: finger.Y, ID: new(float64(i))})
	}
	_, err := chromedp.Call(tab.ctx, input.DispatchTouchEvent, params)
	require.NoError(tab.t, err)
	tab.do()
}

// Screenshot returns the window as a PNG.
func (tab *Tab) Screenshot() []byte {
	picture, err := chromedp.Run(tab.ctx, chromedp.CaptureScreenshot())
	require.NoError(tab.t, err)
	return picture
}
