package input

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// effectOf returns the most that any of some entries does.
func effectOf(entries []*dated.Entry) dated.Effect {
	effect := dated.Unused
	for _, e := range entries {
		effect = max(effect, e.Effect)
	}
	return effect
}

// warnOfNoEffect points at what is legal, but probably not meant.
func (r *resolver) warnOfNoEffect() {
	used := map[string]bool{}
	for _, own := range r.ofMachines {
		for _, name := range own.follows() {
			used[name.text] = true
		}
	}
	for _, c := range r.named {
		if !used[c.name.text] {
			r.warnf(c.name.at, `the calendar %q has no effect, since no machine follows it; add it to a machine's "calendars"`, c.name.text)
			continue
		}
		r.warnOfEntries(c, false)
	}
	for i := range r.Machines {
		if r.ofMachines[i] != nil {
			r.warnOfEntries(r.ofMachines[i], true)
			r.warnOfRivals(r.ofMachines[i])
		}
	}
}

func (r *resolver) warnOfEntries(c *writtenCalendar, ofMachine bool) {
	for _, e := range c.entries {
		cause := r.whyNoEffect(e, ofMachine)
		if cause != "" {
			r.warnf(e.at, "the entry %s has no effect: %s", e.describe(), cause)
			continue
		}
		for _, resolved := range r.resolved[e] {
			if resolved.Doubt != "" {
				r.warnf(e.at, "in the entry %s, %s", e.describe(), resolved.Doubt)
				break
			}
		}
	}
}

// warnOfRivals finds two shifts that a machine lists as calendars, and names each pair once.
func (r *resolver) warnOfRivals(machine *writtenCalendar) {
	resolved := func(name located) *dated.Calendar { return r.calendar(r.byName[name.text], machine.zone, false) }
	for i, later := range machine.uses {
		for _, earlier := range machine.uses[:i] {
			c := resolved(later)
			k := slices.Index(c.Rivals, resolved(earlier))
			if k >= 0 {
				c.Rivals = slices.Delete(c.Rivals, k, k+1)
				r.warnf(later.at, `the calendars %q and %q share little or no time, and a machine works only when all its "calendars" do; `+
					`to work in both, list them as its "shifts"`, earlier.text, later.text)
			}
		}
	}
}

// whyNoEffect returns "" for an entry that has an effect, or need not have one.
func (r *resolver) whyNoEffect(e *entry, ofMachine bool) string {
	// Public holidays fall on any day, and in no particular horizon.
	isHolidays := e.has("holidays") || e.has("every") || e.has("ics")
	switch effectOf(r.resolved[e]) {
	case dated.Outside:
		return r.whyOutside(e, isHolidays)
	case dated.Widening:
		return `a machine's "work" can only narrow the time of its calendars; to add time, move the entry to "overtime"`
	case dated.Overruled:
		return whyOverruled(e, isHolidays || !ofMachine && e.isWholeDays())
	}
	return ""
}

func (r *resolver) whyOutside(e *entry, isHolidays bool) string {
	for _, key := range []string{"days", "hours", "every", "holidays"} {
		if e.has(key) && len(e.values(key)) == 0 {
			return fmt.Sprintf("its list of %q is empty; fill it in, or remove the key", key)
		}
	}
	isWeekly := (e.has("days") || e.has("hours") || e.has("weeks")) && !e.has("from") && !e.has("to")
	isWindow := r.options.From != "" && r.time["from"].text != "" || r.options.To != "" && r.time["to"].text != ""
	switch {
	case isHolidays || isWeekly || isWindow:
		return ""
	case e.has("csv") || e.has("xlsx"):
		return "none of its rows lies in the horizon and is for a machine that has the entry; check their dates"
	}
	return "it lies outside the horizon; check its dates"
}

func whyOverruled(e *entry, mayBeDayOff bool) string {
	switch {
	case e.list == ratesList && !mayBeDayOff:
		return `none of its time is working time, or a lower rate covers it all; where rates overlap, the lowest counts`
	case e.list == workList && e.optional:
		return `its time is working time anyway, or a stop or another calendar closes it; to offer it anyway, move it to the machine's "overtime"`
	case e.list == workList:
		return `a stop or another calendar closes all its time; to work then anyway, move it to the machine's "overtime"`
	case e.list == overtimeList:
		return `its time is working time anyway, or is closed by a non-crossable stop or another calendar; only a machine's own "overtime" wins over its calendars`
	case mayBeDayOff:
		return ""
	}
	return `none of its time is working time, or "overtime" wins it all; check its dates`
}

// A sheetUse is a machine and a sheet, in whatever entry and list.
type sheetUse struct {
	machine int64
	sheet   string
}

func (e *entry) sheet() string {
	return e.value("csv").text + e.value("xlsx").text + " " + e.value("sheet").text
}

// warnOfIdleRows finds a sheet's rows for a machine that does not have that sheet.
func (r *resolver) warnOfIdleRows() {
	if r.directory == nil {
		return
	}
	settled := r.sheetUses()
	for _, e := range r.entries {
		for _, resolved := range r.resolved[e] {
			if resolved.Effect == dated.Unused {
				continue
			}
			for _, id := range slices.Sorted(maps.Keys(resolved.ByMachine)) {
				use := sheetUse{machine: id, sheet: e.sheet()}
				if !settled[use] {
					r.warnf(e.at, "the sheet's rows for machine %d have no effect; give that machine this entry too, or a calendar with it", id)
				}
				settled[use] = true
			}
		}
	}
}

func (r *resolver) sheetUses() map[sheetUse]bool {
	sheets := map[*writtenCalendar][]string{}
	for _, c := range slices.AppendSeq(slices.Clone(r.named), maps.Values(r.ofMachines)) {
		for _, e := range c.entries {
			if e.has("csv") || e.has("xlsx") {
				sheets[c] = append(sheets[c], e.sheet())
			}
		}
	}
	uses := map[sheetUse]bool{}
	for i, own := range r.ofMachines {
		all := slices.Clone(sheets[own])
		for _, name := range own.follows() {
			all = append(all, sheets[r.byName[name.text]]...)
		}
		for _, sheet := range all {
			uses[sheetUse{machine: r.Machines[i].ID, sheet: sheet}] = true
		}
	}
	return uses
}

// isWholeDays reports an entry such as a site's list of holidays has.
func (e *entry) isWholeDays() bool {
	hasTimeOfDay := func(text string) bool { return strings.Contains(text, ":") || typed.SplitStretch(text).Hours != "" }
	return !e.has("hours") && !slices.ContainsFunc(slices.Concat(e.texts("from"), e.texts("to")), hasTimeOfDay)
}

// describe writes an entry much as it was typed.
func (e *entry) describe() string {
	if e.alone {
		return fmt.Sprintf("%.60q", e.value("from").text)
	}
	var parts []string
	for _, f := range e.fields {
		if len(f.values) > 0 {
			parts = append(parts, f.key+": "+strings.Join(e.texts(f.key), ", "))
		}
	}
	return fmt.Sprintf("%.120q", strings.Join(parts, ", "))
}
