// Package harness gives tests the real tools and the outside data that they need.
package harness

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

// Path returns the absolute form of a path from the top of the repository.
func Path(elements ...string) string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(append([]string{filepath.Dir(file), "..", ".."}, elements...)...)
}

// Corpus returns a path in the folder of outside data, or skips the test.
func Corpus(t testing.TB, elements ...string) string {
	t.Helper()
	folder := os.Getenv("CALDAG_CORPUS")
	if folder == "" {
		t.Skip("CALDAG_CORPUS is not set; see docs/testing.md")
	}
	return filepath.Join(append([]string{folder}, elements...)...)
}

// A Tool is a command that a fresh machine may lack.
type Tool struct {
	Name    string
	Command []string
	probe   func() error
}

func tool(name string, command []string, probeArgs ...string) Tool {
	return Tool{name, command, sync.OnceValue(func() error {
		return exec.Command(command[0], append(command[1:], probeArgs...)...).Run()
	})}
}

// The tools that .ci/run installs.
var (
	Gecode  = tool("MiniZinc with Gecode", []string{"minizinc", "--solver", "gecode"}, "--help", "gecode")
	Chuffed = tool("npm's MiniZinc with Chuffed", []string{Path("testdata", "mzn-wasm"), "--solver", "chuffed"}, "--version")
	Dot     = tool("Graphviz", []string{"dot"}, "-V")
	Prolog  = tool("SWI-Prolog", []string{"swipl"}, "--version")
	Java    = tool("Java", []string{"java"}, "-version")
	Bash    = tool("bash", []string{"bash"}, "--version")
	JQ      = tool("jq", []string{"jq"}, "--version")
	Browser = tool("Chromium", []string{"chromium"}, "--version")
	Driver  = tool("ChromeDriver", []string{"chromedriver"}, "--version")
	Firefox = tool("Firefox", []string{"firefox-esr"}, "--version")
	ORTools = python("ortools")
	PyCSP3  = python("pycsp3")
	CPMpy   = python("cpmpy")
	Ruff    = python("ruff")
	Mypy    = python("mypy")

	Holidays = python("holidays")
)

// OldestORTools is a Python with the oldest ortools that the CP-SAT module supports.
var OldestORTools = tool("Python with ortools 9.10", []string{"python3-oldest-ortools"}, "-c", "import ortools; assert ortools.__version__.startswith('9.10.')")

func python(module string) Tool {
	return tool("Python with "+module, []string{"python3"}, "-c", "import importlib.util as u; assert u.find_spec('"+module+"')")
}

// Require skips the test if the tool is missing, or fails it under CALDAG_REQUIRE_TOOLS=1.
func (tool Tool) Require(t testing.TB) {
	t.Helper()
	if err := tool.probe(); err != nil {
		if os.Getenv("CALDAG_REQUIRE_TOOLS") == "1" {
			t.Fatalf("%s is missing: %v", tool.Name, err)
		}
		t.Skipf("%s is missing; see docs/testing.md", tool.Name)
	}
}

// Run runs the tool in dir, and fails the test unless it exits with 0.
func (tool Tool) Run(t testing.TB, dir string, args ...string) (stdout, stderr string) {
	t.Helper()
	tool.Require(t)
	var out, errs bytes.Buffer
	cmd := exec.CommandContext(t.Context(), tool.Command[0], append(tool.Command[1:], args...)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &out, &errs
	require.NoError(t, cmd.Run(), "%s %s\n%.3000s\n%.3000s", tool.Name, strings.Join(args, " "), &errs, &out)
	return out.String(), errs.String()
}

// Jar returns the path of a solver that pycsp3 carries, given as "ace/ACE-*.jar".
func Jar(t testing.TB, pattern string) string {
	t.Helper()
	folder, _ := PyCSP3.Run(t, "", "-c", "import importlib.util as u; print(u.find_spec('pycsp3').submodule_search_locations[0])")
	jars, err := filepath.Glob(filepath.Join(strings.TrimSpace(folder), "solvers", pattern))
	require.NoError(t, err)
	require.Len(t, jars, 1, pattern)
	return jars[0]
}

// Folder returns a temporary folder that holds the given files.
func Folder(t testing.TB, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	}
	return dir
}

// Read returns the text of a file.
func Read(t testing.TB, elements ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(elements...))
	require.NoError(t, err)
	return string(text)
}
