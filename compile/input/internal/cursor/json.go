package cursor

import (
	"bytes"
	"errors"
	"io"
	"sync"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/caldag/caldag/compile/source"
)

// A jsonCursor takes the syntax on trust while jsontext checks it alongside, which
// is faster than asking jsontext for each token. On broken text it finds
// nonsense, but always moves on, and Err gives the real fault.
type jsonCursor struct {
	file     *source.File
	rest     []byte // begins with a token
	unquoted []byte
	syntax   func() error
}

// JSON returns a cursor that builds no tree, so nesting costs nothing until the
// caller enters it.
func JSON(file *source.File) Cursor {
	c := &jsonCursor{file: file, rest: file.Text, syntax: sync.OnceValue(func() error { return checkSyntax(file) })}
	go c.syntax() //nolint:errcheck // Err returns it
	c.take(0)
	return c
}

func checkSyntax(file *source.File) error {
	// Given a bytes.Buffer, the decoder works in place. The caller finds repeated
	// keys faster than it would.
	decoder := jsontext.NewDecoder(bytes.NewBuffer(file.Text), jsontext.AllowDuplicateNames(true))
	if _, err := decoder.ReadValue(); err != nil {
		return file.JSONError(err)
	}
	end := decoder.InputOffset()
	_, err := decoder.ReadToken()
	if !errors.Is(err, io.EOF) {
		return file.ErrorAfter(end, "there is text after the document; remove it")
	}
	return nil
}

var (
	jsonKinds = [256]Kind{
		'{': Object, '[': List, '"': Text, 't': Bool, 'f': Bool, '-': Number,
		'0': Number, '1': Number, '2': Number, '3': Number, '4': Number, '5': Number, '6': Number, '7': Number, '8': Number, '9': Number,
	}
	separates = [256]bool{' ': true, '\t': true, '\r': true, '\n': true, ',': true, ':': true}
	closes    = [256]bool{']': true, '}': true}
)

// take returns the next n bytes, and moves to the token after them.
func (c *jsonCursor) take(n int) []byte {
	rest := c.rest
	n = min(n, len(rest))
	next := n
	for next < len(rest) && separates[rest[next]] {
		next++
	}
	c.rest = rest[next:]
	return rest[:n]
}

func (c *jsonCursor) Kind() Kind {
	if len(c.rest) == 0 {
		return 0
	}
	return jsonKinds[c.rest[0]]
}

func (c *jsonCursor) Position() Position { return Position(len(c.file.Text) - len(c.rest)) }

func (c *jsonCursor) Enter() { c.take(1) }

func (c *jsonCursor) More() bool {
	if len(c.rest) > 0 && !closes[c.rest[0]] {
		return true
	}
	c.take(1)
	return false
}

func (c *jsonCursor) Scalar() []byte {
	if c.Kind() == Text {
		return c.quoted()
	}
	rest := c.rest
	n := 1
	for n < len(rest) && !separates[rest[n]] && !closes[rest[n]] {
		n++
	}
	return c.take(n)
}

func (c *jsonCursor) quoted() []byte {
	rest := c.rest
	escaped := false
	n := 1
	for ; n < len(rest) && rest[n] != '"'; n++ {
		if rest[n] == '\\' {
			escaped = true
			n++
		}
	}
	quoted := c.take(n + 1)
	if !escaped {
		return quoted[1:n]
	}
	c.unquoted, _ = jsontext.AppendUnquote(c.unquoted[:0], quoted) // a broken escape shows in Err
	return c.unquoted
}

func (c *jsonCursor) Err() error { return c.syntax() }

func (c *jsonCursor) ErrorAt(position Position, cause error) error {
	err := c.file.ErrorAfter(int64(position), cause.Error())
	placed, ok := errors.AsType[*source.Error](err)
	if ok {
		placed.Err = cause
	}
	return err
}
