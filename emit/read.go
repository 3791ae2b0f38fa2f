package emit

import (
	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/emit/internal/compiled"
)

// ReadJSON reads what the json format writes, and checks every invariant of its
// DAGs. Node ids may be any distinct integers. A DAG that the file lacks is nil.
// The error is a [*source.Error].
func ReadJSON(file *source.File) (*compile.Result, error) {
	return compiled.Read(file)
}
