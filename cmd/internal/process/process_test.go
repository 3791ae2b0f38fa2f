//go:build linux

package process

import (
	"context"
	"os"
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
