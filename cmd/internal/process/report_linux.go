package process

import (
	"bufio"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// draftLine begins a line in which the worker names a file to its guard.
const draftLine = "caldag-draft: "

// exhaustions match the ways in which Go dies when memory, or room for a thread's
// stack, has run out.
var exhaustions = []*regexp.Regexp{
	regexp.MustCompile(`(?m)^(runtime|runtime/cgo|fatal error): .*(out of memory|allocate|failed to reserve|pthread_create|new OS thread)`),
	// The collector of Go 1.26 does not check one allocation, and writes to address 0.
	// A nil pointer in our own code is reported otherwise, as a panic.
	regexp.MustCompile(`(?m)^SIGSEGV: .*\nPC=.* sigcode=1 addr=0x0$`),
	regexp.MustCompile(`(?m)^fatal error: unexpected signal during runtime execution\n.* code=0x1 addr=0x0 `),
}

// readReport splits what the worker writes to its descriptor 2 into the names of its
// drafts and the rest, which is Go's report of a crash.
func readReport(crashes io.Reader) (drafts []string, report string) {
	var rest strings.Builder
	lines := bufio.NewReader(crashes)
	for {
		line, err := lines.ReadString('\n')
		quoted, isDraft := strings.CutPrefix(line, draftLine)
		if isDraft {
			path, _ := strconv.Unquote(strings.TrimSpace(quoted))
			drafts = append(drafts, path)
		} else {
			rest.WriteString(line)
		}
		if err != nil {
			return drafts, rest.String()
		}
	}
}

func ranOutOfMemory(report string) bool {
	for _, exhaustion := range exhaustions {
		if exhaustion.MatchString(report) {
			return true
		}
	}
	return false
}
