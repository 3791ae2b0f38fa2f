package input

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input/internal/cursor"
	"github.com/caldag/caldag/compile/input/internal/typed"
	"github.com/caldag/caldag/compile/internal/memory"
)

// A decoder takes typed values from a cursor. It keeps the first error, and from
// then on returns zero values and ends every loop.
type decoder struct {
	cursor cursor.Cursor
	meter  memory.Meter
	err    error
}

func (d *decoder) failed() bool {
	if d.err == nil {
		d.err = d.cursor.Err()
	}
	return d.err != nil
}

func (d *decoder) failf(at cursor.Position, format string, args ...any) {
	d.check(at, fmt.Errorf(format, args...))
}

func (d *decoder) check(at cursor.Position, err error) {
	if err != nil && !d.failed() {
		d.err = d.cursor.ErrorAt(at, err)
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

// more reports whether the object or list that was entered last goes on.
func (d *decoder) more() bool {
	if err := d.meter.Add(1, memory.Value); err != nil {
		d.check(d.cursor.Position(), err)
	}
	return d.err == nil && d.cursor.More()
}

func (d *decoder) list(name string, item func()) {
	_, ok := d.expect(cursor.List, name, "a list; write [] for an empty one")
	if !ok {
		return
	}
	d.cursor.Enter()
	for d.more() {
		item()
	}
}

// A shape describes an object.
type shape struct {
	name, example string
	keys          []string
	required      int // how many of the first keys

	// meant gives the key for other words that people try.
	meant map[string]string
	// elsewhere gives the remedy for keys that belong in another object.
	elsewhere map[string]string
}

// object calls field with each key, for it to take the value.
func (d *decoder) object(s *shape, field func(key string)) cursor.Position {
	at, ok := d.expect(cursor.Object, s.name, s.example)
	if !ok {
		return at
	}
	seen := 0 // a bit for each key
	d.cursor.Enter()
	for d.more() {
		keyAt, ok := d.expect(cursor.Text, "a key", "text")
		if !ok {
			return at
		}
		i, known := d.keyIndex(s, keyAt)
		if !known {
			return at
		}
		if seen&(1<<i) != 0 {
			d.failf(keyAt, "key %q is repeated; keep one", s.keys[i])
			return at
		}
		seen |= 1 << i
		field(s.keys[i])
	}
	for i, key := range s.keys[:s.required] {
		if seen&(1<<i) == 0 {
			d.failMissing(at, s, key)
		}
	}
	return at
}

func (d *decoder) failMissing(at cursor.Position, s *shape, key string) {
	d.failf(at, "%s has no %q; add it: it must be %s", s.name, key, s.example)
}

func (d *decoder) keyIndex(s *shape, at cursor.Position) (index int, known bool) {
	key := d.cursor.Scalar()
	for i, candidate := range s.keys {
		if string(key) == candidate {
			return i, true
		}
	}
	d.failf(at, "unknown key %.40q in %s; %s", key, s.name, s.advice(string(key)))
	return 0, false
}

// advice says what to write in place of an unknown key.
func (s *shape) advice(key string) string {
	if s.elsewhere[key] != "" {
		return s.elsewhere[key]
	}
	all := "keys are: " + strings.Join(s.keys, ", ")
	meant, found := s.meant[strings.ToLower(key)]
	if !found {
		meant, found = typed.Nearest(key, s.keys)
	}
	if !found {
		return "the " + all
	}
	return fmt.Sprintf("did you mean %q? The %s", meant, all)
}

// A located text remembers its place, for errors that show later.
type located struct {
	text string
	at   cursor.Position
}

func (d *decoder) text(name string) located {
	return d.scalar(cursor.Text, name, "text; put it in quotes")
}

// scalar takes a value of some kinds as it is spelled.
func (d *decoder) scalar(kinds cursor.Kind, name, form string) located {
	at, ok := d.expect(kinds, name, form)
	if !ok {
		return located{}
	}
	return located{text: string(d.cursor.Scalar()), at: at}
}

// scalars takes one value of some kinds, or a list of them.
func (d *decoder) scalars(kinds cursor.Kind, name, form string) []located {
	if !d.peek(cursor.List, kinds, name, form) {
		return []located{d.scalar(kinds, name, form)}
	}
	var values []located
	d.list(name, func() {
		values = append(values, d.scalar(kinds, name, form))
	})
	return values
}

func (d *decoder) texts(name string) []located {
	return d.scalars(cursor.Text, name, "text or a list of texts")
}

func (d *decoder) boolean(name string) bool {
	word := strings.ToLower(d.scalar(cursor.Bool, name, "true or false, without quotes").text)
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
		value, ok = wholeNumber(string(digits))
	}
	switch {
	case !ok:
		d.failf(at, "%s %.40s is not a whole number; write plain digits, in a finer unit if need be", name, digits)
	case value < lowest || value > compile.MaxValue:
		d.failf(at, "%s %.40s is %w", name, digits, compile.ErrBeyondMaxValue)
	}
	return value
}

var decimal = regexp.MustCompile(`^[+-]?\d+(\.\d*)?([eE][+-]?\d{1,3})?$`)

// wholeNumber reads 3.0 and 1e6 exactly. It gives a number too large for int64 as
// one that is just past the limit.
func wholeNumber(text string) (int64, bool) {
	const longest = 800
	if len(text) > longest || !decimal.MatchString(text) {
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
