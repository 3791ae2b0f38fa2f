package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

var update = flag.Bool("update", false, "rewrite the outputs and timelines that the docs show")

var (
	fence    = regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$")
	link     = regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`)
	exitNote = regexp.MustCompile(`# exits with (\d)$`)
	// Debian's MiniZinc gives this warning for every model.
	debianWarning = regexp.MustCompile(`(?m)^Warning: included file "count.mzn".*\n+`)
)

// A block marked sh is run from the top of the repository. One marked console is run
// in docs/examples, and must print what it shows. One that names a file quotes it.
func TestDocs(t *testing.T) {
	t.Parallel()
	pages, err := filepath.Glob(harness.Path("docs", "*.md"))
	require.NoError(t, err)
	for _, page := range append(pages, harness.Path("README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text := harness.Read(t, page)
			root := copyOfRepository(t)
			for _, match := range link.FindAllStringSubmatch(text, -1) {
				_, err := os.Stat(filepath.Join(filepath.Dir(page), match[1]))
				assert.NoError(t, err)
			}
			rerun := fence.ReplaceAllStringFunc(text, func(block string) string { return runBlock(t, root, block) })
			expect(t, page, rerun)
			pictures, _ := filepath.Glob(filepath.Join(root, "docs", "examples", "*-timeline.svg"))
			for _, picture := range pictures {
				expect(t, harness.Path("docs", "images", filepath.Base(picture)), harness.Read(t, picture))
			}
		})
	}
}

func expect(t *testing.T, path, text string) {
	t.Helper()
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	}
	assert.Equal(t, harness.Read(t, path), text, "if this is right, run go test ./cmd/caldag -run Docs -update")
}

func copyOfRepository(t *testing.T) string {
	root := harness.Folder(t, map[string]string{"go.mod": harness.Read(t, harness.Path("go.mod")), "go.sum": harness.Read(t, harness.Path("go.sum"))})
	for _, folder := range []string{"cmd", "compile", "dag", "docs", "emit", "testdata"} {
		require.NoError(t, os.CopyFS(filepath.Join(root, folder), os.DirFS(harness.Path(folder))))
	}
	return root
}

// runBlock returns the block as it should read.
func runBlock(t *testing.T, root, block string) string {
	match := fence.FindStringSubmatch(block)
	language := match[1]
	file := match[2]
	body := match[3]
	switch {
	case file != "":
		assert.Contains(t, harness.Read(t, harness.Path(file)), body, file)
	case language == "sh":
		for line := range strings.Lines(body) {
			runFromTop(t, root, strings.TrimSpace(line))
		}
	case language == "console":
		block = "```console\n"
		for line := range strings.Lines(body) {
			command, found := strings.CutPrefix(line, "$ ")
			if found {
				block += line + shell(t, filepath.Join(root, "docs", "examples"), strings.TrimSpace(command))
			}
		}
		block += "```"
	default:
		assert.Equal(t, "text", language, "nothing checks this block:\n%s", block)
	}
	return block
}

// runFromTop cuts the benchmarks short.
func runFromTop(t *testing.T, root, command string) {
	switch {
	case command == "go test ./..." || command == ".ci/run": // both would run this test again
		assert.Contains(t, harness.Read(t, harness.Path(".ci", "run")), "\ngo test ./...\n")
		return
	case strings.Contains(command, "caldag-bench fleet"):
		command += " --machines 10 --periods 10 --runs 1"
	case strings.Contains(command, "caldag-bench"):
		command += " --dry-run"
	case strings.Contains(command, "-bench ."):
		command += " -benchtime 1x"
	}
	shell(t, root, command)
}

// toolsByWord tells what a command needs.
var toolsByWord = map[string]harness.Tool{
	"minizinc --":    harness.Gecode,
	"caldag verify":  harness.Gecode,
	"bench minizinc": harness.Gecode,
	"mzn-wasm":       harness.Chuffed,
	"dot -T":         harness.Dot,
	"python3 ":       harness.ORTools,
	"caldag solve":   harness.ORTools,
	"bench cpsat":    harness.ORTools,
	"cpmpy":          harness.CPMpy,
	"swipl ":         harness.Prolog,
	"java ":          harness.Java,
	"bench fleet":    harness.JQ,
}

// shell returns all that a command prints.
func shell(t *testing.T, dir, command string) string {
	t.Helper()
	harness.Bash.Require(t)
	for word, tool := range toolsByWord {
		if strings.Contains(command, word) {
			tool.Require(t)
		}
	}
	cmd := exec.CommandContext(t.Context(), "bash", "-o", "pipefail", "-c", command)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "GOBIN="+t.TempDir())
	if strings.Contains(command, "$CALDAG_CORPUS") {
		harness.Corpus(t)
	}
	if strings.Contains(command, "$ACE") {
		cmd.Env = append(cmd.Env, "ACE="+harness.Jar(t, "ace/ACE-*.jar"))
	}
	output, err := cmd.CombinedOutput()
	want := "0"
	note := exitNote.FindStringSubmatch(command)
	if note != nil {
		want = note[1]
	}
	require.Equal(t, want, fmt.Sprint(exitCode(err)), "%s\n%s", command, output)
	return debianWarning.ReplaceAllString(string(output), "")
}

func TestHelpExamplesRun(t *testing.T) {
	t.Parallel()
	for _, command := range append(commands, command{name: "caldag"}) {
		t.Run(command.name, func(t *testing.T) {
			dir := t.TempDir()
			require.NoError(t, os.CopyFS(dir, os.DirFS(harness.Path("docs", "examples"))))
			_, examples, found := strings.Cut(helpText(command.name), "Examples:\n")
			require.True(t, found)
			for line := range strings.Lines(examples) {
				shell(t, dir, strings.TrimSpace(line))
			}
		})
	}
}
