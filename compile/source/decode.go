package source

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const utf8Mark = "\xEF\xBB\xBF"

// decode turns the file's bytes into UTF-8, in lines that end with a line feed.
func (f *File) decode() error {
	scheme := schemeOf(f.Text)
	if scheme == charmap.Windows1252 {
		f.legacy = bytes.TrimPrefix(f.Text, []byte(utf8Mark))
	}
	if f.legacy != nil && !looksWestern(f.Text) {
		f.Warning = f.Name + ": the text is not UTF-8, and looks garbled as Windows-1252; if names are wrong, save it as UTF-8, " +
			"or name its encoding, such as shift_jis, gbk or windows-1251, with --charset or the key \"encoding\" of its entry"
	}
	f.Text = bytes.TrimPrefix(f.Text, []byte(utf8Mark))
	if scheme != nil {
		text, err := scheme.NewDecoder().Bytes(f.Text)
		if err != nil {
			return errors.New("the text cannot be decoded; save it as UTF-8")
		}
		f.Text = text
	}
	// Some calendar programs pad names with NULs.
	if bytes.IndexByte(f.Text, 0) >= 0 && !looksLikeICalendar(f.Text) {
		return errors.New("this is not a text file; save a workbook as .xlsx or CSV, and unpack an archive")
	}
	replaceLoneReturns(f.Text)
	return nil
}

// schemeOf returns nil for UTF-8.
func schemeOf(data []byte) encoding.Encoding {
	begins := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case begins("\xFF\xFE\x00\x00") || begins("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case begins("\xFF\xFE") || begins("\xFE\xFF") || len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !utf8.Valid(data) && !isFoldedUTF8(data):
		return charmap.Windows1252
	}
	return nil
}

// replaceLoneReturns mends text whose lines all end with a carriage return.
func replaceLoneReturns(text []byte) {
	if bytes.IndexByte(text, '\n') >= 0 || bytes.IndexByte(text, '\r') < 0 {
		return
	}
	for i, b := range text {
		if b == '\r' {
			text[i] = '\n'
		}
	}
}

func looksLikeICalendar(data []byte) bool {
	return bytes.Contains(bytes.ToUpper(data[:min(len(data), 64)]), []byte("BEGIN:"))
}

// iCalendar files may break a line in the middle of a character.
func isFoldedUTF8(data []byte) bool {
	if !looksLikeICalendar(data) {
		return false
	}
	for _, fold := range []string{"\r\n ", "\r\n\t", "\n ", "\n\t"} {
		data = bytes.ReplaceAll(data, []byte(fold), nil)
	}
	return utf8.Valid(data)
}

// looksWestern tells Windows-1252 from other code pages, whose words are runs of
// high bytes, and from UTF-8 with a stray byte.
func looksWestern(data []byte) bool {
	const longestRun = 3
	run := 0
	for i, b := range data {
		if b < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		_, size := utf8.DecodeRune(data[i:])
		if size > 1 || run > longestRun {
			return false
		}
	}
	return true
}
