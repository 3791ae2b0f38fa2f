//go:build linux

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

// The script stands in for Python, only to tell the test when a plan has been passed on.
const tellingPython = `#!/bin/bash
set -o pipefail
python3 "$@" | while read -r line; do
  printf '%s\n' "$line"
  if [[ $line == *'"tasks"'* ]]; then echo $$ > "$0.draft"; mv "$0.draft" "$0.found"; fi
done
`

// It is not parallel, since a script that is written while another test forks is busy.
func TestInterruptKeepsTheBestPlan(t *testing.T) {
	harness.ORTools.Require(t)
	harness.Bash.Require(t)
	calendar, orders := largeBook(t, 30)
	python := filepath.Join(t.TempDir(), "python")
	require.NoError(t, os.WriteFile(python, []byte(tellingPython), 0o700))
	plan := filepath.Join(t.TempDir(), "plan.csv")
	scratch := t.TempDir()

	cmd := exec.Command("caldag", "solve", calendar, orders, "-o", plan, "--time-limit", "5m", "--workers", "1", "--python", python)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	cmd.Env = append(os.Environ(), "TMPDIR="+scratch)
	require.NoError(t, cmd.Start())
	assert.Eventually(t, func() bool {
		_, err := os.Stat(python + ".found")
		return err == nil
	}, 2*time.Minute, 10*time.Millisecond)
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	require.Equal(t, 0, exitCode(cmd.Wait()), stderr.String())
	assert.Contains(t, stderr.String(), "FEASIBLE, interrupted: 120 steps of 30 jobs")

	code, stdout, _ := caldag("check", calendar, "--schedule", plan, "--orders", orders)
	assert.Equal(t, 0, code, stdout)
	left, _ := os.ReadDir(scratch)
	assert.Empty(t, left)
	pid, err := strconv.Atoi(strings.TrimSpace(harness.Read(t, python+".found")))
	require.NoError(t, err)
	assert.ErrorIs(t, syscall.Kill(pid, 0), syscall.ESRCH)
}
