//go:build unix

package process

import (
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// isolate gives the command a session of its own. A process group would not do, since
// MiniZinc moves its solver into another.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
}

// killLeftovers ends whatever the command started and did not stop. MiniZinc passes a
// signal on to its solver only once it has set up its handler, just after the solver
// starts; a signal before that ends MiniZinc alone.
func killLeftovers(cmd *exec.Cmd) {
	// A process can fork as it is killed, so look again until none is left. The
	// deadline is for dead ones that nobody reaps.
	deadline := time.Now().Add(grace)
	for {
		left := inSession(cmd.Process.Pid)
		for _, id := range left {
			_ = syscall.Kill(id, syscall.SIGKILL) // it may have just exited
		}
		if len(left) == 0 || time.Now().After(deadline) {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
}

func inSession(session int) []int {
	var members []int
	for _, name := range listProcesses() {
		id, err := strconv.Atoi(name)
		if err != nil || id <= 0 {
			continue
		}
		sessionOfID, err := unix.Getsid(id)
		if err == nil && sessionOfID == session {
			members = append(members, id)
		}
	}
	return members
}

// listProcesses returns words among which are the ids of all processes.
func listProcesses() []string {
	if runtime.GOOS != "linux" {
		listing, _ := exec.Command("ps", "-A", "-o", "pid=").Output()
		return strings.Fields(string(listing))
	}
	entries, _ := os.ReadDir("/proc")
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}

func peakBytes(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return int64(usage.Maxrss) * unit //nolint:unconvert // 32 bits on some systems
}
