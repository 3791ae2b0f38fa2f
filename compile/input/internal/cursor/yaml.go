package cursor

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/caldag/caldag/compile/source"
)

type yamlCursor struct {
	file *source.File
	// open holds what remains of each object and list that has been entered.
	open [][]*yaml.Node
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
	innermost := len(c.open) - 1
	c.open[innermost] = c.open[innermost][1:]
	return resolve(node)
}

func (c *yamlCursor) Kind() Kind {
	node := resolve(c.next())
	switch {
	case node.Kind == yaml.MappingNode:
		return Object
	case node.Kind == yaml.SequenceNode:
		return List
	case isBlank(node):
		return Blank | List // its entries may all be commented out
	case node.Tag == "!!null":
		return 0
	case node.Tag == "!!int" || node.Tag == "!!float":
		return Number | Text
	case node.Style == 0 && slices.Contains([]string{"true", "false", "yes", "no"}, strings.ToLower(node.Value)):
		return Bool | Text
	}
	return Text
}

// A position in YAML has the line in its upper half, and the column in its lower.
const columnBits = 32

func (c *yamlCursor) Position() Position { return positionOf(c.next()) }

func positionOf(node *yaml.Node) Position {
	return Position(node.Line)<<columnBits | Position(node.Column)
}

func (c *yamlCursor) Enter() {
	node := c.take()
	c.open = append(c.open, members(node))
}

func isMergeKey(node *yaml.Node) bool { return node.Tag == "!!merge" }

// members returns a node's content, with the keys that "<<" merges into it.
func members(node *yaml.Node) []*yaml.Node {
	if node.Kind != yaml.MappingNode || !slices.ContainsFunc(node.Content, isMergeKey) {
		return node.Content
	}
	var own, inherited []*yaml.Node
	present := map[string]bool{}
	for pair := range slices.Chunk(node.Content, 2) {
		parents, merges := parentsIn(pair[0], pair[1])
		if !merges {
			own = append(own, pair...)
			present[pair[0].Value] = true
		}
		for _, parent := range parents {
			inherited = append(inherited, members(resolve(parent))...)
		}
	}
	for pair := range slices.Chunk(inherited, 2) {
		if !present[pair[0].Value] {
			own = append(own, pair...)
			present[pair[0].Value] = true
		}
	}
	return own
}

// parentsIn returns the objects that a key and its value merge, if they do.
func parentsIn(key, value *yaml.Node) (parents []*yaml.Node, merges bool) {
	if !isMergeKey(key) {
		return nil, false
	}
	value = resolve(value)
	parents = []*yaml.Node{value}
	if value.Kind == yaml.SequenceNode {
		parents = value.Content
	}
	for _, parent := range parents {
		if resolve(parent).Kind != yaml.MappingNode {
			return nil, false
		}
	}
	return parents, true
}

func (c *yamlCursor) More() bool {
	innermost := len(c.open) - 1
	if len(c.open[innermost]) > 0 {
		return true
	}
	c.open = c.open[:innermost]
	return false
}

func (c *yamlCursor) Scalar() []byte { return []byte(c.take().Value) }

func (c *yamlCursor) Err() error { return nil }

func (c *yamlCursor) ErrorAt(position Position, cause error) error {
	return &source.Error{
		File:   c.file.Name,
		Line:   int(position >> columnBits),
		Column: int(position & (1<<columnBits - 1)),
		Reason: cause.Error(),
		Err:    cause,
	}
}
