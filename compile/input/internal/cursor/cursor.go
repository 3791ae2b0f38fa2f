// Package cursor walks JSON and YAML documents in one way, so that one decoder
// serves both.
package cursor

// A Kind is the set of types that a value can be read as. Plain YAML scalars have
// several: 12 is a number, but can also be a name.
type Kind uint8

// The kinds. Null has none of them.
const (
	Object Kind = 1 << iota
	List
	Text
	Number
	Bool
	Blank // a YAML key with nothing after it, which is also an empty list
)

// A Position is a place in a document. Only its cursor can interpret it.
type Position int64

// A Cursor stands before a value. What it finds counts only if Err is nil.
type Cursor interface {
	Kind() Kind
	Position() Position

	// Enter steps into an object, whose keys and values alternate, or a list.
	Enter()
	// More reports whether the innermost object or list goes on, and leaves it if not.
	More() bool
	// Scalar takes text, a number or a Boolean. The result is valid until the next call.
	Scalar() []byte

	// Err returns the first syntax error in the whole document.
	Err() error
	// ErrorAt returns a source.Error with a cause.
	ErrorAt(position Position, cause error) error
}
