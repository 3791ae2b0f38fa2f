package emit

import (
	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/source"
	"github.com/caldag/caldag/emit/internal/compiled"
)

// ReadJSON reads what the json format writes, and checks every invariant of its
// DAGs. Node ids may be any distinct integers. A DAG that the file lacks is nil.
// If its periods contradict its DAGs, both are kept, and the result's Warnings say so.
// The error is a [*source.Error].
func ReadJSON(file *source.File) (*compile.Result, error) {
	return compiled.Read(file)
}
