package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Finder finds machines by what people type: an id, a range of ids such as 4..6,
// or a name in any letter case. A number is an id if a machine has that id, and
// otherwise a name. The zero Finder knows no machine.
type Finder struct {
	byID   []Machine
	byName map[string][]Machine
}

// NewFinder indexes some machines.
func NewFinder(machines []Machine) *Finder {
	f := &Finder{byID: slices.Clone(machines), byName: map[string][]Machine{}}
	slices.SortFunc(f.byID, func(a, b Machine) int { return cmp.Compare(a.ID, b.ID) })
	for _, machine := range f.byID {
		if machine.Name != "" {
			key := foldName(machine.Name)
			f.byName[key] = append(f.byName[key], machine)
		}
	}
	return f
}

// foldName goes through both cases, since some letters have two lower-case forms.
func foldName(name string) string {
	return strings.ToLower(strings.ToUpper(strings.TrimSpace(name)))
}

// Machine returns the id of the one machine that text stands for. Among names that
// differ only in letter case, the one spelled exactly so wins.
func (f *Finder) Machine(text string) (int64, error) {
	fitting := f.fitting(text)
	if len(fitting) == 0 {
		return 0, f.noSuchMachine(text)
	}
	if len(fitting) == 1 {
		return fitting[0].ID, nil
	}
	var exact []int64
	for _, machine := range fitting {
		if machine.Name == text {
			exact = append(exact, machine.ID)
		}
	}
	if len(exact) != 1 {
		return 0, fmt.Errorf("%q fits %d machines; give one id", text, len(fitting))
	}
	return exact[0], nil
}

// Machines returns the ids of all that fit a list such as "1,4..6,lathe".
func (f *Finder) Machines(list string) ([]int64, error) {
	var ids []int64
	for _, item := range f.split(list, ",") {
		fitting := f.fitting(item)
		if len(fitting) == 0 {
			return nil, f.noSuchMachine(item)
		}
		ids = appendIDs(ids, fitting)
	}
	return ids, nil
}

// Crew returns the members in a list such as "press,ann", "press+ann" or "1,7..9".
// Each name must stand for one machine, and no machine may come twice.
func (f *Finder) Crew(list string) ([]int64, error) {
	var ids []int64
	for _, item := range f.split(list, ",", "+") {
		numbered := f.numbered(item)
		if len(numbered) > 0 {
			ids = appendIDs(ids, numbered)
			continue
		}
		id, err := f.Machine(item)
		if err != nil {
			return nil, err
		}
		ids = append(ids, id)
	}
	if err := validateMembers(ids); err != nil {
		return nil, err
	}
	return ids, nil
}

// split cuts a list at each separator in turn, but spares a name that holds one.
func (f *Finder) split(list string, separators ...string) []string {
	if len(separators) == 0 {
		return []string{list}
	}
	var items []string
	for part := range strings.SplitSeq(list, separators[0]) {
		items = append(items, f.split(part, separators[1:]...)...)
	}
	fitsNone := func(text string) bool { return len(f.fitting(text)) == 0 }
	if slices.ContainsFunc(items, fitsNone) && !fitsNone(list) {
		return []string{list}
	}
	return items
}

func (f *Finder) fitting(text string) []Machine {
	numbered := f.numbered(text)
	if f == nil || len(numbered) > 0 {
		return numbered
	}
	return f.byName[foldName(text)]
}

// numbered reads text as an id or a range of ids.
func (f *Finder) numbered(text string) []Machine {
	first, last, isRange := strings.Cut(text, "..")
	if !isRange {
		last = first
	}
	low, lowErr := strconv.ParseInt(strings.TrimSpace(first), 10, 64)
	up, upErr := strconv.ParseInt(strings.TrimSpace(last), 10, 64)
	if f == nil || lowErr != nil || upErr != nil || low > up {
		return nil
	}
	compareID := func(m Machine, id int64) int { return cmp.Compare(m.ID, id) }
	from, _ := slices.BinarySearchFunc(f.byID, low, compareID)
	to, found := slices.BinarySearchFunc(f.byID, up, compareID)
	if found {
		to++
	}
	return f.byID[from:to]
}

func appendIDs(ids []int64, machines []Machine) []int64 {
	for _, machine := range machines {
		ids = append(ids, machine.ID)
	}
	return ids
}

func (f *Finder) noSuchMachine(text string) error {
	const most = 10
	if f == nil || len(f.byID) == 0 {
		return errNoMachine
	}
	var known []string
	for _, machine := range f.byID[:min(len(f.byID), most)] {
		known = append(known, Timetable{ID: machine.ID, Name: machine.Name}.String())
	}
	if len(f.byID) > most {
		known = append(known, "...")
	}
	return fmt.Errorf("there is no machine %q; use one of: %s", text, strings.Join(known, ", "))
}
