//go:build linux

package main

import (
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

func TestInterruptedWriteLeavesTheOldFile(t *testing.T) {
	dir := harness.Folder(t, map[string]string{"out": "old"})
	ctx, interrupt := context.WithCancel(t.Context())
	err := replace(ctx, filepath.Join(dir, "out"), nil, func(w io.Writer) error {
		_, err := io.WriteString(w, "half")
		interrupt()
		<-t.Context().Done()
		return err
	})
	assert.ErrorIs(t, err, errInterrupted)
	assert.Equal(t, "old", harness.Read(t, dir, "out"))
	left, _ := os.ReadDir(dir)
	assert.Len(t, left, 1)
}

// solverIn reports whether Gecode is at work on a file below dir.
func solverIn(dir string) bool {
	processes, _ := filepath.Glob("/proc/[0-9]*")
	for _, process := range processes {
		name, _ := os.ReadFile(process + "/comm")
		folder, _ := os.Readlink(process + "/cwd")
		if strings.HasPrefix(folder, dir) && strings.HasPrefix(string(name), "fzn-gecode") {
			return true
		}
	}
	return false
}

func TestInterruptStopsTheSolver(t *testing.T) {
	t.Parallel()
	harness.Gecode.Require(t)
	dir := harness.Folder(t, map[string]string{"hard.mzn": `predicate calendar_start(var int: m, var int: v, var int: r) =
		let { array[1..20] of var 1..19: hole } in forall(i, j in 1..20 where i < j)(hole[i] != hole[j]);`})
	scratch := t.TempDir()
	cmd := exec.Command("caldag", "verify", harness.Path("docs", "examples", "catalog.json"), "--model", "hard.mzn", "--time-limit", "5m")
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "TMPDIR="+scratch)
	require.NoError(t, cmd.Start())
	assert.Eventually(t, func() bool { return solverIn(scratch) }, time.Minute, time.Millisecond)
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	assert.Equal(t, 2, exitCode(cmd.Wait()))
	assert.False(t, solverIn(scratch))
	left, _ := os.ReadDir(scratch)
	assert.Empty(t, left)
}
