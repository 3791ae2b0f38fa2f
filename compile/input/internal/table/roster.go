package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/ledger"
	"github.com/caldag/caldag/compile/input/internal/limits"
	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/internal/memory"
)

// A roster collects the machines of a sheet, given either by id or by name.
type roster struct {
	list    []compile.Machine
	indexes map[string]int // by key, and by each spelling seen
	meter   memory.Meter
}

// add returns the machine in a cell. The pointer is valid until the next call.
func (r *roster) add(cell string) (*compile.Machine, error) {
	i, known := r.indexes[cell]
	if known {
		return &r.list[i], nil
	}
	if r.indexes == nil {
		r.indexes = map[string]int{}
	}
	machine, key, err := r.read(cell)
	if err != nil {
		return nil, err
	}
	i, known = r.indexes[key]
	if known {
		r.indexes[strings.Clone(cell)] = i
		return &r.list[i], nil
	}
	switch {
	case len(r.list) > 0 && (r.list[0].Name == "") != (machine.Name == ""):
		return nil, fmt.Errorf("machine %.40q mixes names with ids; give all machines one way, and remove totals and notes", cell)
	case strings.Trim(cell, "`~=_*#") == "":
		return nil, fmt.Errorf("machine %.40q is not a name; remove the row, or repeat it for each machine", cell)
	case len(r.list) == compile.MaxMachines:
		return nil, limits.ErrMachines
	}
	if err := r.meter.Add(1, memory.Machine); err != nil {
		return nil, err
	}
	r.indexes[key] = len(r.list)
	r.list = append(r.list, machine)
	return &r.list[len(r.list)-1], nil
}

var errNoMachine = errors.New("machine is empty; name it on every row, or write * for all machines")

// read returns the machine that a cell would add, and the key that tells it apart.
func (r *roster) read(cell string) (machine compile.Machine, key string, err error) {
	if cell == "" {
		return machine, "", errNoMachine
	}
	isNumber := strings.Trim(cell, "+-\u2212.,0123456789") == "" && strings.LastIndexAny(cell, "+-") <= 0
	if !isNumber {
		return compile.Machine{ID: int64(len(r.list) + 1), Name: cell}, nameKey(cell), nil
	}
	id, err := sheet.Integer("machine", cell)
	return compile.Machine{ID: id}, strconv.FormatInt(id, 10), err
}

// nameKey is equal for names that differ only in letter case, or in how Unicode
// spells their letters.
func nameKey(name string) string { return strings.ToLower(norm.NFKC.String(name)) }

// isForAll reports a cell that gives its row to every machine, and tells how a word
// such as All is read.
func isForAll(row *ledger.Row, cell string) bool {
	isWord := slices.ContainsFunc(allWords, func(word string) bool { return strings.EqualFold(word, cell) })
	if isWord {
		row.WarnOncef("%q is read as all machines, not as the name of one; write * to say so", cell)
	}
	return isWord || cell == "*"
}

// markup is what gets into a name when it is copied from a page, a terminal or a program.
var markup = regexp.MustCompile(`</?[a-z][^<>]*>|\x1b?\[[\d;]*m|&#?\w+;|\\[tnr]|_x00[\da-f]{2}_|[\t\n].*`)

var machineList = regexp.MustCompile(` *[,;&+/\n] *| and `)

// doubts describes machines that may be there by mistake: a sheet's total, a list of
// others, and names that differ only in spaces, punctuation and markup.
func (r *roster) doubts() []string {
	var doubts []string
	first := map[string]string{}
	for _, machine := range r.list {
		letters := strings.Map(keepLetter, markup.ReplaceAllString(nameKey(machine.Name), ""))
		if letters == "" {
			continue
		}
		other, seen := first[letters]
		if seen {
			doubts = append(doubts, fmt.Sprintf("%.40q and %.40q count as two machines; spell them alike if they are one", other, machine.Name))
		}
		if ledger.TotalWords.Has(strings.TrimPrefix(letters, "grand")) {
			doubts = append(doubts, fmt.Sprintf("%q counts as a machine; remove the row if it is a total", machine.Name))
		}
		if sheet.IsError(machine.Name) {
			doubts = append(doubts, fmt.Sprintf("%q counts as a machine, but looks like a spreadsheet's error; mend its formula", machine.Name))
		}
		if r.listsOthers(machine.Name) {
			doubts = append(doubts, fmt.Sprintf("%.40q counts as one more machine; if it lists several, give each a row", machine.Name))
		}
		first[letters] = machine.Name
	}
	return doubts
}

func keepLetter(c rune) rune {
	if unicode.In(c, unicode.Letter, unicode.Number, unicode.Mark) {
		return c
	}
	return -1
}

func (r *roster) listsOthers(name string) bool {
	parts := machineList.Split(name, -1)
	return len(parts) > 1 && slices.ContainsFunc(parts, func(part string) bool {
		_, known := r.indexes[nameKey(part)]
		return known
	})
}

// machinesOf returns the machines once all rows are read. A sheet with rows that are
// all for all machines has one.
func (t *Table) machinesOf(r *roster, hasRowsForAll bool) ([]compile.Machine, error) {
	defer t.CloseWarnings()
	for _, doubt := range r.doubts() {
		t.Warnf(0, "%s", doubt)
	}
	switch {
	case len(r.list) > 0:
		return slices.Clip(r.list), nil
	case hasRowsForAll:
		return []compile.Machine{{ID: 1}}, nil
	}
	return nil, t.Errorf(t.Line(), "there is no machine; add at least one row")
}
