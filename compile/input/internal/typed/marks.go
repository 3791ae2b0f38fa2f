package typed

import (
	"slices"
	"strings"
)

var (
	yesMarks = strings.Fields("x yes y true t 1 1.0 1,0 1.00 1,00 ja wahr oui vrai si sí verdadero ✓ ✔ ✅ ☑ 🗸 √ ● • ■ ⬤")
	noMarks  = strings.Fields("no n false f 0 0.0 0,0 0.00 0,00 nein falsch non faux falso - -- --- / . ○ ◯ □ ☐ ❌ 🚫")
)

// Mark reads yes or no as people tick and cross them. It knows no mark that can be
// either, as ✗ can.
func Mark(text string) (yes, found bool) {
	const asEmoji = "\uFE0F"
	mark := strings.TrimSuffix(plain(text), asEmoji)
	yes = slices.Contains(yesMarks, mark)
	return yes, yes || slices.Contains(noMarks, mark)
}
