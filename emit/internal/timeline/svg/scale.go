package svg

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/caldag/caldag/dag"
)

type pixels float64

func (p pixels) String() string {
	return strconv.FormatFloat(math.Round(float64(p)*100)/100, 'f', -1, 64)
}

func (p pixels) ceil() pixels { return pixels(math.Ceil(float64(p))) }

// A stripe is a horizontal extent.
type stripe struct{ X, Width pixels }

// End returns the stripe's right edge.
func (s stripe) End() pixels { return s.X + s.Width }

// Middle returns the stripe's centre.
func (s stripe) Middle() pixels { return s.X + s.Width/2 }

// A label is text at a point of its baseline.
type label struct {
	X, Y pixels
	Text string
}

// A scale places dates between the edges of a plot.
type scale struct {
	Left, Right pixels
	dates       dag.Interval
	perDate     pixels
}

func newScale(dates dag.Interval, left, width pixels) scale {
	return scale{Left: left, Right: left + width, dates: dates, perDate: width / pixels(dates.Len())}
}

// Width returns the width of the plot.
func (s scale) Width() pixels { return s.Right - s.Left }

// x returns where a date begins.
func (s scale) x(date int64) pixels { return s.Left + pixels(date-s.dates.Low)*s.perDate }

// stripe returns the visible part of some dates.
func (s scale) stripe(dates dag.Interval) stripe {
	shown := dates.Intersect(s.dates)
	return stripe{X: s.x(shown.Low), Width: pixels(shown.Len()) * s.perDate}
}

// stripes returns the visible parts of sorted intervals. Each is wide enough to be
// seen, and those with less than gap between them are joined.
func (s scale) stripes(intervals []dag.Interval, gap pixels) []stripe {
	const thinnest = 1.5
	var stripes []stripe
	for _, interval := range intervals {
		next := s.stripe(interval)
		if next.Width == 0 {
			continue
		}
		next.Width = max(next.Width, thinnest)
		last := len(stripes) - 1
		if last >= 0 && next.X-stripes[last].End() < gap {
			stripes[last].Width = max(stripes[last].Width, next.End()-stripes[last].X)
			continue
		}
		stripes = append(stripes, next)
	}
	return stripes
}

// textWidth estimates text at 12 pixels. The viewer picks the font, so the widths
// are generous.
func textWidth(text string) pixels {
	const firstWideScript = 0x2e80 // Chinese, Japanese, Korean and emoji lie above
	var width pixels
	for _, r := range text {
		switch {
		case strings.ContainsRune("iljI.,:;'|! ", r):
			width += 3.8
		case strings.ContainsRune("ftr-()[]/", r):
			width += 4.8
		case strings.ContainsRune("mwMW@%…—", r), r >= firstWideScript:
			width += 12
		case unicode.IsUpper(r), unicode.IsSymbol(r):
			width += 9.2
		default:
			width += 7.5
		}
	}
	return width
}

// smallWidth is like textWidth for text at 11 pixels.
func smallWidth(text string) pixels { return textWidth(text) * 11 / 12 }

// firstFitting returns the first of some small texts that has room, or else nothing.
func firstFitting(room pixels, texts ...string) string {
	for _, text := range texts {
		if smallWidth(text) <= room {
			return text
		}
	}
	return ""
}
