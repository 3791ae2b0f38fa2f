package process

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

// TestMain lets this program stand in for one that makes a draft and then takes all
// the memory there is.
func TestMain(m *testing.M) {
	draft := os.Getenv("GLUTTON_DRAFT")
	if draft == "" {
		os.Exit(m.Run())
	}
	code, err := GuardMemory(func() int {
		if !guardHasOneArena() {
			fmt.Fprint(os.Stderr, "the guard was not started with MALLOC_ARENA_MAX=1")
			return 3
		}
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

// /proc shows the environment that a process began with, which is what glibc reads.
func guardHasOneArena() bool {
	environment, err := os.ReadFile(fmt.Sprintf("/proc/%d/environ", os.Getppid()))
	return err == nil && strings.Contains(string(environment), "MALLOC_ARENA_MAX=1\x00")
}

// Which allocation fails first varies. Under ulimit -d, about one run in four ends in a
// fault of the collector, so each cap is tried many times.
func TestRunningOutOfMemoryIsAnError(t *testing.T) {
	harness.Bash.Require(t)
	if underRaceDetector() {
		t.Skip("the race detector cannot start under a cap on memory")
	}
	for _, resource := range []string{"-v", "-d"} {
		for range 20 {
			draft := filepath.Join(t.TempDir(), "draft")
			cmd := exec.Command("bash", "-c", `ulimit $1 2000000 && exec "$0"`, os.Args[0], resource)
			cmd.Env = append(os.Environ(), "GLUTTON_DRAFT="+draft)
			output, err := cmd.CombinedOutput()
			require.NoError(t, err, "ulimit %s: %s", resource, output)
			require.Equal(t, "the input needs more memory than this process's limit of 2048 MB allows", string(output))
			require.NoFileExists(t, draft)
		}
	}
}

func TestOnlyALackOfMemoryIsBlamedOnTheCap(t *testing.T) {
	for _, report := range []string{
		"runtime: out of memory: cannot allocate 268435456-byte block (3932160 in use)\nfatal error: out of memory\n",
		"fatal error: runtime: cannot allocate memory\n",
		"fatal error: failed to reserve page summary memory\n",
		"runtime: failed to create new OS thread (have 5 already; errno=11)\nfatal error: newosproc\n",
		"runtime/cgo: pthread_create failed: Resource temporarily unavailable\nSIGABRT: abort\n",
		"runtime/cgo: malloc failed: Cannot allocate memory\n",
		"SIGSEGV: segmentation violation\nPC=0x4351dd m=4 sigcode=1 addr=0x0\n\ngoroutine 0 [idle]:\n",
		"fatal error: unexpected signal during runtime execution\n[signal SIGSEGV: segmentation violation code=0x1 addr=0x0 pc=0x4351dd]\n",
	} {
		assert.True(t, ranOutOfMemory(report), report)
	}
	for _, report := range []string{
		"",
		"panic: runtime error: invalid memory address or nil pointer dereference\n[signal SIGSEGV: segmentation violation code=0x1 addr=0x0 pc=0x5d10a4]\n",
		"fatal error: concurrent map writes\n\nruntime.(*pageAlloc).allocate(0x1)\n",
		"SIGSEGV: segmentation violation\nPC=0x4351dd m=4 sigcode=1 addr=0x7f9cac5bcd28\n",
		"SIGSEGV: segmentation violation\nPC=0x4351dd m=0 sigcode=0 addr=0x0\n", // sent by kill
		"SIGQUIT: quit\nPC=0x4351dd m=0 sigcode=0\n",
	} {
		assert.False(t, ranOutOfMemory(report), report)
	}
}

func TestDraftsAreTakenOutOfAReport(t *testing.T) {
	written := draftLine + `"a\nb"` + "\npanic: oops\n" + draftLine + `"c"` + "\nno end of line"
	drafts, report := readReport(strings.NewReader(written))
	assert.Equal(t, []string{"a\nb", "c"}, drafts)
	assert.Equal(t, "panic: oops\nno end of line", report)
}

func underRaceDetector() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}
