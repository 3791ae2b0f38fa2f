// Package typed reads dates, hours, days and lengths of time as people type them.
// Text with several meanings gets an error or a doubt that names the cause.
package typed

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the choice that word is probably a slip for, if there is one.
func Nearest(word string, choices []string) (nearest string, found bool) {
	const longest = 100
	word = strings.ToLower(word[:min(len(word), longest)])
	least := longest
	for _, choice := range choices {
		slips, near := slipsBetween(word, strings.ToLower(choice))
		if near && slips < least {
			nearest = choice
			least = slips
		}
	}
	return nearest, least < longest
}

// slipsBetween allows a slip to three letters, swapped letters, and a word that is
// cut short or has more added.
func slipsBetween(a, b string) (slips int, near bool) {
	if len(a) > len(b) {
		a, b = b, a
	}
	slips = levenshtein.ComputeDistance(a, b)
	switch {
	case slips <= len(b)/3:
		return slips, true
	case slips == 2 && slices.Equal(sortedLetters(a), sortedLetters(b)):
		return 1, true
	}
	return slips, len(a) >= 3 && (strings.HasPrefix(b, a) || strings.HasSuffix(b, a))
}

func sortedLetters(word string) []rune { return slices.Sorted(slices.Values([]rune(word))) }
