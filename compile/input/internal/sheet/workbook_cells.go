package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A storedCell is a cell as the file has it.
type storedCell struct {
	Name    string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Style   int       `xml:"s,attr"`
	Formula *string   `xml:"f"`
	Value   string    `xml:"v"`
	Inline  *richText `xml:"is"`
}

// richText is text, perhaps in runs of different fonts.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

var escapedCharacter = regexp.MustCompile(`_x[\dA-Fa-f]{4}_`)

func (t richText) String() string {
	text := t.Text + strings.Join(t.Runs, "")
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern admits only numbers
		return strings.Trim(string(rune(code)), Fault)
	})
}

// text returns a cell as it would be typed. Dates and times come from the cell's
// number, never from how a locale shows it.
func (w *Workbook) text(c storedCell) (string, error) {
	switch {
	case c.Type == "e" && c.Value != "":
		return fmt.Sprintf("%sthe error %.20s; mend its formula, or type the value", Fault, c.Value), nil
	case w.isUncalculated(c):
		return fmt.Sprintf("%sa formula without a value: =%.60s; open the workbook in a spreadsheet program and save it, or paste the values", Fault, *c.Formula), nil
	case c.Inline != nil:
		return w.styleOf(c).isoText(c.Inline.String()), nil
	case c.Value == "":
		return "", nil
	case c.Type == "s":
		i, err := strconv.Atoi(strings.TrimSpace(c.Value))
		if err != nil || i < 0 || i >= len(w.texts) {
			return "", damaged("the text of a cell is missing")
		}
		return w.styleOf(c).isoText(w.texts[i]), nil
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(c.Value), 64)
	if err == nil && (c.Type == "" || c.Type == "n" || c.Type == "d") {
		return w.number(value, w.styleOf(c)), nil
	}
	return w.styleOf(c).isoText(richText{Text: c.Value}.String()), nil
}

// isUncalculated knows that some writers save no value for a formula, and others 0.
func (w *Workbook) isUncalculated(c storedCell) bool {
	switch {
	case c.Formula == nil || c.Inline != nil:
		return false
	case c.Value == "":
		return c.Type != "str" || *c.Formula != "" && !strings.Contains(*c.Formula, `""`)
	}
	return w.isStale && c.Value == "0" && c.Type != "s" && c.Type != "b"
}

var isoMidnight = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)T00:00:00(?:\.0+)?Z?$`)

// isoText returns a date that is stored as text at midnight as its format shows it.
func (s style) isoText(text string) string {
	if !s.date || s.time {
		return text
	}
	return isoMidnight.ReplaceAllString(text, "$1")
}

// number rounds times to the second, since the fraction of a day is inexact. A date
// keeps a time of day that its format hides.
func (w *Workbook) number(value float64, s style) string {
	const (
		lastSerial    = 2_958_466 // the year 10000
		longestLength = 1000      // days; a larger number is a date, whatever its format
	)
	switch {
	case s.isPercent:
		return decimal(value*100) + "%"
	case !s.date && !s.time || !(0 <= value && value < lastSerial):
		return decimal(value)
	}
	seconds := int64(math.Round(value * wall.Day))
	if seconds < wall.Day || (s.time || s.mayBeTime) && value < longestLength {
		clock := fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
		if s.isElapsed {
			return clock // so that it cannot pass for minutes and seconds
		}
		return strings.TrimSuffix(clock, ":00")
	}
	day, _ := excelize.ExcelDateToTime(float64(seconds/wall.Day), w.is1904) // only a negative number fails
	moment := day.Add(time.Duration(seconds%wall.Day) * time.Second)
	if !s.time && seconds%wall.Day == 0 {
		return moment.Format(time.DateOnly)
	}
	return strings.TrimSuffix(moment.Format(time.DateTime), ":00")
}

// decimal writes a number with no exponent, and a fraction to the 15 digits that
// spreadsheets show.
func decimal(value float64) string {
	if value != math.Trunc(value) {
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
