package main

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/caldag/caldag/testdata/harness"
)

// TestMain puts this program on the path as caldag.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"caldag": main}) }

// Each script runs in a copy of docs/examples, and has two commands of our own:
// "exits CODE PROGRAM ARGS..." and "needs TOOL".
func TestScripts(t *testing.T) {
	t.Parallel()
	type subtest struct{}
	testscript.Run(t, testscript.Params{
		Dir:                 harness.Path("testdata", "script"),
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Values[subtest{}] = env.T()
			env.Setenv("NODE_PATH", os.Getenv("NODE_PATH"))
			env.Setenv("WASM", harness.Chuffed.Command[0])
			env.Setenv("FORMATS", harness.Path("testdata", "formats"))
			return os.CopyFS(env.WorkDir, os.DirFS(harness.Path("docs", "examples")))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				err := ts.Exec(args[1], args[2:]...)
				if strconv.Itoa(exitCode(err)) != args[0] {
					ts.Fatalf("want exit code %s, got: %v", args[0], err)
				}
			},
			"needs": func(ts *testscript.TestScript, _ bool, args []string) {
				tools := map[string]harness.Tool{"bash": harness.Bash, "minizinc": harness.Gecode, "chuffed": harness.Chuffed, "ortools": harness.ORTools}
				tools[args[0]].Require(ts.Value(subtest{}).(testing.TB))
			},
		},
	})
}

// exitCode is -1 for a program that did not run to its end.
func exitCode(err error) int {
	exit, ok := errors.AsType[*exec.ExitError](err)
	if ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}
