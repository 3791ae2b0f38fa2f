package process

import (
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strconv"
	"syscall"
)

// stderrVariable marks the worker, and tells it which descriptor is the user's
// standard error. Its descriptor 2, where Go reports a crash, leads to the guard.
const stderrVariable = "CALDAG_GUARDED_STDERR"

// restartedVariable marks a process that restartWithOneArena has started. glibc's own
// variable cannot serve: glibc may remove it for a setuid program, which would then
// restart for ever.
const restartedVariable = "CALDAG_RESTARTED"

// toGuard is nil except in a worker.
var toGuard *os.File

// GuardMemory returns the exit code of main, or an error if main ran out of memory
// under a cap such as ulimit -v. It must be the first thing that the program does.
//
// Go cannot recover from that, and no estimate covers every input. So under a cap the
// program runs itself again as a worker, and stays behind as its guard.
func GuardMemory(main func() int) (int, error) {
	descriptor, err := strconv.Atoi(os.Getenv(stderrVariable))
	if err == nil {
		becomeWorker(descriptor)
		return main(), nil
	}
	limit, capped := memoryCap()
	if !capped {
		return main(), nil
	}
	_, restarted := os.LookupEnv(restartedVariable)
	if !restarted {
		restartWithOneArena()
	}
	_ = os.Unsetenv(restartedVariable) // it cannot fail for a valid name
	// The worker is killed when the thread that started it ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	worker, crashes, err := startWorker()
	if err != nil {
		return main(), nil // better unguarded than not at all
	}
	drafts, report := readReport(crashes)
	_ = worker.Wait() // the status is read below
	for _, path := range drafts {
		os.Remove(path)
	}
	if ranOutOfMemory(report) {
		return 0, fmt.Errorf("the input needs more memory than this process's limit of %d MB allows", limit/1e6)
	}
	fmt.Fprint(os.Stderr, report)
	return exitCode(worker.ProcessState), nil
}

// NoteDraft names a file that is to be removed if this process runs out of memory.
func NoteDraft(path string) {
	if toGuard != nil {
		fmt.Fprintln(toGuard, draftLine+strconv.Quote(path))
	}
}

func becomeWorker(stderr int) {
	_ = os.Unsetenv(stderrVariable) // it cannot fail for a name that is set
	syscall.CloseOnExec(stderr)
	toGuard = os.Stderr
	os.Stderr = os.NewFile(uintptr(stderr), toGuard.Name())
}

// memoryCap returns the lower of the limits on address space and on data.
func memoryCap() (bytes uint64, capped bool) {
	bytes = math.MaxUint64
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil {
			bytes = min(bytes, limit.Cur)
		}
	}
	return bytes, bytes < math.MaxInt64
}

// restartWithOneArena replaces this process with a fresh one, and returns only if it
// cannot. By default glibc sets aside 64 MB for each thread, which Go never uses. A few
// threads then fill the cap, even in the guard. glibc reads the setting only at the start.
func restartWithOneArena() {
	_ = os.Setenv("MALLOC_ARENA_MAX", "1") // it cannot fail for a valid name
	program, err := os.Executable()
	if err != nil {
		return
	}
	env := append(os.Environ(), restartedVariable+"=1")
	_ = syscall.Exec(program, os.Args, env) // the worker still gets the setting
}

func startWorker() (worker *exec.Cmd, crashes io.Reader, err error) {
	program, err := os.Executable()
	if err != nil {
		return nil, nil, err
	}
	// Unlike ExtraFiles, Dup spares descriptors that the user passes as /dev/fd/3.
	stderr, err := syscall.Dup(syscall.Stderr)
	if err != nil {
		return nil, nil, err
	}
	defer os.NewFile(uintptr(stderr), "").Close()
	env := append(os.Environ(), stderrVariable+"="+strconv.Itoa(stderr))
	worker = &exec.Cmd{
		Path:        program,
		Args:        os.Args,
		Env:         env,
		Stdin:       os.Stdin,
		Stdout:      os.Stdout,
		SysProcAttr: &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM},
	}
	crashes, err = worker.StderrPipe()
	if err != nil {
		return nil, nil, err
	}
	received := make(chan os.Signal, 1)
	for _, interrupt := range interrupts {
		if !signal.Ignored(interrupt) {
			signal.Notify(received, interrupt)
		}
	}
	if err := worker.Start(); err != nil {
		signal.Stop(received)
		return nil, nil, err
	}
	go func() {
		for interrupt := range received {
			_ = worker.Process.Signal(interrupt) // it may have exited
		}
	}()
	return worker, crashes, nil
}

// exitCode reports death by a signal as shells do.
func exitCode(state *os.ProcessState) int {
	status, ok := state.Sys().(syscall.WaitStatus)
	if ok && status.Signaled() {
		return 128 + int(status.Signal())
	}
	return state.ExitCode()
}
