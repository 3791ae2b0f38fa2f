package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"time"
)

// A summary gathers the runs of a race by contender.
type summary struct {
	limit time.Duration
	names []string
	runs  map[string][]shopRun
}

type shopRun struct {
	outcome
	shop *shop
}

func (s *summary) add(name string, solved *shop, o outcome) {
	if !slices.Contains(s.names, name) {
		s.names = append(s.names, name)
	}
	if !o.refused {
		s.runs[name] = append(s.runs[name], shopRun{outcome: o, shop: solved})
	}
}

// print compares each contender with the first on the shops that it accepted.
func (s *summary) print(out io.Writer) {
	fmt.Fprintf(out, "\nGeometric means; a run that does not finish counts as %v, and one that is refused is left out.\n\n", s.limit)
	fmt.Fprint(out, "| contender | finished | prepare s | total s | peak MB | times the first |\n|---|--:|--:|--:|--:|--:|\n")
	for _, name := range s.names {
		finished := 0
		var preparations, totals, megabytes, totalsOfFirst []float64
		for _, run := range s.runs[name] {
			if run.finished(s.limit) {
				finished++
			}
			if run.preparation > 0 {
				preparations = append(preparations, run.preparation)
			}
			totals = append(totals, run.seconds(s.limit))
			megabytes = append(megabytes, float64(run.PeakBytes)/1e6)
			totalsOfFirst = append(totalsOfFirst, s.totals(s.names[0], run.shop)...)
		}
		ratio := 0.0
		if len(totalsOfFirst) > 0 {
			ratio = geometricMean(totals) / geometricMean(totalsOfFirst)
		}
		fmt.Fprintf(out, "| %s | %d of %d | %s | %.2f | %.0f | %s |\n", name, finished, len(totals),
			known("%.3f", geometricMean(preparations)), geometricMean(totals), geometricMean(megabytes), known("%.2f", ratio))
	}
}

func (s *summary) totals(name string, solved *shop) []float64 {
	var totals []float64
	for _, run := range s.runs[name] {
		if run.shop == solved {
			totals = append(totals, run.seconds(s.limit))
		}
	}
	return totals
}

func geometricMean(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}

// known formats a figure, or a dash for the zero that stands for none.
func known[T int64 | float64](format string, value T) string {
	if value == 0 {
		return "-"
	}
	return fmt.Sprintf(format, value)
}
