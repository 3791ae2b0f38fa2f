package svg

import (
	"slices"

	"github.com/caldag/caldag/emit/internal/timeline"
)

// addLegend explains only what the picture has.
func (f *footer) addLegend(plan *timeline.Plan, p *picture) {
	anyBar := func(has func(*timeline.Bar) bool) bool {
		return slices.ContainsFunc(plan.Bars, func(b *timeline.Bar) bool { return b.Shown && has(b) })
	}
	anyRow := func(has func(timeline.Row) bool) bool { return slices.ContainsFunc(plan.Rows, has) }
	anyOffer := func(bought bool) bool {
		return anyRow(func(r timeline.Row) bool {
			return slices.ContainsFunc(r.Offers, func(offer timeline.Offer) bool { return offer.Bought == bought })
		})
	}
	free := "available"
	if p.Main.Grid {
		free = "virtual date"
	}
	f.section("Legend")
	for _, item := range []struct {
		sample, text string
		shown        bool
	}{
		{"free", free, true},
		{"crossable", "crossable stop", true},
		{"non-crossable", "non-crossable stop", true},
		{"named", "named stop", anyRow(func(r timeline.Row) bool { return len(r.Named) > 0 })},
		{"slow", "slow", anyRow(func(r timeline.Row) bool { return slices.ContainsFunc(r.RatesIn(plan.Dates), isSlow) })},
		{"fast", "fast", anyRow(func(r timeline.Row) bool { return slices.ContainsFunc(r.RatesIn(plan.Dates), isFast) })},
		{"bought", "option, bought", anyOffer(true)},
		{"unbought", "option, not bought", anyOffer(false)},
		{"paused", "task, paused", anyBar(func(b *timeline.Bar) bool { return b.End > b.Start })},
		{"mark", "instant", anyBar(func(b *timeline.Bar) bool { return b.End == b.Start })},
		{"hollow", "leaves its machine free", anyBar(func(b *timeline.Bar) bool { return b.NonExclusive })},
		{"setup", "setup", anyBar(func(b *timeline.Bar) bool { return b.Setup.Length > 0 })},
		{"staff", "staff in use, of those on shift", len(plan.Pools) > 0},
		{"due", "due date", len(p.Main.Deadlines) > 0},
		{"late", "past its due date", anyBar(func(b *timeline.Bar) bool { return b.Overdue().Len() > 0 })},
	} {
		if item.shown {
			f.addSample(item.sample, item.text, timeline.Plain)
		}
	}
	if anyBar(func(b *timeline.Bar) bool { return len(b.Faults) > 0 }) {
		f.addSample("wrong", "does not hold", timeline.Wrong)
	}
	if p.Main.Shaded || p.Overview != nil && p.Overview.Shaded {
		f.section("")
		f.addSample("shade", "Thin stops are shaded by working share: the darker, the less. To zoom in, write the page: caldag timeline FILE -o plan.html", timeline.Plain)
	}
}
