package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"text/tabwriter"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"golang.org/x/term"
)

// A console is the standard streams. On a terminal it shows what slow work is
// under way, on a line that it erases before anything else is written.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	results        *bufio.Writer
	warnings       []string // all so far, for verdicts in JSON

	done chan struct{}

	mu    sync.Mutex
	doing string
	shown int // characters of progress on the screen
}

// patience is how long work may take before it shows progress.
const patience = 2 * time.Second

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	c := &console{stdin: stdin, stdout: stdout, stderr: stderr, results: bufio.NewWriter(stdout), done: make(chan struct{})}
	if isTerminal(stderr) {
		go c.showProgress(patience)
	}
	return c
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func (c *console) showProgress(after time.Duration) {
	began := time.Now()
	wait := after
	for {
		select {
		case <-c.done:
			return
		case <-time.After(wait):
		}
		wait = after / 4
		c.mu.Lock()
		if c.doing != "" {
			c.erase()
			c.shown, _ = fmt.Fprintf(c.stderr, "caldag: %.60s... %.0fs", c.doing, time.Since(began).Seconds())
		}
		c.mu.Unlock()
	}
}

func (c *console) erase() {
	if c.shown > 0 {
		fmt.Fprintf(c.stderr, "\r%s\r", strings.Repeat(" ", c.shown))
		c.shown = 0
	}
}

// stage names the work that begins now. With "", no progress is shown.
func (c *console) stage(doing string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	c.doing = doing
}

// update renames the work under way. The old line stays until the new one replaces it.
func (c *console) update(doing string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.doing = doing
}

func (c *console) note(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	fmt.Fprintln(c.stderr, "caldag:", text)
}

func (c *console) warn(text string) {
	c.note("warning: " + text)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.warnings = append(c.warnings, text)
}

// printf writes a result. A failure to write shows in close.
func (c *console) printf(format string, args ...any) {
	c.stage("")
	fmt.Fprintf(c.results, format, args...)
}

func (c *console) printJSON(value any) error {
	text, err := json.Marshal(value, jsontext.SpaceAfterColon(true), jsontext.SpaceAfterComma(true), jsontext.AllowInvalidUTF8(true))
	if err == nil {
		c.printf("%s\n", text)
	}
	return err
}

func (c *console) close() error {
	c.stage("")
	close(c.done)
	if err := c.results.Flush(); err != nil {
		return unwritable("standard output", err)
	}
	return nil
}

// count writes a number with its noun.
func count[N int | int64](n N, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case strings.HasSuffix(noun, "s"):
		return fmt.Sprintf("%d %ses", n, noun)
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// newTable returns a writer of rows whose cells end in tabs.
func newTable(c *console, header ...string) *tabwriter.Writer {
	c.stage("")
	table := tabwriter.NewWriter(c.results, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, strings.Join(header, "\t"))
	return table
}
