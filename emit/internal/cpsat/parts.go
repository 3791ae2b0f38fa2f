package cpsat

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
)

//go:embed module/*/[a-z]*.py
var partFiles embed.FS

// folders lists those of module/. A part imports only from its own and earlier ones.
var folders = []string{"calendars", "problem", "reading", "encoding", "search", "api"}

var (
	docstring   = regexp.MustCompile(`(?s)\A"""(.*?)"""\n`)
	imports     = regexp.MustCompile(`(?m)^(import \S+|from \S+ import (\([^)]*\)|.*))\n`)
	partImports = regexp.MustCompile(`(?m)^from \.(?:\.(\w+)\.)?(\w+) import`)
	definitions = regexp.MustCompile(`(?m)^(?:(?:def|class) (\w+)|(\w+)(?::.*)? = )`)
)

// parts returns the text of each part as it stands in the one file.
var parts = sync.OnceValues(func() ([]string, error) {
	module, err := fs.Sub(partFiles, "module")
	if err != nil {
		return nil, err
	}
	return join(module)
})

// A joiner puts each part after those that it imports.
type joiner struct {
	files   fs.FS
	texts   []string
	joined  map[string]bool   // false while a part's imports are being joined
	definer map[string]string // the part that defines each name
}

func join(files fs.FS) ([]string, error) {
	j := joiner{files: files, joined: map[string]bool{}, definer: map[string]string{}}
	for _, folder := range folders {
		names, err := fs.Glob(files, folder+"/*.py")
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if err := j.add(name); err != nil {
				return nil, err
			}
		}
	}
	return j.texts, nil
}

func (j *joiner) add(name string) error {
	done, begun := j.joined[name]
	if done {
		return nil
	}
	if begun {
		return fmt.Errorf("%s imports itself, through other parts", name)
	}
	j.joined[name] = false
	content, err := fs.ReadFile(j.files, name)
	if err != nil {
		return err
	}
	source := string(content)
	if err := j.addImports(name, source); err != nil {
		return err
	}
	opening := docstring.FindStringSubmatch(source)
	if opening == nil {
		return fmt.Errorf("%s must begin with a docstring", name)
	}
	code := imports.ReplaceAllString(source[len(opening[0]):], "")
	if err := j.define(name, code); err != nil {
		return err
	}
	j.texts = append(j.texts, heading(name, opening[1])+"\n\n"+strings.TrimLeft(code, "\n"))
	j.joined[name] = true
	return nil
}

func (j *joiner) addImports(name, source string) error {
	own := path.Dir(name)
	for _, match := range partImports.FindAllStringSubmatch(source, -1) {
		folder := match[1]
		if folder == "" {
			folder = own
		}
		if slices.Index(folders, folder) > slices.Index(folders, own) {
			return fmt.Errorf("%s imports from %s, which comes after its own folder", name, folder)
		}
		if err := j.add(path.Join(folder, match[2]+".py")); err != nil {
			return err
		}
	}
	return nil
}

// define refuses a name that another part has, since in one file the later would win.
func (j *joiner) define(name, code string) error {
	for _, match := range definitions.FindAllStringSubmatch(code, -1) {
		defined := match[1] + match[2]
		if other, taken := j.definer[defined]; taken {
			return fmt.Errorf("%s defines %s, and so does %s", name, defined, other)
		}
		j.definer[defined] = name
	}
	return nil
}

// heading turns a part's docstring into a comment.
func heading(name, about string) string {
	var comment strings.Builder
	fmt.Fprintf(&comment, "# ---- %s ----\n", strings.TrimSuffix(name, ".py"))
	for line := range strings.Lines(strings.TrimSpace(about)) {
		comment.WriteString(strings.TrimSpace("# "+line) + "\n")
	}
	return comment.String()
}
