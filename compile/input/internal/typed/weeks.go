package typed

import (
	"fmt"
	"math/bits"
	"regexp"
	"strconv"

	"github.com/caldag/caldag/compile/internal/wall"
)

// Weeks is a set of ISO 8601 week numbers, with a bit for each. Zero is every week.
type Weeks uint64

const lastWeek = 53

// Odd and even go by the number, so week 53 and the week 1 after it are both odd.
const (
	OddWeeks  Weeks = 0x2a_aaaa_aaaa_aaaa
	EvenWeeks Weeks = 0x15_5555_5555_5554
)

var (
	weekFiller = regexp.MustCompile(`\b(?:(?:iso|calendar) )?(?:weeks?|wochen?|wk|cw|kw|w)\.? ?(\d|$)`)
	parities   = map[string]Weeks{"odd": OddWeeks, "ungerade": OddWeeks, "even": EvenWeeks, "gerade": EvenWeeks}
)

// ParseWeeks reads "odd", "even weeks", "KW 18" or "1-26, 40". A range may wrap around.
func ParseWeeks(text string) (Weeks, error) {
	simple := plain(weekFiller.ReplaceAllString(plain(text), "$1"))
	weeks, found := parities[simple]
	if found {
		return weeks, nil
	}
	marked := make([]bool, lastWeek)
	err := markDays(marked, simple, func(word string) (int, error) {
		n, err := strconv.Atoi(word)
		if err != nil || n < 1 || n > lastWeek {
			return 0, fmt.Errorf("%.40q does not name weeks; write odd, even, or ISO week numbers from 1 to %d, as in 18-20", text, lastWeek)
		}
		return n - 1, nil
	})
	for i, on := range marked {
		if on {
			weeks |= 1 << (i + 1)
		}
	}
	return weeks, err
}

// Has reports whether a day lies in one of the weeks.
func (w Weeks) Has(day wall.Time) bool {
	if w == 0 {
		return true
	}
	_, week := day.UTC().ISOWeek()
	return w&(1<<week) != 0
}

// Share returns the part of all week numbers that the set has.
func (w Weeks) Share() float64 {
	if w == 0 {
		return 1
	}
	return float64(bits.OnesCount64(uint64(w))) / lastWeek
}
