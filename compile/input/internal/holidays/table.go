package holidays

import (
	"archive/zip"
	_ "embed"
	"encoding/json"
	"fmt"
	"strings"
	"sync"

	"github.com/caldag/caldag/compile/internal/wall"
)

//go:generate python3 generate.py

// table has a JSON file for each country, so that only those in use are unpacked. Its
// comment names the version of the package that it came from.
//
//go:embed table.zip
var table string

// A country is one file of the table.
type country struct {
	Years    map[string][2]int // the first and last that are known, for it and each of its regions
	Holidays []*holiday
}

// A holiday is the days that go by the same names in some regions.
type holiday struct {
	Codes     []string
	Names     []string // the first is shown
	Label     string   // such as "observed"
	OnRequest bool     // it is no public holiday there, and counts only if it is named
	Gaps      []int64  // in days, from one to the next, beginning at 1970-01-01

	midnights []wall.Time
}

func openTable() *zip.Reader {
	archive, err := zip.NewReader(strings.NewReader(table), int64(len(table)))
	if err != nil {
		return &zip.Reader{} // no code is known then, which the tests would show
	}
	return archive
}

// countries has a function for each code, which unpacks that country once.
var countries = sync.OnceValue(func() map[string]func() (*country, error) {
	loaders := map[string]func() (*country, error){}
	for _, file := range openTable().File {
		loaders[file.Name] = sync.OnceValues(func() (*country, error) { return unpack(file) })
	}
	return loaders
})

func unpack(file *zip.File) (*country, error) {
	var c country
	text, err := file.Open()
	if err == nil {
		err = json.NewDecoder(text).Decode(&c)
	}
	if err != nil {
		return nil, fmt.Errorf("the built-in holidays of %s are damaged (%w); build caldag again", file.Name, err)
	}
	for _, h := range c.Holidays {
		var midnight wall.Time
		for _, gap := range h.Gaps {
			midnight += wall.Time(gap) * wall.Day
			h.midnights = append(h.midnights, midnight)
		}
	}
	return &c, nil
}
