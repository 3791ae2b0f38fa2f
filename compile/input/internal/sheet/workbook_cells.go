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

// A numberFormat tells what a cell's number shows as.
type numberFormat struct {
	date, time bool
}

// text returns a cell as it would be typed. Dates and times come from the cell's
// number, never from how a locale shows it. x and y count from 0.
func (w *Workbook) text(worksheet string, x, y int, raw string) (string, error) {
	name, err := excelize.CoordinatesToCellName(x+1, y+1)
	if err != nil {
		return "", err
	}
	if raw == "" {
		return w.uncomputedFormula(worksheet, name)
	}
	day, atMidnight := strings.CutSuffix(strings.TrimSuffix(raw, "Z"), "T00:00:00")
	value, err := strconv.ParseFloat(raw, 64)
	isNumber := err == nil && strings.Trim(raw, "0123456789.eE+-") == ""
	if !isNumber && !atMidnight {
		return raw, nil
	}
	format, err := w.formatOf(worksheet, name)
	switch {
	case err != nil:
		return "", err
	case atMidnight && format.date && !format.time:
		return day, nil
	case atMidnight:
		return raw, nil
	case !format.date && !format.time || w.isText(worksheet, name, value):
		return raw, nil
	}
	return w.moment(value, format), nil
}

// uncomputedFormula returns a formula that was saved without its value, so that its
// cell does not pass for empty.
func (w *Workbook) uncomputedFormula(worksheet, name string) (string, error) {
	formula, err := w.book.GetCellFormula(worksheet, name)
	if err != nil || formula == "" {
		return "", err
	}
	kind, err := w.book.GetCellType(worksheet, name)
	if err != nil || kind == excelize.CellTypeFormula && strings.Contains(formula, `""`) {
		return "", err
	}
	return Formula + formula, nil
}

// Formula begins the text of a cell whose formula has no value.
const Formula = "formula without a value: ="

// isText finds digits that were typed as text in a cell with a date's format. Asking
// is slow, so it spares the numbers that dates and times have.
func (w *Workbook) isText(worksheet, name string, value float64) bool {
	if 0 < value && value < 1 || 10_000 < value && value < 100_000 {
		return false
	}
	kind, err := w.book.GetCellType(worksheet, name)
	return err == nil && kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber && kind != excelize.CellTypeDate
}

// moment rounds to the second, since the fraction of a day is inexact. A date keeps
// a time of day that its format hides.
func (w *Workbook) moment(serial float64, format numberFormat) string {
	const (
		lastSerial    = 2_958_466 // the year 10000
		longestLength = 1000      // days; a larger number is a date, whatever its format
	)
	if serial < 0 || serial >= lastSerial {
		return strconv.FormatFloat(serial, 'f', -1, 64)
	}
	seconds := int64(math.Round(serial * wall.Day))
	if seconds < wall.Day || !format.date && serial < longestLength {
		clock := fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
		return strings.TrimSuffix(clock, ":00")
	}
	day, _ := excelize.ExcelDateToTime(float64(seconds/wall.Day), w.is1904) // only a negative number fails
	moment := day.Add(time.Duration(seconds%wall.Day) * time.Second)
	if !format.time && seconds%wall.Day == 0 {
		return moment.Format(time.DateOnly)
	}
	return strings.TrimSuffix(moment.Format(time.DateTime), ":00")
}

func (w *Workbook) formatOf(worksheet, name string) (numberFormat, error) {
	id, err := w.book.GetCellStyle(worksheet, name)
	if err != nil || id == 0 {
		return numberFormat{}, err
	}
	format, known := w.formats[id]
	if known {
		return format, nil
	}
	style, err := w.book.GetStyle(id)
	if err != nil {
		return numberFormat{}, err
	}
	format = builtInFormat(style.NumFmt)
	if style.CustomNumFmt != nil {
		format = customFormat(*style.CustomNumFmt)
	}
	w.formats[id] = format
	return format, nil
}

// builtInFormat knows the numbered formats of ECMA-376, the East Asian ones included.
func builtInFormat(id int) numberFormat {
	within := func(low, up int) bool { return low <= id && id <= up }
	return numberFormat{
		date: within(14, 17) || id == 22 || within(27, 31) || id == 36 || within(50, 58),
		time: within(18, 22) || within(32, 35) || within(45, 47),
	}
}

// literals are the parts of a format that are not codes: quoted and escaped text,
// colours and locales. [h] is a code.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|am/pm|a/p`)

func customFormat(code string) numberFormat {
	code = literals.ReplaceAllString(strings.ToLower(code), "")
	return numberFormat{
		date: strings.ContainsAny(code, "yd") || strings.Contains(code, "mmm"),
		time: strings.ContainsAny(code, "hs") || strings.Contains(code, "[m"),
	}
}
