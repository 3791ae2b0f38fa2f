//go:build linux

package process

import (
	"context"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

// A lineWatcher calls back when the first line is complete.
type lineWatcher struct {
	text   []byte
	atLine func()
}

func (w *lineWatcher) Write(text []byte) (int, error) {
	w.text = append(w.text, text...)
	if strings.Contains(string(w.text), "\n") {
		w.atLine()
	}
	return len(text), nil
}

// isRunning does not count a dead process that waits to be reaped.
func isRunning(id string) bool {
	status, err := os.ReadFile("/proc/" + id + "/status")
	return err == nil && !strings.Contains(string(status), "zombie")
}

// The script does what MiniZinc does in the moment after it has started its solver: it
// has a temporary file, a child in another process group, and no signal handler.
func TestNothingOutlivesAStoppedProgram(t *testing.T) {
	harness.Bash.Require(t)
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	const script = `set -m; touch "$TMPDIR/model.fzn"; sleep 20 >/dev/null 2>&1 & echo $!; wait`
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	stdout := &lineWatcher{atLine: stop}

	report, err := RunInto(ctx, stdout, "", "bash", "-c", script)
	require.NoError(t, err)
	assert.ErrorIs(t, report.Failure, context.Canceled)
	child := strings.TrimSpace(string(stdout.text))
	require.Regexp(t, `^\d+$`, child)
	assert.False(t, isRunning(child))
	left, err := os.ReadDir(temporary)
	require.NoError(t, err)
	assert.Empty(t, left)
}

// TestMain lets this program stand in for one that makes a draft and then takes all
// the memory there is.
func TestMain(m *testing.M) {
	draft := os.Getenv("GLUTTON_DRAFT")
	if draft == "" {
		os.Exit(m.Run())
	}
	code, err := GuardMemory(func() int {
		if os.WriteFile(draft, nil, 0o600) != nil {
			return 3
		}
		NoteDraft(draft)
		var hoard [][]byte
		for len(hoard) < 100 {
			hoard = append(hoard, make([]byte, 1<<28))
		}
		return 4
	})
	if err != nil {
		_, _ = os.Stderr.WriteString(err.Error())
	}
	os.Exit(code)
}

func TestRunningOutOfMemoryIsAnError(t *testing.T) {
	harness.Bash.Require(t)
	if underRaceDetector() {
		t.Skip("the race detector cannot start under a cap on memory")
	}
	for _, resource := range []string{"-v", "-d"} {
		dir := t.TempDir()
		cmd := exec.Command("bash", "-c", `ulimit $1 2000000 && exec "$0"`, os.Args[0], resource)
		cmd.Env = append(os.Environ(), "GLUTTON_DRAFT="+dir+"/draft")
		output, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s", output)
		assert.Equal(t, "the input needs more memory than this process's limit of 2048 MB allows", string(output))
		assert.NoFileExists(t, dir+"/draft")
	}
}

func underRaceDetector() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}
