package svg

import (
	"strconv"
	"strings"
)

// A placedText is where a bar's text stands. Heights count from the bar's top.
type placedText struct {
	X, Y   pixels
	Inside bool // whether it is centred on the bar
	Leader bool // whether a line leads down to the bar
}

// tierHeight is the distance between the lines of text above a lane.
const tierHeight pixels = 12

// A flag is a text above a lane.
type flag struct {
	x    pixels
	tier int
}

// labelBars puts each name on its bar, or else after it, or else above it. A name with
// no room goes into the key, and its number there stands in for it. labelBars returns
// the height that it takes above the lane.
func (p *panel) labelBars(bars []bar) pixels {
	tiers := p.tiers(len(bars))
	numberWidth := smallWidth(strconv.Itoa(len(bars)))
	var flags []flag
	var height pixels
	next := p.Right
	for i := len(bars) - 1; i >= 0; i-- {
		b := &bars[i]
		width := smallWidth(b.Text)
		b.Label = b.inside(width)
		if b.Label == nil {
			b.Label = b.after(width, next)
		}
		if b.Label == nil {
			b.Label, flags = p.above(b, width, flags, tiers)
		}
		if b.Label == nil {
			b.keyed = true
			if !isNumber(b.Text) {
				width = numberWidth
			}
			b.Label = b.inside(width)
		}
		if b.Label == nil {
			b.Label, flags = p.above(b, width, flags, max(tiers, 2))
		}
		if b.Label != nil && b.Label.Y < 0 {
			height = max(height, 9-b.Label.Y)
		}
		next = b.Begin
	}
	return height
}

// tiers returns how many lines of names may stand above a lane. More lines spare
// the reader the key, but make a large plant too tall.
func (p *panel) tiers(bars int) int {
	const fewMachines, roomyBar = 10, 60
	if len(p.plan.Rows) <= fewMachines && pixels(bars*roomyBar) <= p.Width() {
		return 4
	}
	return 1
}

// inside finds room on a worked part, so that the text hides no pause.
func (b *bar) inside(width pixels) *placedText {
	var widest stripe
	for _, worked := range b.Worked {
		if worked.Width > widest.Width {
			widest = worked
		}
	}
	if width+2 > widest.Width {
		return nil
	}
	return &placedText{X: widest.Middle(), Y: 14, Inside: true}
}

// after leaves a gap before next, so that it is plain whose name it is. A long bar
// is better named where it begins.
func (b *bar) after(width, next pixels) *placedText {
	x := b.End() + 4
	if b.Mark {
		x += 5
	}
	if b.Width > width || x+width+10 > next {
		return nil
	}
	return &placedText{X: x, Y: 14}
}

// above raises the text over each flag to its right that it would run into. So texts
// step down to the right, and no leader crosses one. It returns the flags with its own.
func (p *panel) above(b *bar, width pixels, flags []flag, tiers int) (*placedText, []flag) {
	own := flag{x: min(b.X, p.Right-width)}
	for i := len(flags) - 1; i >= 0 && flags[i].x < own.x+width+3; i-- {
		if flags[i].x < b.X+1 {
			return nil, flags
		}
		own.tier = max(own.tier, flags[i].tier+1)
	}
	if own.tier >= tiers || own.x < p.Left {
		return nil, flags
	}
	return &placedText{X: own.x, Y: -3 - pixels(own.tier)*tierHeight, Leader: own.tier > 0}, append(flags, own)
}

// addToKey gives a keyed bar the row's next number. A name that is a number itself
// would be confused with another, and stands for itself.
func (r *row) addToKey(b *bar) {
	switch {
	case !b.keyed:
	case !isNumber(b.Text):
		number := strconv.Itoa(len(r.keyed) + 1)
		r.keyed = append(r.keyed, "["+number+"] "+b.Text)
		b.Text = number
	case b.Label == nil:
		r.keyed = append(r.keyed, b.Text)
	}
}

func isNumber(text string) bool { return strings.Trim(text, "0123456789") == "" }
