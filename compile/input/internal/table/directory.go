package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/sheet"
)

// A Directory finds a document's machines in the cells of a sheet.
type Directory struct {
	document string
	hasID    map[int64]bool
	byName   map[string][]int64
}

// NewDirectory takes the name of a document and its machines.
func NewDirectory(document string, machines []compile.Machine) *Directory {
	d := &Directory{document: document, hasID: map[int64]bool{}, byName: map[string][]int64{}}
	for _, m := range machines {
		d.hasID[m.ID] = true
		if m.Name != "" {
			d.byName[nameKey(m.Name)] = append(d.byName[nameKey(m.Name)], m.ID)
		}
	}
	return d
}

func (d *Directory) hasName(cell string) bool { return len(d.byName[nameKey(cell)]) > 0 }

// fitting lets no id win over a name, since a sheet's author may know nothing of ids.
func (d *Directory) fitting(cell string) []int64 {
	ids := d.byName[nameKey(cell)]
	id, err := sheet.Integer("machine", cell)
	if err != nil {
		return ids
	}
	if d.hasID[id] && !slices.Contains(ids, id) && (len(ids) == 0 || cell == strconv.FormatInt(id, 10)) {
		return append(slices.Clip(ids), id)
	}
	return ids
}

// find reads one machine, or a list such as "saw, drill".
func (d *Directory) find(cell string) ([]int64, error) {
	if cell == "" {
		return nil, errNoMachine
	}
	names := []string{cell}
	if len(d.fitting(cell)) == 0 {
		names = machineList.Split(cell, -1)
	}
	var ids []int64
	for _, name := range names {
		fitting := d.fitting(name)
		switch {
		case len(fitting) == 0:
			return nil, fmt.Errorf("%s has no machine %.40q; write an id or a name from there, or * for all", d.document, name)
		case len(fitting) > 1:
			return nil, fmt.Errorf("%q fits several machines of %s; give them distinct names", name, d.document)
		}
		ids = append(ids, fitting[0])
	}
	return ids, nil
}
