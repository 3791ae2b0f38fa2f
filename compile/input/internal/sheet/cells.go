package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var (
	zeroDecimals = regexp.MustCompile(`^([+-]?\d+)[.,](?:00?|0{4,})$|^([+-]?\d{4,}|0)[.,]000$`)
	oneGroup     = regexp.MustCompile(`^[+-]?\d{1,3}[.,]\d{3}$`)
	groups       = regexp.MustCompile(`^[+-]?\d{1,3}(?:(?:[ '’\x{A0}\x{202F}]\d{3})+(?:[.,]00?)?|(?:,\d{3})+(?:\.00?)?|(?:\.\d{3})+(?:,00?)?)$`)
	scientific   = regexp.MustCompile(`^([+-]?\d)(?:[.,](\d+))?[eE]\+?(\d\d?)$`)
	groupMarks   = regexp.MustCompile(`[.,]00?$|[^\d-]`)
)

// Integer reads a whole number, perhaps with zero decimals, grouped digits, or an
// exponent that hides no digit.
func Integer(column, cell string) (int64, error) {
	if value, err := strconv.ParseInt(cell, 10, 64); err == nil {
		return value, nil
	}
	digits := strings.Replace(cell, "\u2212", "-", 1)
	switch {
	case cell == "":
		return 0, fmt.Errorf("%s is empty; fill it in", column)
	case zeroDecimals.MatchString(digits):
		digits = zeroDecimals.ReplaceAllString(digits, "$1$2")
	case oneGroup.MatchString(digits):
		return 0, fmt.Errorf("%s %q may have decimals or a thousands separator; format the column as plain whole numbers", column, cell)
	case groups.MatchString(digits):
		digits = groupMarks.ReplaceAllString(digits, "")
	case scientific.MatchString(digits):
		parts := scientific.FindStringSubmatch(digits)
		decimals := parts[2]
		exponent, _ := strconv.Atoi(parts[3])
		if exponent > len(decimals) {
			return 0, fmt.Errorf("%s %.40q may have been rounded; format the column as plain whole numbers", column, cell)
		}
		if strings.Trim(decimals[exponent:], "0") == "" {
			digits = parts[1] + decimals[:exponent]
		}
	}
	value, err := strconv.ParseInt(digits, 10, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%s %.40s is beyond ±10^15; use a coarser unit or a nearer origin", column, cell)
	case err != nil:
		return 0, fmt.Errorf("%s %.40q is not a whole number; write plain digits", column, cell)
	}
	return value, nil
}

// Bool reads yes or no as spreadsheets spell them.
func Bool(column, cell string) (bool, error) {
	switch strings.ToLower(cell) {
	case "true", "t", "yes", "y", "1", "1.0", "wahr", "ja", "vrai", "oui":
		return true, nil
	case "false", "f", "no", "n", "0", "0.0", "falsch", "nein", "faux", "non":
		return false, nil
	}
	return false, fmt.Errorf("%s %.40q is neither true nor false; write one of the two", column, cell)
}
