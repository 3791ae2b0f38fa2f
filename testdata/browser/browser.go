// Package browser drives headless Chromium and Firefox over local files, as a user would.
package browser

import (
	"bufio"
	_ "embed"
	"io"
	"os"
	"os/exec"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/testdata/harness"
)

var (
	//go:embed watch.js
	watchScript string
	//go:embed firefox.js
	firefoxPreferences string
)

// A Browser runs until the test that started it ends. It has one tab, which each
// [Browser.Open] takes over, since a new one costs more than most tests.
type Browser struct {
	*connection
	context string
	size    Size
}

// Chromium starts that browser, or skips the test.
func Chromium(t testing.TB) *Browser {
	t.Helper()
	harness.Browser.Require(t)
	harness.Driver.Require(t)
	flags := []string{
		"--headless",
		"--disable-gpu",
		"--disable-background-networking",
		"--disable-component-update",
		"--disable-smooth-scrolling",
		"--no-proxy-server",
		"--host-resolver-rules=MAP * ~NOTFOUND",
		"--remote-debugging-pipe", // so that it ends with its driver
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	driver := exec.Command(harness.Driver.Command[0], "--port=0")
	return start(t, driver, object{"goog:chromeOptions": object{"args": flags}})
}

// Firefox starts that browser, or skips the test.
func Firefox(t testing.TB) *Browser {
	t.Helper()
	harness.Firefox.Require(t)
	profile := harness.Folder(t, map[string]string{"user.js": firefoxPreferences})
	firefox := exec.Command(harness.Firefox.Command[0], "--headless", "--profile", profile, "--remote-debugging-port", "0")
	return start(t, firefox, object{})
}

func start(t testing.TB, server *exec.Cmd, capabilities object) *Browser {
	t.Helper()
	c, err := connect(serve(t, server))
	require.NoError(t, err)
	t.Cleanup(func() {
		// A browser may be gone before it has replied.
		_ = c.call("browser.close", object{}, nil)
		_ = c.socket.CloseNow()
	})
	require.NoError(t, c.call("session.new", object{"capabilities": object{"alwaysMatch": capabilities}}, nil))
	require.NoError(t, c.call("script.addPreloadScript", object{"functionDeclaration": "() => {" + watchScript + "}"}, nil))
	var tab struct{ Context string }
	require.NoError(t, c.call("browsingContext.create", object{"type": "tab"}, &tab))
	return &Browser{connection: c, context: tab.Context}
}

var announcement = regexp.MustCompile(`(?:started successfully on port |BiDi listening on ws://127\.0\.0\.1:)(\d+)`)

// serve runs a server until the test ends, and returns the port that it announces.
func serve(t testing.TB, server *exec.Cmd) string {
	t.Helper()
	output, input, err := os.Pipe()
	require.NoError(t, err)
	server.Stdout = input
	server.Stderr = input
	// A page must not depend on the viewer's zone, and a browser must leave no files.
	home := t.TempDir()
	server.Env = append(os.Environ(), "TZ=Pacific/Chatham", "HOME="+home, "TMPDIR="+home)
	server.SysProcAttr = endWithParent()
	require.NoError(t, server.Start())
	require.NoError(t, input.Close())
	t.Cleanup(func() {
		_ = server.Process.Kill()
		_ = server.Wait()
		// The pipe ends when the last child has, and no longer writes to its folders.
		_ = output.SetReadDeadline(time.Now().Add(patience))
		_, _ = io.Copy(io.Discard, output)
		output.Close()
	})

	require.NoError(t, output.SetReadDeadline(time.Now().Add(patience)))
	said := ""
	for lines := bufio.NewScanner(output); lines.Scan(); {
		said += lines.Text() + "\n"
		match := announcement.FindStringSubmatch(lines.Text())
		if match != nil {
			require.NoError(t, output.SetReadDeadline(time.Time{}))
			go func() { _, _ = io.Copy(io.Discard, output) }()
			return match[1]
		}
	}
	require.FailNow(t, server.Path+" did not start", said)
	return ""
}
