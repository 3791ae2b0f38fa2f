package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/typed"
)

// A role is what a column holds.
type role int

const (
	unknown role = iota
	machine
	low
	up
	from
	fromTime
	to
	toTime
	date
	days
	hours
	duration
	name
	crossable
	ignored
	weekday // one of several columns, as Mon or "Mon start" is
	roleCount
)

// Keys are the roles that a user can give to a column, in the order of the constants.
// The last is another word for "name".
var Keys = []string{"machine", "low", "up", "from", "from-time", "to", "to-time", "date", "days", "hours", "duration", "name", "crossable", "ignore", "reason"}

func roleOfKey(key string) role {
	if key == "reason" {
		return name
	}
	return machine + role(slices.Index(Keys, key))
}

func (r role) String() string { return Keys[r-machine] }

// A rank decides between columns that seem to have one role.
type rank int

const (
	possible rank = iota // a machine's column only if the sheet needs one and has no other
	likely
	named // as "Machine name" is, beside "Machine no."
	exact
	chosen
)

// A heading is a cell of a header, understood.
type heading struct {
	role role
	rank rank
	text string
	note string // what stood in brackets
	unit string // of a duration

	week []bool // of a weekday column
	side role   // from or to, if a weekday column holds only one of them
}

// mayNameMachines reports a column that is not known to hold anything else.
func (h heading) mayNameMachines() bool {
	return h.rank != chosen && (h.role == unknown || h.role == ignored || strings.EqualFold(h.text, "name"))
}

// A vocabulary is a set of words in lower case. English and German are known.
type vocabulary string

func (v vocabulary) has(word string) bool {
	return word != "" && strings.Contains(" "+string(v)+" ", " "+word+" ")
}

func (v vocabulary) hasAny(words []string) bool { return slices.ContainsFunc(words, v.has) }

const (
	machineWords vocabulary = "machine machines equipment resource resources asset assets workcentre workcenter workstation " +
		"maschine anlage ressource arbeitsplatz betriebsmittel"
	possibleMachines vocabulary = "line productionline station device tool cell operator employee worker person linie"
	labelWords       vocabulary = "id no nr num number code tag name"

	startWords     vocabulary = "from start starts starting begin begins beginning since first von ab beginn anfang"
	endWords       vocabulary = "to end ends ending finish finishes until till through thru last bis ende"
	weakStartWords vocabulary = "down off"
	weakEndWords   vocabulary = "up stop back restart resume"
	dateWords      vocabulary = "date dates day datum tag"
	timeWords      vocabulary = "time times hour zeit uhrzeit"
	fillerWords    vocabulary = "at on of the and planned plan scheduled actual expected est estimated again valid effective local timestamp datetime " +
		"downtime outage maintenance shutdown closed closure unavailable holiday shift work working"

	dayWords      vocabulary = "day days weekday weekdays dayweek dow wochentag tag tage"
	hourWords     vocabulary = "hours time times zeit uhrzeit arbeitszeit"
	durationWords vocabulary = "duration length downtime dauer"
	reasonWords   vocabulary = "reason cause grund"
	nameWords     vocabulary = "name holiday event title summary description occasion shift feiertag bezeichnung"
	remarkWords   vocabulary = "note notes comment comments remark remarks details bemerkung kommentar notiz"

	// harmlessWords head columns that cannot change when a machine works.
	harmlessWords vocabulary = "id no nr number row ticket order ref reference cost author by owner contact technician responsible " +
		"created modified updated"
)

var (
	brackets  = regexp.MustCompile(`[(\[]([^)\]]*)[)\]]`)
	camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	word      = regexp.MustCompile(`[\pL\pN]+`)
	compound  = regexp.MustCompile(`\b(start|begin|end|finish|from|to|machine|resource|asset|equipment)(date|time|datum|zeit|id|name)\b`)
)

func wordsOf(text string) []string {
	text = strings.ToLower(camelHump.ReplaceAllString(text, "$1 $2"))
	return word.FindAllString(compound.ReplaceAllString(text, "$1 $2"), -1)
}

func without(words []string, v vocabulary) []string {
	return slices.DeleteFunc(slices.Clone(words), v.has)
}

// understand finds the role of a header's cell.
func understand(text string) heading {
	const longest = 100
	h := heading{text: text, rank: likely}
	if len(text) > longest {
		return h
	}
	note := brackets.FindStringSubmatch(text)
	if note != nil {
		h.note = strings.TrimSpace(note[1])
	}
	bare := strings.TrimSpace(brackets.ReplaceAllString(text, " "))
	words := wordsOf(bare)
	h.unit = unitIn(append(wordsOf(h.note), words...))
	h.role, h.rank = roleOf(words, h.note)
	if h.role == unknown {
		h.readWeekdays(bare, words)
	}
	if h.role == unknown && harmlessWords.hasAny(words[max(0, len(words)-1):]) && len(words) <= 2 {
		h.role = ignored
	}
	if slices.Contains([]string{"machine", "low", "up", "from", "to", "crossable"}, strings.ToLower(text)) {
		h.rank = exact
	}
	return h
}

func unitIn(words []string) string {
	i := slices.IndexFunc(words, typed.IsUnit)
	if i < 0 {
		return ""
	}
	return words[i]
}

func roleOf(words []string, note string) (role, rank) {
	subject := strings.Join(without(words, labelWords), "")
	core := strings.Join(without(words, fillerWords), "")
	whole := strings.Join(words, "")
	switch {
	case machineWords.has(subject) && slices.Contains(words, "name"):
		return machine, named
	case machineWords.has(subject):
		return machine, likely
	case possibleMachines.has(subject):
		return machine, possible
	case whole == "low":
		return low, likely
	case whole == "crossable":
		return crossable, likely
	case reasonWords.hasAny(words):
		return name, exact
	case nameWords.has(whole) || nameWords.has(core):
		return name, likely
	case remarkWords.has(whole):
		return name, possible
	case dayWords.has(core):
		return days, likely
	case dateWords.has(core):
		return date, likely
	case hourWords.has(core):
		return hours, likely
	case isDuration(words, note):
		return duration, likely
	}
	return boundOf(words), likely
}

func isDuration(words []string, note string) bool {
	rest := slices.DeleteFunc(without(words, durationWords+" "+fillerWords+" in"), typed.IsUnit)
	if len(rest) == 0 {
		return durationWords.hasAny(words) || unitIn(words) != "" && !harmlessWords.hasAny(words) && len(words[0]) > 1
	}
	return strings.Join(rest, "") == "downtime" && typed.IsUnit(strings.ToLower(note))
}

// boundOf knows headings such as "Start", "End date" and "Down from (time)".
func boundOf(words []string) role {
	const known = startWords + " " + endWords + " " + weakStartWords + " " + weakEndWords + " " + dateWords + " " + timeWords + " " + fillerWords
	if len(without(words, known)) > 0 {
		return unknown
	}
	starts, ends := startWords.hasAny(words), endWords.hasAny(words)
	if !starts && !ends {
		starts, ends = weakStartWords.hasAny(words), weakEndWords.hasAny(words)
	}
	hasDate, hasTime := dateWords.hasAny(words), timeWords.hasAny(words)
	timeAlone := hasTime && !hasDate
	switch {
	case starts && ends:
		return hours // as "From-To" is
	case starts && timeAlone:
		return fromTime
	case starts:
		return from
	case ends && timeAlone:
		return toTime
	case ends:
		return to
	}
	return unknown
}

// readWeekdays knows headings such as "Mon", "Mon-Fri" and "Monday start".
func (h *heading) readWeekdays(text string, words []string) {
	if len(words) == 2 {
		switch boundOf(words[1:]) {
		case from:
			h.side, text = from, words[0]
		case to:
			h.side, text = to, words[0]
		}
	}
	week := make([]bool, 7)
	if len(text) >= 2 && typed.MarkWeekdays(week, text) == nil {
		h.role = weekday
		h.week = week
	}
}
