package svg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
	"github.com/caldag/caldag/emit/internal/timeline"
)

// An option is the outline of one, or of several that are too close to tell apart.
type option struct {
	stripe
	Bought  bool
	Tooltip string
}

// A caption tells the rate of a stretch, or whether an option is bought.
type caption struct {
	label
	Ink string
}

const (
	captionHeight pixels = 14

	slowInk   = "#7a5900"
	fastInk   = "#0b5a8a"
	optionInk = "#1b7a43"
)

func isSlow(rate compile.Rate) bool { return rate.Percent < compile.FullRate }

func isFast(rate compile.Rate) bool { return rate.Percent > compile.FullRate }

func datesOfRate(rate compile.Rate) dag.Interval { return dag.Interval{Low: rate.Low, Up: rate.Up} }

func (p *panel) rateTexture(machine timeline.Row, wanted func(compile.Rate) bool) texture {
	var dates []dag.Interval
	for _, rate := range machine.RatesIn(p.dates) {
		if wanted(rate) {
			dates = dag.Append(dates, datesOfRate(rate))
		}
	}
	return newTexture(p.scale, p.plan.Clock, dates)
}

func stateOf(offer timeline.Offer) string {
	if offer.Bought {
		return "bought"
	}
	return "not bought"
}

// options puts the bought ones last, so that none is hidden.
func (p *panel) options(machine timeline.Row) []option {
	var options []option
	for _, bought := range []bool{false, true} {
		right := p.Left - 1
		for _, offer := range machine.Offers {
			at := p.stripe(offer.Interval)
			if offer.Bought != bought || at.Width == 0 || at.End() < right+1 {
				continue
			}
			at.Width = max(at.Width, 1.5)
			right = at.End()
			tooltip := fmt.Sprintf("%s, %s: %s", cmp.Or(offer.Name, "option"), stateOf(offer), p.plan.Clock.DescribePeriod(offer.Interval))
			options = append(options, option{stripe: at, Bought: bought, Tooltip: tooltip})
		}
	}
	return options
}

// captions writes on each option and rate that has room, at a height of the row.
func (p *panel) captions(machine timeline.Row, y pixels) []caption {
	var captions []caption
	add := func(dates dag.Interval, ink string, texts ...string) {
		at := p.stripe(dates)
		own := caption{label: label{X: at.X + 2, Y: y, Text: firstFitting(at.Width-2, texts...)}, Ink: ink}
		if own.Text != "" && !slices.ContainsFunc(captions, own.collides) {
			captions = append(captions, own)
		}
	}
	for _, offer := range machine.Offers {
		add(offer.Interval, optionInk, strings.TrimPrefix(offer.Name+": "+stateOf(offer), ": "), stateOf(offer))
	}
	for _, rate := range machine.RatesIn(p.dates) {
		ink := fastInk
		if isSlow(rate) {
			ink = slowInk
		}
		add(datesOfRate(rate), ink, describeRate(rate), fmt.Sprint(rate.Percent, "%"))
	}
	return captions
}

func (c caption) collides(other caption) bool {
	return c.X < other.X+smallWidth(other.Text) && other.X < c.X+smallWidth(c.Text)
}

func describeRate(rate compile.Rate) string {
	return strings.TrimSpace(fmt.Sprint(rate.Percent, "% ", rate.Name))
}

// addRates tells each rate once, since thin stretches have no caption.
func (f *footer) addRates(plan *timeline.Plan) {
	var rates []string
	machines := map[string][]string{}
	for _, machine := range plan.Rows {
		seen := map[compile.Rate]bool{}
		for _, rate := range machine.RatesIn(plan.Dates) {
			kind := compile.Rate{Percent: rate.Percent, Name: rate.Name}
			if seen[kind] {
				continue
			}
			seen[kind] = true
			text := describeRate(kind)
			if machines[text] == nil {
				rates = append(rates, text)
			}
			machines[text] = append(machines[text], machine.Label())
		}
	}
	for i, rate := range rates {
		rates[i] = fmt.Sprintf("%s (%s%s)", rate, machines[rate][0], andMore(len(machines[rate])-1))
	}
	f.addList("Rates", rates)
}

func (f *footer) addPurchases(plan *timeline.Plan) {
	var purchases []string
	for _, machine := range plan.Rows {
		for _, offer := range machine.Offers {
			if offer.Bought {
				purchases = append(purchases, fmt.Sprintf("%s (%s, %s)", cmp.Or(offer.Name, "option"), shortDates(plan.Clock, offer.Interval), machine.Label()))
			}
		}
	}
	f.addList("Bought", purchases)
}
