package table

import (
	"fmt"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// A Request says how to read a file. Its values have been checked.
type Request struct {
	ledger.Request
	DateOrder string
	DayOne    string            // the weekday that has the number 1, or ""
	Codes     map[string]string // by code in lower case
	Machines  *Directory        // nil if the sheet is a calendar by itself, and so declares them

	onlyPlain bool // headings count
}

// Keys returns the words with which a user gives a role to a column.
func Keys() []string {
	var keys []string
	for _, role := range roles {
		keys = append(keys, string(role))
	}
	return append(keys, "reason")
}

// ChoiceOf takes one of the [Keys].
func ChoiceOf(key, column string) ledger.Choice {
	if key == "reason" {
		return ledger.Choice{Role: name, Column: column}
	}
	return ledger.Choice{Role: ledger.Role(key), Column: column}
}

// CheckChoices refuses two columns for one role, and two roles for one column.
func CheckChoices(choices []ledger.Choice) error {
	for i, choice := range choices {
		for _, earlier := range choices[:i] {
			switch {
			case strings.EqualFold(earlier.Column, choice.Column):
				return fmt.Errorf(`column %q is named twice; give it one role, such as "date" for a whole day`, choice.Column)
			case earlier.Role == choice.Role && choice.Role != ledger.Ignored:
				return fmt.Errorf("%q has two columns; keep one", choice.Role)
			}
		}
	}
	return nil
}

// AddCode refuses a code that is there already, and a meaning that no code can have.
func AddCode(codes map[string]string, code, meaning string) error {
	key := strings.ToLower(code)
	if codes[key] != "" {
		return fmt.Errorf("the code %.40q is repeated; keep one, since letter case does not tell codes apart", code)
	}
	if _, err := typed.ParseHours(meaning); err != nil && !isOff(meaning) && !isYes(meaning) {
		return fmt.Errorf("%w; a code can also be off, or yes for the row's hours", err)
	}
	codes[key] = meaning
	return nil
}

// CheckDayOne refuses all but a day of the week.
func CheckDayOne(day string) error {
	if _, found := typed.Weekday(day); !found {
		return fmt.Errorf("%.40q is not a day of the week; write the one that has the number 1, as in mon or sun", day)
	}
	return nil
}
