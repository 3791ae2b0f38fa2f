// Package source loads files as people save them, and points at places in them.
package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/caldag/caldag/compile/internal/memory"
)

const (
	// MaxBytes bounds the size of a file, since it is held in memory whole.
	MaxBytes = 1 << 30

	// MaxDepth bounds nesting. No valid document comes near it.
	MaxDepth = 64
)

// A File is named text in UTF-8, or a workbook.
type File struct {
	Name string // for messages, and the base of relative paths in the text
	Text []byte // of a workbook, its bytes as they are

	// Warning is for the user, if the text may have been decoded wrongly.
	Warning string

	legacy []byte // the bytes as they were, if they are not Unicode
}

// IsWorkbook reports whether the file is an .xlsx workbook, whatever its name.
func (f *File) IsWorkbook() bool {
	return bytes.HasPrefix(f.Text, []byte(zipMark)) && bytes.Contains(f.Text, []byte("xl/workbook.xml"))
}

// The first bytes of an archive, and of an Office file that is old or has a password.
const (
	zipMark    = "PK\x03\x04"
	officeMark = "\xD0\xCF\x11\xE0"
)

// Open reads and decodes the file at path.
func Open(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	return Read(path, file)
}

// Read reads and decodes all of r. It takes UTF-8, UTF-16 and UTF-32, and falls
// back on Windows-1252. Lines may end as on any system.
func Read(name string, r io.Reader) (*File, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, unreadable(name, err)
	}
	file := &File{Name: name, Text: data}
	if file.IsWorkbook() {
		return file, nil
	}
	if bytes.HasPrefix(data, []byte(officeMark)) {
		return nil, file.ErrorOnLine(0, "this is an old Office file, or one with a password; save it as .xlsx without a password, or as CSV")
	}
	if err := file.decode(); err != nil {
		return nil, file.ErrorOnLine(0, "%w", err)
	}
	return file, nil
}

var errTooLarge = errors.New("it is larger than 1 GiB; split it by machine or shorten its horizon")

func unreadable(name string, err error) error {
	reason := err.Error()
	pathError, ok := errors.AsType[*fs.PathError](err)
	if ok {
		reason = fmt.Sprintf("%v; check the path", pathError.Err)
	}
	return &Error{File: name, Reason: "cannot read the file: " + reason, Err: err}
}

// inMemory is how much of a stream of unknown size is kept in memory. The rest
// waits on disk, so that an endless stream is refused before memory is spent.
const inMemory = 64 << 20

func readAll(r io.Reader) ([]byte, error) {
	size := sizeOf(r)
	if size > 0 {
		return readSized(r, size)
	}
	head, err := io.ReadAll(io.LimitReader(r, inMemory))
	if err != nil || len(head) < inMemory {
		return head, err
	}
	spool, err := os.CreateTemp("", "caldag")
	if err != nil {
		return nil, err
	}
	// Where an open file can be removed, not even a kill leaves it behind.
	if err := os.Remove(spool.Name()); err != nil {
		defer os.Remove(spool.Name())
	}
	defer spool.Close()
	rest, err := io.Copy(spool, io.LimitReader(r, MaxBytes-inMemory+1))
	if err != nil {
		return nil, err
	}
	whole := io.MultiReader(bytes.NewReader(head), io.NewSectionReader(spool, 0, rest))
	return readSized(whole, inMemory+rest)
}

// sizeOf returns 0 for anything but a regular file.
func sizeOf(r io.Reader) int64 {
	file, ok := r.(*os.File)
	if !ok {
		return 0
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return info.Size()
}

func readSized(r io.Reader, size int64) ([]byte, error) {
	if size > MaxBytes {
		return nil, errTooLarge
	}
	if err := memory.Check(size, memory.TextByte); err != nil {
		return nil, err
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := buffer.ReadFrom(io.LimitReader(r, MaxBytes))
	return buffer.Bytes(), err
}
