package book

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/ledger"
)

// crews reads "press+ann|press+bob" as two crews. A machine alone is a crew of one.
func (r *reader) crews(text string) ([][]int64, error) {
	if text == "" {
		return nil, errors.New("machine is empty; name one")
	}
	var crews [][]int64
	for _, choice := range r.split(text, "|") {
		var crew []int64
		for _, member := range r.split(choice, "+") {
			id, err := r.machine(member, text)
			if err != nil {
				return nil, err
			}
			if slices.Contains(crew, id) {
				return nil, fmt.Errorf("%.40q is in the crew twice; name each member once", member)
			}
			crew = append(crew, id)
		}
		crews = append(crews, crew)
	}
	return crews, nil
}

// split spares a machine's name that holds the separator.
func (r *reader) split(text, separator string) []string {
	const mostInName = 4
	pieces := strings.Split(text, separator)
	var parts []string
	for len(pieces) > 0 {
		n := min(len(pieces), mostInName)
		for n > 1 && !r.isName(strings.Join(pieces[:n], separator)) {
			n--
		}
		parts = append(parts, strings.TrimSpace(strings.Join(pieces[:n], separator)))
		pieces = pieces[n:]
	}
	return parts
}

func (r *reader) isName(text string) bool {
	_, err := r.finder.Machine(text)
	return err == nil && !isDigits(text)
}

func (r *reader) machine(text, cell string) (int64, error) {
	id, err := r.finder.Machine(text)
	switch {
	case err == nil:
		return id, nil
	case text == "":
		return 0, fmt.Errorf("%.60q lacks a name beside a | or a +; add it, or drop the sign", cell)
	}
	if _, unknown := r.finder.Machines(text); unknown == nil {
		if strings.Contains(text, ",") || strings.Contains(text, "..") {
			return 0, fmt.Errorf("%.60q is several machines; put | between alternatives, and + between the members of a crew", text)
		}
		return 0, err
	}
	nearest := nearestNames(text, r.calendar.Machines)
	if len(nearest) == 0 {
		return 0, err
	}
	return 0, fmt.Errorf("there is no machine %.60q; the nearest names are %s", text, ledger.QuoteAll(nearest))
}

// nearestNames puts first the names that hold the text, as "mill A" holds "mill".
func nearestNames(text string, machines []compile.Machine) []string {
	const most, longest = 3, 100
	text = strings.ToLower(text[:min(len(text), longest)])
	distances := map[string]int{}
	var names []string
	for _, machine := range machines {
		if _, seen := distances[machine.Name]; seen || machine.Name == "" {
			continue
		}
		folded := strings.ToLower(machine.Name)
		distance := levenshtein.ComputeDistance(text, folded[:min(len(folded), longest)])
		if strings.Contains(folded, text) {
			distance = 0
		}
		distances[machine.Name] = distance
		names = append(names, machine.Name)
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(distances[a], distances[b]) })
	return names[:min(len(names), most)]
}
