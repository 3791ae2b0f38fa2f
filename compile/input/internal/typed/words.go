package typed

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

var dashes = strings.NewReplacer("–", "-", "—", "-", "\u2010", "-", "\u2011", "-", "\u2212", "-",
	"\u200B", "", "\u200E", "", "\u200F", "", "\u202A", "", "\u202C", "", "\u2060", "")

// plain returns text in lower case, with single spaces, one kind of dash and no unseen marks.
func plain(text string) string {
	if strings.Trim(text, "0123456789:./-") == "" {
		return text // as most cells of a large file are
	}
	return strings.Join(strings.Fields(dashes.Replace(strings.ToLower(text))), " ")
}

// rangeWords are the ways to say "to" other than a dash.
const rangeWords = ` (?:to|until|till|through|thru|bis|à|au|hasta) | ?(?:\.\.|~) ?`

var (
	rangeMark = regexp.MustCompile(rangeWords + `| ?--? ?`)
	listMark  = regexp.MustCompile(` ?(?:, and |[,;&+/]| and | und ) ?`)
)

// number reads digits that a pattern has matched. An absent field is 0.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// The names in English and German, from Monday and from January.
var (
	weekdayNames = [][]string{
		{"mondays", "montags"}, {"tuesdays", "dienstags"}, {"wednesdays", "weds", "mittwochs"}, {"thursdays", "donnerstags"},
		{"fridays", "freitags"}, {"saturdays", "samstags"}, {"sundays", "sonntags"},
	}
	// Spanish and French need three letters, since "do" and "di" are other days in German.
	romanceWeekdays = [][]string{
		{"lunes", "lundi"}, {"martes", "mardi"}, {"miércoles", "miercoles", "mercredi"}, {"jueves", "jeudi"},
		{"viernes", "vendredi"}, {"sábado", "sabado", "samedi"}, {"domingo", "dimanche"},
	}
	monthNames = [][]string{
		{"january"}, {"february"}, {"march", "märz", "mrz"}, {"april"}, {"may", "mai"}, {"june", "juni"},
		{"july", "juli"}, {"august"}, {"september"}, {"october", "oktober"}, {"november"}, {"december", "dezember"},
	}
)

// indexOfName finds a name, which may be cut short to some bytes and end with a dot.
func indexOfName(names [][]string, word string, shortest int) (index int, found bool) {
	word = strings.TrimSuffix(word, ".")
	begins := func(name string) bool { return strings.HasPrefix(name, word) }
	for i, spellings := range names {
		if len(word) >= shortest && slices.ContainsFunc(spellings, begins) {
			return i, true
		}
	}
	return 0, false
}

// Weekday reads the name of one day, and counts from Monday as 0.
func Weekday(word string) (day int, found bool) {
	day, found = indexOfName(weekdayNames, strings.ToLower(word), 2)
	if found {
		return day, true
	}
	return indexOfName(romanceWeekdays, strings.ToLower(word), 3)
}

// IsRomanceWeekday reports a day that has that name only in Spanish or French.
func IsRomanceWeekday(word string) bool {
	_, isDay := Weekday(word)
	_, isGermanic := indexOfName(weekdayNames, strings.ToLower(word), 2)
	return isDay && !isGermanic
}

// WeekdayOf counts from Monday as 0.
func WeekdayOf(t time.Time) int { return (int(t.Weekday()) + 6) % 7 }

func monthOf(word string) (month time.Month, found bool) {
	index, found := indexOfName(monthNames, word, 3)
	return time.January + time.Month(index), found
}
