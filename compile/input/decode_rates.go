package input

import (
	"cmp"
	"slices"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/typed"
)

// An item of a machine's "rates" has integer dates, or is an entry like any other.
var rateShape = &shape{
	name:    "a rate",
	example: `an object such as {"low": 4, "up": 7, "rate": 60}, or {"days": "sat", "rate": 60} with real dates`,
	keys:    slices.Concat([]string{"low", "up"}, entryShape.keys),
	meant:   entryShape.meant,
}

// rate takes the value of an entry's "rate", and returns it as written.
func (doc *document) rate(e *entry) located {
	written := doc.scalar(cursor.Number|cursor.Text, "rate", "a whole percentage, as in 60")
	percent, err := typed.ParseRate(written.text)
	doc.check(written.at, err)
	e.rate = percent
	return written
}

// ratesOfMachine returns the rates that have integer dates, and files the others as entries.
func (doc *document) ratesOfMachine(index int) []compile.Rate {
	var rates []compile.Rate
	doc.list("rates", func() {
		e := &entry{at: doc.cursor.Position(), list: ratesList}
		bounds := map[string]int64{}
		doc.object(rateShape, func(key string) {
			if key == "low" || key == "up" {
				bounds[key] = doc.integer(key)
			} else {
				doc.entryField(e, key)
			}
		})
		if len(bounds) == 0 {
			doc.refuseIntegersAsDates(e)
			doc.addEntry(doc.calendarOfMachine(index), e)
			return
		}
		doc.countPeriod()
		rate := doc.integerRate(e, bounds)
		if !doc.countOnly {
			rates = append(rates, rate)
		}
	})
	return slices.Clip(rates)
}

func (doc *document) refuseIntegersAsDates(e *entry) {
	from := e.value("from")
	if decimal.MatchString(from.text) && !typed.LooksLikeDate(from.text) {
		doc.failf(from.at, `%.40s is no clock time; give integer dates as "low" and "up"`, from.text)
	}
}

func (doc *document) integerRate(e *entry, bounds map[string]int64) compile.Rate {
	for _, f := range e.fields {
		if f.key != "rate" && f.key != "name" {
			doc.failf(f.at, `%q does not go with "low" and "up"; remove it`, f.key)
		}
	}
	for _, key := range []string{"low", "up", "rate"} {
		_, isBound := bounds[key]
		if !isBound && !e.has(key) {
			doc.failMissing(e.at, rateShape, key)
		}
	}
	doc.checkOrder(e.at, bounds["low"], bounds["up"])
	return compile.Rate{Low: bounds["low"], Up: bounds["up"], Percent: e.rate, Name: e.value("name").text}
}

// A placedOption is an optional period of a "cal".
type placedOption struct {
	compile.Option
	at cursor.Position
}

// disjoint returns a machine's options in order, and fails if two overlap.
func (doc *document) disjoint(placed []placedOption) []compile.Option {
	slices.SortStableFunc(placed, func(a, b placedOption) int { return cmp.Compare(a.Low, b.Low) })
	var options []compile.Option
	for i, option := range placed {
		if i > 0 && option.Low <= placed[i-1].Up {
			doc.failf(option.at, "the option %d..%d overlaps the option %d..%d, and each is bought whole; end one before the other begins, or make them one",
				option.Low, option.Up, placed[i-1].Low, placed[i-1].Up)
			break
		}
		options = append(options, option.Option)
	}
	return slices.Clip(options)
}
