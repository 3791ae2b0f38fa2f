package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/pflag"
)

// A suite is the shops that the flags ask for.
type suite struct {
	family
	jobs      []int
	instances int
	seed      uint64
	unit      string
	noStops   bool
	objective string
	flags     *pflag.FlagSet
}

func suiteFlags(flags *pflag.FlagSet) *suite {
	s := &suite{flags: flags}
	flags.IntSliceVar(&s.jobs, "jobs", []int{4, 5, 6}, "jobs of 4 operations; instances take these numbers in turn")
	flags.IntVar(&s.instances, "instances", 10, "shops to generate; none if there are files, unless this is given")
	flags.Uint64Var(&s.seed, "seed", 1, "seed of the first shop; the next ones count up")
	flags.IntVar(&s.machines, "machines", 5, "machines of a generated shop")
	flags.IntVar(&s.weeks, "weeks", 4, "length of the horizon")
	flags.StringVar(&s.unit, "unit", "minutes", "hours, minutes, or scaled: the shop in hours with every number times 60")
	flags.BoolVar(&s.noStops, "no-stops", false, "run each FILE as published, without calendars")
	flags.StringVar(&s.objective, "objective", "makespan", "makespan, or for cpsat tardiness: the total, with release dates")
	return s
}

const minutesPerHour = 60

func (s *suite) shops(files []string) ([]*shop, error) {
	switch s.unit {
	case "hours", "scaled":
		s.ticksPerHour = 1
	case "minutes":
		s.ticksPerHour = minutesPerHour
	default:
		return nil, fmt.Errorf("unknown unit %q; use hours, minutes or scaled", s.unit)
	}
	if slices.Min(append([]int{s.instances, s.machines, s.weeks, len(s.jobs)}, s.jobs...)) < 1 {
		return nil, errors.New("--jobs, --instances, --machines and --weeks must be at least 1")
	}
	if s.objective != "makespan" && s.objective != "tardiness" {
		return nil, fmt.Errorf("unknown objective %q; use makespan or tardiness", s.objective)
	}
	var shops []*shop
	if len(files) == 0 || s.flags.Changed("instances") {
		for i := range s.instances {
			shops = append(shops, s.generate(s.jobs[i%len(s.jobs)], s.seed+uint64(i)))
		}
	}
	for _, path := range files {
		published, err := readShop(path)
		if err != nil {
			return nil, err
		}
		if !s.noStops {
			published.scaleWork(s.ticksPerHour)
			alike := family{machines: len(published.machines), weeks: s.weeks, ticksPerHour: s.ticksPerHour}
			alike.addCalendars(published, shiftPatterns, s.seed)
		}
		shops = append(shops, published)
	}
	for _, shop := range shops {
		if s.unit == "scaled" {
			shop.scale(minutesPerHour)
		}
		if s.objective == "tardiness" {
			addDueDates(shop, s.seed)
		}
	}
	return shops, nil
}
