package solve

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/caldag/caldag/cmd/internal/process"
)

// A python is an interpreter, by the name that the user knows and by its path.
type python struct {
	name, path string
}

func findPython(program string) (python, error) {
	names := []string{"python3", "python"}
	if program != "" {
		names = []string{program}
	}
	for _, name := range names {
		path, err := process.Locate(name)
		if err == nil {
			return python{name: name, path: path}, nil
		}
	}
	return python{}, fmt.Errorf("solve needs Python 3.10 or later with ortools, and %s was not found; "+
		"name yours with --python, or install both with:\n  %s", names[0], installPython())
}

// inEnvironment installs ortools where the system keeps pip from installing for all.
const inEnvironment = "%s -m venv .venv && .venv/bin/pip install ortools && . .venv/bin/activate"

func installPython() string {
	switch runtime.GOOS {
	case "windows":
		return "winget install Python.Python.3.13 && py -m pip install ortools"
	case "darwin":
		return "brew install python && " + fmt.Sprintf(inEnvironment, "python3")
	}
	return "sudo apt install python3-venv && " + fmt.Sprintf(inEnvironment, "python3")
}

func (p python) lacksORTools(needsEnvironment bool) error {
	name := p.name
	if strings.Contains(name, " ") {
		name = `"` + name + `"`
	}
	command := name + " -m pip install ortools"
	if needsEnvironment {
		command = fmt.Sprintf(inEnvironment, name)
	}
	return fmt.Errorf("solve needs ortools, and %s lacks it; name another Python with --python, or install it with:\n  %s", p.name, command)
}
