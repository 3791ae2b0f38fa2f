package input

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
)

// A decoder takes typed values from a cursor. It keeps the first error, and from
// then on returns zero values and ends every loop.
type decoder struct {
	cursor cursor.Cursor
	err    error
}

func (d *decoder) failed() bool {
	if d.err == nil {
		d.err = d.cursor.Err()
	}
	return d.err != nil
}

func (d *decoder) failf(at cursor.Position, format string, args ...any) {
	if !d.failed() {
		d.err = d.cursor.ErrorAt(at, fmt.Sprintf(format, args...))
	}
}

func (d *decoder) check(at cursor.Position, err error) {
	if err != nil {
		d.failf(at, "%v", err)
	}
}

// expect returns where the next value stands, and whether it is of a wanted kind.
func (d *decoder) expect(kinds cursor.Kind, name, form string) (cursor.Position, bool) {
	if d.err != nil {
		return 0, false
	}
	at := d.cursor.Position()
	if d.cursor.Kind()&kinds == 0 {
		d.failf(at, "%s must be %s", name, form)
	}
	return at, d.err == nil
}

// peek reports whether the next value is of the kind, and fails unless it is of
// that or the other one.
func (d *decoder) peek(kind, other cursor.Kind, name, form string) bool {
	_, ok := d.expect(kind|other, name, form)
	return ok && d.cursor.Kind()&kind != 0
}

func (d *decoder) list(name string, item func()) {
	if _, ok := d.expect(cursor.List, name, "a list; write [] for an empty one"); !ok {
		return
	}
	for d.cursor.Enter(); d.err == nil && d.cursor.More(); {
		item()
	}
}

// A shape describes an object.
type shape struct {
	name, example string
	keys          []string
	required      int // how many of the first keys
}

// object calls field with each key, for it to take the value.
func (d *decoder) object(s *shape, field func(key string)) cursor.Position {
	at, ok := d.expect(cursor.Object, s.name, s.example)
	if !ok {
		return at
	}
	seen := 0
	for d.cursor.Enter(); d.err == nil && d.cursor.More(); {
		keyAt, ok := d.expect(cursor.Text, "a key", "text")
		if !ok {
			return at
		}
		switch i := d.keyIndex(s, keyAt); {
		case i < 0:
		case seen&(1<<i) != 0:
			d.failf(keyAt, "key %q is repeated; keep one", s.keys[i])
		default:
			seen |= 1 << i
			field(s.keys[i])
		}
	}
	for i, key := range s.keys[:s.required] {
		if seen&(1<<i) == 0 {
			d.failf(at, "%s has no %q; add it: it must be %s", s.name, key, s.example)
		}
	}
	return at
}

func (d *decoder) keyIndex(s *shape, at cursor.Position) int {
	key := d.cursor.Scalar()
	for i, known := range s.keys {
		if string(key) == known {
			return i
		}
	}
	d.failf(at, "unknown key %.40q in %s; did you mean %q? The keys are: %s", key, s.name, nearest(string(key), s.keys), strings.Join(s.keys, ", "))
	return -1
}

// nearest returns the choice that is most like word.
func nearest(word string, choices []string) (best string) {
	word = strings.ToLower(word[:min(len(word), 100)])
	least := -1
	for _, choice := range choices {
		distance := levenshtein.ComputeDistance(word, strings.ToLower(choice))
		if len(word) > 1 && (strings.Contains(word, choice) || strings.Contains(choice, word)) {
			distance = min(distance, 2)
		}
		if least < 0 || distance < least {
			best, least = choice, distance
		}
	}
	return best
}

// A located text remembers its place, for errors that show later.
type located struct {
	text string
	at   cursor.Position
}

func (d *decoder) text(name string) located {
	at, ok := d.expect(cursor.Text, name, "text; put it in quotes")
	if !ok {
		return located{}
	}
	return located{string(d.cursor.Scalar()), at}
}

// texts takes one text, or a list of them. The result is never nil.
func (d *decoder) texts(name string) []located {
	texts := []located{}
	if !d.peek(cursor.List, cursor.Text, name, "text or a list of texts") {
		return append(texts, d.text(name))
	}
	d.list(name, func() { texts = append(texts, d.text(name)) })
	return texts
}

func (d *decoder) boolean(name string) bool {
	if _, ok := d.expect(cursor.Bool, name, "true or false, without quotes"); !ok {
		return false
	}
	word := strings.ToLower(string(d.cursor.Scalar()))
	return word == "true" || word == "yes"
}

func (d *decoder) integer(name string) int64 { return d.integerFrom(name, -compile.MaxValue) }

func (d *decoder) integerFrom(name string, lowest int64) int64 {
	at, ok := d.expect(cursor.Number, name, "a whole number, without quotes")
	if !ok {
		return 0
	}
	digits := d.cursor.Scalar()
	value, err := strconv.ParseInt(string(digits), 10, 64)
	if err != nil {
		if value, ok = wholeNumber(string(digits)); !ok {
			d.failf(at, "%s %.40s is not a whole number; write plain digits, in a finer unit if need be", name, digits)
		}
	}
	if value < lowest || value > compile.MaxValue {
		d.failf(at, "%s %.40s %s", name, digits, beyondLimit)
	}
	return value
}

const beyondLimit = "is beyond ±10^15; use a coarser unit or a nearer origin"

var decimal = regexp.MustCompile(`^[+-]?\d{1,400}(\.\d{0,400})?([eE][+-]?\d{1,3})?$`)

// wholeNumber reads 3.0 and 1e6 exactly. It gives a number too large for int64 as
// one that is just past the limit.
func wholeNumber(text string) (int64, bool) {
	if !decimal.MatchString(text) {
		return 0, false
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok || !value.IsInt() {
		return 0, false
	}
	if !value.Num().IsInt64() {
		return compile.MaxValue + 1, true
	}
	return value.Num().Int64(), true
}
