package book

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/caldag/caldag/compile/input/internal/ledger"
)

// spellings finds names that differ only in letter case, spaces, a final stop or the
// form of their characters. Names count as they are written, so one slip makes two.
type spellings map[string][]string

func (s spellings) add(row *ledger.Row, name, things string) {
	folded := strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), "")
	folded = strings.TrimRight(folded, ".,;:")
	if name == "" || slices.Contains(s[folded], name) {
		return
	}
	if len(s[folded]) > 0 {
		row.Warnf("%+.40q and %+.40q are two %s; spell them alike if they are one", s[folded][0], name, things)
	}
	s[folded] = append(s[folded], name)
}
