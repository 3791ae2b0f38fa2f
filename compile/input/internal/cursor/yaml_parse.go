package cursor

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/source"
)

// MaxYAMLValues bounds the values of a YAML document, aliases expanded, since the
// parser builds a tree of them.
const MaxYAMLValues = 5_000_000

// scalarCopies is how many bytes the parser's buffers come to for each byte of text.
const scalarCopies memory.Cost = 4

var (
	errTooDeep  = fmt.Errorf("nesting is deeper than %d; remove the extra brackets, or an alias that contains itself", source.MaxDepth)
	errAliasing = errors.New("aliases expand to more than 5 million values; use named calendars, or write the file as JSON")
)

// YAML parses a document and returns a cursor on it.
func YAML(file *source.File) (Cursor, error) {
	values := estimateValues(file.Text)
	if values > MaxYAMLValues {
		return nil, file.ErrorOnLine(0, "the YAML has about %d values, and the limit is 5 million; write it as JSON", values)
	}
	treeBytes := int64(values)*int64(memory.YAMLValue) + int64(len(file.Text))*int64(scalarCopies)
	if err := memory.Check(treeBytes, memory.Byte); err != nil {
		return nil, file.ErrorOnLine(0, "%w; JSON needs much less than YAML", err)
	}
	root, err := parseYAML(file)
	if err != nil {
		return nil, err
	}
	c := &yamlCursor{file: file, open: [][]*yaml.Node{{root}}}
	_, err = c.measure(root, 1, map[*yaml.Node]extent{})
	return c, err
}

// estimateValues counts the marks that begin a value. A colon stands for a key too.
func estimateValues(text []byte) int {
	values := bytes.Count(text, []byte(":"))
	for _, mark := range []byte(":,-[{?") {
		values += bytes.Count(text, []byte{mark})
	}
	return values
}

func parseYAML(file *source.File) (*yaml.Node, error) {
	var root *yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(file.Text))
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		switch {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, file.ErrorOnLine(1, `the document is empty; it needs at least "machines"`)
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, explainYAML(file, err)
		case len(document.Content) == 0 || isBlank(document.Content[0]):
			continue
		case root != nil:
			return nil, file.ErrorOnLine(document.Line, "a second YAML document begins here; keep one to a file")
		}
		root = document.Content[0]
	}
}

var yamlComplaint = regexp.MustCompile(`^yaml: (?:line (\d+): )?((?s).*)`)

func explainYAML(file *source.File, err error) error {
	line := 1
	complaint := err.Error()
	match := yamlComplaint.FindStringSubmatch(complaint)
	if match != nil {
		number, _ := strconv.Atoi(match[1]) // the parser leaves out line 1
		line = max(1, number)
		complaint = match[2]
	}
	if strings.Contains(complaint, "exceeded max depth") {
		return file.ErrorOnLine(line, "%w", errTooDeep)
	}
	return file.ErrorOnLine(line, "broken YAML: %s; check the indentation (spaces, not tabs), quotes and brackets from here on", complaint)
}

// An extent is the number of values and levels in a node, aliases expanded.
type extent struct{ values, levels int }

func (c *yamlCursor) measure(node *yaml.Node, depth int, anchors map[*yaml.Node]extent) (extent, error) {
	target := resolve(node)
	total, known := anchors[target]
	if depth+max(0, total.levels-1) > source.MaxDepth {
		return total, c.ErrorAt(positionOf(node), errTooDeep)
	}
	if known {
		return total, nil
	}
	total = extent{values: 1, levels: 1}
	for _, child := range target.Content {
		inner, err := c.measure(child, depth+1, anchors)
		if err != nil {
			return total, err
		}
		total.values += inner.values
		total.levels = max(total.levels, inner.levels+1)
		if total.values > MaxYAMLValues {
			return total, c.ErrorAt(positionOf(child), errAliasing)
		}
	}
	if target.Anchor != "" {
		anchors[target] = total
	}
	return total, nil
}
