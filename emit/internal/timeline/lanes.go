package timeline

import (
	"cmp"
	"slices"

	"github.com/caldag/caldag/dag"
)

// fillLanes gives each bar to the rows of its members, in the first lane with room.
// Bars that do not hold their machine get lanes below the others.
func (p *Plan) fillLanes() {
	rows := map[int64]*Row{}
	for i := range p.Rows {
		rows[p.Rows[i].ID] = &p.Rows[i]
	}
	byStart := slices.SortedStableFunc(slices.Values(p.Bars), func(a, b *Bar) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	for _, nonExclusive := range []bool{false, true} {
		for _, bar := range byStart {
			if bar.NonExclusive == nonExclusive {
				bar.enter(rows, p.Dates)
			}
		}
	}
}

func (b *Bar) enter(rows map[int64]*Row, dates dag.Interval) {
	for _, member := range b.Members {
		row := rows[member.ID]
		if row != nil && (b.Meets(dates) || len(Meeting(member.Setup, dates)) > 0) {
			row.add(b)
			b.Shown = true
		}
	}
}

func (r *Row) add(bar *Bar) {
	for i, lane := range r.Lanes {
		last := lane[len(lane)-1]
		if last.NonExclusive == bar.NonExclusive && last.End <= bar.BeginOn(r.ID) {
			r.Lanes[i] = append(lane, bar)
			return
		}
	}
	r.Lanes = append(r.Lanes, []*Bar{bar})
}
