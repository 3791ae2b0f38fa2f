package browser

import (
	"fmt"
	"math"
)

// Keys that [Tab.Type] takes among its letters, as WebDriver numbers them.
const (
	TabKey     = "\ue004"
	Enter      = "\ue006"
	Escape     = "\ue00c"
	End        = "\ue010"
	Home       = "\ue011"
	ArrowLeft  = "\ue012"
	ArrowRight = "\ue014"
	ArrowDown  = "\ue015"
)

var (
	press   = object{"type": "pointerDown", "button": 0}
	release = object{"type": "pointerUp", "button": 0}
)

func moveTo(at Point) object {
	return object{"type": "pointerMove", "x": math.Round(at.X), "y": math.Round(at.Y)}
}

func mouse(actions ...object) object {
	return object{"type": "pointer", "id": "mouse", "actions": actions}
}

func finger(number int, actions ...object) object {
	return object{"type": "pointer", "id": fmt.Sprint("finger ", number), "parameters": object{"pointerType": "touch"}, "actions": actions}
}

// perform runs the actions of some devices side by side.
func (tab *Tab) perform(devices ...object) {
	tab.t.Helper()
	tab.call("input.performActions", object{"actions": devices}, nil)
	tab.settle()
}

// Type presses keys.
func (tab *Tab) Type(keys string) {
	tab.t.Helper()
	var actions []object
	for _, key := range keys {
		actions = append(actions, object{"type": "keyDown", "value": string(key)}, object{"type": "keyUp", "value": string(key)})
	}
	tab.perform(object{"type": "key", "id": "keyboard", "actions": actions})
}

// Hover moves the mouse.
func (tab *Tab) Hover(at Point) {
	tab.t.Helper()
	tab.perform(mouse(moveTo(at)))
}

// Click clicks the middle of an element.
func (tab *Tab) Click(selector string) {
	tab.t.Helper()
	tab.ClickAt(tab.Box(selector).Middle())
}

// ClickAt clicks a point.
func (tab *Tab) ClickAt(at Point) {
	tab.t.Helper()
	tab.perform(mouse(moveTo(at), press, release))
}

// Drag moves the mouse with its button down.
func (tab *Tab) Drag(from, to Point) {
	tab.t.Helper()
	tab.perform(mouse(moveTo(from), press, moveTo(to), release))
}

// Wheel turns the wheel. Upwards is negative.
func (tab *Tab) Wheel(at Point, pixels int) {
	tab.t.Helper()
	turn := object{"type": "scroll", "x": math.Round(at.X), "y": math.Round(at.Y), "deltaX": 0, "deltaY": pixels}
	tab.perform(object{"type": "wheel", "id": "wheel", "actions": []object{turn}})
}

// Tap touches the screen briefly.
func (tab *Tab) Tap(at Point) {
	tab.t.Helper()
	tab.perform(finger(0, moveTo(at), press, release))
}

// Swipe puts fingers down, moves each to its place in to, and lifts them.
func (tab *Tab) Swipe(from, to []Point) {
	tab.t.Helper()
	fingers := make([]object, len(from))
	for i := range fingers {
		fingers[i] = finger(i, moveTo(from[i]), press, moveTo(to[i]), release)
	}
	tab.perform(fingers...)
}
