package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/caldag/caldag/compile"
)

func mapCommand(c *console, flags *pflag.FlagSet) action {
	name := flags.String("machine", "", "the machine's id or `NAME`, or a crew such as press+ann")
	realDate := flags.String("real", "", "a real `DATE` or clock time, to map to its virtual date")
	virtual := integerFlag(flags, "virtual", "a virtual `DATE`, to map to its real date")
	end := flags.Bool("end", false, "map a task's end instead of its start")
	l := newLoader(c, flags)
	l.takeCrew(flags)

	return func(files []string) error {
		if *name != "" && l.crew != "" {
			return errors.New("--crew does not go with --machine; leave one out")
		}
		fromReal := *realDate != ""
		fromVirtual := virtual.value != nil
		if *name == "" && l.crew == "" || fromReal == fromVirtual {
			return errors.New("map needs --machine, and either --real or --virtual; see caldag help map")
		}
		result, err := l.oneTimetable(files[0], *name)
		if err != nil {
			return err
		}
		var instant compile.Instant
		if fromReal {
			instant, err = instantAtReal(result, *realDate, *end)
		} else {
			instant, err = instantAtVirtual(result, *virtual.value, *end)
		}
		if err != nil {
			return err
		}
		return printMapping(c, result, instant, fromVirtual)
	}
}

// oneTimetable compiles the machine or the crew that name stands for, or else the
// crew of --crew.
func (l *loader) oneTimetable(path, name string) (*compile.Result, error) {
	calendar, err := l.calendar(path)
	if err != nil {
		return nil, err
	}
	var options compile.Options
	if name != "" {
		options.Crew, err = findWorkers(name, calendar.Machines)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", displayName(path), err)
		}
	}
	if l.lacksHorizon(calendar) {
		calendar.Horizon = &anyDate
	}
	return l.compile(path, calendar, options)
}

// findWorkers reads text as one machine and, if it is a list, as a crew. A bare range
// is no list: it more likely asks for each of its machines.
func findWorkers(text string, machines []compile.Machine) ([]int64, error) {
	finder := compile.NewFinder(machines)
	id, err := finder.Machine(text)
	if err == nil {
		return []int64{id}, nil
	}
	if strings.ContainsAny(text, ",+") {
		return finder.Crew(text)
	}
	return nil, err
}

func instantAtReal(result *compile.Result, text string, end bool) (compile.Instant, error) {
	date, err := parseReal(text, result.Clock)
	if err != nil {
		return compile.Instant{}, fmt.Errorf("--real: %w", err)
	}
	machine := result.Machines[0]
	virtual, _ := machine.Virtual(date, end)
	return compile.Instant{Machine: machine.ID, Virtual: virtual, Real: date, End: end}, nil
}

func instantAtVirtual(result *compile.Result, virtual int64, end bool) (compile.Instant, error) {
	if virtual < 2*anyDate.Low || virtual > anyDate.Up {
		return compile.Instant{}, fmt.Errorf("--virtual: %w", errDateBeyondLimit)
	}
	machine := result.Machines[0]
	return compile.Instant{Machine: machine.ID, Virtual: virtual, Real: machine.Real(virtual, end), End: end}, nil
}

func printMapping(c *console, result *compile.Result, instant compile.Instant, toReal bool) error {
	if err := result.CheckInstant(instant); err != nil {
		c.note(err.Error())
		return errNo
	}
	if !result.Horizon.Contains(instant.Real) {
		c.warn(fmt.Sprintf("real date %d lies outside the horizon %v, so no emitted constraint admits it", instant.Real, result.Horizon))
	}
	if err := result.CheckFree(instant); err != nil {
		c.warn(fmt.Sprintf("virtual time runs on through a non-crossable period, but %v", err))
	}
	if machine, rated := result.FirstRated(); rated {
		c.warn(fmt.Sprintf("machine %v has rates, which virtual time does not see, so it is no measure of work", machine))
	}
	switch {
	case toReal:
		c.printf("%s\n", result.Clock.Describe(instant.Real))
	case result.Clock != nil:
		c.printf("%d (at real date %d, %s)\n", instant.Virtual, instant.Real, result.Clock.Format(instant.Real))
	default:
		c.printf("%d\n", instant.Virtual)
	}
	return nil
}

var errDateBeyondLimit = fmt.Errorf("the date is %w", compile.ErrBeyondMaxValue)

func parseReal(text string, clock *compile.Clock) (int64, error) {
	date, isNumber := parseInteger(text)
	switch {
	case isNumber && !anyDate.Contains(date):
		return 0, errDateBeyondLimit
	case isNumber:
		return date, nil
	case clock == nil:
		return 0, fmt.Errorf("%q is not a whole number; clock times need a calendar with real dates", text)
	}
	return clock.Parse(text)
}
