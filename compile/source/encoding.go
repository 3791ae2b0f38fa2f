package source

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
)

// InEncoding returns the file as read in an encoding that has a name on the web, such
// as shift_jis, gbk or windows-1251. A workbook, or text in Unicode, stays as it is.
func (f *File) InEncoding(name string) (*File, error) {
	scheme, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %.40q; use one such as shift_jis, gbk, big5, euc-kr or windows-1251", name)
	}
	if f.legacy == nil {
		return f, nil
	}
	text, err := scheme.NewDecoder().Bytes(f.legacy)
	if err != nil || bytes.ContainsRune(text, utf8.RuneError) {
		return nil, fmt.Errorf("%s is not text in the encoding %s; name another, or save it as UTF-8", f.Name, name)
	}
	replaceLoneReturns(text)
	return &File{Name: f.Name, Text: text, legacy: f.legacy}, nil
}
