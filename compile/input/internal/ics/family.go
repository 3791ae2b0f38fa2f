package ics

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/caldag/caldag/compile/internal/wall"
)

// A family is the events of one UID: a series, and its changed occurrences.
type family []*component

// families groups events by UID, in the order of the file.
func families(events []*component) []family {
	var all []family
	byUID := map[string]int{}
	for _, c := range events {
		uid := c.text("UID")
		i, known := byUID[uid]
		if !known || uid == "" {
			i = len(all)
			all = append(all, nil)
			byUID[uid] = i
		}
		all[i] = append(all[i], c)
	}
	return all
}

// A likeness is something by which two events of a family are versions of one. Some feeds
// give all their events one UID, so that alone does not tell.
type likeness struct{ property, value string }

// anyEvent is the likeness of an update that says too little to be an event of its own.
var anyEvent = likeness{property: "UID"}

func likenesses(c *component) []likeness {
	all := []likeness{
		{property: "SUMMARY", value: fold(c.summary())},
		{property: "DTSTART", value: c.text("DTSTART")},
	}
	if c.summary() == "" || c.first("DTSTART") == nil {
		all = append(all, anyEvent)
	}
	return all
}

func sequence(c *component) int {
	n, _ := strconv.Atoi(c.text("SEQUENCE")) // 0 if absent
	return max(n, 0)
}

// latestVersions drops each event that a later version replaces.
func (x *expansion) latestVersions(f family, zones *zones) family {
	if len(f) == 1 {
		return f
	}
	isChange := func(c *component) bool { return c.first("RECURRENCE-ID") != nil }
	outdated := x.outdatedSeries(slices.DeleteFunc(slices.Clone(f), isChange))
	f = slices.DeleteFunc(f, func(c *component) bool { return outdated[c] })
	outdated = x.outdatedChanges(f, zones)
	return slices.DeleteFunc(f, func(c *component) bool { return outdated[c] })
}

// outdatedSeries takes the events that are no changed occurrence.
func (x *expansion) outdatedSeries(f family) map[*component]bool {
	latest := map[likeness]int{}
	bySequence := map[int]*component{}
	highest := 0
	for _, c := range f {
		for _, like := range likenesses(c) {
			latest[like] = max(latest[like], sequence(c))
		}
		bySequence[sequence(c)] = c
		highest = max(highest, sequence(c))
	}
	sequencesDiffer := len(bySequence) == len(f)
	outdated := map[*component]bool{}
	for _, c := range f {
		if sequence(c) == highest {
			continue
		}
		isReplaced := func(like likeness) bool { return latest[like] > sequence(c) }
		outdated[c] = slices.ContainsFunc(likenesses(c), isReplaced) || isReplaced(anyEvent) || sequencesDiffer && savedBefore(c, bySequence[highest])
		x.noteOlderVersion(c, outdated[c])
	}
	return outdated
}

// outdatedChanges finds the changes to an occurrence that was changed again.
func (x *expansion) outdatedChanges(f family, zones *zones) map[*component]bool {
	series := &event{zones: zones, window: x.window}
	for _, c := range f.lineage().series {
		series.component = c
	}
	if series.component == nil || series.readStart() != nil {
		series.start = wall.Stamp{Zone: zones.local}
	}
	versions := map[string][]*component{}
	var ids []string
	for _, c := range f {
		p := c.first("RECURRENCE-ID")
		if p != nil {
			id := series.occurrenceID(p)
			ids = append(ids, id)
			versions[id] = append(versions[id], c)
		}
	}
	outdated := map[*component]bool{}
	for _, id := range ids {
		if len(versions[id]) > 1 {
			x.markOutdated(versions[id], outdated)
		}
		delete(versions, id)
	}
	return outdated
}

// markOutdated takes the changes to one occurrence. As in RFC 5546, DTSTAMP breaks a tie.
func (x *expansion) markOutdated(versions []*component, outdated map[*component]bool) {
	latest := slices.MaxFunc(versions, func(a, b *component) int {
		return cmp.Or(cmp.Compare(sequence(a), sequence(b)), cmp.Compare(a.text("DTSTAMP"), b.text("DTSTAMP")))
	})
	for _, c := range versions {
		outdated[c] = sequence(c) < sequence(latest) || savedBefore(c, latest)
		differs := c.text("DTSTART") != latest.text("DTSTART") || c.cancelled() != latest.cancelled()
		if differs && !outdated[c] && x.wants(c.summary()) && x.window.mayHold(c) {
			x.notes.add(c.line, "an occurrence of %.60q is changed here and on line %d with the same SEQUENCE, so both count; remove the older one",
				c.summary(), latest.line)
		}
	}
}

// occurrenceID is the same for each way to name one of an event's occurrences.
func (e *event) occurrenceID(p *property) string {
	s, err := e.stamp(p, p.value)
	if err != nil {
		return p.value
	}
	if s.DateOnly || e.start.DateOnly {
		s.Stamp = wall.Stamp{Time: e.dayOf(p, s) + timeOfDay(e.start.Time)}
	}
	return "@" + strconv.FormatInt(s.Unix(e.start.Zone), 10)
}

// savedBefore reports whether two events' DTSTAMPs lie further apart than in one export.
func savedBefore(earlier, later *component) bool {
	const longestExport = 60 // seconds
	from, err := parseStamp(&property{}, earlier.text("DTSTAMP"))
	if err != nil {
		return false
	}
	to, err := parseStamp(&property{}, later.text("DTSTAMP"))
	return err == nil && to.Time-from.Time > longestExport
}

func (x *expansion) noteOlderVersion(c *component, replaced bool) {
	if c.cancelled() || !x.wants(c.summary()) || !x.window.mayHold(c) {
		return
	}
	if replaced {
		x.notes.add(c.line, "skipped the event %.60q, since one with its UID and a higher SEQUENCE replaces it", c.summary())
		return
	}
	x.notes.add(c.line, "the event %.60q shares its UID with one of a higher SEQUENCE, but neither its summary nor its start, so both count", c.summary())
}

// A lineage is what the events of a family take from one another.
type lineage struct {
	series    []*component // the events that are no changed occurrence, unless cancelled
	replaced  []*property  // the RECURRENCE-IDs of the others
	summary   string       // for a changed occurrence that has none
	cancelled bool         // there was a series, and it is cancelled
}

func (f family) lineage() lineage {
	var l lineage
	for _, c := range f {
		p := c.first("RECURRENCE-ID")
		switch {
		case p != nil:
			l.replaced = append(l.replaced, p)
		case c.cancelled():
			l.cancelled = true
		default:
			l.series = append(l.series, c)
			l.summary = c.summary()
		}
	}
	l.cancelled = l.cancelled && len(l.series) == 0
	return l
}

// checkRange refuses a change to all further occurrences, if it could show in the window.
func (l lineage) checkRange(c *component, w window) error {
	p := c.first("RECURRENCE-ID")
	if p == nil || p.parameter("RANGE") == "" {
		return nil
	}
	from, to, found := roughDays(p.value + "," + c.text("DTSTART") + "," + c.text("DTEND"))
	if found {
		// The change moves or stretches an occurrence by no more than its dates lie apart.
		moved := int64(to - from)
		if duration := c.first("DURATION"); duration != nil {
			moved += roughDuration(duration.value)
		}
		wider := w
		wider.Low -= moved
		wider.Up += moved
		comesLater := from > w.last() && p.parameter("RANGE") != "THISANDPRIOR"
		if comesLater || !slices.ContainsFunc(l.series, wider.mayHold) {
			return nil
		}
	}
	return faultOn(p.line, "RECURRENCE-ID with RANGE=%.40s is not supported; end the series and begin a new one", p.parameter("RANGE"))
}
