package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"
)

// knownOptima are makespans by the name of a public file. Those of the printing shops were
// proved with the model of Lunardi, Birgin, Laborie, Ronconi and Voß, and those of the
// intensity shops by scaling time.
var knownOptima = map[string]int64{
	"i01_ft06": 115, "i05_la01": 458, "i05_la02": 489,
	"sops1": 274, "sops5": 495, "sops11": 239, "sops14": 518, "sops17": 540,
	"sops21": 300, "sops23": 467, "sops24": 571, "sops28": 437, "sops30": 420,
}

// runFiles holds a contest on public shops of one format.
func runFiles(ctx context.Context, flags *pflag.FlagSet, args []string, parse func(text []byte) (*problem, error), out, progress io.Writer) error {
	c := contestFlags(flags, out, progress)
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() == 0 {
		return errors.New("give at least one FILE; docs/testing.md says where they come from")
	}
	var problems []*problem
	for _, path := range flags.Args() {
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		p, err := parse(text)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		p.name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		p.group = strings.TrimRight(p.name, "0123456789")
		p.optimum = knownOptima[p.name]
		problems = append(problems, p)
	}
	return c.run(ctx, problems)
}
