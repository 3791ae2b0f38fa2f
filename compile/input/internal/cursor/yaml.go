package cursor

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/caldag/caldag/compile/source"
)

// MaxYAMLValues bounds the values of a YAML document, aliases expanded. The parser
// builds a tree, at about 200 bytes for each.
const MaxYAMLValues = 5_000_000

type yamlCursor struct {
	file *source.File
	// open holds what remains of each object and list that has been entered.
	open [][]*yaml.Node
}

// YAML parses a document and returns a cursor on it.
func YAML(file *source.File) (Cursor, error) {
	marks := bytes.Count(file.Text, []byte(":")) // once more below: it marks a key and a value
	for _, mark := range ":,-[{?" {
		marks += bytes.Count(file.Text, []byte{byte(mark)})
	}
	if marks > MaxYAMLValues {
		return nil, file.ErrorOnLine(0, "the YAML has about %d values, and the limit is 5 million; write it as JSON", marks)
	}
	root, err := parseYAML(file)
	if err != nil {
		return nil, err
	}
	c := &yamlCursor{file, [][]*yaml.Node{{root}}}
	_, err = c.measure(root, 1, map[*yaml.Node]extent{})
	return c, err
}

var yamlComplaint = regexp.MustCompile(`^yaml: (?:line (\d+): )?((?s).*)`)

func parseYAML(file *source.File) (*yaml.Node, error) {
	var root *yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(file.Text)); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, file.ErrorOnLine(1, `the document is empty; it needs at least "machines"`)
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, explainYAML(file, err)
		case len(document.Content) == 0 || isBlank(document.Content[0]):
		case root != nil:
			return nil, file.ErrorOnLine(document.Line, "a second YAML document begins here; keep one to a file")
		default:
			root = document.Content[0]
		}
	}
}

func explainYAML(file *source.File, err error) error {
	line, complaint := 1, err.Error()
	if match := yamlComplaint.FindStringSubmatch(complaint); match != nil {
		number, _ := strconv.Atoi(match[1]) // the parser leaves out line 1
		line, complaint = max(1, number), match[2]
	}
	if strings.Contains(complaint, "exceeded max depth") {
		return file.ErrorOnLine(line, "%s", tooDeep)
	}
	return file.ErrorOnLine(line, "broken YAML: %s; check the indentation (spaces, not tabs), quotes and brackets from here on", complaint)
}

var tooDeep = fmt.Sprintf("nesting is deeper than %d; remove the extra brackets, or an alias that contains itself", source.MaxDepth)

// An extent is the number of values and levels in a node, aliases expanded.
type extent struct{ values, levels int }

func (c *yamlCursor) measure(node *yaml.Node, depth int, anchors map[*yaml.Node]extent) (extent, error) {
	target := resolve(node)
	total, known := anchors[target]
	if depth+max(0, total.levels-1) > source.MaxDepth {
		return total, c.ErrorAt(positionOf(node), tooDeep)
	}
	if known {
		return total, nil
	}
	total = extent{1, 1}
	for _, child := range target.Content {
		e, err := c.measure(child, depth+1, anchors)
		if err != nil {
			return total, err
		}
		if total = (extent{total.values + e.values, max(total.levels, e.levels+1)}); total.values > MaxYAMLValues {
			return total, c.ErrorAt(positionOf(child), "aliases expand to more than 5 million values; use named calendars, or write the file as JSON")
		}
	}
	if target.Anchor != "" {
		anchors[target] = total
	}
	return total, nil
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isBlank(node *yaml.Node) bool { return node.Tag == "!!null" && node.Value == "" }

func (c *yamlCursor) next() *yaml.Node { return c.open[len(c.open)-1][0] }

func (c *yamlCursor) take() *yaml.Node {
	node := c.next()
	c.open[len(c.open)-1] = c.open[len(c.open)-1][1:]
	return resolve(node)
}

func (c *yamlCursor) Kind() Kind {
	switch node := resolve(c.next()); {
	case node.Kind == yaml.MappingNode:
		return Object
	case node.Kind == yaml.SequenceNode || isBlank(node): // a list whose entries are all commented out
		return List
	case node.Tag == "!!null":
		return 0
	case node.Tag == "!!int" || node.Tag == "!!float":
		return Number | Text
	case node.Style == 0 && slices.Contains([]string{"true", "false", "yes", "no"}, strings.ToLower(node.Value)):
		return Bool | Text
	}
	return Text
}

func (c *yamlCursor) Position() Position { return positionOf(c.next()) }

func positionOf(node *yaml.Node) Position { return Position(node.Line)<<32 | Position(node.Column) }

func (c *yamlCursor) Enter() {
	node := c.take()
	c.open = append(c.open, members(node))
}

// members returns a node's content, with the keys that "<<" merges into it.
func members(node *yaml.Node) []*yaml.Node {
	if node.Kind != yaml.MappingNode || !slices.ContainsFunc(node.Content, func(n *yaml.Node) bool { return n.Tag == "!!merge" }) {
		return node.Content
	}
	var own, inherited []*yaml.Node
	present := map[string]bool{}
	for pair := range slices.Chunk(node.Content, 2) {
		parents := []*yaml.Node{resolve(pair[1])}
		if parents[0].Kind == yaml.SequenceNode {
			parents = parents[0].Content
		}
		if pair[0].Tag != "!!merge" || slices.ContainsFunc(parents, func(n *yaml.Node) bool { return resolve(n).Kind != yaml.MappingNode }) {
			own, present[pair[0].Value] = append(own, pair...), true
			continue
		}
		for _, parent := range parents {
			inherited = append(inherited, members(resolve(parent))...)
		}
	}
	for pair := range slices.Chunk(inherited, 2) {
		if !present[pair[0].Value] {
			own, present[pair[0].Value] = append(own, pair...), true
		}
	}
	return own
}

func (c *yamlCursor) More() bool {
	if len(c.open[len(c.open)-1]) > 0 {
		return true
	}
	c.open = c.open[:len(c.open)-1]
	return false
}

func (c *yamlCursor) Scalar() []byte { return []byte(c.take().Value) }

func (c *yamlCursor) Err() error { return nil }

func (c *yamlCursor) ErrorAt(position Position, reason string) error {
	return &source.Error{File: c.file.Name, Line: int(position >> 32), Column: int(position & (1<<32 - 1)), Reason: reason}
}
