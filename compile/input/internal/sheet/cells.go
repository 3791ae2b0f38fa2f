package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

var (
	zeroDecimals = regexp.MustCompile(`^([+-]?\d+)[.,](?:00?|0{4,})$|^([+-]?\d{4,}|0)[.,]000$`)
	oneGroup     = regexp.MustCompile(`^[+-]?\d{1,3}[.,]\d{3}$`)
	groups       = regexp.MustCompile(`^[+-]?\d{1,3}(?:(?:[ '’\x{A0}\x{202F}]\d{3})+(?:[.,]00?)?|(?:,\d{3})+(?:\.00?)?|(?:\.\d{3})+(?:,00?)?)$`)
	scientific   = regexp.MustCompile(`^([+-]?\d)(?:[.,](\d+))?[eE]\+?(\d\d?)$`)
	groupMarks   = regexp.MustCompile(`[.,]00?$|[^\d-]`)
)

// Integer reads a whole number within [compile.MaxValue], perhaps with zero decimals,
// grouped digits, or an exponent that hides no digit.
func Integer(column, cell string) (int64, error) {
	value, err := strconv.ParseInt(cell, 10, 64)
	if err != nil {
		digits, problem := plainDigits(cell)
		if problem != "" {
			return 0, fmt.Errorf("%s %.40q %s; format the column as plain whole numbers", column, cell, problem)
		}
		value, err = strconv.ParseInt(digits, 10, 64)
	}
	switch {
	case cell == "":
		return 0, fmt.Errorf("%s is empty; fill it in", column)
	case value < -compile.MaxValue || value > compile.MaxValue:
		return 0, fmt.Errorf("%s %.40s is %w", column, cell, compile.ErrBeyondMaxValue)
	case err != nil:
		return 0, fmt.Errorf("%s %.40q is not a whole number; write plain digits", column, cell)
	}
	return value, nil
}

// plainDigits undoes a spreadsheet's formatting, or says why that cannot be done.
func plainDigits(cell string) (digits, problem string) {
	digits = strings.Replace(cell, "\u2212", "-", 1)
	switch {
	case zeroDecimals.MatchString(digits):
		return zeroDecimals.ReplaceAllString(digits, "$1$2"), ""
	case oneGroup.MatchString(digits):
		return "", "may have decimals or a thousands separator"
	case groups.MatchString(digits):
		return groupMarks.ReplaceAllString(digits, ""), ""
	case !scientific.MatchString(digits):
		return digits, ""
	}
	parts := scientific.FindStringSubmatch(digits)
	decimals := parts[2]
	exponent, _ := strconv.Atoi(parts[3]) // the pattern admits only numbers
	switch {
	case exponent > len(decimals):
		return "", "may have been rounded"
	case strings.Trim(decimals[exponent:], "0") == "":
		return parts[1] + decimals[:exponent], ""
	}
	return digits, ""
}

// Bool reads yes or no. It refuses a dash, which may as well stand for an empty cell.
func Bool(column, cell string) (bool, error) {
	yes, found := typed.Mark(cell)
	if !found || strings.Trim(cell, "-–—/.") == "" {
		return false, fmt.Errorf("%s %.40q is neither true nor false; write one of the two", column, cell)
	}
	return yes, nil
}

// IsError reports what a spreadsheet shows for a formula that fails.
func IsError(cell string) bool {
	return slices.Contains([]string{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NULL!", "#NUM!", "#NV", "#BEZUG!", "#WERT!"}, cell)
}
