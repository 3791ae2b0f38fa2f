package ics

import (
	"slices"
	"strconv"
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
	if p := c.first("RECURRENCE-ID"); p != nil {
		return []likeness{{property: p.name, value: p.value}}
	}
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

// latestVersions drops each event that a version with a higher SEQUENCE replaces.
func (x *expansion) latestVersions(f family) family {
	if len(f) == 1 {
		return f
	}
	latest := map[likeness]int{}
	bySequence := map[int][]*component{} // without changed occurrences
	highest := 0
	for _, c := range f {
		for _, like := range likenesses(c) {
			latest[like] = max(latest[like], sequence(c))
		}
		if c.first("RECURRENCE-ID") == nil {
			bySequence[sequence(c)] = append(bySequence[sequence(c)], c)
			highest = max(highest, sequence(c))
		}
	}
	sequencesDiffer := true
	for _, events := range bySequence {
		sequencesDiffer = sequencesDiffer && len(events) == 1
	}
	return slices.DeleteFunc(f, func(c *component) bool {
		isReplaced := func(like likeness) bool { return latest[like] > sequence(c) }
		replaced := slices.ContainsFunc(likenesses(c), isReplaced)
		if c.first("RECURRENCE-ID") != nil || sequence(c) == highest {
			return replaced
		}
		replaced = replaced || isReplaced(anyEvent) || sequencesDiffer && savedBefore(c, bySequence[highest][0])
		x.noteOlderVersion(c, replaced)
		return replaced
	})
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
