package typed

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile"
)

var percentage = regexp.MustCompile(`^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d{1,3})?) ?(%?)$`)

// ParseRate reads a whole percentage, as "60" or "60%". It refuses what may be a
// factor, such as 0.6 or 1.0.
func ParseRate(text string) (int64, error) {
	digits, err := strconv.ParseInt(text, 10, 64)
	if err == nil && digits >= 1 && digits <= compile.MaxRate {
		return digits, nil
	}
	match := percentage.FindStringSubmatch(plain(text))
	if match == nil {
		return 0, fmt.Errorf("%.40q is not a rate; write a whole percentage, as in 60%%", text)
	}
	// A number out of range is infinite, and so too high.
	value, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
	mayBeFactor := match[2] == "" && strings.ContainsAny(match[1], ".,") && value*100 <= compile.MaxRate
	switch {
	case value == 0:
		return 0, fmt.Errorf("a rate of 0 does no work; make that time a stop, or write a percentage from 1 to %d", compile.MaxRate)
	case value < 0 || value > compile.MaxRate:
		return 0, fmt.Errorf("the rate %.40s is out of range; write a percentage from 1 to %d, where 100 is the normal speed", match[0], compile.MaxRate)
	case mayBeFactor:
		return 0, fmt.Errorf("the rate %.40s looks like a factor, but a rate is a whole percentage; write %.0f%%", match[0], max(1, math.Round(value*100)))
	case value != math.Round(value):
		return 0, fmt.Errorf("the rate %.40s is not a whole percentage; round it, as to %.0f%%", match[0], max(1, math.Round(value)))
	}
	return int64(value), nil
}
