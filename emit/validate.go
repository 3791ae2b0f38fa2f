package emit

import (
	"errors"
	"fmt"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/dag"
)

// validate refuses what no target can write. A result from compile.Compile always
// passes; one that was made by hand may not.
func validate(result *compile.Result) error {
	if result == nil {
		return errors.New("the result is nil; make it with compile.Compile")
	}
	if err := validateResult(result); err != nil {
		return fmt.Errorf("%w; make the result with compile.Compile", err)
	}
	return nil
}

func validateResult(result *compile.Result) error {
	if !isCountable(result.Horizon) {
		return fmt.Errorf("the horizon %v is empty, or beyond ±2^60", result.Horizon)
	}
	if result.Clock != nil && result.Clock.Unit() == "" {
		return errors.New("the clock has no origin and no unit")
	}
	for _, relation := range []compile.Relation{compile.Starts, compile.Ends, compile.Spans, compile.Progress} {
		d := result.DAG(relation)
		if d != nil && d.NumNodes() == 0 {
			return fmt.Errorf("the %v DAG has no nodes", relation)
		}
	}
	for i := 1; i < len(result.Machines); i++ {
		if result.Machines[i].ID <= result.Machines[i-1].ID {
			return errors.New("the machines are not in ascending order of id")
		}
	}
	return validateClasses(result)
}

func isCountable(interval dag.Interval) bool {
	return -dag.MaxValue <= interval.Low && interval.Low <= interval.Up && interval.Up <= dag.MaxValue
}

// validateClasses keeps a target from walking through ids that no machine has.
func validateClasses(result *compile.Result) error {
	for _, class := range result.Classes {
		if !isCountable(class) {
			return fmt.Errorf("the class %v is empty, or beyond ±2^60", class)
		}
		for id := class.Low; id <= class.Up; id++ {
			_, found := result.Machine(id)
			if !found {
				return fmt.Errorf("the class %v lacks machine %d", class, id)
			}
		}
	}
	return nil
}
