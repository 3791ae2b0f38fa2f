package typed

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var (
	dayGroups = regexp.MustCompile(`\b(?:(week ?days?|work(?:ing)? ?days?|business days?)|(week-?ends?)|(daily|every ?day|all days|all week|all))\b`)
	dayFiller = regexp.MustCompile(`^(?:every|on|from) `)
)

// MarkWeekdays reads days such as "mon-wed, fri", "Monday to Friday" or "weekends"
// into a week that begins on Monday. A range may wrap around.
func MarkWeekdays(week []bool, text string) error {
	simple := dayGroups.ReplaceAllStringFunc(plain(text), spellOutGroup)
	return markDays(week, dayFiller.ReplaceAllString(simple, ""), func(word string) (int, error) {
		return weekdayInList(word, text)
	})
}

func spellOutGroup(group string) string {
	match := dayGroups.FindStringSubmatch(group)
	switch {
	case match[1] != "":
		return "mon-fri"
	case match[2] != "":
		return "sat-sun"
	}
	return "mon-sun"
}

func weekdayInList(word, list string) (int, error) {
	day, found := Weekday(word)
	if found {
		return day, nil
	}
	switch strings.TrimSuffix(word, ".") {
	case "m":
		return 0, nil
	case "w":
		return 2, nil
	case "f":
		return 4, nil
	case "t":
		return 0, fmt.Errorf("the T in %.40q could be Tuesday or Thursday; write tue or thu", list)
	case "s":
		return 0, fmt.Errorf("the S in %.40q could be Saturday or Sunday; write sat or sun", list)
	}
	_, err := strconv.Atoi(word)
	if err == nil {
		return 0, fmt.Errorf(`%.40q numbers the days, and a week could begin on Sunday or Monday; write mon-fri, or add "cycle" and "start" for a rotation`, list)
	}
	return 0, fmt.Errorf("%.40q is not a day of the week; write mon-fri, sat or weekends", list)
}

// MarkRotation reads days such as "1-4, 7", which count from 1, into a cycle. A range
// may wrap around.
func MarkRotation(cycle []bool, text string) error {
	return markDays(cycle, plain(text), func(word string) (int, error) {
		n, err := strconv.Atoi(word)
		if err != nil || n < 1 || n > len(cycle) {
			return 0, fmt.Errorf("%.40q is not a day of the cycle; write numbers from 1 to %d, as in 1-4", text, len(cycle))
		}
		return n - 1, nil
	})
}

func markDays(cycle []bool, text string, index func(word string) (int, error)) error {
	text = rangeMark.ReplaceAllString(text, "-")
	text = listMark.ReplaceAllString(text, " ")
	for item := range strings.SplitSeq(strings.TrimSpace(text), " ") {
		first, last, isRange := strings.Cut(item, "-")
		if !isRange {
			last = first
		}
		from, err := index(first)
		if err != nil {
			return err
		}
		to, err := index(last)
		if err != nil {
			return err
		}
		for day := from; day != to; day = (day + 1) % len(cycle) {
			cycle[day] = true
		}
		cycle[to] = true
	}
	return nil
}
