package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/caldag/caldag/compile/input"
)

// withFlag words an error about an option of the reader in terms of its flag.
func withFlag(err error) error {
	fault, ok := errors.AsType[*input.OptionError](err)
	switch {
	case !ok:
		return err
	case len(fault.Examples) == 0:
		flagged := fmt.Sprintf("--%s: %v", fault.Option, fault.Err)
		return errors.New(strings.Replace(err.Error(), fault.Error(), flagged, 1))
	case fault.Option == "from" || fault.Option == "to" || fault.Option == "unit":
		return fmt.Errorf("%w; or give --from, --to and --unit", err)
	}
	var uses []string
	for _, example := range fault.Examples {
		uses = append(uses, "--"+fault.Option+" "+shellQuoted(example))
	}
	return fmt.Errorf("%w; on the command line, give %s", err, strings.Join(uses, " or "))
}

func shellQuoted(word string) string {
	if strings.Trim(strings.ToLower(word), "abcdefghijklmnopqrstuvwxyz0123456789") == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
