package sheet

import (
	"regexp"
	"strings"
)

// A style tells what a cell's number shows as, and whether it is struck through.
type style struct {
	date, time bool
	mayBeTime  bool // it is a date in some locales, and a time in others
	isElapsed  bool // it is a length, as [h]:mm is
	isPercent  bool
	isStruck   bool
}

// styleOf goes by the cell alone. The formats of its row and its column are for cells
// that are yet to be typed.
func (w *Workbook) styleOf(c storedCell) style {
	if c.Style <= 0 || c.Style >= len(w.styles) {
		return style{}
	}
	return w.styles[c.Style]
}

func (w *Workbook) readStyles() error {
	var all struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Fonts []struct {
			Strike *struct {
				Value *bool `xml:"val,attr"`
			} `xml:"strike"`
		} `xml:"fonts>font"`
		Styles []struct {
			Format int `xml:"numFmtId,attr"`
			Font   int `xml:"fontId,attr"`
		} `xml:"cellXfs>xf"`
	}
	err := w.decode("xl/styles.xml", &all)
	custom := map[int]style{}
	for _, format := range all.Formats {
		custom[format.ID] = customFormat(format.Code)
	}
	for _, stored := range all.Styles {
		s, isCustom := custom[stored.Format]
		if !isCustom {
			s = builtInFormat(stored.Format)
		}
		if 0 <= stored.Font && stored.Font < len(all.Fonts) {
			strike := all.Fonts[stored.Font].Strike
			s.isStruck = strike != nil && (strike.Value == nil || *strike.Value)
		}
		w.styles = append(w.styles, s)
	}
	return err
}

// builtInFormat knows the numbered formats of ECMA-376, the East Asian and Thai ones included.
func builtInFormat(id int) style {
	within := func(low, up int) bool { return low <= id && id <= up }
	return style{
		date:      within(14, 17) || id == 22 || within(27, 31) || within(34, 36) || within(50, 58) || within(71, 74) || id == 77 || id == 81,
		time:      within(18, 22) || within(32, 33) || within(45, 47) || within(75, 80),
		mayBeTime: within(34, 35) || within(55, 56),
		isElapsed: within(45, 47) || within(78, 80),
		isPercent: within(9, 10) || within(67, 68),
	}
}

var (
	// literals are the parts of a format that are not codes: quoted and escaped text,
	// colours and locales. [h] is a code.
	literals  = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|am/pm|a/p`)
	thaiCodes = strings.NewReplacer("ว", "d", "ด", "m", "ป", "y", "ช", "h", "น", "m", "ท", "s")
)

func customFormat(code string) style {
	code = literals.ReplaceAllString(thaiCodes.Replace(strings.ToLower(code)), "")
	return style{
		date:      strings.ContainsAny(code, "yd") || strings.Contains(code, "mmm"),
		time:      strings.ContainsAny(code, "hs") || strings.Contains(code, "[m"),
		isElapsed: strings.Contains(code, "[") || strings.HasPrefix(code, "m") && strings.Contains(code, "m:s") && !strings.Contains(code, "h"),
		isPercent: strings.Contains(code, "%"),
	}
}
