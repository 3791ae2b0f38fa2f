package input

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/caldag/caldag/compile/input/internal/dated"
	"github.com/caldag/caldag/compile/source"
)

// A fileReader returns the times in a file that an entry names.
type fileReader func(*source.File, *entry) ([]*dated.Entry, error)

// load reads the file that an entry names, once for all entries like it.
func (r *resolver) load(e *entry, key string, read fileReader) []*dated.Entry {
	identity := e.identity()
	entries, done := r.loaded[identity]
	if !done && !r.failed() {
		entries = r.open(e, e.value(key), read)
		r.loaded[identity] = entries
	}
	// The copies share their times, but each has its own effect.
	copies := make([]*dated.Entry, len(entries))
	for i, loaded := range entries {
		copies[i] = new(*loaded)
	}
	return copies
}

// identity is equal for entries that say the same.
func (e *entry) identity() string {
	identity := fmt.Sprintf("%d %q %v", e.list, e.sheetChoices, e.nonCrossable)
	for _, f := range e.fields {
		identity += fmt.Sprintf(" %s %q", f.key, e.texts(f.key))
	}
	return identity
}

func (r *resolver) open(e *entry, written located, read fileReader) []*dated.Entry {
	path := filepath.FromSlash(written.text)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.file.Name), path)
	}
	file, err := r.options.Open(path)
	if err != nil {
		r.check(written.at, err)
		return nil
	}
	if e.has("encoding") {
		file, err = file.InEncoding(e.value("encoding").text)
		if err != nil {
			r.check(e.value("encoding").at, err)
			return nil
		}
	}
	if file.Warning != "" {
		r.options.Warn(file.Warning)
	}
	entries, err := read(file, e)
	if err != nil {
		r.err = err
		return nil
	}
	for _, loaded := range entries {
		loaded.WholeShifts = e.has("shifts")
		if e.has("name") {
			loaded.Rename(func(part string) string { return fullName(e, part) })
		}
	}
	return entries
}

func (r *resolver) feed(file *source.File, e *entry) ([]*dated.Entry, error) {
	frame := *r.frame
	hasWholeShifts := slices.ContainsFunc(r.entries, func(other *entry) bool { return other.has("shifts") })
	if e.has("shifts") || e.list == workList && hasWholeShifts {
		// A stop or a shift that begins before the horizon then bears on it.
		frame.Window = frame.Reach()
	}
	request := feedRequest{frame: &frame, only: e.texts("only"), except: e.texts("except"), budget: &r.occurrences, warn: r.options.Warn}
	spans, err := readFeed(file, request)
	return []*dated.Entry{{Times: dated.Times{Spans: spans}, NonCrossable: e.nonCrossable}}, err
}
