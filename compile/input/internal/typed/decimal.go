package typed

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Decimals tells whether the times of one file, such as 7.50, are decimal hours. Show
// it all of them with Observe first: one time such as 14.75 settles it for the rest.
type Decimals struct {
	Declared bool // by the file's author

	proved, refuted bool
	doubted         string // the first time with two likely meanings
}

var (
	decimalTime  = regexp.MustCompile(`(\d\d?)[.,](\d+)`)
	decimalTimes = regexp.MustCompile(`^[\d.,]+(?: ?[-–] ?[\d.,]+)?$`)
)

// Observe takes a time of day, or a range of two.
func (d *Decimals) Observe(text string) {
	if !mayBeDecimal(text) {
		return
	}
	for _, match := range decimalTime.FindAllStringSubmatch(text, -1) {
		fraction := strings.TrimRight(match[2], "0")
		switch {
		case !slices.Contains([]string{"", "25", "5", "75"}, fraction):
			d.refuted = true
		case fraction == "75" && number(match[1]) > 0: // 0.75 may be a part of a day
			d.proved = true
		case fraction != "" && d.doubted == "":
			d.doubted = strings.Clone(match[0])
		}
	}
}

// mayBeDecimal spares dates such as 04.05.2027.
func mayBeDecimal(text string) bool {
	marks := strings.Count(text, ".") + strings.Count(text, ",")
	isRange := strings.ContainsAny(text, "-–")
	return (marks == 1 || marks == 2 && isRange) && decimalTimes.MatchString(text)
}

func (d *Decimals) areDecimal() bool { return d.Declared || d.proved && !d.refuted }

// Clock returns a time or a range with its decimal hours written as clock times.
func (d *Decimals) Clock(text string) string {
	if !d.areDecimal() || !mayBeDecimal(text) {
		return text
	}
	return decimalTime.ReplaceAllStringFunc(text, decimalAsClock)
}

// decimalAsClock rounds to the minute, since 7.33 stands for 07:20.
func decimalAsClock(text string) string {
	hours, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64) // the pattern admits only numbers
	minutes := int(math.Round(hours * 60))
	return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
}

// Doubt names both meanings of a time if the file does not settle it, or returns "".
func (d *Decimals) Doubt() string {
	if d.areDecimal() || d.refuted || d.doubted == "" {
		return ""
	}
	return fmt.Sprintf("%s is read as hours and minutes, but in decimal hours it is %s; write it with a colon, "+
		`or say so in a heading, as in "Start (decimal hours)"`, d.doubted, decimalAsClock(d.doubted))
}
