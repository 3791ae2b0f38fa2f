package ledger

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Role is what a column holds. It is also the column's key under "columns".
type Role string

// The roles that any sheet can have. Each stands for a rule that leaves cells out.
const (
	Unknown Role = ""
	Ignored Role = "ignore" // on request
	Label   Role = "label"  // tickets, authors and costs, which cannot change a time
	Remark  Role = "remark" // unless it holds a time
	Group   Role = "group"  // a region or a type, unless the rows are of several
)

// A Rank decides between columns that have one role.
type Rank int

// The ranks, in ascending order.
const (
	Possible Rank = iota - 1
	Likely
	Sure
	Exact // the heading is the role's own name
	Chosen
)

// Words are in lower case and without accents, with spaces between them. A phrase is
// written as one word, as "workcentre" is.
type Words string

// Has reports whether word is one of them.
func (w Words) Has(word string) bool {
	for rest := string(w); word != ""; {
		before, after, found := strings.Cut(rest, word)
		if !found {
			break
		}
		if (before == "" || strings.HasSuffix(before, " ")) && (after == "" || after[0] == ' ') {
			return true
		}
		_, rest, _ = strings.Cut(after, " ")
	}
	return false
}

// HasAny reports whether any of the words is one of them.
func (w Words) HasAny(words []string) bool { return slices.ContainsFunc(words, w.Has) }

// A Term gives its role to a heading that has a word from each of Needs, and no other
// word but those of Allows.
type Term struct {
	Role   Role
	Needs  []Words
	Allows Words
	Rank   Rank
}

func (t Term) fits(words []string) bool {
	isMissing := func(needed Words) bool { return !needed.HasAny(words) }
	isForeign := func(word string) bool {
		return !t.Allows.Has(word) && !slices.ContainsFunc(t.Needs, func(needed Words) bool { return needed.Has(word) })
	}
	return !slices.ContainsFunc(t.Needs, isMissing) && !slices.ContainsFunc(words, isForeign)
}

// Match returns the first term that fits the words of a heading, or the zero term.
func Match(terms []Term, words []string) Term {
	i := slices.IndexFunc(terms, func(t Term) bool { return t.fits(words) })
	if i < 0 {
		return Term{}
	}
	return terms[i]
}

// A Fit tells how well a row serves as the header.
type Fit int

// The fits, in ascending order.
const (
	Unfit   Fit = iota
	Fits        // its columns say enough
	Certain     // no later row is tried
)

// A Vocabulary describes the headers of one kind of sheet.
type Vocabulary struct {
	Terms []Term // the first that fits counts; those for remarks, labels and groups follow
	Many  []Role // that several columns may have
	Minor []Role // do not make a row more likely to be the header
	Name  Role   // may be "": a role that only names a row, so that a faulty cell is no error

	Example string // a header, for the error that there is none

	// Fit judges a row as the header. It may first revise its roles, and call Pick.
	Fit func(*Header) Fit

	// Invent may be nil. It returns headings for a sheet that begins with data, or nil.
	Invent func(cells []string) []string

	// Brackets may be "". It says what the brackets of a heading can hold.
	Brackets string
}

// words returns every word that a term has.
func (v *Vocabulary) words() map[string]bool {
	known := map[string]bool{}
	for _, term := range slices.Concat(v.Terms, commonTerms) {
		for _, words := range append([]Words{term.Allows}, term.Needs...) {
			for word := range strings.FieldsSeq(string(words)) {
				known[word] = true
			}
		}
	}
	return known
}

var camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

// Split returns the words of text, as [Words] spells them.
func Split(text string) []string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	return strings.FieldsFunc(bare, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })
}

// wordsOf joins the phrases of a heading, and parts compounds such as "Störungsbeginn".
func wordsOf(heading string, known map[string]bool) []string {
	const longestPhrase = 3
	var words []string
	for rest := Split(camelHump.ReplaceAllString(heading, "$1 $2")); len(rest) > 0; {
		n := min(longestPhrase, len(rest))
		for n > 1 && !known[strings.Join(rest[:n], "")] {
			n--
		}
		words = append(words, partsOf(strings.Join(rest[:n], ""), known)...)
		rest = rest[n:]
	}
	return words
}

func partsOf(word string, known map[string]bool) []string {
	const shortestCompound, shortestPart = 5, 2
	for i := shortestPart; !known[word] && len(word) >= shortestCompound && i <= len(word)-shortestPart; i++ {
		for _, first := range []string{word[:i], strings.TrimSuffix(word[:i], "s")} {
			if known[first] && known[word[i:]] && len(first) >= shortestPart {
				return []string{first, word[i:]}
			}
		}
	}
	return []string{word}
}

// NumberWords go with a thing to give its number or its name.
const NumberWords Words = "id no nr num number code tag name nummer numero nombre nom codigo"

// TotalWords begin a row, or head a column, that only adds up the others.
const TotalWords Words = "total totals subtotal average sum summe gesamt gesamtergebnis zwischensumme suma totaux somme"

var commonTerms = []Term{
	{Role: Remark, Needs: []Words{"note notes comment comments remark remarks details bemerkung bemerkungen kommentar notiz " +
		"nota notas comentario comentarios observaciones remarque remarques commentaire commentaires"}},
	{Role: Group, Needs: []Words{"region state country canton county counties province site plant location calendar type kind category " +
		"land bundesland standort werk typ art kategorie pais provincia tipo categoria pays categorie"}, Allows: NumberWords + " holiday downtime stop"},
	{Role: Label, Needs: []Words{"id no nr number row ticket order ref reference cost costs author owner contact technician responsible " +
		"created modified updated requested entered logged auftrag kosten " + TotalWords},
		Allows: NumberWords + " by at on date time last work maintenance event record entry incident case request estimated repair hours"},
	{Role: Label, Needs: []Words{"approved reported planned scheduled done fixed checked performed", "by"}},
}
